"""Runs the conformance suite on a URN parser in any language.

COMMAND reads one JSON string from each line of its input, and answers each with one line of JSON.
The README.md beside this file has the details.
"""

from __future__ import annotations

import argparse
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
from collections.abc import Iterator
from pathlib import Path
from typing import IO, Any, NamedTuple, Optional

# Each spec, and the optional components that it has.
SPECS = {
    "draft06": ("query", "fragment"),
    "rfc8141": ("r_component", "q_component", "fragment"),
    "rfc2141": (),
}
PARTS_AND_KEY = ("nid", "nss", "query", "r_component", "q_component", "fragment", "key")
CLASS = "equivalence_class"
MEMBERS = (*PARTS_AND_KEY, CLASS)
# Users store these three in their lists of known failures, so the words never change.
ACCEPTED, REFUSED, MISREAD = "wrongly accepted", "wrongly refused", "given a wrong part or key"
FAULTS = (ACCEPTED, REFUSED, MISREAD)
# RFC 2141 gives `/`, `?` and `#` no meaning, so under this reading the name may end at one.
OPEN_MEANING = "reserved_character"
EXAMPLES = 2
LONGEST_ANSWER = 1 << 20
LONGEST_SHOWN = 200

Members = dict[str, Optional[str]]
# `None` is the answer for an input that is refused.
Answer = Optional[Members]


class NoResult(Exception):
    """The suite could not be run to its end."""


class Case(NamedTuple):
    right: Answer
    topic: str
    # The name of a reading of the spec that gives another answer, if there is one.
    open_reading: str | None
    # The edition of the suite that added the input.
    edition: int


class Difference(NamedTuple):
    """An answer that is not the suite's. The fields are those that `--list` prints."""

    input: str
    # The words of the summary's line that counts it.
    kind: str
    topic: str
    # If both accept the input, these have only the members that differ.
    expected: Answer
    got: Answer


class Conflict(NamedTuple):
    """How a URN with a wrong class should relate to another."""

    relation: str
    other: str
    # The two have one key if their names end at a reserved character.
    is_open: bool = False


class Known(NamedTuple):
    """A line of the file of known failures."""

    input: str
    kind: str
    # A line with no `got` excuses every wrong answer of its input and kind.
    has_got: bool
    got: Answer


# ---- Reading the files ----


def read_data(name: str) -> list[Any]:
    lines = (Path(__file__).parent / f"{name}.jsonl").read_bytes().splitlines()
    return [json.loads(line) for line in lines]


def read_suite(spec: str) -> dict[str, Case]:
    """Shortest first, so that a parser which dies on a long input has answered all the others."""
    cases = sorted(read_data(f"automaton/{spec}"), key=lambda case: len(case["input"]))
    return {
        it["input"]: Case(it[spec], it["topic"], it.get("open", {}).get(spec), it.get("edition", 1))
        for it in cases
    }


def read_rules(spec: str) -> dict[str, str]:
    """The sentence for each topic and for each member."""
    rules = {}
    for it in read_data("rules"):
        if spec in it["sections"]:
            section = it["sections"][spec]  # It is null if the rule is only the suite's.
            rules[it["name"]] = f"{it['rule']} (section {section})" if section else it["rule"]
    return rules


def read_known(file: str) -> list[Known]:
    def refusal(line: int, cause: str) -> NoResult:
        return NoResult(f"the known failures in {json.dumps(file)}, line {line}: {cause}")

    try:
        data = Path(file).read_bytes()
        text = data.decode(json.detect_encoding(data))
    except OSError as error:
        raise NoResult(f"cannot read {json.dumps(file)}: {error.strerror}") from error
    except UnicodeDecodeError as error:
        line = error.object.count(b"\n", 0, error.start) + 1
        raise refusal(line, f"that is not {error.encoding.upper()}") from None
    known = {}
    for line, content in enumerate(re.split("\r\n?|\n", text), 1):
        if not content.strip():
            continue
        try:
            entry = json.loads(content)
        except (ValueError, RecursionError):
            raise refusal(line, f"{quoted(content)} is not one line of JSON") from None
        if not (isinstance(entry, dict) and isinstance(entry.get("input"), str)):
            raise refusal(line, 'each line is an object whose "input" is a string')
        if entry.get("kind") not in FAULTS:
            raise refusal(line, f'"kind" must be one of {", ".join(map(quoted, FAULTS))}')
        if fault := fault_of_answer(entry.get("got")):
            raise refusal(line, f'in "got", {fault}')
        failure = Known(entry["input"], entry["kind"], "got" in entry, entry.get("got"))
        known[repr(failure)] = failure  # A repeated line counts once.
    return list(known.values())


