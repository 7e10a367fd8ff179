"""A whole URN parser to copy. The default spec is "draft06", and today's standard is "rfc8141".

A wrong spec raises ValueError, and a text that is not a str raises TypeError.
"""

import re
from typing import NamedTuple, Optional

# Each pattern is from `urn grammar --format regex-groups`, and captures its spec's GROUPS.
PATTERNS = {
    "draft06": "^[Uu][Rr][Nn]:([0-9A-Za-z][-0-9A-Za-z]{0,30}[0-9A-Za-z]):((?:[-0-9A-Za-z!$&'()*+,.:;=@_~]|%[0-9A-Fa-f][0-9A-Fa-f])[-0-9A-Za-z!$&'()*+,.:;=@_~]*(?:%[0-9A-Fa-f][0-9A-Fa-f][-0-9A-Za-z!$&'()*+,.:;=@_~]*)*)(?:[?]([-0-9A-Za-z!$&'()*+,./:;=?@_~]*(?:%[0-9A-Fa-f][0-9A-Fa-f][-0-9A-Za-z!$&'()*+,./:;=?@_~]*)*))?(?:#([-0-9A-Za-z!$&'()*+,./:;=?@_~]*(?:%[0-9A-Fa-f][0-9A-Fa-f][-0-9A-Za-z!$&'()*+,./:;=?@_~]*)*))?$",  # noqa: E501
    "rfc8141": "^[Uu][Rr][Nn]:([0-9A-Za-z][-0-9A-Za-z]{0,30}[0-9A-Za-z]):((?:[-0-9A-Za-z!$&'()*+,.:;=@_~]|%[0-9A-Fa-f][0-9A-Fa-f])[-0-9A-Za-z!$&'()*+,./:;=@_~]*(?:%[0-9A-Fa-f][0-9A-Fa-f][-0-9A-Za-z!$&'()*+,./:;=@_~]*)*)(?:[?][+]((?:[-0-9A-Za-z!$&'()*+,.:;=@_~]|%[0-9A-Fa-f][0-9A-Fa-f])[-0-9A-Za-z!$&'()*+,./:;=@_~]*(?:(?:%[0-9A-Fa-f][0-9A-Fa-f]|[?]+(?:[-0-9A-Za-z!$&'()*+,./:;@_~]|%[0-9A-Fa-f][0-9A-Fa-f]))[-0-9A-Za-z!$&'()*+,./:;=@_~]*)*[?]*))?(?:[?]=((?:[-0-9A-Za-z!$&'()*+,.:;=@_~]|%[0-9A-Fa-f][0-9A-Fa-f])[-0-9A-Za-z!$&'()*+,./:;=?@_~]*(?:%[0-9A-Fa-f][0-9A-Fa-f][-0-9A-Za-z!$&'()*+,./:;=?@_~]*)*))?(?:#([-0-9A-Za-z!$&'()*+,./:;=?@_~]*(?:%[0-9A-Fa-f][0-9A-Fa-f][-0-9A-Za-z!$&'()*+,./:;=?@_~]*)*))?$",  # noqa: E501
    "rfc2141": "^[Uu][Rr][Nn]:((?:[0-9A-Za-z][-0-9A-Za-z]?|[0-9A-Za-z][-0-9A-Za-z]{3,31}|[0-9A-TV-Za-tv-z][-0-9A-Za-z][-0-9A-Za-z]|[Uu][-0-9A-QS-Za-qs-z][-0-9A-Za-z]|[Uu][Rr][-0-9A-MO-Za-mo-z])):((?:[-0-9A-Za-z!#$'()*+,./:;=?@_]|%[1-9A-Fa-f][0-9A-Fa-f]|%0[1-9A-Fa-f])[-0-9A-Za-z!#$'()*+,./:;=?@_]*(?:(?:%[1-9A-Fa-f][0-9A-Fa-f]|%0[1-9A-Fa-f])[-0-9A-Za-z!#$'()*+,./:;=?@_]*)*)$",  # noqa: E501
}
GROUPS = {
    "draft06": ("nid", "nss", "query", "fragment"),
    "rfc8141": ("nid", "nss", "r_component", "q_component", "fragment"),
    "rfc2141": ("nid", "nss"),
}
_COMPILED = {spec: re.compile(pattern) for spec, pattern in PATTERNS.items()}
_ESCAPES = re.compile("(?:%..)+")


class Urn(NamedTuple):
    """The components as they were written. An absent one is None, and an empty one is "".

    URNs compare and hash by their keys alone, so a set or a cache merges two that differ only in
    their fragments. `_replace` does not update the key, so parse the changed text instead.
    """

    key: str
    nid: str
    nss: str
    query: Optional[str] = None  # Under RFC 8141, it holds the next two, as in "+r?=q".
    r_component: Optional[str] = None
    q_component: Optional[str] = None
    fragment: Optional[str] = None

    def __hash__(self) -> int:
        return hash(self.key)

    def __eq__(self, other: object) -> bool:
        return self.key == other.key if isinstance(other, Urn) else NotImplemented

    def __ne__(self, other: object) -> bool:
        return self.key != other.key if isinstance(other, Urn) else NotImplemented

    def __lt__(self, other: object) -> bool:
        return self.key < other.key if isinstance(other, Urn) else NotImplemented

    def __le__(self, other: object) -> bool:
        return self.key <= other.key if isinstance(other, Urn) else NotImplemented

    def __gt__(self, other: object) -> bool:
        return self.key > other.key if isinstance(other, Urn) else NotImplemented

    def __ge__(self, other: object) -> bool:
        return self.key >= other.key if isinstance(other, Urn) else NotImplemented


def parse(text: str, spec: str = "draft06") -> Optional[Urn]:
    """Returns None if the text is not a URN. To compare two texts, call `key`: None equals None."""
    if spec not in _COMPILED:
        raise ValueError(f"the spec {spec!r} is not draft06, rfc8141 or rfc2141")
    match = _COMPILED[spec].fullmatch(text)  # `match` would accept a final newline.
    if match is None:
        return None
    query = r_component = q_component = fragment = None
    if spec == "draft06":
        nid, nss, query, fragment = match.groups()
    elif spec == "rfc8141":
        nid, nss, r_component, q_component, fragment = match.groups()
        if r_component or q_component:
            query = text.partition("#")[0].partition("?")[2]
    else:
        nid, nss = match.groups()
    name = _ESCAPES.sub(lambda escapes: escapes[0].upper(), nss) if "%" in nss else nss
    fields = (f"urn:{nid.lower()}:{name}", nid, nss, query, r_component, q_component, fragment)
    return tuple.__new__(Urn, fields)  # The same as Urn(*fields), but faster.


def key(text: str, spec: str = "draft06") -> str:
    """Raises ValueError if the text is not a URN. URNs with equal keys are equivalent."""
    urn = parse(text, spec)
    if urn is None:
        raise ValueError(f"{text!r} is not a URN under {spec}")
    return urn.key


def is_within(text: str, ancestor: str, spec: str = "draft06") -> bool:
    """Whether the URN is `ancestor`, or is `ancestor` followed by more segments.

    It raises as `key` does. Nothing is decoded, so use it for an allow list and not for a deny
    list. `..` and `/` mean nothing special. A query or fragment is ignored, so escape any name that
    you put in `ancestor`.
    """
    return f"{key(text, spec)}:".startswith(f"{key(ancestor, spec)}:")
