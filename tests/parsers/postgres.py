"""Talks to the server that .ci/postgres starts."""

import subprocess
import uuid
from pathlib import Path

# The first release that had urn.sql. Users have indexes on its keys.
FIRST_RELEASE = "fc72ed6"


def psql(database: str, script: str, role: str = "tester") -> list[str]:
    """Runs the script in one session, and returns the rows that it prints."""
    command = ["psql", "-XAtq", "--set=ON_ERROR_STOP=1", database, role]
    done = subprocess.run(command, input=script, capture_output=True, encoding="utf-8", check=True)
    return done.stdout.split("\n")[:-1]  # `splitlines` would also split a row at U+2028.


def new_database(locale: str) -> str:
    """Returns the name of an empty database. With ICU, the system need not have the locale."""
    name = f"test_{uuid.uuid4().hex}"
    options = f"TEMPLATE template0 LOCALE_PROVIDER icu ICU_LOCALE '{locale}'"
    psql("postgres", f"CREATE DATABASE {name} {options}")
    return name


def urn_sql(release: str | None = None) -> str:
    """The text of urn.sql, as it is today or as a release had it."""
    file, root = "examples/parsers/urn.sql", Path(__file__).parent.parent.parent
    if release is None:
        return (root / file).read_text("utf-8")
    return subprocess.check_output(["git", "show", f"{release}:{file}"], cwd=root, text=True)


def literal(text: str) -> str:
    """The text as an SQL expression. PostgreSQL's text cannot hold a NUL."""
    return f"convert_from('\\x{text.encode().hex()}', 'UTF8')"
