"""Runs the SQL of the manual's recipe for storage, exactly as it is written.

Usage, from the root of the checkout, with `urn` in the PATH:

    python3 tests/parsers/test_storage.py Sqlite
    .ci/mysql python3 tests/parsers/test_storage.py Mysql
    .ci/postgres python3 tests/parsers/test_storage.py Postgres
"""

import contextlib
import random
import re
import sqlite3
import string
import subprocess
import textwrap
import unittest
import uuid
from pathlib import Path

from postgres import new_database, psql, urn_sql

RECIPE = Path("docs/recipes.md").read_text("utf-8").split("\n## Store URNs")[1].split("\n## ")[0]
GENERAL, POSTGRES = (it.split(";\n")[:-1] for it in re.findall(r"```sql\n(.*?)```", RECIPE, re.S))
TYPES = dict(re.findall(r"^\| (\w+) \| `(.*?)` \|", RECIPE, re.M))
# The recipe's doctest shows that `descendant_keys` gives this range.
START, END = re.search(r'"(urn:\S+)"\.\w+\(\)\.\."(urn:\S+)"', RECIPE).groups()

WITHIN = [f"urn:acme:t1:{name}" for name in ("", "!", "A", "a", "a:b", "~")] + ["URN:ACME:t1:z#f"]
OUTSIDE = [
    f"urn:acme:{name}" for name in ("t1", "T1:a", "t1-b:a", "t10:a", "t1;", "t1%3Aa", "t2:a")
]
SECOND_SPELLING = "urn:Acme:t1:a?q"

# A statement and its parameters.
Step = tuple[str, tuple[str, ...]]


def key(urn: str) -> str:
    return subprocess.check_output(["urn", "key", urn], text=True).strip()


def long_urn(length: int) -> str:
    """Its letters are random, so that it cannot be compressed."""
    return START + "".join(random.Random(1).choices(string.ascii_letters, k=length - len(START)))


class Database:
    """The tests for all three. A subclass gives `TABLE`, and `run_steps` to give the last rows."""

    INSERT, LIST = GENERAL[1:]
    ANCESTOR = (START, END)

    def row(self, urn: str) -> tuple[str, ...]:
        return urn, key(urn)

    def listed(self, urns: list[str], table: str | None = None) -> list[str]:
        inserts = [(self.INSERT, self.row(urn)) for urn in urns]
        return self.run_steps([(table or self.TABLE, ()), *inserts, (self.LIST, self.ANCESTOR)])

    def assert_refused(self, urns: list[str], message: str, table: str | None = None) -> None:
        with self.assertRaises((subprocess.CalledProcessError, sqlite3.Error)) as failure:
            self.listed(urns, table)
        self.assertRegex(getattr(failure.exception, "stderr", str(failure.exception)), message)

    def test_the_range_lists_exactly_what_lies_within(self) -> None:
        self.assertCountEqual(self.listed(OUTSIDE + WITHIN), WITHIN)

    def test_a_second_spelling_is_refused(self) -> None:
        self.assert_refused([*WITHIN, SECOND_SPELLING], "UNIQUE constraint|[Dd]uplicate")


class Sqlite(Database, unittest.TestCase):
    TABLE = GENERAL[0].replace("TYPE", TYPES["SQLite"])

    def run_steps(self, steps: list[Step]) -> list[str]:
        with contextlib.closing(sqlite3.connect(":memory:")) as database:
            results = [database.execute(*step).fetchall() for step in steps]
        return [urn for (urn,) in results[-1]]

    def test_a_long_key_fits(self) -> None:
        self.assertEqual(self.listed([long_urn(100_000)]), [long_urn(100_000)])


class Mysql(Database, unittest.TestCase):
    TABLE = GENERAL[0].replace("TYPE", TYPES["MySQL"])

    def run_steps(self, steps: list[Step]) -> list[str]:
        name = f"test_{uuid.uuid4().hex}"
        script = f"CREATE DATABASE {name}; USE {name};\n"
        for statement, values in steps:
            bound = "SET @a = '{}', @b = '{}'; PREPARE it FROM '{}'; EXECUTE it USING @a, @b"
            script += (bound.format(*values, statement) if values else statement) + ";\n"
        command = ["mysql", "--no-defaults", "--user=root", "--skip-column-names"]
        done = subprocess.run(command, input=script, capture_output=True, text=True, check=True)
        return done.stdout.splitlines()

    def test_the_default_collation_merges_different_names(self) -> None:
        self.assert_refused(WITHIN, "Duplicate", GENERAL[0].replace("TYPE", "VARCHAR(255)"))

    def test_a_long_key_is_refused_in_strict_mode_and_is_otherwise_cut(self) -> None:
        fits, too_long = long_urn(3072), long_urn(3073)
        self.assertEqual(self.listed([fits]), [fits])
        self.assert_refused([too_long], "Data too long")
        self.assert_refused([fits, too_long], "Duplicate", f"SET sql_mode = ''; {self.TABLE}")
        self.INSERT = self.INSERT.replace("INSERT", "INSERT IGNORE")
        self.assertEqual(self.listed([too_long, fits]), [too_long])


class Postgres(Database, unittest.TestCase):
    TABLE, INSERT, LIST = POSTGRES
    ANCESTOR = ("URN:Acme:t1",)

    def row(self, urn: str) -> tuple[str, ...]:
        return (urn,)

    def run_steps(self, steps: list[Step]) -> list[str]:
        script = urn_sql()
        for statement, values in steps:
            bound = "PREPARE it AS {}; EXECUTE it ('{}'); DEALLOCATE it"
            script += (bound.format(statement, "', '".join(values)) if values else statement) + ";"
        return psql(new_database("en-US"), script)

    def test_the_file_advises_the_same_table_and_query(self) -> None:
        for statement in (self.TABLE, self.LIST):
            self.assertIn(textwrap.indent(statement, "--     "), urn_sql())

    def test_the_range_needs_the_collation(self) -> None:
        self.assertEqual(self.listed(OUTSIDE + WITHIN, self.TABLE.replace('COLLATE "C"', "")), [])

    def test_a_long_key_is_refused(self) -> None:
        self.assertEqual(self.listed([long_urn(2692)]), [long_urn(2692)])
        self.assert_refused([long_urn(2693)], "maximum 2704")


if __name__ == "__main__":
    unittest.main()