def fault_of_answer(answer: object) -> str | None:
    """Why this JSON value is not an answer, if it is not."""
    if not (answer is None or isinstance(answer, dict)):
        return "an answer is null or an object"
    for name, value in (answer or {}).items():
        if name not in MEMBERS:
            return f"an answer's members are {', '.join(MEMBERS)}"
        if not (value is None or isinstance(value, str)):
            return f"{name} must be a string or null"
    return None


# ---- Talking to the adapter ----


def ask(command: list[str], texts: list[str], patience: float, answers: dict[str, Answer]) -> None:
    """Starts the command once. If it fails, `answers` keeps those that match their inputs."""
    try:
        pipe = subprocess.PIPE
        child = subprocess.Popen(command, stdin=pipe, stdout=pipe, start_new_session=True)
    except OSError as error:
        raise NoResult(f"cannot start {json.dumps(command[0])}: {error.strerror}") from error
    lines: queue.Queue[bytes] = queue.Queue(len(texts))

    def stalled(place: str) -> NoResult:
        advice = "to wait longer, set URN_SUITE_TIMEOUT to a number of seconds"
        return NoResult(f"the command stalled for {patience:g} s {place}; {advice}")

    def next_line(place: str) -> bytes:
        try:
            return lines.get(timeout=patience)
        except queue.Empty:
            raise stalled(place) from None

    def require_success(place: str, verb: str) -> None:
        try:
            code = child.wait(timeout=patience)
        except subprocess.TimeoutExpired:
            raise stalled(f"{place}, and did not exit") from None
        if code != 0:
            ending = f"exit code {code}" if code > 0 else f"signal {-code}"
            raise NoResult(f"the command {verb} with {ending} {place}")

    try:
        # Writing and reading go on at once, so that neither side waits on a full pipe.
        threading.Thread(target=write_inputs, args=(child.stdin, texts), daemon=True).start()
        threading.Thread(target=read_lines, args=(child.stdout, lines), daemon=True).start()
        for number, text in enumerate(texts, 1):
            place = f"at input {number} of {len(texts)}, {quoted(text)}"
            line = next_line(place)
            if not line:
                require_success(place, "stopped early")
                answers.clear()  # Every answer after a missing one is out of step.
                raise NoResult(
                    f"the command gave {number - 1} answers to {len(texts)} inputs, and ended "
                    "normally; it probably writes nothing for some input, such as the empty one or "
                    f"one that it refuses, or else it quit at {quoted(text)}"
                )
            answers[text] = read_answer(line, place)
        place = f"after the last input, {quoted(texts[-1])}"
        if extra := next_line(f"{place}, and did not exit"):
            answers.clear()  # Nothing shows which input each of them was meant for.
            raise NoResult(f"the command gave too many answers: {shown(extra)} came {place}")
        require_success(place, "failed")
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
        answer: Answer = json.loads(line)
    except (ValueError, RecursionError):
        raise refusal("that is not one line of JSON") from None
    if fault := fault_of_answer(answer):
        raise refusal(fault)
    return answer


# ---- Judging the answers ----


def compared_members(answers: dict[str, Answer], named: list[str], known: list[Known]) -> set[str]:
    """Each of these counts as null wherever an answer leaves it out, so none can vanish."""
    given = [*answers.values(), *(it.got for it in known)]
    return {name for answer in given for name in answer or ()}.union(named)


def comparable(name: str, value: str | None) -> str | None:
    """The value without the differences of case that a parser is free to make."""
    if value is None or name == "key":
        return value
    free = "[a-z]+" if name == "nid" else "%[0-9A-Fa-f]{2}"
    return re.sub(free, lambda match: match[0].upper(), value)


def in_parsers_case(suite: dict[str, Case], answers: dict[str, Answer]) -> dict[str, Case]:
    """The suite, with its keys' escapes in lower case if the parser mostly changes them to that."""
    lowered, votes = {}, 0
    for text, answer in answers.items():
        case = suite[text]
        if answer is not None and case.right is not None:
            upper, key = str(case.right["key"]), answer.get("key")
            lower = re.sub("%..", lambda escape: escape[0].lower(), upper)
            lowered[text] = case._replace(right=case.right | {"key": lower})
            # A name that is left as it was written shows no choice.
            if key and not key.endswith(str(case.right["nss"])):
                votes += (key == lower) - (key == upper)
    return suite | lowered if votes > 0 else suite


