"""Tests that a list of known failures hides no change in a parser, and survives a newer suite.

Usage, from the root of the checkout: python3 tests/python/test_known_failures.py
"""

import contextlib
import io
import re
import runpy
import subprocess
import tempfile
import unittest
from argparse import Namespace
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from model_parser import Parser, Parts, right_key
from planted_bugs import bugs, slips
from test_suite import RUNNER, SUITES, answers_of, classes_of, report

Answers = dict[str, Parts | None]


def listed(runner: dict[str, Any], spec: str, suite: dict[str, Any], answers: Answers) -> list[Any]:
    """What today's runner reads from the file that this runner writes under `--list`."""
    options = Namespace(spec=spec, list=True, known=None, members=[])
    with tempfile.NamedTemporaryFile("w") as file:
        with contextlib.redirect_stdout(file), contextlib.redirect_stderr(io.StringIO()):
            runner["report"](options, suite, answers, set(), is_partial=False)
        return RUNNER["read_known"](file.name)


def with_known_bugs(answer: Parts | None, text: str) -> Parts | None:
    """Gives every key wrongly, refuses each `!`, and accepts each text that ends in `^`."""
    if answer is None:
        return {"nss": text} if text.endswith("^") else None
    return None if "!" in text else answer | {"key": answer["key"] + "?"}


def closed(spec: str) -> list[str]:
    return [text for text, case in SUITES[spec].items() if not case.open_reading]


def planted(spec: str) -> Iterator[tuple[str, Parser, list[str]]]:
    """Each bug, and the inputs on which it may show."""
    texts = closed(spec)
    holding = {c: [it for it in texts if c in it] for c in map(chr, range(128))}
    for name, parser in bugs(Parser(spec)):
        yield name, parser, texts
    for place, character, parser in slips(Parser(spec)):
        yield f"{character!r} in {place}", parser, holding[character]


class KnownFailures(unittest.TestCase):
    def test_each_new_bug_and_each_fix_fails_the_run(self) -> None:
        for spec, suite in SUITES.items():
            before = {
                text: with_known_bugs(it, text) for text, it in answers_of(Parser(spec)).items()
            }
            known = listed(RUNNER, spec, suite, before)
            self.assertTrue(report(spec, before, known)[0])
            known_by_input = {it.input: it for it in known}
            missed, count = [], 0
            for name, parser, texts in planted(spec):
                answers = ((text, with_known_bugs(parser.parse(text), text)) for text in texts)
                # One changed answer must be enough, so the others are not judged.
                text, answer = next(
                    (it for it in answers if differs(it[1], before[it[0]])), ("", "")
                )
                if answer == "":
                    continue
                count += 1
                old, new = {text: before[text]}, {text: answer}
                knows_old = [known_by_input[text]] if text in known_by_input else []
                knows_new = listed(RUNNER, spec, suite, new)
                runs = [(old, knows_old), (new, knows_old), (new, knows_new), (old, knows_new)]
                if [report(spec, *run)[0] for run in runs] != [True, False, True, False]:
                    missed.append((name, text))
            self.assertEqual(missed, [])
            self.assertGreater(count, 1000)
            print(f"{spec}: {count} bugs and their fixes, beside {len(known)} known failures")

    def test_a_list_of_fc72ed6_holds_but_for_the_inputs_that_the_suite_has_gained(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            archive = subprocess.check_output(["git", "archive", "fc72ed6", "tests/cases"])
            subprocess.run(["tar", "-xC", folder], input=archive, check=True)
            old_runner = runpy.run_path(f"{folder}/tests/cases/run.py")
            for spec, suite in SUITES.items():
                old_suite = old_runner["read_suite"](spec)
                first_edition = [text for text, case in suite.items() if case.edition == 1]
                self.assertEqual(first_edition, list(old_suite))
                for answers in unchanged_parsers(spec):
                    old_answers = {text: answers[text] for text in old_suite if text in answers}
                    known = listed(old_runner, spec, old_suite, old_answers)
                    self.assertGreater(len(known), 10)
                    # That release excused every wrong member of these, which was wrong.
                    new = {it for it in suite if suite[it].open_reading == RUNNER["OPEN_MEANING"]}
                    new |= suite.keys() - old_suite.keys()
                    known += [it for it in listed(RUNNER, spec, suite, answers) if it.input in new]
                    passes, summary = report(spec, answers, known)
                    self.assertTrue(passes, summary)


def differs(one: Parts | None, other: Parts | None) -> bool:
    """Whether two answers differ in more than the case of an escape in a part, which is free."""
    return one != other and (
        None in (one, other) or bool(RUNNER["wrong_members"](one, other, {*one, *other}))
    )


def unchanged_parsers(spec: str) -> Iterator[Answers]:
    """Their classes are wrong in ways that make a pair of an old input and a new one."""
    yield {text: with_known_bugs(it, text) for text, it in answers_of(Parser(spec)).items()}
    for key in (
        lambda it: right_key(it).lower(),
        lambda it: re.sub("[-:.0]", "", right_key(it)),
        lambda it: it["nss"],
        lambda it: it["nid"],
    ):
        answers = answers_of(replace(Parser(spec), key=key))
        yield answers
        yield classes_of(answers)


if __name__ == "__main__":
    unittest.main()
