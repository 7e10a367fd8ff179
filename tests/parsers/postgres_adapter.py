"""The conformance suite's adapter for examples/parsers/urn.sql.

Its arguments are a database that has those functions, and the spec.
"""

import json
import sys

from postgres import psql

database, spec = sys.argv[1:]


def query(text: str) -> str:
    if "\0" in text:  # PostgreSQL's text cannot hold it, so it counts as refused.
        return "SELECT 'null';"
    urn = f"convert_from('\\x{text.encode().hex()}', 'UTF8')"
    return f"""SELECT CASE WHEN key IS NULL THEN 'null' ELSE json_strip_nulls(to_json(parts)) END
        FROM urn_parse({urn}, '{spec}') AS parts;"""


print("\n".join(psql(database, "\n".join(query(json.loads(line)) for line in sys.stdin))))
