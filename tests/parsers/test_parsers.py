"""Tests the parsers in examples/parsers, exactly as they are committed.

Usage, from the root of the checkout:

    python3 tests/parsers/test_parsers.py Python JavaScript
    .ci/postgres python3 tests/parsers/test_parsers.py Postgres
"""

import subprocess
import sys
import unittest
from pathlib import Path

from postgres import new_database, psql

# The members that each spec has no component for.
ABSENT = {
    "draft06": "r_component, q_component",
    "rfc8141": "query",
    "rfc2141": "query, r_component, q_component, fragment",
}


def assert_passes_suite(test: unittest.TestCase, *adapter: str) -> None:
    for spec, absent in ABSENT.items():
        command = [sys.executable, "tests/cases/run.py", spec, *adapter, spec]
        done = subprocess.run(command, stdout=subprocess.PIPE, text=True)
        # Any further line would be a member that was not given, or an open reading.
        expected = ["0 wrongly accepted", "0 wrongly refused", "0 given a wrong part or key"]
        test.assertEqual(done.stdout.splitlines()[1:], [*expected, f"never compared: {absent}"])
        test.assertEqual(done.returncode, 0)


class Python(unittest.TestCase):
    def test_it_passes_the_suite(self) -> None:
        assert_passes_suite(self, sys.executable, "tests/parsers/python_adapter.py")


class JavaScript(unittest.TestCase):
    def test_it_passes_the_suite(self) -> None:
        assert_passes_suite(self, "node", "tests/parsers/javascript_adapter.mjs")


class Postgres(unittest.TestCase):
    @classmethod
    def setUpClass(cls) -> None:
        cls.databases = [new_database("en-US"), new_database("tr-TR")]
        for database in cls.databases:
            psql(database, Path("examples/parsers/urn.sql").read_text("utf-8"))
        cls.turkish = cls.databases[1]

    def assert_fails(self, script: str, message: str) -> None:
        with self.assertRaises(subprocess.CalledProcessError) as failure:
            psql(self.turkish, script)
        self.assertIn(message, failure.exception.stderr)

    def test_it_passes_the_suite_in_any_locale(self) -> None:
        for database in self.databases:
            assert_passes_suite(self, sys.executable, "tests/parsers/postgres_adapter.py", database)

    def test_the_key_does_not_follow_the_locale(self) -> None:
        script = """SELECT lower('I'); SELECT urn_key('URN:ISBN:I%2c');
            SELECT urn_key('URN:ISBN:I%2c' COLLATE "tr-x-icu", 'rfc8141');"""
        self.assertEqual(psql(self.turkish, script), ["ı", "urn:isbn:I%2C", "urn:isbn:I%2C"])

    def test_a_long_name_keeps_its_parts(self) -> None:
        script = """SELECT key = 'urn:ex:' || repeat('a%2C', 50000), r_component, length(fragment)
            FROM urn_parse(
                'urn:ex:' || repeat('a%2c', 50000) || '?+r#' || repeat('f', 100000), 'rfc8141')"""
        self.assertEqual(psql(self.turkish, script), ["t|r|100000"])

    def test_a_unique_index_refuses_a_second_spelling_and_survives_a_restore(self) -> None:
        source = Path("examples/parsers/urn.sql").read_text("utf-8").splitlines()
        (index,) = (line.removeprefix("--") for line in source if "CREATE UNIQUE INDEX" in line)
        insert = "INSERT INTO records VALUES ('{}');".format
        rows = insert("urn:isbn:a%2C") + insert("urn:isbn:A%2C")
        psql(self.turkish, f"CREATE TABLE records (id text); {index} {rows}")
        self.assert_fails(insert("URN:ISBN:a%2c#f"), "duplicate key")
        self.assert_fails(insert("urn:isbn:a/b"), '"urn:isbn:a/b" is not a URN under draft06')

        restored = new_database("de-DE")
        psql(restored, subprocess.check_output(["pg_dump", self.turkish], text=True))
        self.assertEqual(psql(restored, "SELECT count(*) FROM records"), ["2"])

    def test_an_unknown_spec_is_an_error(self) -> None:
        self.assert_fails("SELECT urn_parse('urn:ex:a', 'rfc8142')", '"rfc8142" is not draft06')


if __name__ == "__main__":
    unittest.main()
