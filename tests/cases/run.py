"""Runs the conformance suite on a URN parser in any language.

Usage: python3 run.py SPEC COMMAND [ARGUMENT...]

SPEC is draft06, rfc8141 or rfc2141. COMMAND reads one JSON string from each line of its input, and
answers each with one line of JSON. The README.md beside this file has the details.
"""

from __future__ import annotations

import contextlib
import json
import math
import os
import queue
import re
import signal
import subprocess
import sys
import threading
from collections.abc import Sequence
from pathlib import Path
from typing import IO, NamedTuple, Optional

SPECS = ("draft06", "rfc8141", "rfc2141")
MEMBERS = ("nid", "nss", "query", "r_component", "q_component", "fragment", "key")
ACCEPTED, REFUSED, MISREAD = "wrongly accepted", "wrongly refused", "given a wrong part or key"
FAULTS = (ACCEPTED, REFUSED, MISREAD)
EXAMPLES = 5
LONGEST_ANSWER = 1 << 20
LONGEST_SHOWN = 200

# The members of a URN, or `None` for an input that is refused.
Answer = Optional[dict[str, Optional[str]]]


class NoResult(Exception):
    """The suite could not be run to its end."""


class Case(NamedTuple):
    right: Answer
    # The name of a reading of the spec that gives the other verdict, if there is one.
    open_reading: str | None


def read_suite(spec: str) -> dict[str, Case]:
    """Each distinct input. The generated file also has those of `equivalence.jsonl`."""
    suite = {}
    for name in ("syntax", f"automaton/{spec}"):
        for line in (Path(__file__).parent / f"{name}.jsonl").read_bytes().splitlines():
            case = json.loads(line)
            suite[case["input"]] = Case(case[spec], case.get("open", {}).get(spec))
    return suite


def ask(command: list[str], texts: list[str], patience: float) -> dict[str, Answer]:
    """Starts the command once, and returns its answer to each text."""
    try:
        pipe = subprocess.PIPE
        child = subprocess.Popen(command, stdin=pipe, stdout=pipe, start_new_session=True)
    except OSError as error:
        raise NoResult(f"cannot start {json.dumps(command[0])}: {error.strerror}") from error
    lines: queue.Queue[bytes] = queue.Queue(len(texts))

    def stalled(place: str) -> NoResult:
        return NoResult(f"the command stalled for {patience:g} s {place}")

    def next_line(place: str) -> bytes:
        try:
            return lines.get(timeout=patience)
        except queue.Empty:
            raise stalled(place) from None

    try:
        # Writing and reading go on at once, so that neither side waits on a full pipe.
        threading.Thread(target=write_inputs, args=(child.stdin, texts), daemon=True).start()
        threading.Thread(target=read_lines, args=(child.stdout, lines), daemon=True).start()
        answers = {}
        for number, text in enumerate(texts, 1):
            place = f"at input {number} of {len(texts)}, {quoted(text)}"
            line = next_line(place)
            if not line:
                raise NoResult(f"the command stopped early, {place}")
            answers[text] = read_answer(line, place)
        place = f"after the last input, {quoted(texts[-1])}"
        if extra := next_line(f"{place}, and did not exit"):
            raise NoResult(f"the command gave too many answers: {shown(extra)} came {place}")
        try:
            code = child.wait(timeout=patience)
        except subprocess.TimeoutExpired:
            raise stalled(f"{place}, and did not exit") from None
        if code != 0:
            ending = f"exit code {code}" if code > 0 else f"signal {-code}"
            raise NoResult(f"the command failed with {ending} {place}")
        return answers
    finally:
        stop(child)


def write_inputs(pipe: IO[bytes], texts: list[str]) -> None:
    # If the command has gone, its missing answer is reported.
    with contextlib.suppress(OSError), pipe:
        pipe.write("".join(json.dumps(text) + "\n" for text in texts).encode("ascii"))


def read_lines(pipe: IO[bytes], lines: queue.Queue[bytes]) -> None:
    while line := pipe.readline(LONGEST_ANSWER):
        lines.put(line)
    lines.put(b"")


def stop(child: subprocess.Popen[bytes]) -> None:
    """Ends the command, and what it has started, as `cargo run` starts the real adapter."""
    try:
        with contextlib.suppress(subprocess.TimeoutExpired):
            child.wait(timeout=1)  # It may still be printing why it failed.
    finally:  # A signal may end that wait.
        with contextlib.suppress(OSError):
            if sys.platform == "win32":
                child.kill()
            else:
                os.killpg(child.pid, signal.SIGKILL)
        child.wait()


