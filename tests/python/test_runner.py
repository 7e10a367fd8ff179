"""Tests tests/cases/run.py on this library's adapter, and on faulty ones.

Usage, from the root of the checkout: python3 tests/python/test_runner.py
"""

import functools
import json
import os
import re
import shutil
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

RUNNER = [sys.executable, "tests/cases/run.py"]
README = Path("tests/cases/README.md").read_text("utf-8")
EVERY_MEMBER = "nid,nss,query,r_component,q_component,fragment,key"

# Format version 5, as it was first written. Later runners must read it, so never change it.
KNOWN = Path("tests/python/known-5.jsonl").read_bytes()
KNOWN_FAULTS = """
if text == 'urn:a:x': answer = {'nid': 'a'}
if text == 'urn:example:a~b': answer = None
if text == 'urn:example:a#': answer['fragment'] = None
"""


def setUpModule() -> None:
    subprocess.run(["cargo", "build", "-q", "--example", "adapter"], check=True)


def run(*arguments: str, timeout: str = "60") -> tuple[int, str]:
    command = [*RUNNER, *arguments]
    environment = os.environ | {"URN_SUITE_TIMEOUT": timeout}
    done = subprocess.run(command, capture_output=True, text=True, env=environment, timeout=120)
    return done.returncode, done.stdout + done.stderr


def faulty(fault: str) -> list[str]:
    """The runner's arguments for an adapter with this fault."""
    return ["rfc8141", sys.executable, "-c", FAULTY, fault, *OURS, "rfc8141"]


def run_faulty(fault: str) -> tuple[int, str]:
    return run(*faulty(fault))


def run_knowing(known: bytes, fault: str) -> tuple[int, str]:
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "known.jsonl")
        file.write_bytes(known)
        return run("--known", str(file), *faulty(fault))


def counts(summary: str) -> list[int]:
    return [int(count) for count in re.findall(r"^(\d+) (?:wrongly|given)", summary, re.M)]


