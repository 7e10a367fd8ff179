"""Checks the named entities that a search decodes against Python's table of HTML's names.

Usage: check_entities.py PATH_TO_URN

Each name must stand for the right character, and a character that is decoded by one name must be
decoded by all of its names.
"""

import json
import subprocess
import sys
from html.entities import html5

# The search leaves a name with no semicolon as it is.
ENTITIES = {f"&{name}": text for name, text in html5.items() if name.endswith(";")}


def found(urn: str, spellings: list[str]) -> list[str]:
    """The first URN in each of these texts. Inside parentheses, a space stays in the URN."""
    given = "".join(f'"urn:example:(a{spelling}z)"\n' for spelling in spellings)
    command = [urn, "parse", "--json", "--from", "text"]
    printed = subprocess.run(command, input=given.encode(), capture_output=True).stdout
    results = [json.loads(line) for line in printed.splitlines()]
    if len(results) != len(spellings):
        sys.exit(f"{len(spellings)} texts gave {len(results)} results")
    return [result["input"] for result in results]


def main() -> int:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    by_name = dict(zip(ENTITIES, found(sys.argv[1], list(ENTITIES)), strict=True))
    characters = {ENTITIES[name] for name, urn in by_name.items() if name not in urn}
    names = [name for name, text in ENTITIES.items() if text in characters]
    # `&ThickSpace;` stands for two spaces, and the search needs only the first.
    by_number = found(sys.argv[1], [f"&#{ord(ENTITIES[name][0])};" for name in names])
    wrong = [name for name, urn in zip(names, by_number, strict=True) if by_name[name] != urn]
    for name in wrong:
        print(f"{name} should give {ENTITIES[name]!a}, but the URN was {by_name[name]!a}")
    print(f"{len(names)} names of {len(characters)} characters, {len(wrong)} failed")
    return 1 if wrong or not names else 0


if __name__ == "__main__":
    sys.exit(main())
