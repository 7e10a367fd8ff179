"""Times urn.sql beside its first release, on a file's lines. benches/parsers/run calls this."""

import sys
from pathlib import Path
from statistics import median

from postgres import FIRST_RELEASE, literal, new_database, psql, urn_sql

TEXTS = Path(sys.argv[1]).read_text("utf-8").splitlines()
# For each function, its statement and the table that it reads. urn_key fails on invalid text.
JOBS = {
    "urn_key": ("SELECT count({schema}.urn_key(urn, 'rfc8141')) FROM valid", "valid"),
    "urn_parse": ("SELECT count({schema}.urn_parse(urn, 'rfc8141')) FROM texts", "texts"),
}

database = new_database("en-US")
psql(
    database,
    f"""CREATE SCHEMA first; SET search_path = first; {urn_sql(FIRST_RELEASE)}
    RESET search_path; {urn_sql()}
    CREATE TABLE texts (urn) AS VALUES {", ".join(f"({literal(text)})" for text in TEXTS)};
    CREATE TABLE valid AS SELECT urn FROM texts WHERE urn_is_valid(urn, 'rfc8141');""",
)


def nanoseconds(statement: str, table: str) -> float:
    script = f"SELECT count(*) FROM {table};\n\\timing on\n{statement};"
    rows, _, timing = psql(database, script)
    return float(timing.split()[1]) * 1e6 / int(rows)


for name, (statement, table) in JOBS.items():
    turns = [statement.format(schema=schema) for schema in ("public", "first")]
    rounds = [[nanoseconds(turn, table) for turn in turns] for _ in range(7)]
    ours, first = map(median, zip(*rounds, strict=True))
    print(f"PostgreSQL: {name} {ours:.0f}, {FIRST_RELEASE} {first:.0f}: {first / ours:.1f}x")