class Runner(unittest.TestCase):
    def test_this_library_passes_under_each_spec(self) -> None:
        for spec in ("draft06", "rfc8141", "rfc2141"):
            code, summary = run("--members", EVERY_MEMBER, spec, *OURS, spec)
            self.assertEqual((code, counts(summary)), (0, [0, 0, 0]), summary)
            self.assertNotIn("never compared", summary)

    def test_the_readme_shows_what_its_commands_print(self) -> None:
        example = README.split("```console")[1].split("```")[0]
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
            # The r-component ends at the first `?=`.
            ("urn:example:a?+r?=", "answer = {}", [1, 0, 0]),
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
        for text, answer, reading in [
            ("urn:ab:x", "None", "reserved_nid"),
            ("urn:example:%ff", "None", "escape_not_utf8"),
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

    def test_the_largest_group_is_first_and_each_has_its_rule_and_two_inputs(self) -> None:
        fault = """
if text in ('urn:example:a#b#c', 'urn:example:a##b', 'urn:example:a##', 'urn:a:x'): answer = {}
if text == 'urn:example:a': answer.update(nid='a', nss='b')"""
        self.assertEqual(
            run_faulty(fault)[1].splitlines()[1:],
            [
                "4 wrongly accepted",
                "  3 in fragment_delimiters: A / or ? may stand anywhere in the fragment, "
                "but a second # may not. (section 2)",
                '    "urn:example:a##"',
                '    "urn:example:a##b"',
                "  1 in nid_length: The NID has 2 to 32 characters. (section 2)",
                '    "urn:a:x"',
                "0 wrongly refused",
                "1 given a wrong part or key",
                "  1 in nid: The NID is the text between the first two colons. (section 2)",
                '    "urn:example:a"  nid is "a", and should be "example"',
                "  1 in nss: The name runs from the second colon to the first ? or #, "
                "and is not decoded. (section 2)",
                '    "urn:example:a"  nss is "b", and should be "a"',
            ],
        )

    def test_a_wrong_class_is_shown_as_a_pair(self) -> None:
        only_class = "answer = answer and {'equivalence_class': answer['key']}\n"
        code, summary = run_faulty(only_class)
        self.assertEqual(code, 0, summary)
        self.assertNotIn("equivalence_class", summary)
        for text, given, shown in [
            ("urn:EXAMPLE:a123,z456", "7", 'and "urn:example:a123,z456" are equivalent, but got'),
            ("urn:example:%41", "urn:example:A", 'and "urn:example:A" are not equivalent, but got'),
            ("urn:example:a", None, "equivalence_class is null"),
        ]:
            fault = f"if text == {text!r}: answer['equivalence_class'] = {given!r}"
            code, summary = run_faulty(only_class + fault)
            self.assertEqual((code, counts(summary)), (1, [0, 0, 1]), summary)
            self.assertIn(f'\n    "{text}"  {shown}', summary)

    def test_the_list_has_every_wrong_answer_and_nothing_else(self) -> None:
        open_reading = "if text == 'urn:ab:x': answer = None"
        command = [*RUNNER, "--list", *faulty(KNOWN_FAULTS + open_reading)]
        done = subprocess.run(command, capture_output=True)
        self.assertEqual((done.returncode, counts(done.stderr.decode())), (1, [1, 1, 1]))
        self.assertEqual(done.stdout.splitlines(), KNOWN.splitlines())

    def test_the_readmes_files_adapter_and_recipe_work_in_another_project(self) -> None:
        (adapter,) = re.findall("```python\n(.*?)```", README, re.S)
        (recipe,) = re.findall("```sh\n(.*?)```", README, re.S)
        *files, suite = re.findall("`(.*?)`", re.search(r"^Copy .*?\.\s", README, re.M | re.S)[0])
        with tempfile.TemporaryDirectory() as folder:

            def shell(script: str) -> tuple[int, str]:
                done = subprocess.run(["sh", "-ec", script], cwd=folder, capture_output=True)
                return done.returncode, done.stdout.decode()

            Path(folder, suite).mkdir()
            subprocess.run(["cp", "-r", *files, Path(folder, suite)], cwd="tests/cases", check=True)
            Path(folder, "adapter.py").write_text(adapter)
            parser = Path(shutil.copy("examples/parsers/urn.py", folder))
            code, summary = shell(recipe)
            self.assertEqual((code, counts(summary)), (0, [0, 0, 0]))
            self.assertTrue(summary.endswith("\n0 listed as known\n"), summary)

            record, check = recipe.replace("\\\n", "").splitlines()
            parser.write_text(parser.read_text().replace("nid.lower()", "nid"))
            self.assertEqual(shell(check)[0], 1)
            code, summary = shell(recipe)
            self.assertEqual((code, counts(summary)), (0, [0, 0, 0]))
            self.assertRegex(summary, r"\n\d{2,} listed as known\n")
            parser.write_text("raise SystemExit(1)")
            self.assertNotEqual(shell(record)[0], 0)

    def test_known_failures_pass_however_their_file_was_saved(self) -> None:
        spaced = "\n" + KNOWN.decode().replace("\n", "\r\n \r\n")
        for known in (KNOWN, KNOWN.strip(), spaced.encode("utf-8-sig"), spaced.encode("utf-16")):
            code, summary = run_knowing(known, KNOWN_FAULTS)
            self.assertEqual((code, counts(summary)), (0, [0, 0, 0]), summary)
            self.assertTrue(summary.endswith("\n3 listed as known\n"), summary)

    def test_a_run_fails_unless_its_failures_are_the_known_ones(self) -> None:
        lacking = json.dumps({"input": "in no suite", "kind": "wrongly accepted"}).encode()
        for known, fault, expected, line in [
            (b"", "", (1, [1, 1, 1]), "\n0 listed as known\n"),
            (KNOWN, "if text == 'urn:': answer = {}", (1, [1, 0, 0]), '\n    "urn:"\n'),
            (
                KNOWN,
                "if text == 'urn:a:x': answer = None",
                (1, [0, 0, 0]),
                '"urn:a:x"  is no longer',
            ),
            (KNOWN, "if text == 'urn:example:a#': answer = None", (1, [0, 1, 0]), "no longer"),
            (KNOWN + lacking, "", (0, [0, 0, 0]), "\n1 listed as known, but not in the suite\n"),
        ]:
            code, summary = run_knowing(known, KNOWN_FAULTS + fault)
            self.assertEqual((code, counts(summary)), expected, summary)
            self.assertIn(line, summary)

    def test_a_known_failure_excuses_only_what_it_records(self) -> None:
        empty, short = "if text == 'urn:example:a#': ", "if text == 'urn:a:x': "
        for fault, expected, change in [
            (empty + "answer['fragment'] = 'z'", [0, 0, 1], 'null}, and is now {"fragment": "z"}'),
            (empty + "answer['nss'] = 'z'", [0, 0, 1], 'is now {"nss": "z", "fragment": null}'),
            (empty + "answer.update(fragment='', nss='z')", [0, 0, 1], 'is now {"nss": "z"}'),
            (empty + "answer = None", [0, 1, 0], 'it was {"fragment": null}, and is now null'),
            (short + "answer['nid'] = 'b'", [0, 0, 0], 'was {"nid": "a"}, and is now {"nid": "b"}'),
        ]:
            code, summary = run_knowing(KNOWN, KNOWN_FAULTS + fault)
            self.assertEqual((code, counts(summary)), (1, expected), summary)
            self.assertIn(change, summary)
            # The groups show the new bug, and not the known one beside it.
            self.assertEqual(len(re.findall(r"^  \d+ in ", summary, re.M)), sum(expected), summary)
        code, summary = run_knowing(
            KNOWN, KNOWN_FAULTS + short + "answer.update(nid='A', nss=None)"
        )
        self.assertEqual(code, 0, summary)

    def test_a_line_with_no_got_excuses_any_wrong_answer_of_its_kind(self) -> None:
        known = b'{"input": "urn:example:a", "kind": "given a wrong part or key"}'
        for fault, code in [("answer = {}", 0), ("answer['nss'] = 'z'", 0), ("answer = None", 1)]:
            self.assertEqual(run_knowing(known, f"if text == 'urn:example:a': {fault}")[0], code)

    def test_a_known_class_may_change_its_value(self) -> None:
        fault = """
if text == 'urn:a:x': answer = {{'key': 'x'}}
if answer: answer = {{'equivalence_class': '{}' + answer['key'].lower()}}""".format
        known = subprocess.run([*RUNNER, "--list", *faulty(fault("a"))], capture_output=True).stdout
        code, summary = run_knowing(known, fault("b"))
        self.assertEqual(code, 0, summary)
        self.assertRegex(summary, r"\n\d{3} listed as known\n")

    def test_a_member_cannot_vanish(self) -> None:
        no_key = "if answer: del answer['key']"
        self.assertEqual(run_faulty(no_key)[0], 0)
        wrong_key = {"input": "urn:example:a", "kind": "given a wrong part or key"}
        known = json.dumps(wrong_key | {"got": {"key": "z"}}).encode()
        for (code, summary), member in [
            (run("--members", "nid, key", *faulty(no_key)), "key"),
            (run("--members", "key", "--members", "nid", *faulty(no_key)), "key"),
            (run("--members", "equivalence_class", *faulty("")), "equivalence_class"),
            (run_knowing(known, no_key), "key"),
        ]:
            self.assertEqual(code, 1, summary)
            self.assertRegex(summary, rf"\n  \d{{4}} in {member}: ")
            self.assertNotRegex(summary, "no longer|never compared")

    def test_too_few_answers_give_both_counts_and_no_summary(self) -> None:
        for fault in ("text != '' and print(json.dumps(answer))", "answer and print('{}')", "pass"):
            silent = FAULTY.replace("print(json.dumps(answer), flush=True)", "")
            command = [*RUNNER, "--list", "rfc8141", sys.executable, "-c", silent, fault]
            done = subprocess.run([*command, *OURS, "rfc8141"], capture_output=True, text=True)
            self.assertEqual((done.returncode, done.stdout), (2, ""))
            message = r"\Arun.py: error: .* \d+ answers to \d+ inputs.*writes nothing for.*\n\Z"
            self.assertRegex(done.stderr, message)

    def test_a_malformed_file_of_known_failures_is_refused_with_its_line(self) -> None:
        for line, cause in [
            (b"urn:a:x\x1b", '"urn:a:x\\u001b" is not one line of JSON'),
            (b"[" * 100_000, "is not one line of JSON"),
            (b'"urn:a:x"', '"input" is a string'),
            (b'{"input": 7, "kind": "wrongly accepted"}', '"input" is a string'),
            (b'{"input": "a", "kind": ["accepted"]}', '"kind" must be one of'),
            (b'{"input": "a", "kind": "wrongly accepted", "got": 7}', "null or an object"),
            (b'{"input": "a", "kind": "wrongly accepted", "got": {"NID": ""}}', "members are"),
            (b'{"input": "caf\xe9"}', "not UTF-8"),
        ]:
            code, message = run_knowing(KNOWN + b"\n" + line, "")
            self.assertEqual(code, 2, message)
            self.assertRegex(message, f'known.jsonl", line 5: .*{re.escape(cause)}')

    def test_the_answers_before_a_crash_are_summarized(self) -> None:
        crash = "if len(text) > 1000: sys.exit(1)"
        code, summary = run_faulty(KNOWN_FAULTS + crash)
        self.assertEqual((code, counts(summary)), (2, [1, 1, 1]), summary)
        total, answered = re.match(r"rfc8141: (\d+) .*\npartial: \D+(\d+)", summary).groups()
        self.assertIn(int(total) - int(answered), range(1, 30), "the long inputs come last")
        # A known failure that was never reached may still happen.
        code, summary = run_knowing(KNOWN, KNOWN_FAULTS + "if len(text) > 9: sys.exit(1)")
        self.assertEqual(code, 2)
        self.assertNotIn("no longer", summary)

    def test_an_output_that_fails_gives_no_result_and_no_traceback(self) -> None:
        reader, closed_pipe = os.pipe()
        os.close(reader)
        with open("/dev/full", "wb") as full, open(closed_pipe, "wb") as closed:
            for options in ([], ["--list"]):
                command = [*RUNNER, *options, "rfc8141", "sed", "s/.*/null/"]
                for output, cause in [(full, "No space left"), (closed, "Broken pipe")]:
                    done = subprocess.run(command, stdout=output, stderr=subprocess.PIPE, text=True)
                    self.assertEqual(done.returncode, 2)
                    self.assertRegex(done.stderr, rf"\Arun.py: error: .*{cause}.*\n\Z")
                    both = subprocess.run(command, stdout=output, stderr=output)
                    self.assertEqual(both.returncode, 2)

    def test_the_adapter_gets_its_arguments_as_they_were_given(self) -> None:
        arguments = ["--", "--list", "--known", "-h", "--"]
        _, message = run("rfc8141", "sh", "-c", 'echo "$*" >&2', "sh", *arguments)
        self.assertIn(" ".join(arguments) + "\n", message)

    def test_a_parser_may_change_the_case_of_the_nid_and_of_escapes_but_not_in_the_key(
        self,
    ) -> None:
        swap = "import re; swap = lambda it: re.sub('%..', lambda m: m[0].swapcase(), it)\n"
        parts = "if answer: answer.update(nid=answer['nid'].swapcase(), nss=swap(answer['nss']))"
        self.assertEqual(run_faulty(swap + parts)[0], 0)
        self.assertEqual(run_faulty(swap + "if answer: answer['key'] = swap(answer['key'])")[0], 1)

    def test_the_specs_members_that_are_left_out_are_named(self) -> None:
        only_nss = "answer = answer and {'nss': answer['nss']}"
        for spec, never in {
            "draft06": "nid, query, fragment, key",
            "rfc8141": "nid, r_component, q_component, fragment, key",
            "rfc2141": "nid, key",
        }.items():
            code, summary = run(spec, sys.executable, "-c", FAULTY, only_nss, *OURS, spec)
            self.assertEqual(code, 0)
            self.assertIn(f"\nnever compared: {never}\n", summary)

    def test_a_broken_adapter_gives_no_result(self) -> None:
        for fault, cause in [
            ("os.kill(os.getpid(), 9)", "stopped early"),
            ("sys.exit(3)", "stopped early"),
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
            (run("rfc8142", "cat"), "usage"),
            (run("rfc8141"), "usage"),
            (run("--members", "nid,f_component", "rfc8141", "cat"), '"f_component" is not one of'),
            (run("--members", "", "rfc8141", "cat"), '"" is not one of'),
            (run("rfc8141", "--list", "cat"), "the options go before"),
            (run("--known", "no-such-file", "rfc8141", "cat"), 'cannot read "no-such-file"'),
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
                self.assertIn("URN_SUITE_TIMEOUT", message)
                alive.unlink()
                time.sleep(0.5)
                self.assertFalse(alive.exists())

    def test_a_runner_that_is_told_to_stop_ends_its_adapter(self) -> None:
        # The loop holds the runner's standard error open, so that ends only when the loop does.
        adapter = ["sh", "-c", "echo started >&2; for i in $(seq 100); do sleep 0.2; done & wait"]
        command = [*RUNNER, "rfc8141", *adapter]
        for number in (signal.SIGTERM, signal.SIGINT):
            # A job in the background starts with SIGINT ignored, and would pass that on.
            heed = functools.partial(signal.signal, number, signal.SIG_DFL)
            with subprocess.Popen(command, stderr=subprocess.PIPE, preexec_fn=heed) as runner:
                self.assertEqual(runner.stderr.readline(), b"started\n")
                time.sleep(0.2)
                runner.send_signal(number)
                _, message = runner.communicate(timeout=10)
            self.assertEqual((runner.returncode, message), (128 + number, b""))


if __name__ == "__main__":
    unittest.main()
