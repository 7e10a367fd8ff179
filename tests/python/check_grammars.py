"""Runs the syntax cases on what `urn grammar` prints, in the engines of other tools.

Usage: check_grammars.py PATH_TO_URN ENGINE...

The engines are in `engines.py`. Each gets the suite's cases and some long URNs. An engine that can
return groups also gets them with the pattern that has groups.
"""

import json
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from engines import ENGINES, Groups

CASES = Path(__file__).resolve().parent.parent / "cases"
LONG = 100_000
GROUPS = {
    "draft06": ("nid", "nss", "query", "fragment"),
    "rfc8141": ("nid", "nss", "r_component", "q_component", "fragment"),
    "rfc2141": ("nid", "nss"),
}


def export(urn: Path, spec: str, notation: str) -> None:
    """Writes `urn.NOTATION` into the working directory, as the manual's redirection does."""
    with open(f"urn.{notation}", "wb") as file:
        subprocess.run(
            [urn, "grammar", "--spec", spec, "--format", notation], stdout=file, check=True
        )


def cases(spec: str) -> dict[str, Groups]:
    """Each text, and its components if it is a URN."""
    lines = map(json.loads, (CASES / "automaton" / f"{spec}.jsonl").read_bytes().splitlines())
    parts = {case["input"]: case[spec] for case in lines}
    for space in " \t\n\r\0":
        parts |= {space + "urn:ex:a": None, "urn:ex:a" + space: None}
    for start in ("urn:example:a", "urn:example:a?+r", "urn:example:a?=q", "urn:example:a#f"):
        last = [name for name in GROUPS[spec] if name in parts[start]][-1]
        parts[start + "a" * LONG] = parts[start] | {last: parts[start][last] + "a" * LONG}
        parts[start + "a" * LONG + "%"] = None
    parts["urn:ex:" + "%41" * LONG] = {"nid": "ex", "nss": "%41" * LONG}
    return {text: it and [it.get(name) for name in GROUPS[spec]] for text, it in parts.items()}


def failures(label: str, expected: dict[str, object], answers: list) -> int:
    wrong = [(text, it) for text, it in zip(expected, answers, strict=True) if it != expected[text]]
    for text, answer in wrong:
        print(f"{label}: {text[:60]!r} gave {answer!r:.200}")
    return len(wrong)


def check(urn: Path, names: list[str]) -> int:
    """Returns how many answers were wrong."""
    failed = 0
    for name in names:
        engine, count = ENGINES[name], 0
        for spec in GROUPS:
            groups = {text: it for text, it in cases(spec).items() if engine.takes(text)}
            verdicts = {text: it is not None for text, it in groups.items()}
            count += len(groups)
            export(urn, spec, engine.notation)
            failed += failures(f"{name}, {spec}", verdicts, engine.run(spec, list(verdicts)))
            if engine.groups:
                export(urn, spec, "regex-groups")
                failed += failures(f"{name}, {spec}", groups, engine.groups(spec, list(groups)))
        print(f"{name}: {count} cases{', with their groups' if engine.groups else ''}")
    return failed


def main() -> int:
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    urn = Path(shutil.which(sys.argv[1]) or sys.argv[1]).resolve()
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        failed = check(urn, sys.argv[2:])
        os.chdir(CASES)
    print(f"{failed} failed")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
