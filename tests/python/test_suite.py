"""Tests that the cases in tests/cases fail wrong parsers, and no right one.

Usage, from the root of the checkout: python3 tests/python/test_suite.py

The answers are judged by the runner's own functions, without starting the runner.
"""

import contextlib
import io
import json
import random
import re
import runpy
import unittest
from argparse import Namespace
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import reduce
from pathlib import Path

from model_parser import PARTS, Parser, Parts, lower_escapes, right_key
from planted_bugs import OTHER_SIDES, bugs, names_its_place, refusing, slips, together

RUNNER = runpy.run_path("tests/cases/run.py")
SUITES = {spec: RUNNER["read_suite"](spec) for spec in RUNNER["SPECS"]}
MEMBERS = set(RUNNER["PARTS_AND_KEY"])

# A slip that only an open reading could show: the parser may be right.
OPEN_SLIPS = {("rfc2141", f"nss_{place}", sign) for place in ("first", "later") for sign in "/?#"}


def disagreements(parser: Parser, texts: Iterable[str]) -> Iterator[tuple[str, str]]:
    """Each text that the runner would count, and the line of its summary that would count it."""
    for text in texts:
        case, answer = SUITES[parser.spec][text], parser.parse(text)
        if differs := RUNNER["difference"](text, case, answer, MEMBERS, None):
            yield text, differs.kind


def fails(parser: Parser, texts: Iterable[str]) -> bool:
    return any(kind in RUNNER["FAULTS"] for _, kind in disagreements(parser, texts))


def answers_of(parser: Parser) -> dict[str, Parts | None]:
    return {text: parser.parse(text) for text in SUITES[parser.spec]}


def classes_of(answers: dict[str, Parts | None]) -> dict[str, Parts]:
    """The answers of a parser that can only compare, for the inputs that it accepts."""
    return {text: {"equivalence_class": it["key"]} for text, it in answers.items() if it}


def wrong_members(spec: str, answers: dict[str, Parts | None]) -> list[str]:
    """The inputs that a whole run would count as given a wrong part, key or class."""
    found = RUNNER["differences"](
        spec, SUITES[spec], answers, RUNNER["compared_members"](answers, [], [])
    )
    return [it.input for it in found if it.kind == RUNNER["MISREAD"]]


def report(
    spec: str, answers: dict[str, Parts | None], known: Iterable[object] = ()
) -> tuple[bool, list[str]]:
    """Whether a run with these answers passes, and its summary."""
    options = Namespace(spec=spec, list=False, known="a file" if known else None, members=[])
    with contextlib.redirect_stdout(io.StringIO()) as printed:
        passes = RUNNER["report"](options, SUITES[spec], answers, list(known), is_partial=False)
    return passes, printed.getvalue().splitlines()


def summary_of(parser: Parser) -> list[str]:
    return report(parser.spec, answers_of(parser))[1]


def first_topic(parser: Parser, texts: Iterable[str]) -> str | None:
    """The first group of wrong verdicts in the summary, if there is one."""
    suite = SUITES[parser.spec]
    answers = {text: parser.parse(text) and {} for text in texts}
    wrong = {
        text: it for text, it in answers.items() if (it is None) != (suite[text].right is None)
    }
    groups = (re.match(r"  \d+ in (\w+):", line) for line in report(parser.spec, wrong)[1])
    return next((group[1] for group in groups if group), None)


def examples(spec: str, summary: list[str]) -> Iterator[tuple[str, str]]:
    """Each input that the summary shows as wrong, and the line that counts it."""
    kind, starts = None, {RUNNER["quoted"](text): text for text in SUITES[spec]}
    for line in summary:
        if not line.startswith(" "):
            kind = line.partition(" ")[2]
        elif line.startswith('    "') and kind in RUNNER["FAULTS"]:
            yield next(text for start, text in starts.items() if line.startswith(start, 4)), kind


