"""Tests tests/cases/run.py on this library's adapter, and on faulty ones.

Usage, from the root of the checkout: python3 tests/python/test_runner.py
"""

import os
import re
import signal
import subprocess
import sys
import tempfile
import time
import unittest
from pathlib import Path

OURS = ["cargo", "run", "-q", "--example", "adapter"]

# Gets the right answers from our adapter, and gives each one to a test's code to spoil.
FAULTY = """
import json, os, subprocess, sys, time
given = sys.stdin.buffer.read()
assert given.isascii()
right = subprocess.check_output(sys.argv[2:], input=given).splitlines()
fault = compile(sys.argv[1], 'fault', 'exec')
for text, answer in zip(map(json.loads, given.splitlines()), map(json.loads, right)):
    exec(fault)
    print(json.dumps(answer), flush=True)
"""


def setUpModule() -> None:
    subprocess.run(["cargo", "build", "-q", "--example", "adapter"], check=True)


def run(*arguments: str, timeout: str = "60") -> tuple[int, str]:
    command = [sys.executable, "tests/cases/run.py", *arguments]
    environment = os.environ | {"URN_SUITE_TIMEOUT": timeout}
    done = subprocess.run(command, capture_output=True, text=True, env=environment, timeout=120)
    return done.returncode, done.stdout + done.stderr


def run_faulty(fault: str) -> tuple[int, str]:
    return run("rfc8141", sys.executable, "-c", FAULTY, fault, *OURS, "rfc8141")


def counts(summary: str) -> list[int]:
    return [int(count) for count in re.findall(r"^(\d+) (?:wrongly|given)", summary, re.M)]


