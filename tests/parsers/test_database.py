"""Tests that tables which use examples/parsers/urn.sql survive what happens to a database.

Usage, from the root of the checkout: .ci/postgres python3 tests/parsers/test_database.py
"""

import re
import runpy
import subprocess
import unittest
import uuid

from postgres import FIRST_RELEASE, literal, new_database, psql, urn_sql

# The code that the file's comments advise, which is indented there.
INSTALL, TABLE, LIST, CHECK = (
    re.sub("(?m)^--     ", "", block) for block in re.findall("(?m)(?:^--     .*\n)+", urn_sql())
)
# A table with the index that the first release advised, and with each function in a constraint.
OTHERS = """
    CREATE TABLE others (id text CHECK (
        urn_is_valid(id) AND urn_is_within(id, id) AND (urn_parse(id)).nid IS NOT NULL));
    CREATE UNIQUE INDEX ON others (urn_key(id));"""
ROWS = """
    INSERT INTO records SELECT 'URN:ISBN:t' || n % 10 || ':%2c' || n FROM generate_series(1, 100) n;
    INSERT INTO others SELECT urn FROM records;"""


def new_role() -> str:
    name = f"role_{uuid.uuid4().hex}"
    psql("postgres", f"CREATE ROLE {name} LOGIN")
    return name


def install(database: str, role: str = "tester") -> str:
    """A command of psql that runs the file's own line for installing it, in another session."""
    return f"\\! cd examples/parsers && PGDATABASE={database} PGUSER={role} {INSTALL.strip()} -q"


class OwnSchema(unittest.TestCase):
    """A user has loaded the file into the schema of their own name, and has filled two tables."""

    def setUp(self) -> None:
        self.database, self.owner = new_database("en-US"), new_role()
        psql(self.database, f"CREATE SCHEMA AUTHORIZATION {self.owner}")
        psql(self.database, urn_sql() + TABLE + OTHERS + ROWS, self.owner)

    def assert_fails(self, message: str, database: str, script: str, role: str) -> None:
        with self.assertRaises(subprocess.CalledProcessError) as failure:
            psql(database, script, role)
        self.assertIn(message, failure.exception.stderr)

    def assert_works(self, database: str, schema: str, role: str, settings: str = "") -> None:
        """Each table has its rows and its index, takes a new URN, and refuses a wrong one."""
        for table in (f"{schema}.records", f"{schema}.others"):
            insert = f"{settings} INSERT INTO {table} VALUES ('{{}}');".format
            counts = f"""SELECT count(*) FROM {table};
                SELECT count(*) FROM pg_index WHERE indrelid = '{table}'::regclass AND indisvalid"""
            self.assertEqual(
                psql(database, insert("urn:isbn:T1:%2c1") + counts, role), ["101", "1"]
            )
            self.assert_fails("duplicate key", database, insert("urn:isbn:t1:%2C1#f"), role)
            self.assert_fails("urn:isbn:a/b", database, insert("urn:isbn:a/b"), role)

    def test_a_dump_is_restored_by_another_role_in_another_locale(self) -> None:
        dump = subprocess.check_output(["pg_dump", "--no-owner", self.database], text=True)
        restored, role = new_database("tr-TR"), new_role()
        psql(restored, f"GRANT CREATE ON DATABASE {restored} TO {role}")
        psql(restored, dump, role)
        self.assert_works(restored, self.owner, role)

    def test_another_role_inserts(self) -> None:
        role = new_role()
        grants = f"""GRANT USAGE ON SCHEMA {self.owner} TO {role};
            GRANT SELECT, INSERT ON records, others TO {role}"""
        psql(self.database, grants, self.owner)
        self.assert_works(self.database, self.owner, role)

    def test_the_schema_is_renamed(self) -> None:
        psql(self.database, f"ALTER SCHEMA {self.owner} RENAME TO renamed")
        self.assert_works(self.database, "renamed", self.owner)

    def test_the_search_path_hides_built_in_names(self) -> None:
        hiding = """
            CREATE FUNCTION public.lower(text) RETURNS text RETURN 'wrong';
            CREATE FUNCTION public.never(text, text) RETURNS boolean RETURN false;
            CREATE OPERATOR public.~ (FUNCTION = never, LEFTARG = text, RIGHTARG = text);"""
        psql(self.database, hiding)
        settings = "SET search_path = public, pg_catalog;"
        self.assert_works(self.database, self.owner, self.owner, settings)

    def test_a_column_ignores_case(self) -> None:
        ignoring = """
            CREATE COLLATION ci (provider = icu, locale = 'und-u-ks-level2', deterministic = false);
            DROP TABLE records;"""
        table = TABLE.replace("urn text", "urn text COLLATE ci")
        self.assertNotEqual(table, TABLE)
        psql(self.database, ignoring + table + "TRUNCATE others;" + ROWS, self.owner)
        self.assert_works(self.database, self.owner, self.owner)
        within = "SELECT count(*) FROM records WHERE urn_is_within(urn, 'urn:isbn:T1')"
        self.assertEqual(psql(self.database, within, self.owner), ["1"])

    def test_the_advised_query_lists_by_the_index(self) -> None:
        prepare = f"SET enable_seqscan = off; PREPARE list AS {LIST}"
        call = "EXECUTE list('URN:Isbn:t7')"
        rows = psql(self.database, prepare + call, self.owner)
        self.assertCountEqual(rows, [f"URN:ISBN:t7:%2c{n}" for n in range(7, 100, 10)])
        plan = psql(self.database, f"{prepare} EXPLAIN {call}", self.owner)
        self.assertIn("Index Cond", "".join(plan))

    def test_the_advised_check_accepts_only_its_namespace(self) -> None:
        insert = f"CREATE TEMP TABLE own (urn text {CHECK}); INSERT INTO own VALUES ('{{}}')".format
        psql(self.database, insert("URN:ACME:a"), self.owner)
        for text in ("junk", "", "urn:acme:a b", "urn:acme2:a"):
            self.assert_fails("violates check constraint", self.database, insert(text), self.owner)


