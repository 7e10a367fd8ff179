"""The conformance suite's adapter for examples/parsers/urn.sql.

Its arguments are a database that has those functions, and the spec.
"""

import json
import sys

from postgres import literal, psql

database, spec = sys.argv[1:]


def query(text: str) -> str:
    if "\0" in text:  # PostgreSQL's text cannot hold it, so it counts as refused.
        return "SELECT 'null';"
    return f"""SELECT CASE WHEN parts IS NULL THEN 'null' ELSE to_json(parts) END
        FROM urn_parse({literal(text)}, '{spec}') AS parts;"""


print("\n".join(psql(database, "\n".join(query(json.loads(line)) for line in sys.stdin))))