def keeps_equivalence(spec: str, bug: str) -> bool:
    """Whether this bug only spells keys differently, or merges URNs only by an open reading."""
    if decoded := re.fullmatch("keys: decoding %(..)", bug):
        character = chr(int(decoded[1], 16))
        return character not in PARTS[spec]["nss"][1] + "%"
    return bug in ("keys: decoding UTF-8", "keys: escapes to lower case", "delimiters: a fragment")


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

    def test_each_bug_that_changes_equivalence_is_caught_by_classes_alone(self) -> None:
        missed, count = [], 0
        for spec, suite in SUITES.items():
            valid = {text: case.right["key"] for text, case in suite.items() if case.right}
            self.assertEqual(wrong_members(spec, classes_of(answers_of(Parser(spec)))), [])
            for name, parser in bugs(Parser(spec)):
                answers = {text: answer for text in valid if (answer := parser.parse(text))}
                changes_a_key = any(answers[text]["key"] != valid[text] for text in answers)
                if changes_a_key and not keeps_equivalence(spec, name):
                    count += 1
                    if not wrong_members(spec, classes_of(answers)):
                        missed.append((spec, name))
        self.assertEqual(missed, [])
        self.assertGreater(count, 200)
        print(f"{count} bugs of equivalence")

    def test_one_summary_shows_nine_in_ten_of_five_bugs(self) -> None:
        for spec in SUITES:
            seeded, shown, longest = random.Random(spec), [], 0
            planted = [parser for _, parser in bugs(Parser(spec))]
            for _ in range(60):
                five, parser = together(seeded.sample(planted, len(planted)), 5)
                summary = summary_of(parser)
                given = dict(examples(spec, summary))
                shown += [bool(given.items() & disagreements(bug, given)) for bug in five]
                longest = max(longest, len(summary))
            print(f"{spec}: {sum(shown)} of {len(shown)} bugs shown, in at most {longest} lines")
            self.assertGreaterEqual(sum(shown), 0.9 * len(shown))
            self.assertLess(longest, 150)

    def test_the_first_group_names_the_place_of_nineteen_in_twenty_bugs(self) -> None:
        for spec, suite in SUITES.items():
            holding = {c: [it for it in suite if c in it] for c in map(chr, range(128))}
            planted = {
                "bugs": [(name, parser, suite) for name, parser in bugs(Parser(spec))],
                "slips": [(place, parser, holding[c]) for place, c, parser in slips(Parser(spec))],
            }
            for kind, each in planted.items():
                firsts = [
                    (first_topic(parser, texts), name, parser) for name, parser, texts in each
                ]
                firsts = [it for it in firsts if it[0]]
                wrong = [it[:2] for it in firsts if not names_its_place(*it)]
                print(f"{spec}: the first group is wrong for {len(wrong)} of {len(firsts)} {kind}")
                self.assertGreater(len(firsts), 50)
                self.assertLessEqual(len(wrong), 0.05 * len(firsts), wrong)

    def test_the_first_group_names_the_rule_of_a_common_bug(self) -> None:
        for spec, suite in SUITES.items():
            for refused, topic in {
                **{f"nss={re.escape(sign)}": "nss_characters" for sign in ".-_,;=@+"},
                "nss=%.?[a-f]": "nss_escape",
                "nss=%.?[A-F]": "nss_escape",
                "nss=:": "nss_colons",
                "nss=[A-Z]": "nss_characters",
                "nid=[A-Z]": "nid_characters",
                "nid=[0-9]": "nid_characters",
                "nid=-": "nid_hyphens",
                "key=^urn:uuid:(?!.{36}$)": "nss_namespace",
                "key=^urn:isbn:(?!97[89])": "nss_namespace",
            }.items():
                member, pattern = refused.split("=", 1)
                parser = refusing(
                    Parser(spec), lambda it, at=member, by=pattern: re.search(by, it[at])
                )
                with self.subTest(spec=spec, refused=refused):
                    self.assertEqual(first_topic(parser, suite), topic)

    def test_the_first_group_names_a_sign_that_no_part_takes(self) -> None:
        for sign in "+=":
            parser = refusing(Parser("draft06"), lambda it, sign=sign: sign in str(it.values()))
            self.assertRegex(first_topic(parser, SUITES["draft06"]), "_characters$")

    def test_each_topic_and_member_has_one_rule_and_no_rule_is_unused(self) -> None:
        rules = RUNNER["read_data"]("rules")
        for spec, suite in SUITES.items():
            names = [rule["name"] for rule in rules if spec in rule["sections"]]
            topics = {case.topic for case in suite.values()}
            self.assertCountEqual(names, [*topics, *RUNNER["MEMBERS"]])
            self.assertLessEqual(len(topics), 40)

    def test_a_topic_names_the_place_and_the_rule(self) -> None:
        for text, topic in {
            " urn:example:a": "scheme_start",
            "URN:example:a": "scheme_characters",
            "urn:a:x": "nid_length",
            "urn:ab-:x": "nid_hyphens",
            "urn:a_b:x": "nid_characters",
            "urn:urn:x": "nid_urn",
            "urn:example": "nid_end",
            "urn:example:/a": "nss_start",
            "urn:example:a\n": "nss_white_space",
            "urn:example:café": "nss_ascii",
            "urn:example:%2g": "nss_escape",
            "urn:example:" + "a" * 10_000: "nss_length",
            "urn:example:a?": "query_start",
            "urn:example:a?+r?=": "q_component_start",
            "urn:example:a?=a?+/": "q_component_delimiters",
            "urn:example:a?=a?+?": "q_component_delimiters",
            "urn:example:a#b#c": "fragment_delimiters",
            "urn:example:a#%c3%a9": "fragment_escape",
            "URN:EXAMPLE:A%2cZ": "nss_escape",
            "urn:example:a:.:z": "nss_characters",
            "urn:uuid:f81d4fae7dec11d0a76500a0c91e6bf6": "nss_namespace",
            "urn:isbn:9510184357": "nss_namespace",
        }.items():
            self.assertEqual(SUITES["rfc8141"][text].topic, topic, text[:40])

    def test_the_written_cases_are_sent_with_their_own_answers(self) -> None:
        for line in Path("tests/cases/syntax.jsonl").read_bytes().splitlines():
            written = json.loads(line)
            for spec, suite in SUITES.items():
                case, reading = suite[written["input"]], written.get("open", {}).get(spec)
                self.assertEqual((case.right, case.open_reading), (written[spec], reading))

    def test_only_rfc_2141_lets_a_key_have_all_its_escapes_in_lower_case(self) -> None:
        for spec in SUITES:
            for key, is_right in [
                (lambda it: lower_escapes(right_key(it)), spec == "rfc2141"),
                (lambda it: f"urn:{it['nid'].lower()}:{it['nss']}", False),
                (lambda it: lower_escapes(right_key(it)).replace("%2c", "%2C"), False),
            ]:
                wrong = wrong_members(spec, answers_of(Parser(spec, key=key)))
                self.assertEqual(not wrong, is_right, (spec, wrong[:3]))

    def test_under_rfc_2141_a_reserved_character_may_end_the_name(self) -> None:
        for end in ("[/?#]", "[?#]", "#", r"\?[+=]|#"):

            def cut(parts: Parts, end: str = end) -> Parts:
                name, *rest = re.split(end, parts["nss"], maxsplit=1)
                parts |= {"nss": name, "fragment": "".join(rest) if rest else None}
                return parts | {"key": right_key(parts)}

            answers = answers_of(replace(Parser("rfc2141"), finish=cut))
            self.assertEqual(answers["urn:example:a#1"]["key"], "urn:example:a")
            keys = {text: it and {"key": it["key"]} for text, it in answers.items()}
            for given in (answers, keys, classes_of(answers)):
                self.assertEqual(wrong_members("rfc2141", given), [], end)

    def test_under_rfc_2141_a_reserved_character_excuses_nothing_else(self) -> None:
        text = "urn:example:a//z"
        right = {"nid": "example", "nss": "a//z", "key": text}
        for wrong in [
            {"key": "urn:example:a/z"},
            {"nss": "a/z"},
            {"nss": "a/z", "key": "urn:example:a/z"},
            {"key": "urn:example:a"},  # The name goes on, so the key must.
            {"fragment": "z"},
            {"nss": "a", "key": "urn:example:A"},
            {"nss": "a", "key": "urn:example:a", "nid": "other"},
        ]:
            self.assertEqual(wrong_members("rfc2141", {text: right | wrong}), [text], wrong)
        # A class must follow from the name that is given beside it.
        classes = {f"urn:example:{it}": {"nss": it, "equivalence_class": "1"} for it in ("a", "a/")}
        self.assertEqual(wrong_members("rfc2141", classes), ["urn:example:a/"])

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
        self.assertLess(max(map(len, SUITES.values())), 6500)
        files = [file for file in Path("tests/cases").rglob("*") if file.is_file()]
        self.assertLess(sum(file.stat().st_size for file in files), 2_000_000)


if __name__ == "__main__":
    unittest.main()
