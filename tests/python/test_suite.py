"""Tests that the cases in tests/cases fail wrong parsers, and no right one.

Usage, from the root of the checkout: python3 tests/python/test_suite.py

The answers are judged by the runner's own function, without starting the runner.
"""

import re
import runpy
import unittest
from collections.abc import Iterable, Iterator
from functools import reduce
from pathlib import Path

from model_parser import Parser
from planted_bugs import OTHER_SIDES, bugs, slips

RUNNER = runpy.run_path("tests/cases/run.py")
SUITES = {spec: RUNNER["read_suite"](spec) for spec in RUNNER["SPECS"]}

# A slip that only an open reading could show: the parser may be right.
OPEN_SLIPS = {("rfc2141", f"nss_{place}", sign) for place in ("first", "later") for sign in "/?#"}


def disagreements(parser: Parser, texts: Iterable[str]) -> Iterator[tuple[str, str]]:
    """Each text that the runner would count, and the line of its summary that would count it."""
    for text in texts:
        case, answer = SUITES[parser.spec][text], parser.parse(text)
        if differs := RUNNER["disagreement"](case, answer, RUNNER["MEMBERS"]):
            yield text, differs[0]


def fails(parser: Parser, texts: Iterable[str]) -> bool:
    return any(kind in RUNNER["FAULTS"] for _, kind in disagreements(parser, texts))


def on_every_other_side(parser: Parser) -> Parser:
    return reduce(lambda it, other_side: other_side(it), OTHER_SIDES[parser.spec].values(), parser)


def undisputed(spec: str) -> list[str]:
    """A slip must show in these, or a parser with another reading could hide it."""
    return [text for text, case in SUITES[spec].items() if not case.open_reading]


class Suite(unittest.TestCase):
    def test_a_separate_parser_gives_every_answer(self) -> None:
        for spec, suite in SUITES.items():
            self.assertEqual(list(disagreements(Parser(spec), suite)), [])

    def test_each_slip_of_one_character_is_caught(self) -> None:
        missed, count = set(), 0
        for spec in SUITES:
            texts = undisputed(spec)
            holding = {c: [it for it in texts if c in it] for c in map(chr, range(128))}
            for place, character, parser in slips(Parser(spec)):
                count += 1
                if not fails(parser, holding[character]):
                    missed.add((spec, place, character))
        self.assertEqual(missed, OPEN_SLIPS)
        print(f"{count} slips, of which {len(missed)} are open readings")

    def test_each_planted_bug_is_caught(self) -> None:
        missed, count = [], 0
        for spec, suite in SUITES.items():
            for name, parser in bugs(Parser(spec)):
                count += 1
                if not fails(parser, suite):
                    missed.append((spec, name))
        self.assertEqual(missed, [])
        print(f"{count} other bugs")

    def test_exactly_the_cases_with_another_reading_are_open(self) -> None:
        for spec, suite in SUITES.items():
            differing = {
                reading: dict(disagreements(other_side(Parser(spec)), suite))
                for reading, other_side in OTHER_SIDES[spec].items()
            }
            for reading, texts in differing.items():
                self.assertTrue(texts, reading)
                self.assertEqual([it for it in texts if texts[it] in RUNNER["FAULTS"]], [])
            for text, case in suite.items():
                if case.open_reading:
                    self.assertIn(text, differing[case.open_reading])
            self.assertFalse(fails(on_every_other_side(Parser(spec)), suite))

    def test_the_conformance_page_marks_the_same_readings(self) -> None:
        page = Path("docs/conformance.md").read_text("utf-8")
        marked = re.findall(r"^\| RFC (\d+) .*\| `(\w+)` \|$", page.split("is unclear\n")[1], re.M)
        readings = [(spec[3:], name) for spec, sides in OTHER_SIDES.items() for name in sides]
        self.assertCountEqual(marked, readings)

    def test_the_suite_stays_small(self) -> None:
        self.assertLess(max(map(len, SUITES.values())), 6000)
        files = [file for file in Path("tests/cases").rglob("*") if file.is_file()]
        self.assertLess(sum(file.stat().st_size for file in files), 1_500_000)


if __name__ == "__main__":
    unittest.main()