def wrong_members(right: Members, answer: Members, compared: set[str]) -> list[str]:
    return [
        name
        for name in PARTS_AND_KEY
        if name in compared
        and answer.get(name) != right.get(name)
        and comparable(name, answer.get(name)) != comparable(name, right.get(name))
    ]


def shorter_names(case: Case, answer: Members, compared: set[str]) -> Iterator[Members]:
    """The name and the key at each reserved character where this answer may have ended the name."""
    if case.right is not None and case.open_reading == OPEN_MEANING:
        nss, key = str(case.right["nss"]), str(case.right["key"])
        shows_the_end = compared & {"nss"} or compared & {"key"}
        for sign in re.finditer("[/?#]", nss):
            shorter: Members = {"nss": nss[: sign.start()], "key": key[: sign.start() - len(nss)]}
            if not wrong_members(shorter, answer, shows_the_end):
                yield shorter


def open_members(case: Case, answer: Members, compared: set[str]) -> set[str]:
    """The members whose values follow from ending the name at a reserved character."""
    for shorter in shorter_names(case, answer, compared):
        # The spec does not say what follows such a name, so the components are not compared.
        return set(PARTS_AND_KEY) - {"nid", *wrong_members(shorter, answer, {"key"})}
    return set()


def wrong_classes(
    suite: dict[str, Case], answers: dict[str, Answer], compared: set[str]
) -> dict[str, Conflict]:
    """Each URN whose class conflicts with an earlier URN's."""
    wrong: dict[str, Conflict] = {}
    first_with_key: dict[str | None, tuple[str, str]] = {}
    first_in_class: dict[str, tuple[str, str | None]] = {}

    def order(text: str) -> tuple[int, bool]:
        # Known failures name the later URN of a pair, so a newer input must not come first.
        return suite[text].edition, suite[text].open_reading == OPEN_MEANING

    def possible_keys(text: str, key: str | None) -> set[str | None]:
        shorter = shorter_names(suite[text], answers[text] or {}, compared)
        return {key, *(it["key"] for it in shorter)}

    for text in sorted(answers, key=order):
        right, answer = suite[text].right, answers[text]
        if right is None or answer is None:
            continue
        key, given = right["key"], answer.get(CLASS)
        if given is None:
            wrong[text] = Conflict("equivalent_to", text)
            continue
        twin, twins_class = first_with_key.setdefault(key, (text, given))
        classmate, classmates_key = first_in_class.setdefault(given, (text, key))
        if twins_class != given:
            wrong[text] = Conflict("equivalent_to", twin)
        elif classmates_key != key:
            # The names `a/1` and `a/2` may both end at the slash, but `a` then has their class.
            shared = possible_keys(text, key) & possible_keys(classmate, classmates_key)
            is_open = any(first_with_key.get(it, (it, given))[1] == given for it in shared)
            wrong[text] = Conflict("distinct_from", classmate, is_open)
    return wrong


def difference(
    text: str, case: Case, answer: Answer, compared: set[str], conflict: Conflict | None
) -> Difference | None:
    """`conflict` is the input's entry among the wrong classes."""
    other_side = "on the other side of the open reading {}".format
    if case.right is None or answer is None:
        kind = REFUSED if answer is None else ACCEPTED
        kind = other_side(case.open_reading) if case.open_reading else kind
        return (
            None if answer == case.right else Difference(text, kind, case.topic, case.right, answer)
        )

    differing = wrong_members(case.right, answer, compared) + ([CLASS] if conflict else [])
    if not differing:
        return None
    excused = open_members(case, answer, compared) | (
        {CLASS} if conflict and conflict.is_open else set()
    )
    wrong = [name for name in differing if name not in excused]
    kind, names = (MISREAD, wrong) if wrong else (other_side(OPEN_MEANING), differing)
    expected = {name: case.right.get(name) for name in names if name != CLASS}
    if conflict and CLASS in names:
        expected[conflict.relation] = conflict.other
    return Difference(text, kind, case.topic, expected, {name: answer.get(name) for name in names})


def differences(
    spec: str, suite: dict[str, Case], answers: dict[str, Answer], compared: set[str]
) -> list[Difference]:
    if spec == "rfc2141":  # Its section 5 does not say which case an escape is normalized to.
        suite = in_parsers_case(suite, answers)
    conflicts = wrong_classes(suite, answers, compared) if CLASS in compared else {}
    each = (difference(it, suite[it], answers[it], compared, conflicts.get(it)) for it in answers)
    return [it for it in each if it]


