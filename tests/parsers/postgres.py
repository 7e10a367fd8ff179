"""Talks to the server that .ci/postgres starts."""

import subprocess
import uuid


def psql(database: str, script: str) -> list[str]:
    """Runs the script, and returns the rows that it prints."""
    command = ["psql", "-XAtq", "--set=ON_ERROR_STOP=1", database]
    done = subprocess.run(command, input=script, capture_output=True, encoding="utf-8", check=True)
    return done.stdout.splitlines()


def new_database(locale: str) -> str:
    """Returns the name of an empty database. With ICU, the system need not have the locale."""
    name = f"test_{uuid.uuid4().hex}"
    options = f"TEMPLATE template0 LOCALE_PROVIDER icu ICU_LOCALE '{locale}'"
    psql("postgres", f"CREATE DATABASE {name} {options}")
    return name
