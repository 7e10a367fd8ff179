"""Checks the entities that a search decodes against Python's tables for HTML.

Usage: check_entities.py PATH_TO_URN

Every name of a character in `DECODED` must give that character, and any other name must stay as
it is written.
"""

import html
import json
import subprocess
import sys
from html.entities import html5

MARKUP = "<>…"
WHITE_SPACE = "\t\n\u00a0\u2002\u2003\u2004\u2005\u2007\u2008\u2009\u200a\u205f"
INVISIBLE = "\u00ad\u200b\u200c\u200d\u200e\u200f\u2060\u2061\u2062\u2063"
QUOTATION_MARKS = "\"'«»‹›‘’‚“”„"
DASHES = "\u2010\u2013\u2014\u2015\u2043\u2212"
LATIN_1 = "".join(map(chr, range(0xA0, 0x100)))
DECODED = set("&" + MARKUP + WHITE_SPACE + INVISIBLE + QUOTATION_MARKS + DASHES + LATIN_1)

# The search leaves a name with no semicolon as it is.
ENTITIES = {f"&{name}": text for name, text in html5.items() if name.endswith(";")}
# This one stands for two spaces, and the search needs only the first.
ENTITIES["&ThickSpace;"] = ENTITIES["&ThickSpace;"][0]
# The numbers of Windows-1252, their neighbours, and some that are no character.
NUMBERS = [*range(0x80, 0xA2), 0xD7FF, 0xD800, 0xDFFF, 0xE000, 0x110000, 2**32 + 65, 10**30]
NUMERIC = [form.format(number) for number in NUMBERS for form in ("&#{};", "&#x{:X};")]
ENTITIES |= {entity: html.unescape(entity) for entity in NUMERIC}


def found(urn: str) -> list[str]:
    """The URN that is found around each entity. Inside parentheses, a space stays in the URN."""
    given = "".join(f'"urn:example:(a{name}z)"\n' for name in ENTITIES)
    command = [urn, "parse", "--json", "--from", "text"]
    printed = subprocess.run(command, input=given.encode(), capture_output=True).stdout
    results = [json.loads(line) for line in printed.splitlines()]
    if len(results) != len(ENTITIES):
        sys.exit(f"{len(ENTITIES)} texts gave {len(results)} results")
    return [result["input"] for result in results]


def expected(name: str) -> str:
    text = ENTITIES[name] if ENTITIES[name] in DECODED or name in NUMERIC else name
    ends_the_urn = text in ("\t", "\n")
    return "urn:example:(a" if ends_the_urn else f"urn:example:(a{text}z)"


def main() -> int:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    results = zip(ENTITIES, found(sys.argv[1]), strict=True)
    wrong = [(name, urn) for name, urn in results if urn != expected(name)]
    for name, urn in wrong:
        print(f"{name} should give {expected(name)!a}, but gave {urn!a}")
    print(f"{len(ENTITIES)} entities, {len(DECODED)} characters to decode, {len(wrong)} failed")
    return 1 if wrong else 0


if __name__ == "__main__":
    sys.exit(main())
