"""The conformance suite's adapter for examples/parsers/urn.py. Its argument is the spec."""

import json
import runpy
import sys

parse = runpy.run_path("examples/parsers/urn.py")["parse"]

for line in sys.stdin:
    urn = parse(json.loads(line), sys.argv[1])
    print(json.dumps(urn and urn._asdict()))
