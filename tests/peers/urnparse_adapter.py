"""The conformance suite's adapter for the PyPI package `urnparse`."""

import json
import sys

from urnparse import URN8141, InvalidURNFormatError

# The first URN of each class. The package's URNs have `==`, but no hash.
FIRSTS: list[URN8141] = []


def class_of(urn: URN8141) -> str:
    if urn not in FIRSTS:
        FIRSTS.append(urn)
    return str(FIRSTS.index(urn))


def answer(text: str) -> dict[str, str | None] | None:
    try:
        urn = URN8141.from_string(text)
    except InvalidURNFormatError:
        return None
    # The package gives "" for an absent fragment, and the other components only as decoded pairs.
    fragment = urn.rqf_component.fragment or ("" if text.endswith("#") else None)
    return {
        "nid": str(urn.namespace_id),
        "nss": str(urn.specific_string),
        "fragment": fragment,
        "equivalence_class": class_of(urn),
    }


for line in sys.stdin:
    print(json.dumps(answer(json.loads(line))), flush=True)
