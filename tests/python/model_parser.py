"""A small URN parser in which bugs can be planted, to test the conformance suite.

It shares nothing with the library or with the suite's generator. It is one regular expression made
of named pieces, with a step before it and two after it. A bug replaces a piece or a step.
"""

import re
import string
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from functools import cache, cached_property

Parts = dict[str, str | None]

ALPHANUM = string.ascii_letters + string.digits
PCHAR = ALPHANUM + "-._~!$&'()*+,;=:@"
TRANS = ALPHANUM + "()+,-.:=@;$_!*'/?#"

# For each part after the NID, the characters that may stand first, and those that may stand later.
PARTS = {
    "draft06": {
        "nss": (PCHAR, PCHAR),
        "query": (PCHAR + "/?", PCHAR + "/?"),
        "fragment": (PCHAR + "/?", PCHAR + "/?"),
    },
    "rfc8141": {
        "nss": (PCHAR, PCHAR + "/"),
        "r_component": (PCHAR, PCHAR + "/?"),
        "q_component": (PCHAR, PCHAR + "/?"),
        "fragment": (PCHAR + "/?", PCHAR + "/?"),
    },
    "rfc2141": {"nss": (TRANS, TRANS)},
}


def classes_of(spec: str) -> dict[str, str]:
    """Each place that takes one character, and the characters that it takes."""
    classes = {"u": "uU", "r": "rR", "n": "nN", "colon": ":"}
    classes |= {"nid_first": ALPHANUM, "nid_later": ALPHANUM + "-"}
    if spec != "rfc2141":
        classes["nid_last"] = ALPHANUM
    if spec == "rfc8141":
        classes |= {"r_sign": "+", "q_sign": "="}
    for part, (first, later) in PARTS[spec].items():
        classes |= {f"{part}_first": first, f"{part}_later": later}
        classes |= {f"{part}_high": string.hexdigits, f"{part}_low": string.hexdigits}
    return classes


def one_of(characters: Iterable[str]) -> str:
    listed = "".join(map(re.escape, sorted(characters)))
    # Ranges compile faster, and there is a pattern to compile for each slip.
    for run in (string.ascii_lowercase, string.ascii_uppercase, string.digits):
        listed = listed.replace(run, f"{run[0]}-{run[-1]}")
    return f"[{listed}]" if listed else "(?!)"


@cache
def pieces_of(spec: str) -> dict[str, str]:
    """The pieces of the pattern. In a piece, `«name»` stands for another."""
    pieces = {place: one_of(characters) for place, characters in classes_of(spec).items()}
    pieces |= {
        "whole": r"«start»«u»«r»«n»«colon»(?P<nid>«nid»):(?P<nss>«nss»)«components»«end»",
        "start": r"\A",
        "end": r"\Z",
        "nid": "«nid_first»«nid_later»{0,30}«nid_last»",
    }
    for part in PARTS[spec]:
        pieces |= {
            part: f"«{part}_head»«{part}_next»*",
            f"{part}_head": f"«{part}_first»|«{part}_escape»",
            # If a slip lets in a bare `%`, two ways to match an escape would take exponential time.
            f"{part}_next": f"«{part}_later»|(?!«{part}_later»)«{part}_escape»",
            f"{part}_escape": f"%«{part}_high»«{part}_low»",
        }
    if spec == "rfc2141":
        return pieces | {
            "nid": "(?![uU][rR][nN]:)«nid_first»«nid_later»{0,31}",
            "nss_escape": "(?!%00)%«nss_high»«nss_low»",
            "components": "",
        }
    pieces["after_hash"] = "(?:#(?P<fragment>«fragment»?))?"
    if spec == "draft06":
        return pieces | {"components": r"(?:\?(?P<query>«query»?))?«after_hash»"}
    return pieces | {
        "components": r"(?:\?(?=«r_sign»|«q_sign»)(?P<query>«r_and_q»))?«after_hash»",
        "r_and_q": r"(?:«r_sign»(?P<r_component>«r_component»)(?:\?«q_sign»«q»)?)|«q_sign»«only_q»",
        "r_component_next": r"(?!\?«q_sign»)«r_component_later»"
        "|(?!«r_component_later»)«r_component_escape»",
        "q": "(?P<q_component>«q_component»)",
        "only_q": "(?P<only_q>«q_component»)",
    }


def upper_escapes(text: str, count: int = 0, escape: str = "%..") -> str:
    return re.sub(escape, lambda match: match[0].upper(), text, count=count)


def lower_escapes(text: str) -> str:
    return re.sub("%..", lambda match: match[0].lower(), text)


def right_key(parts: Parts) -> str:
    return f"urn:{parts['nid'].lower()}:{upper_escapes(parts['nss'])}"


@dataclass(frozen=True)
class Parser:
    spec: str
    # The pieces that differ from the right ones. In each, `«»` stands for the right piece.
    changed: dict[str, str] = field(default_factory=dict)
    prepare: Callable[[str], str] = str
    key: Callable[[Parts], str] = right_key
    # Changes the answer, or refuses the URN by giving `None`.
    finish: Callable[[Parts], Parts | None] = dict

    def having(self, **pieces: str) -> "Parser":
        return replace(self, changed=self.changed | pieces)

    @cached_property
    def pattern(self) -> re.Pattern[str]:
        right = pieces_of(self.spec)
        pieces = right | {
            name: it.replace("«»", f"(?:{right[name]})") for name, it in self.changed.items()
        }

        def expanded(name: str) -> str:
            return re.sub(r"«(\w+)»", lambda inner: f"(?:{expanded(inner[1])})", pieces[name])

        return re.compile(expanded("whole"))

    def parse(self, text: str) -> Parts | None:
        if not (match := self.pattern.search(self.prepare(text))):
            return None
        parts = match.groupdict()
        if (only_q := parts.pop("only_q", None)) is not None:
            parts["q_component"] = only_q
        return self.finish(parts | {"key": self.key(parts)})