class Runner(unittest.TestCase):
    def test_this_library_passes_under_each_spec(self) -> None:
        for spec in ("draft06", "rfc8141", "rfc2141"):
            code, summary = run(spec, *OURS, spec)
            self.assertEqual((code, counts(summary)), (0, [0, 0, 0]), summary)
            self.assertNotIn("never compared", summary)

    def test_the_readme_shows_what_its_commands_print(self) -> None:
        example = Path("tests/cases/README.md").read_text("utf-8").split("```")[1]
        lines = example.splitlines()[1:]
        script = " && ".join(line[2:] for line in lines if line.startswith("$ "))
        printed = subprocess.check_output(script, shell=True, text=True).splitlines()
        self.assertEqual(printed, [line for line in lines if not line.startswith("$ ")])

    def test_each_planted_fault_is_counted_and_shown(self) -> None:
        wrong_part = [0, 0, 1]
        for text, fault, expected in [
            ("urn:a:x", "answer = {}", [1, 0, 0]),
            ("urn:example:a", "answer = None", [0, 1, 0]),
            ("urn:example:a", "answer['nid'] = 'a'", wrong_part),
            ("urn:example:a", "answer['nss'] = 'A'", wrong_part),
            ("urn:example:a", "answer['fragment'] = ''", wrong_part),
            ("urn:example:a", "answer['key'] = 'urn:EXAMPLE:a'", wrong_part),
            ("urn:example:a?=q", "answer['query'] = 'q'", wrong_part),
            ("urn:example:a?=q", "answer['r_component'] = 'q'", wrong_part),
            ("urn:example:a?=q", "answer['q_component'] = None", wrong_part),
            # These come from equivalence.jsonl.
            ("urn:example:a123,z456/baz", "answer = None", [0, 1, 0]),
            ("urn:example:a123,z456#789", "answer['key'] = text", wrong_part),
            ("urn:example:a123,Z456", "answer['key'] = text.lower()", wrong_part),
            ("urn:example:a123,z456#789", "answer['fragment'] = '78'", wrong_part),
            ("urn:example:a123,z456/baz", "answer['key'] += '/'", wrong_part),
            # A member that is given elsewhere counts as null.
            ("urn:example:a?=q", "del answer['q_component']", wrong_part),
            ("urn:example:a#", "del answer['fragment']", wrong_part),
            ("urn:example:a", "answer = {}", wrong_part),
            # Only the verdict on this one is open.
            ("urn:ab:x", "answer['nss'] = 'X'", wrong_part),
        ]:
            with self.subTest(fault):
                code, summary = run_faulty(f"if text == {text!r}: {fault}")
                self.assertEqual((code, counts(summary)), (1, expected), summary)
                self.assertIn(f'    "{text}"', summary)

    def test_absent_members_may_be_left_out(self) -> None:
        fault = "answer = answer and {name: it for name, it in answer.items() if it is not None}"
        code, summary = run_faulty(fault)
        self.assertEqual(code, 0, summary)
        self.assertNotIn("never compared", summary)

    def test_an_open_reading_is_counted_apart_and_fails_no_run(self) -> None:
        accepted = "dict(nid='example', nss='a', query='+r?=', r_component='r?=', key=text[:13])"
        for text, answer, reading in [
            ("urn:ab:x", "None", "reserved_nid"),
            ("urn:example:%ff", "None", "escape_not_utf8"),
            ("urn:example:a?+r?=", accepted, "r_component_end"),
        ]:
            code, summary = run_faulty(f"if text == {text!r}: answer = {answer}")
            self.assertEqual((code, counts(summary)), (0, [0, 0, 0]), summary)
            line = f"1 on the other side of the open reading {reading}"
            self.assertIn(f'\n{line}\n    "{text}"\n', summary)

    def test_a_long_input_is_shown_without_its_middle(self) -> None:
        code, summary = run_faulty("if answer and len(text) > 5000: answer['nss'] += 'z'")
        self.assertEqual(code, 1)
        self.assertRegex(summary, r'"urn:example:a+"\.\.\."a+" \(5012 characters\)')
        self.assertLess(len(summary), 2000)

    def test_the_shortest_examples_are_shown(self) -> None:
        _, summary = run_faulty("answer = {}")
        self.assertRegex(summary, r'accepted\n    ""\n(    ".{1,4}"\n){4}0 wrongly refused')

    def test_a_parser_may_change_the_case_of_the_nid_and_of_escapes_but_not_in_the_key(
        self,
    ) -> None:
        swap = "import re; swap = lambda it: re.sub('%..', lambda m: m[0].swapcase(), it)\n"
        parts = "if answer: answer.update(nid=answer['nid'].swapcase(), nss=swap(answer['nss']))"
        self.assertEqual(run_faulty(swap + parts)[0], 0)
        self.assertEqual(run_faulty(swap + "if answer: answer['key'] = swap(answer['key'])")[0], 1)

    def test_members_that_are_left_out_are_named(self) -> None:
        code, summary = run_faulty("answer = answer and {'nss': answer['nss']}")
        self.assertEqual(code, 0)
        self.assertIn(
            "never compared: nid, query, r_component, q_component, fragment, key", summary
        )

    def test_a_broken_adapter_gives_no_result(self) -> None:
        for fault, cause in [
            ("os.kill(os.getpid(), 9)", "stopped early"),
            ("sys.exit(0)", "stopped early"),
            ("print('ok')", "not one line of JSON"),
            ("print()", "not one line of JSON"),
            ("print('[' * 100000)", "not one line of JSON"),
            ("os.write(1, b'\\xff\\x1b\\n')", "not one line of JSON"),
            ("[os.write(1, b'x' * 9999) for _ in iter(int, 1)]", "not one line of JSON"),
            ("answer = False", "null or an object"),
            ("answer = {'f_component': None}", "members are"),
            ("answer = {'nid': 7}", "string or null"),
        ]:
            with self.subTest(fault):
                code, message = run_faulty(f"if text == 'urn:example:a': {fault}")
                self.assertEqual(code, 2, message)
                self.assertRegex(message, r'at input \d+ of \d+, "urn:example:a"')
                self.assertIn(cause, message)
                self.assertNotIn("\x1b", message)

    def test_other_causes_of_no_result_are_named(self) -> None:
        for (code, message), cause in [
            (run_faulty("if text == 'urn:example:a': print('null')"), "too many answers"),
            (
                run("rfc8141", "sh", "-c", '"$@"; exit 3', "sh", *OURS, "rfc8141"),
                "exit code 3 after",
            ),
            (run("rfc8141", "sh", "-c", "sed s/.*/null/; kill -9 $$"), "signal 9 after"),
            (
                run("rfc8141", "sh", "-c", "sed s/.*/null/; exec sleep 9 >&-", timeout="1"),
                "not exit",
            ),
            (run("rfc8141", "./no-such-adapter"), 'cannot start "./no-such-adapter"'),
            (run("rfc8141", "sed", "s/.*/null/", timeout="soon"), "URN_SUITE_TIMEOUT"),
            (run("rfc8142", "cat"), "Usage"),
            (run("rfc8141"), "Usage"),
        ]:
            self.assertEqual(code, 2, message)
            self.assertIn(cause, message)

    def test_an_adapter_that_stalls_is_ended_with_its_children(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            alive = Path(folder, "alive")
            child = f"while :; do touch '{alive}'; sleep 0.1; done & wait"
            for answers, place in [("echo null", "at input 2 "), ("sed s/.*/null/", "after")]:
                code, message = run("rfc8141", "sh", "-c", f"{answers}; {child}", timeout="2")
                self.assertEqual(code, 2, message)
                self.assertIn(f"stalled for 2 s {place}", message)
                alive.unlink()
                time.sleep(0.5)
                self.assertFalse(alive.exists())

    def test_a_runner_that_is_told_to_stop_ends_its_adapter(self) -> None:
        # The loop holds the runner's standard error open, so that ends only when the loop does.
        adapter = ["sh", "-c", "echo started >&2; for i in $(seq 100); do sleep 0.2; done & wait"]
        command = [sys.executable, "tests/cases/run.py", "rfc8141", *adapter]
        with subprocess.Popen(command, stderr=subprocess.PIPE) as runner:
            self.assertEqual(runner.stderr.readline(), b"started\n")
            time.sleep(0.2)
            runner.send_signal(signal.SIGTERM)
            runner.communicate(timeout=10)
        self.assertEqual(runner.returncode, 128 + signal.SIGTERM)


if __name__ == "__main__":
    unittest.main()
