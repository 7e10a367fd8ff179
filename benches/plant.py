"""How many faults does `urn find` report?

Usage: python3 benches/plant.py URN DIRECTORY...

URN is the command to measure. In each directory, such as a repository's checkout, this picks
places where a valid URN stands, spread evenly over the kinds of file. At each place it plants each
kind of fault, one at a time, in a copy of the file. A fault counts as reported if the copy gets an
error within the planted text. A fault that is missed counts as listed if `--skipped` prints its
place.
"""

import argparse
import random
import re
import subprocess
import tempfile
from collections import Counter, defaultdict
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

LARGEST_FILE = 256 << 10

# Each makes a faulty URN from a NID and a name.
FAULTS: dict[str, Callable[[str, str], str]] = {
    "a bad character in the NID": lambda nid, name: f"urn:{nid[0]}_{nid[1:]}:{name}",
    "a hyphen that ends the NID": lambda nid, name: f"urn:{nid}-:{name}",
    "a bad character in the name": lambda nid, name: f"urn:{nid}:{name[0]}é{name[1:]}",
    "a broken escape": lambda nid, name: f"urn:{nid}:{name[0]}%zz{name[1:]}",
    # Any later colon would take the lost one's place, and leave the URN valid.
    "a lost colon": lambda nid, name: f"urn:{nid}{name.replace(':', '')}",
    "a doubled colon": lambda nid, name: f"urn::{nid}:{name}",
    "a space before the NID": lambda nid, name: f"urn: {nid}:{name}",
    "a space before the name": lambda nid, name: f"urn:{nid}: {name}",
}


class Place(NamedTuple):
    file: Path
    line: int
    column: int
    urn: str


class Miss(NamedTuple):
    kind: str
    line: str
    is_listed: bool


def find(command: str, directory: Path, option: str) -> subprocess.CompletedProcess[str]:
    options = [option, "--hidden", "--no-ignore", "--spec=rfc8141"]
    arguments = [command, "find", *options, str(directory)]
    run = subprocess.run(arguments, capture_output=True, encoding="utf-8", errors="replace")
    if run.returncode not in (0, 1):
        raise SystemExit(run.stderr)
    return run


def lines_of(file: Path) -> list[str]:
    lines = file.read_bytes().removeprefix(b"\xef\xbb\xbf").splitlines(keepends=True)
    return [line.decode(errors="surrogateescape") for line in lines]


def is_spelt_plainly(place: Place) -> bool:
    line = lines_of(place.file)[place.line - 1]
    return line.startswith(place.urn, place.column - 1)


def choose_places(command: str, directory: Path, count: int) -> list[Place]:
    by_file: dict[Path, list[Place]] = defaultdict(list)
    for found in re.finditer(
        r"^(.+?):(\d+):(\d+):(urn:.+)", find(command, directory, "-n").stdout, re.M
    ):
        place = Place(Path(found[1]), int(found[2]), int(found[3]), found[4])
        by_file[place.file].append(place)
    by_kind: dict[str, list[Path]] = defaultdict(list)
    for file in by_file:
        if file.is_file() and file.stat().st_size <= LARGEST_FILE:
            by_kind[file.suffix].append(file)

    dice, chosen = random.Random(directory.name), []
    for _ in range(10 * count if by_kind else 0):
        place = dice.choice(by_file[dice.choice(dice.choice(list(by_kind.values())))])
        if place not in chosen and is_spelt_plainly(place):
            chosen.append(place)
    return chosen[:count]


def missed_faults(command: str, place: Place) -> list[Miss]:
    """The faults that were not reported, each with the line that it stands in."""
    _, nid, name = place.urn.split(":", 2)
    lines = lines_of(place.file)
    before = lines[place.line - 1][: place.column - 1]
    after = lines[place.line - 1][place.column - 1 + len(place.urn) :]
    texts = {kind: fault(nid, name) for kind, fault in FAULTS.items()}
    with tempfile.TemporaryDirectory() as copies:
        for kind, text in texts.items():
            lines[place.line - 1] = before + text + after
            copy = Path(copies, kind + place.file.suffix)
            copy.write_bytes("".join(lines).encode(errors="surrogateescape"))
        run = find(command, Path(copies), "--skipped")

    def is_reported(kind: str) -> bool:
        errors = re.findall(rf"/{kind}[^/:]*:{place.line}:(\d+): error: ", run.stderr)
        return any(0 <= int(column) - place.column <= len(texts[kind]) for column in errors)

    def is_listed(kind: str) -> bool:
        return bool(re.search(rf"/{kind}[^/:]*:{place.line}:{place.column}:", run.stdout))

    return [
        Miss(kind, (before[-40:] + texts[kind] + after[:40]).strip(), is_listed(kind))
        for kind in FAULTS
        if not is_reported(kind)
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description="Plants faults in copies of real files.")
    parser.add_argument("command", metavar="URN")
    parser.add_argument("directories", metavar="DIRECTORY", nargs="+", type=Path)
    parser.add_argument("--places", type=int, default=25, help="in each directory")
    parser.add_argument("--misses", action="store_true", help="show each fault that was missed")
    options = parser.parse_args()

    places, missed, listed = 0, Counter[str](), 0
    for directory in options.directories:
        for place in choose_places(options.command, directory, options.places):
            places += 1
            for kind, line, is_listed in missed_faults(options.command, place):
                missed[kind] += 1
                listed += is_listed
                if options.misses:
                    label = "listed" if is_listed else "not listed"
                    print(f"{kind}, {label}: {place.file.name!a}:{place.line}: {line!a}")
    if not places:
        raise SystemExit("there is no valid URN to plant a fault in")
    for kind in FAULTS:
        print(f"{1 - missed[kind] / places:6.1%}  {kind}")
    planted = places * len(FAULTS)
    reported = planted - missed.total()
    print(f"{reported / planted:6.1%}  {reported} of {planted} faults, at {places} places")
    print(f"--skipped lists {listed} of the {missed.total()} faults that were missed")


if __name__ == "__main__":
    main()
