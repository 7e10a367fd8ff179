"""A whole URN parser to copy. Each pattern is from `urn grammar --format regex-groups`."""

import re
from typing import NamedTuple, Optional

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


class Urn(NamedTuple):
    """The components as they were written. An absent one is None, and an empty one is ""."""

    key: str  # Two URNs are equivalent if their keys are equal.
    nid: str
    nss: str
    query: Optional[str] = None
    r_component: Optional[str] = None
    q_component: Optional[str] = None
    fragment: Optional[str] = None


def parse(text: str, spec: str = "draft06") -> Optional[Urn]:
    """Returns None if the text is not a URN. Today's standard is "rfc8141"."""
    match = re.fullmatch(PATTERNS[spec], text)  # `re.match` would accept a final newline.
    if match is None:
        return None
    parts = {name: match[number] for number, name in enumerate(GROUPS[spec], 1)}
    name = re.sub("%..", lambda escape: escape[0].upper(), parts["nss"])
    return Urn(key=f"urn:{parts['nid'].lower()}:{name}", **parts)
