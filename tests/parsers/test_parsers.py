"""Tests that the parsers in examples/parsers answer as the library does.

Usage, from the root of the checkout:

    python3 tests/parsers/test_parsers.py Python JavaScript
    .ci/postgres python3 tests/parsers/test_parsers.py Postgres
"""

import itertools
import json
import operator
import pickle
import re
import runpy
import subprocess
import sys
import tempfile
import unittest
from collections import Counter
from pathlib import Path
from unittest import mock

from postgres import FIRST_RELEASE, literal, new_database, psql, urn_sql

sys.path.append("examples/parsers")
import urn  # noqa: E402

SPECS = ("draft06", "rfc8141", "rfc2141")
MEMBERS = "nid,nss,query,r_component,q_component,fragment,key"
WRONG_SPEC = "is not draft06, rfc8141 or rfc2141"
TEXTS = ["urn:ex:a", "no URN"]
NOT_STRINGS = [None, 7, ["urn:ex:a"], {"key": "urn:ex:a"}]
read_suite = runpy.run_path("tests/cases/run.py")["read_suite"]


class Parser:
    """The tests for all three. A subclass gives `adapters`, `answers` and its functions' names.

    `answers(name, calls)` calls that function with each list of arguments. For each call, it gives
    the result, or {"error": MESSAGE}.
    """

    def assert_passes_suite(self, adapter: list[str]) -> None:
        for spec in SPECS:
            command = [sys.executable, "tests/cases/run.py", "--members", MEMBERS, spec]
            done = subprocess.run([*command, *adapter, spec], stdout=subprocess.PIPE, text=True)
            # Any further line would be an open reading.
            expected = ["0 wrongly accepted", "0 wrongly refused", "0 given a wrong part or key"]
            self.assertEqual((done.returncode, done.stdout.splitlines()[1:]), (0, expected))

    def assert_answers(self, name: str, cases: list[list[object]]) -> None:
        """Each case is the arguments and the answer. None stands for the error on a non-URN."""
        given = self.answers(name, [case[:-1] for case in cases])
        given = [None if "is not a URN under" in str(it) else it for it in given]
        wrong = [(case, it) for case, it in zip(cases, given, strict=True) if it != case[-1]]
        self.assertEqual(wrong[:5], [])

    def test_it_passes_the_suite(self) -> None:
        for adapter in self.adapters():
            self.assert_passes_suite(adapter)

    def test_the_first_releases_adapter_still_passes(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            archive = subprocess.check_output(["git", "archive", FIRST_RELEASE, "tests/parsers"])
            subprocess.run(["tar", "-xC", folder], input=archive, check=True)
            Path(folder, "examples").symlink_to(Path("examples").resolve())
            program, script, *arguments = self.adapters()[0]
            self.assert_passes_suite([program, f"{folder}/{script}", *arguments])

    def test_key_gives_each_key_of_the_suite_and_refuses_all_else(self) -> None:
        for spec in SPECS:
            cases = [(text, it.right) for text, it in read_suite(spec).items() if "\0" not in text]
            self.assert_answers(self.KEY, [[text, spec, it and it["key"]] for text, it in cases])

    def test_is_within_answers_as_the_library_does(self) -> None:
        lines = subprocess.check_output(["cargo", "run", "-q", "--example", "pairs_within"])
        cases = [json.loads(line) for line in lines.splitlines()]
        counts = Counter(case[-1] for case in cases)
        self.assertGreater(min(counts[True], counts[False], counts[None]), 1000, counts)
        self.assert_answers(self.IS_WITHIN, cases)

    def test_the_draft_is_the_default(self) -> None:
        # Only the draft ends the name at this `?`.
        self.assert_answers(self.KEY, [["urn:ex:a?b", "urn:ex:a"]])
        self.assert_answers(self.IS_WITHIN, [["urn:ex:a?b", "urn:ex:a?c", True]])
        self.assertEqual(self.answers(self.PARSE, [["urn:ex:a?b"]])[0]["query"], "b")

    def test_a_wrong_spec_is_an_error_that_names_the_three(self) -> None:
        for spec, text in itertools.product(["rfc8142", "RFC8141", "", "constructor"], TEXTS):
            for name, texts in [(self.PARSE, 1), (self.KEY, 1), (self.IS_WITHIN, 2)]:
                (answer,) = self.answers(name, [[*[text] * texts, spec]])
                self.assertIn(spec, answer["error"])
                self.assertIn(WRONG_SPEC, answer["error"])

    def test_an_error_shows_a_control_character_as_an_escape(self) -> None:
        (answer,) = self.answers(self.KEY, [["urn:ex:a\x1b[2J"]])
        self.assertRegex(answer["error"], r"urn:ex:a\\(x|u00)1b\[2J. is not a URN under draft06")


class Python(Parser, unittest.TestCase):
    PARSE, KEY, IS_WITHIN = "parse", "key", "is_within"

    def adapters(self) -> list[list[str]]:
        return [[sys.executable, "tests/parsers/python_adapter.py"]]

    def answers(self, name: str, calls: list[list[object]]) -> list[object]:
        def answer(arguments: list[object]) -> object:
            try:
                result = getattr(urn, name)(*arguments)
            except ValueError as error:
                return {"error": str(error)}
            return result._asdict() if isinstance(result, urn.Urn) else result

        return list(map(answer, calls))

    def test_an_argument_that_is_not_a_string_is_an_error(self) -> None:
        for wrong in [*NOT_STRINGS, b"urn:ex:a", urn.parse("urn:ex:a")]:
            self.assertRaises(TypeError, urn.parse, wrong)
            self.assertRaises(TypeError, urn.key, wrong)
            self.assertRaises(TypeError, urn.is_within, wrong, "urn:ex:a")
            self.assertRaises(TypeError, urn.is_within, "urn:ex:a", wrong)

    def test_urns_compare_and_hash_by_their_keys_alone(self) -> None:
        texts = "urn:ex:a%2C URN:EX:a%2c urn:ex:a%2C?q urn:ex:a%2C#f urn:ex:A%2C urn:EY:a".split()
        for one, other in itertools.product(texts, texts):
            for name in ("eq", "ne", "lt", "le", "gt", "ge"):
                compare = getattr(operator, name)
                expected = compare(urn.key(one), urn.key(other))
                self.assertEqual(compare(urn.parse(one), urn.parse(other)), expected, (one, other))
        self.assertEqual(len(set(map(urn.parse, texts))), 3)
        parsed = urn.parse("urn:ex:a")
        self.assertNotIn(parsed, [parsed.key, (parsed.key,), None])
        self.assertEqual(parsed, mock.ANY)
        self.assertRaisesRegex(TypeError, "not supported", operator.lt, parsed, None)

    def test_a_urn_is_still_a_named_tuple(self) -> None:
        parsed = pickle.loads(pickle.dumps(urn.parse(text="URN:Ex:a?+r#", spec="rfc8141")))
        self.assertEqual(parsed, ("urn:ex:a", "Ex", "a", "+r", "r", None, ""))

    def test_the_groups_name_what_each_pattern_captures(self) -> None:
        text = "urn:ex:a?+r?=q#f"
        for spec in SPECS:
            parts = tuple(getattr(urn.parse(text, spec), name) for name in urn.GROUPS[spec])
            self.assertEqual(re.fullmatch(urn.PATTERNS[spec], text).groups(), parts)


class JavaScript(Parser, unittest.TestCase):
    PARSE, KEY, IS_WITHIN = "parse", "key", "isWithin"
    SCRIPT = """
        import { readFileSync } from "node:fs";
        import * as urn from "./examples/parsers/urn.mjs";
        const answer = (call) => {
          try { return urn[process.argv[1]](...call) }
          catch (error) { return { error: `${error}` } }
        };
        console.log(JSON.stringify(JSON.parse(readFileSync(0, "utf8")).map(answer)));"""

    def adapters(self) -> list[list[str]]:
        return [["node", "tests/parsers/javascript_adapter.mjs"]]

    def answers(self, name: str, calls: list[list[object]]) -> list[object]:
        command = ["node", "--input-type=module", "--eval", self.SCRIPT, name]
        return json.loads(subprocess.check_output(command, input=json.dumps(calls).encode()))

    def test_an_argument_that_is_not_a_string_is_an_error(self) -> None:
        for name, calls in [
            ("parse", [[], *([it] for it in NOT_STRINGS)]),
            ("key", [[it] for it in NOT_STRINGS]),
            ("isWithin", [["urn:ex:a"], *(["urn:ex:a", it] for it in NOT_STRINGS)]),
        ]:
            for answer in self.answers(name, calls):
                self.assertIn("TypeError: a URN must be a string", answer["error"])

    def test_the_index_that_map_passes_is_named_as_a_wrong_spec(self) -> None:
        answers = self.answers("parse", [["urn:ex:a", 0, TEXTS], ["urn:ex:a", ["rfc8141"]]])
        expected = [f"TypeError: the spec {it} {WRONG_SPEC}" for it in ("0", '["rfc8141"]')]
        self.assertEqual([it["error"] for it in answers], expected)


class Postgres(Parser, unittest.TestCase):
    PARSE, KEY, IS_WITHIN = "urn_parse", "urn_key", "urn_is_within"
    ANSWER = """
        CREATE COLLATION any_case
            (provider = icu, locale = 'tr-u-ks-level2', deterministic = false);
        CREATE FUNCTION answer(call text, OUT result json) LANGUAGE plpgsql AS $$ BEGIN
            EXECUTE format('SELECT to_json(%s)', call) INTO result;
        EXCEPTION WHEN invalid_text_representation OR raise_exception THEN
            result := json_build_object('error', SQLERRM);
        END $$;"""

    @classmethod
    def setUpClass(cls) -> None:
        cls.english, cls.turkish = new_database("en-US"), new_database("tr-TR")
        psql(cls.english, urn_sql())
        psql(cls.turkish, urn_sql() + cls.ANSWER)

    def adapters(self) -> list[list[str]]:
        adapter = [sys.executable, "tests/parsers/postgres_adapter.py"]
        return [[*adapter, self.english], [*adapter, self.turkish]]

    def answers(self, name: str, calls: list[list[str]]) -> list[object]:
        """The database is Turkish, and the arguments' collation also ignores case."""
        lists = (", ".join(f"{literal(it)} COLLATE any_case" for it in call) for call in calls)
        script = "".join(f"SELECT answer($${name}({it})$$);\n" for it in lists)
        return list(map(json.loads, psql(self.turkish, script)))

    def test_the_locale_and_the_collation_would_change_a_careless_key(self) -> None:
        script = "SELECT lower('I'), 'a' = 'A' COLLATE any_case"
        self.assertEqual(psql(self.turkish, script), ["ı|t"])

    def test_the_verdict_and_the_parts_hold_under_any_collation(self) -> None:
        for spec in SPECS:
            cases = [(text, it.right) for text, it in read_suite(spec).items() if "\0" not in text]
            self.assert_answers("urn_is_valid", [[text, spec, bool(it)] for text, it in cases])
            absent = dict.fromkeys(MEMBERS.split(","))
            parts = [[text, spec, absent | (it or {})] for text, it in cases]
            self.assert_answers("urn_parse", parts)
        self.assert_answers("urn_is_valid", [["urn:ex:a?b/", True], ["urn:ex:a/b", False]])
        self.assertIn(WRONG_SPEC, self.answers("urn_is_valid", [["", "RFC8141"]])[0]["error"])

    def test_null_gives_null(self) -> None:
        calls = """urn_parse(NULL), urn_is_valid(NULL), urn_key(NULL), urn_key('urn:ex:a', NULL),
            urn_is_within(NULL, 'urn:ex:a'), urn_is_within('urn:ex:a', NULL)"""
        self.assertEqual(psql(self.english, f"SELECT num_nonnulls({calls})"), ["0"])

    def test_a_long_name_keeps_its_parts(self) -> None:
        script = """SELECT key = 'urn:ex:' || repeat('a%2C', 50000), r_component, length(fragment)
            FROM urn_parse(
                'urn:ex:' || repeat('a%2c', 50000) || '?+r#' || repeat('f', 100000), 'rfc8141')"""
        self.assertEqual(psql(self.turkish, script), ["t|r|100000"])


if __name__ == "__main__":
    unittest.main()