class Upgrade(unittest.TestCase):
    def test_no_key_changes_and_an_open_session_keeps_its_index(self) -> None:
        read_suite = runpy.run_path("tests/cases/run.py")["read_suite"]
        for spec in ("draft06", "rfc8141", "rfc2141"):
            database, key = new_database("en-US"), f"urn_key(id, '{spec}')"
            # The index has no room for the longest.
            texts = [it for it, case in read_suite(spec).items() if case.right and len(it) < 2000]
            values = ", ".join(f"({literal(text)})" for text in texts)
            lookup = f"SELECT count(*) FROM stored WHERE {key} = 'urn:example:a';"
            script = [
                urn_sql(FIRST_RELEASE),
                f"CREATE TABLE stored AS SELECT id, {key} FROM (VALUES {values}) AS texts (id);",
                f"CREATE INDEX by_key ON stored ({key}); SET enable_seqscan = off; {lookup}",
                install(database),
                lookup,
                f"SELECT count(*) FROM stored WHERE urn_key = {key};",
                "SELECT urn_is_valid('urn:ex:a');",
                f"EXPLAIN {lookup}",
                # This fails if any row's entry in the index is not what today's urn_key gives.
                "CREATE EXTENSION amcheck; SELECT bt_index_check('by_key', true);",
            ]
            before, after, unchanged, is_upgraded, *plan = psql(database, "\n".join(script))
            self.assertEqual((after, int(unchanged), is_upgraded), (before, len(texts), "t"))
            self.assertIn("Index Cond", "".join(plan))

    def test_it_mends_the_restore_of_a_users_own_schema(self) -> None:
        database, owner, restored = new_database("en-US"), new_role(), new_database("en-US")
        psql(database, f"CREATE SCHEMA AUTHORIZATION {owner}")
        table = """CREATE TABLE records (id text); CREATE UNIQUE INDEX ON records (urn_key(id));
            INSERT INTO records VALUES ('urn:ex:a'), ('URN:EX:b');"""
        script = [urn_sql(FIRST_RELEASE), table, install(database, owner)]
        psql(database, "\n".join(script), owner)
        psql(restored, subprocess.check_output(["pg_dump", database], text=True))
        counts = f"""INSERT INTO {owner}.records VALUES ('urn:ex:c');
            SELECT count(*) FROM {owner}.records;
            SELECT count(*) FROM pg_indexes WHERE tablename = 'records'"""
        self.assertEqual(psql(restored, counts), ["3", "1"])


if __name__ == "__main__":
    unittest.main()