# ---- Known failures ----


def recorded(it: Known | Difference) -> Members:
    """What must stay the same in a wrong answer. A class's value is free."""
    members = {name: comparable(name, value) for name, value in (it.got or {}).items()}
    if it.kind == ACCEPTED:  # Here `got` is the whole answer, which may leave out a null.
        return {
            name: value for name, value in members.items() if name != CLASS and value is not None
        }
    return {name: None if name == CLASS else value for name, value in members.items()}


def excuses(known: Known, today: Difference | None) -> bool:
    if today is None or today.kind != known.kind:
        return False
    return not known.has_got or recorded(known) == recorded(today)


def news(today: Difference, known: Known | None) -> Difference | None:
    """What is wrong today and was not before, so that the summary's groups lead to the new bug."""
    if known is None or known.kind != today.kind:
        return today
    if today.kind != MISREAD or today.got is None:
        return None
    new = {name: today.got[name] for name, _ in recorded(today).items() - recorded(known).items()}
    return today._replace(got=new) if new else None


# ---- The summary ----


def details(it: Difference) -> dict[str, str]:
    """Each member that differs, and how."""
    if it.expected is None or it.got is None:
        return {}
    described = {}
    for name, value in it.got.items():
        if name != CLASS:
            described[name] = (
                f"{name} is {quoted(value)}, and should be {quoted(it.expected[name])}"
            )
        elif value is None:
            described[name] = f"{name} is null, and should be a string"
        elif twin := it.expected.get("equivalent_to"):
            described[name] = f"and {quoted(twin)} are equivalent, but got different classes"
        else:
            other = quoted(it.expected["distinct_from"])
            described[name] = f"and {other} are not equivalent, but got the same class"
    return described


def example(text: str, detail: str) -> str:
    return f"    {quoted(text)}  {detail}".rstrip()


def groups(wrong: list[Difference], rules: dict[str, str]) -> Iterator[str]:
    """The wrong verdicts by topic, and the wrong parts by member, with the largest group first."""
    examples: dict[str, list[str]] = {name: [] for name in rules}
    for it in wrong:
        for name, detail in (details(it) or {it.topic: ""}).items():
            examples[name].append(example(it.input, detail))
    for name, lines in sorted(examples.items(), key=lambda group: -len(group[1])):
        if lines:
            yield f"  {len(lines)} in {name}: {rules[name]}"
            yield from lines[:EXAMPLES]


def summary(spec: str, found: list[Difference]) -> Iterator[str]:
    """A count for each kind of difference, with its examples."""
    rules = read_rules(spec)
    for kind in dict.fromkeys([*FAULTS, *(it.kind for it in found)]):
        of_kind = [it for it in found if it.kind == kind]
        yield f"{len(of_kind)} {kind}"
        if kind in FAULTS:
            yield from groups(of_kind, rules)
        else:
            for it in of_kind[:EXAMPLES]:
                yield example(it.input, "; ".join(details(it).values()))


def as_json(answer: Answer) -> str:
    if answer is None:
        return "null"
    return "{" + ", ".join(f'"{name}": {quoted(value)}' for name, value in answer.items()) + "}"


def on_stale(stale: list[Known], today: dict[str, Difference]) -> Iterator[str]:
    """The known failures that did not happen as they were recorded."""
    mended, changed = [], []
    for it in sorted(stale, key=lambda it: (len(it.input), it.input)):
        now = today.get(it.input)
        change = (
            f"was {as_json(it.got)}, and is now {as_json(now.got)}" if now and it.has_got else ""
        )
        if now and now.kind == it.kind:
            changed.append(example(it.input, change))
        else:
            mended.append(
                example(it.input, f"is no longer {it.kind}" + (change and f"; it {change}"))
            )
    for lines, what, advice in [
        (changed, "answered differently", "If you meant that, write the file again with --list."),
        (
            mended,
            "no longer happening",
            "Remove them from the file, or write it again with --list.",
        ),
    ]:
        if lines:
            yield from [
                f"{len(lines)} listed as known, but {what}",
                f"  {advice}",
                *lines[:EXAMPLES],
            ]


def on_members(spec: str, compared: set[str]) -> Iterator[str]:
    if never := [name for name in ("nid", "nss", *SPECS[spec], "key") if name not in compared]:
        yield f"never compared: {', '.join(never)}"
    if not compared & {"key", CLASS}:
        yield f"  If the parser can compare URNs but has no key, give {CLASS}."


