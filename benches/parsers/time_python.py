"""Times urn.py beside urnparse, on the lines of a file. benches/parsers/run calls this."""

import sys
from collections.abc import Callable
from pathlib import Path
from statistics import median
from timeit import timeit

from urnparse import URN8141, InvalidURNFormatError

from urn import parse

TEXTS = Path(sys.argv[1]).read_text("utf-8").splitlines()


def ours() -> None:
    for text in TEXTS:
        parse(text, "rfc8141")


def peer() -> None:
    for text in TEXTS:
        try:
            URN8141.from_string(text)
        except InvalidURNFormatError:
            pass


def nanoseconds(call: Callable[[], None]) -> float:
    return timeit(call, number=1) * 1e9 / len(TEXTS)


rounds = [(nanoseconds(ours), nanoseconds(peer)) for _ in range(31)]
our_time, peers_time = map(median, zip(*rounds, strict=True))
print(f"Python: parse {our_time:.0f}, urnparse {peers_time:.0f}: {peers_time / our_time:.1f}x")