def quoted(text: str | None) -> str:
    """The text as JSON, without its middle if it is long."""
    if text is None or len(text) <= LONGEST_SHOWN:
        return json.dumps(text)
    return f"{json.dumps(text[:40])}...{json.dumps(text[-20:])} ({len(text)} characters)"


def shown(line: bytes) -> str:
    return quoted(line.decode(errors="replace").rstrip("\r\n"))


def read_answer(line: bytes, place: str) -> Answer:
    def refusal(cause: str) -> NoResult:
        return NoResult(f"the command wrote {shown(line)} {place}; {cause}")

    try:
        answer = json.loads(line)
    except (ValueError, RecursionError):
        raise refusal("that is not one line of JSON") from None
    if answer is None:
        return None
    if not isinstance(answer, dict):
        raise refusal("an answer is null or an object")
    for name, value in answer.items():
        if name not in MEMBERS:
            raise refusal(f"an answer's members are {', '.join(MEMBERS)}")
        if not (value is None or isinstance(value, str)):
            raise refusal(f"{name} must be a string or null")
    return answer


def comparable(name: str, value: str | None) -> str | None:
    """The value without the differences of case that a parser is free to make."""
    if value is None or name == "key":
        return value
    free = "[a-z]+" if name == "nid" else "%[0-9A-Fa-f]{2}"
    return re.sub(free, lambda match: match[0].upper(), value)


def disagreement(case: Case, answer: Answer, members: Sequence[str]) -> tuple[str, str] | None:
    """The line of the summary that counts this answer, and the details, unless it is right."""
    if answer is not None and case.right is not None:
        wrong = [
            f"{name} is {quoted(answer.get(name))}, and should be {quoted(case.right.get(name))}"
            for name in members
            if comparable(name, answer.get(name)) != comparable(name, case.right.get(name))
        ]
        return (MISREAD, "; ".join(wrong)) if wrong else None
    if answer is None and case.right is None:
        return None
    if case.open_reading:
        return f"on the other side of the open reading {case.open_reading}", ""
    return (REFUSED if answer is None else ACCEPTED), ""


def run(spec: str, command: list[str], patience: float) -> bool:
    """Prints the summary, and returns whether no answer was wrong."""
    suite = read_suite(spec)
    answers = ask(command, list(suite), patience)
    # A member that is given once counts as null wherever it is left out.
    given = [name for name in MEMBERS if any(name in it for it in answers.values() if it)]
    found: dict[str, dict[str, str]] = {kind: {} for kind in FAULTS}
    for text, case in suite.items():
        if differs := disagreement(case, answers[text], given):
            kind, details = differs
            found.setdefault(kind, {})[text] = details

    valid = sum(case.right is not None for case in suite.values())
    print(f"{spec}: {len(suite)} inputs, of which {valid} are valid")
    for kind, texts in found.items():
        print(f"{len(texts)} {kind}")
        for text in sorted(texts, key=len)[:EXAMPLES]:
            print(f"    {quoted(text)}  {texts[text]}".rstrip())
    if never := [name for name in MEMBERS if name not in given]:
        print(f"never compared: {', '.join(never)}")
    return not any(found[kind] for kind in FAULTS)


def seconds_to_wait() -> float:
    with contextlib.suppress(ValueError):
        seconds = float(os.environ.get("URN_SUITE_TIMEOUT", "10"))
        if 0 < seconds < math.inf:
            return min(seconds, threading.TIMEOUT_MAX)
    raise NoResult("URN_SUITE_TIMEOUT must be a number of seconds above 0")


def main() -> int:
    if len(sys.argv) < 3 or sys.argv[1] not in SPECS:
        print(__doc__, end="", file=sys.stderr)
        return 2
    # The command has a session of its own, so these signals do not reach it. By default they would
    # end this program at once, and leave the command running.
    for number in (getattr(signal, name, None) for name in ("SIGTERM", "SIGHUP")):
        if number and signal.getsignal(number) == signal.SIG_DFL:
            signal.signal(number, lambda number, _frame: sys.exit(128 + number))
    try:
        return 0 if run(sys.argv[1], sys.argv[2:], seconds_to_wait()) else 1
    except NoResult as cause:
        print(f"run.py: error: {cause}", file=sys.stderr)
        return 2


if __name__ == "__main__":
    sys.exit(main())