def report(
    options: argparse.Namespace,
    suite: dict[str, Case],
    answers: dict[str, Answer],
    known: list[Known],
    is_partial: bool,
) -> bool:
    """Prints the results, and returns whether the wrong answers are exactly the known ones."""
    compared = compared_members(answers, options.members, known)
    found = differences(options.spec, suite, answers, compared)
    wrong = {it.input: it for it in found if it.kind in FAULTS}
    excused = {it.input for it in known if excuses(it, wrong.get(it.input))}
    stale = [it for it in known if it.input in answers and not excuses(it, wrong.get(it.input))]
    stale_by_input = {it.input: it for it in stale}
    new = (news(it, stale_by_input.get(it.input)) for it in found if it.input not in excused)

    valid = sum(case.right is not None for case in suite.values())
    lines = [f"{options.spec}: {len(suite)} inputs, of which {valid} are valid"]
    if is_partial:
        lines.append(f"partial: the command answered the first {len(answers)}, and then failed")
    lines += summary(options.spec, [it for it in new if it])
    if options.known is not None:
        lines += [f"{len(excused)} listed as known", *on_stale(stale, wrong)]
    if lacking := sum(it.input not in suite for it in known):
        lines.append(f"{lacking} listed as known, but not in the suite")
    lines += on_members(options.spec, compared)
    if options.list:
        print("".join(json.dumps(it._asdict()) + "\n" for it in wrong.values()), end="", flush=True)
    print("\n".join(lines), file=sys.stderr if options.list else sys.stdout, flush=True)
    return wrong.keys() == excused and not stale


# ---- The command ----


def run(options: argparse.Namespace) -> bool:
    known = [] if options.known is None else read_known(options.known)
    suite = read_suite(options.spec)
    answers: dict[str, Answer] = {}
    try:
        ask(options.command, list(suite), seconds_to_wait(), answers)
    except NoResult:
        if answers:
            report(options, suite, answers, known, is_partial=True)
        raise
    return report(options, suite, answers, known, is_partial=False)


def seconds_to_wait() -> float:
    with contextlib.suppress(ValueError):
        seconds = float(os.environ.get("URN_SUITE_TIMEOUT", "10"))
        if 0 < seconds < math.inf:
            return min(seconds, threading.TIMEOUT_MAX)
    raise NoResult("URN_SUITE_TIMEOUT must be a number of seconds above 0")


def member_names(text: str) -> list[str]:
    names = [name.strip() for name in text.split(",")]
    for name in names:
        if name not in MEMBERS:
            raise argparse.ArgumentTypeError(f"{quoted(name)} is not one of {', '.join(MEMBERS)}")
    return names


def read_options() -> argparse.Namespace:
    usage = "%(prog)s [--list] [--known FILE] [--members NAME,...] SPEC COMMAND [ARGUMENT...]"
    parser = argparse.ArgumentParser(usage=usage, description=__doc__, allow_abbrev=False)
    add = parser.add_argument
    add("--list", action="store_true", help="print each wrong answer as a line of JSON")
    add("--known", metavar="FILE", help="accept the wrong answers that --list wrote to this file")
    add(
        "--members",
        metavar="NAME,...",
        type=member_names,
        action="extend",
        default=[],
        help="compare these members even if the adapter never gives them",
    )
    add("spec", metavar="SPEC", choices=SPECS, help=", ".join(SPECS))
    add("command", metavar="COMMAND", nargs=argparse.REMAINDER, help="the adapter to run")
    options = parser.parse_args()
    if not options.command or options.command[0].startswith("-"):
        parser.error("COMMAND must follow SPEC, and the options go before both")
    return options


def main() -> int:
    options = read_options()
    # The command has a session of its own, so these signals do not reach it. By default they would
    # end this program at once, and leave the command running.
    for number in (getattr(signal, name, None) for name in ("SIGTERM", "SIGHUP")):
        if number and signal.getsignal(number) == signal.SIG_DFL:
            signal.signal(number, lambda number, _frame: sys.exit(128 + number))
    try:
        return 0 if run(options) else 1
    except KeyboardInterrupt:
        return 128 + signal.SIGINT
    except (NoResult, OSError) as cause:
        with contextlib.suppress(OSError):
            print(f"run.py: error: {cause}", file=sys.stderr, flush=True)
        # After a closed pipe or a full disk, a normal exit would try the same write again.
        os._exit(2)


if __name__ == "__main__":
    sys.exit(main())
