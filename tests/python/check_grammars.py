"""Runs tests/cases/syntax.jsonl on what `urn grammar` prints, with python-pest and with `re`.

Usage: check_grammars.py PATH_TO_URN
"""

import json
import re
import subprocess
import sys
from pathlib import Path

from pest import Parser, PestParsingError

CASES = Path(__file__).parent.parent / "cases" / "syntax.jsonl"


def printed(spec: str, notation: str) -> str:
    command = [sys.argv[1], "grammar", "--spec", spec, "--format", notation]
    return subprocess.check_output(command, encoding="utf-8")


def parses(parser: Parser, spec: str, text: str) -> bool:
    try:
        parser.parse(spec, text)
    except PestParsingError:
        return False
    return True


def main() -> int:
    cases = [json.loads(line) for line in CASES.read_text("utf-8").splitlines()]
    passed = failed = 0
    for spec in ("draft06", "rfc8141", "rfc2141"):
        parser = Parser.from_grammar(printed(spec, "pest"))
        pattern = re.compile(printed(spec, "regex").strip())
        for case in cases:
            text, valid = case["input"], case[spec] is not None
            verdicts = (parses(parser, spec, text), bool(pattern.fullmatch(text)))
            if verdicts == (valid, valid):
                passed += 1
            else:
                failed += 1
                print(f"{spec} {text!r}: expected {valid}, pest and re say {verdicts}")
    print(f"{passed} passed, {failed} failed")
    return 1 if failed or not passed else 0


if __name__ == "__main__":
    sys.exit(main())
