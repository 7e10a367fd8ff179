"""Runs the SQL of the manual's recipe for storage, exactly as it is written.

Usage, from the root of the checkout, with `urn` in the PATH:

    python3 tests/parsers/test_storage.py Sqlite
    .ci/postgres python3 tests/parsers/test_storage.py Postgres
"""

import re
import subprocess
import unittest
from pathlib import Path

from postgres import new_database, psql

RECIPE = Path("docs/recipes.md").read_text("utf-8").split("\n## Store URNs")[1].split("\n## ")[0]
SQLITE_TABLE, POSTGRES_TABLE, QUERIES = re.findall(r"```sql\n(.*?)```", RECIPE, re.S)
INSERT, LIST = (statement.strip() for statement in QUERIES.split(";")[:-1])
# The recipe's doctest shows that `descendant_keys` gives this range.
START, END = re.search(r'"(urn:\S+)"\.\w+\(\)\.\."(urn:\S+)"', RECIPE).groups()

WITHIN = [f"urn:acme:t1:{name}" for name in ("", "!", "A", "a", "a:b", "~")] + ["URN:ACME:t1:z#f"]
OUTSIDE = [
    f"urn:acme:{name}" for name in ("t1", "T1:a", "t1-b:a", "t10:a", "t1;", "t1%3Aa", "t2:a")
]
SECOND_SPELLING = "urn:Acme:t1:a?q"


def row(urn: str) -> tuple[str, str]:
    return urn, subprocess.check_output(["urn", "key", urn], text=True).strip()


class Database:
    """The tests for both. A subclass gives `run_script`, `bound` and `TABLE`."""

    def listed(self, table: str, urns: list[str]) -> list[str]:
        inserts = "".join(self.bound(INSERT, *row(urn)) for urn in urns)
        return self.run_script(table + inserts + self.bound(LIST, START, END))

    def test_the_range_lists_exactly_what_lies_within(self) -> None:
        self.assertCountEqual(self.listed(self.TABLE, OUTSIDE + WITHIN), WITHIN)

    def test_a_second_spelling_is_refused(self) -> None:
        with self.assertRaises(subprocess.CalledProcessError) as failure:
            self.listed(self.TABLE, [*WITHIN, SECOND_SPELLING])
        self.assertIn("unique constraint", failure.exception.stderr.lower())


class Sqlite(Database, unittest.TestCase):
    TABLE = SQLITE_TABLE

    def run_script(self, script: str) -> list[str]:
        command = ["sqlite3", "-bail", ":memory:"]
        done = subprocess.run(command, input=script, capture_output=True, text=True, check=True)
        return done.stdout.splitlines()

    def bound(self, statement: str, first: str, second: str) -> str:
        return f""".parameter set $1 "'{first}'"\n.parameter set $2 "'{second}'"\n{statement};\n"""


class Postgres(Database, unittest.TestCase):
    TABLE = POSTGRES_TABLE

    def run_script(self, script: str) -> list[str]:
        return psql(new_database("en-US"), script)

    def bound(self, statement: str, first: str, second: str) -> str:
        return f"PREPARE it AS {statement}; EXECUTE it ('{first}', '{second}'); DEALLOCATE it;\n"

    def test_the_range_needs_the_collation(self) -> None:
        self.assertEqual(self.listed(self.TABLE.replace('COLLATE "C"', ""), OUTSIDE + WITHIN), [])


if __name__ == "__main__":
    unittest.main()
