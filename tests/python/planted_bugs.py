"""Parsers with one bug each, and right parsers that take the other side of an open reading."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from urllib.parse import unquote, unquote_to_bytes

from model_parser import (
    PARTS,
    Parser,
    Parts,
    classes_of,
    lower_escapes,
    one_of,
    right_key,
    upper_escapes,
)

Bugs = Iterator[tuple[str, Parser]]
STEPS = ("prepare", "key", "finish")


def refusing(parser: Parser, is_refused: Callable[[Parts], object]) -> Parser:
    return replace(parser, finish=lambda parts: None if is_refused(parts) else parser.finish(parts))


def is_not_utf8(parts: Parts) -> bool:
    runs = re.findall("(?:%..)+", " ".join(filter(None, parts.values())))
    return any(run.decode(errors="ignore").encode() != run for run in map(unquote_to_bytes, runs))


def has_reserved_nid(parts: Parts) -> object:
    return re.fullmatch("..|[a-z]{2}-.*|x-.*|urn-(?![1-9][0-9]*$).*", parts["nid"].lower())


# For each open reading, what makes a parser take its other side.
OTHER_SIDES: dict[str, dict[str, Callable[[Parser], Parser]]] = {
    "draft06": {},
    "rfc8141": {
        "escape_not_utf8": lambda it: refusing(it, is_not_utf8),
        "reserved_nid": lambda it: refusing(it, has_reserved_nid),
    },
    "rfc2141": {
        "escape_not_utf8": lambda it: refusing(it, is_not_utf8),
        "reserved_character": lambda it: refusing(it, lambda urn: re.search("[/?#]", urn["nss"])),
        "needless_escape": lambda it: refusing(
            it, lambda urn: re.search("%(3[0-9]|[46][1-9A-F]|[57][0-9A])", urn["nss"].upper())
        ),
        "escaped_nul": lambda it: it.having(nss_escape="%«nss_high»«nss_low»"),
    },
}


def slips(right: Parser) -> Iterator[tuple[str, str, Parser]]:
    """Each place, each ASCII character, and a parser whose class there is wrong in that one."""
    for place, members in classes_of(right.spec).items():
        for character in map(chr, range(128)):
            yield place, character, right.having(**{place: one_of(set(members) ^ {character})})


def bugs(right: Parser) -> Bugs:
    for kind in (unicode, trimming, nids, escapes, delimiters, wrong_parts, keys, limits):
        yield from ((f"{kind.__name__}: {name}", parser) for name, parser in kind(right))


LATER_PARTS = "nss|query|._component|fragment"
# The topics that name a bug's place, by the first pattern that matches the piece that it changes.
# For a bug in a step, the pattern matches the bug's name.
PLACES = {
    "[urn]|colon|start|.*inside ..|.*of the scheme": "scheme_.*",
    "nid.*": "nid_.*",
    f"({LATER_PARTS})_(high|low|escape)": r"\1_(escape|nul)",
    f"({LATER_PARTS}).*": r"\1_.*",
    "q": "q_component_.*",
    "([rq])_sign": r"query_start|\1_component_.*",
    "components": "query_start",
    "end|.*full stop|.*line ends inside": f"({LATER_PARTS})_.*",
    "unicode: .*": ".*_ascii",
    "escapes: decoded first": ".*_escape",
    "limits: 255 segments": "nss_.*",
}


def names_its_place(topic: str, name: str, parser: Parser) -> bool:
    """Whether the topic is about the place of the bug. A namespace's check is no such place."""
    piece = next(iter(parser.changed), name)
    matches = ((re.fullmatch(pieces, piece), topics) for pieces, topics in PLACES.items())
    topics = next(match.expand(topics) for match, topics in matches if match)
    return bool(re.fullmatch(topics, topic)) and "namespace" not in topic


def changes(parser: Parser) -> dict[str, object]:
    """The pieces and the steps in which the parser differs from the right one, by name."""
    right = Parser(parser.spec)
    return parser.changed | {
        step: getattr(parser, step)
        for step in STEPS
        if getattr(parser, step) != getattr(right, step)
    }


def together(candidates: Iterable[Parser], count: int) -> tuple[list[Parser], Parser]:
    """The first `count` bugs that are each in another place, and a parser that has them all."""
    chosen, changed = [], {}
    for parser in candidates:
        if len(chosen) < count and changed.keys().isdisjoint(changes(parser)):
            chosen.append(parser)
            changed |= changes(parser)
    steps = {step: changed.pop(step) for step in STEPS if step in changed}
    return chosen, Parser(chosen[0].spec, changed, **steps)


def unicode(right: Parser) -> Bugs:
    low_byte = one_of(chr(high << 8 | low) for high in range(1, 4) for low in b"Aa1")
    for place in classes_of(right.spec):
        is_hex = place.endswith(("high", "low"))
        if is_hex or place.endswith(("first", "later", "last")):
            yield f"\\d in {place}", right.having(**{place: r"«»|\d"})
            yield f"\\w in {place}", right.having(**{place: r"«»|(?![\0-\x7F])\w"})
            yield f"the low byte in {place}", right.having(**{place: f"«»|{low_byte}"})
            if not is_hex:
                yield f"case folding in {place}", right.having(**{place: "(?i:«»)"})
    for form in ("NFC", "NFKC"):
        yield form, replace(right, prepare=lambda it, form=form: unicodedata.normalize(form, it))
    for name, prepare in {
        "dropping what is not ASCII": lambda it: it.encode("ascii", "ignore").decode(),
        "the low byte of the scheme": lambda it: (
            "".join(chr(ord(c) & 255) for c in it[:3]) + it[3:]
        ),
        "a full-width colon": lambda it: it.replace("\uff1a", ":"),
    }.items():
        yield name, replace(right, prepare=prepare)


def trimming(right: Parser) -> Bugs:
    for space in (" ", r"\t", r"\n", r"\r", r"\r\n", r"\0", r"\xa0", r"\u2028", r"\ufeff"):
        yield f"{space!r} before", right.having(start=f"«»(?:{space})?")
        yield f"{space!r} after", right.having(end=f"(?:{space})?«»")
    yield "no first anchor", right.having(start="")
    yield "no last anchor", right.having(end="")
    yield "a later line", right.having(start=r"«»(?:.+\n)?")
    yield "an earlier line", right.having(end=r"(?:\n.+)?«»")
    for pair in ("<>", '""', "()", "[]"):
        brackets = re.compile(f"\\A\\{pair[0]}(.*)\\{pair[1]}\\Z")
        yield f"inside {pair}", replace(right, prepare=lambda it, by=brackets: by.sub(r"\1", it))
    yield "a final full stop", replace(right, prepare=lambda it: it.removesuffix("."))
    yield "line ends inside", replace(right, prepare=lambda it: re.sub(r"\b\r?\n\b", "", it))


def nids(right: Parser) -> Bugs:
    for name, nid in {
        "33 characters": "«»|[a-zA-Z]{33}",
        "not 32 characters": "(?![^:]{32})«»",
        "a length in one byte": "«»|[a-zA-Z]{258,288}",
        "empty": "«»?",
        "an escape": "«»|[a-z]+%[0-9A-F]{2}[a-z]+",
        "no two hyphens together": "(?![^:]*--)«»",
        "not only digits": "(?![0-9]+:)«»",
        "nothing that starts with urn": "(?!urn[a-z0-9])«»",
        "no informal NID": "(?!urn-)«»",
    }.items():
        yield name, right.having(nid=nid)
    if right.spec == "rfc2141":
        yield "urn in upper case", right.having(nid="«»|URN")
        yield "no last hyphen", right.having(nid="«»(?<!-)")
        yield "not one character", right.having(nid="(?!.:)«»")
    else:
        yield "one character", right.having(nid="«»|[a-z]")
        yield "not urn", right.having(nid="(?!urn:)«»")


def escapes(right: Parser) -> Bugs:
    for part in PARTS[right.spec]:
        head, escape, high = f"«{part}_head»", f"«{part}_escape»", f"«{part}_high»"
        for name, piece, wrong in [
            ("only the first is checked", part, f"«»|{escape}(?:«{part}_next»|%)*"),
            ("only the last is checked", part, f"«»|%[a-z]+{escape}"),
            ("no check after one", part, f"«»|{escape}[^?#%]*"),
            ("only one", part, "(?![^?#]*%[^?#]*%)«»"),
            ("none first", part, "(?!%)«»"),
            ("none last", part, "«»(?<!%..)"),
            ("a last lone %", part, f"«»|{head}%"),
            ("a last short one", part, f"«»|{head}%{high}"),
            ("%u", f"{part}_escape", "«»|%u[0-9a-f]{4}"),
            ("no line end", f"{part}_escape", "(?!%0a)«»"),
        ]:
            yield f"{name}, in {part}", right.having(**{piece: wrong})
        if right.spec != "rfc2141":
            yield f"no %00, in {part}", right.having(**{f"{part}_escape": "(?!%00)«»"})
    for letters in ("0-9A-F", "0-9a-f"):
        in_one_case = {f"{part}_escape": f"(?=%[{letters}]{{2}})«»" for part in PARTS[right.spec]}
        yield f"only {letters} as hex digits", right.having(**in_one_case)
    yield "no mixed case", right.having(nss_escape="(?!%[a-f][A-F]|%[A-F][a-f])«»")
    yield "decoded first", replace(right, prepare=lambda it: it.replace("%25", "%"))


def delimiters(right: Parser) -> Bugs:
    yield "the last colon ends the NID", right.having(nid="«»(?::[a-z]+)*")
    yield "no colon in the name", right.having(nss="(?![^?#]*:)«»")
    yield "no empty segment", right.having(nss="(?![^?#]*::)«»")
    yield "two colons after the scheme", right.having(colon=":+")
    yield "an empty name", right.having(nss="«»?")
    if right.spec == "rfc2141":
        yield "a fragment", right.having(nss="[^#]+?(?=#)|«»", components="(?:#.*)?")
        return
    yield "a second fragment", right.having(end="(?:#[a-z]+)?«»")
    yield "no empty fragment", right.having(end="(?<!#)«»")
    yield "no ? after a fragment's start", right.having(fragment=r"(?!.*\?=)«»")
    yield "a q is checked in a fragment", right.having(fragment=r"(?!.*\?=/)«»")
    if right.spec == "draft06":
        yield "no second ?", right.having(query=r"(?![^#]*\?)«»")
        yield "no empty query", right.having(end=r"(?<!\?)«»")
        return
    yield (
        "the last ?= ends r",
        right.having(r_component_next="«r_component_later»|«r_component_escape»"),
    )
    yield "no ?+ in r", right.having(r_component_next=r"(?!\?\+)«»")
    yield "no ?+ in q", right.having(q_component_next=r"(?!\?\+)«»")
    yield "no ?= in q", right.having(q_component_next=r"(?!\?=)«»")
    yield (
        "?= ends r only before a q",
        right.having(
            r_component_next=r"(?!\?=«q_component_head»)«r_component_later»|«r_component_escape»"
        ),
    )
    for part, sign in [("r_component", "r"), ("q_component", "r"), ("q_component", "q")]:
        for text in ("/", r"\?", r"\Z"):
            checked = {f"{part}_next": rf"(?!\?«{sign}_sign»{text})«»"}
            yield f"an {sign} that starts with {text} inside {part}", right.having(**checked)
    yield "an empty r", right.having(r_component="«»?")
    yield "an empty q", right.having(q_component="«»?")
    yield "any query", right.having(components=r"«»|\?[a-z]+")
    yield "q is not checked after r", right.having(q="(?P<q_component>[a-z][^#]*|«q_component»)")


def wrong_parts(right: Parser) -> Bugs:
    for part in PARTS[right.spec]:
        for name, change in {
            "decoded": unquote,
            "in lower case": str.lower,
            "+ as a space": lambda it: it.replace("+", " "),
            "0 as absent": lambda it: None if it == "0" else it,
            "without a last =": lambda it: it.rstrip("="),
        }.items():

            def finish(parts: Parts, part: str = part, change: Callable = change) -> Parts:
                return parts | {part: parts[part] and change(parts[part])}

            yield f"{part} {name}", replace(right, finish=finish)
    if right.spec != "rfc2141":
        lose_empty = replace(right, finish=lambda it: it | {"fragment": it["fragment"] or None})
        yield "an empty fragment as absent", lose_empty


def keys(right: Parser) -> Bugs:
    def decoding(escape: str) -> Callable[[str], str]:
        return lambda it: re.sub(escape, lambda match: unquote(match[0]), upper_escapes(it))

    def as_numbers(number: str, convert: Callable[[str], object]) -> Callable[[str], str]:
        return lambda it: re.sub(number, lambda match: str(convert(match[0])), upper_escapes(it))

    names: dict[str, Callable[[str], str]] = {
        "no escape": str,
        "the first escape": lambda it: upper_escapes(it, count=1),
        "the first thousand escapes": lambda it: upper_escapes(it, count=1000),
        "escapes in lower case only": lambda it: upper_escapes(it, escape="%[0-9a-f]{2}"),
        "one digit": lambda it: upper_escapes(it, escape="%."),
        "three digits": lambda it: upper_escapes(it, escape="%..[a-f]?"),
        "%25 twice": lambda it: upper_escapes(it, escape="%(25)?[0-9a-fA-F]{2}|%.."),
        "the whole name": lambda it: upper_escapes(it.lower()),
        "decoding UTF-8": decoding("%C3%A9"),
        "dot segments": lambda it: upper_escapes(re.sub(r"[^/]+/\.\./", "", it)),
        "repeated colons": lambda it: upper_escapes(re.sub(":+", ":", it)),
        "repeated slashes": lambda it: upper_escapes(re.sub("/+", "/", it)),
        "a last colon": lambda it: upper_escapes(it.removesuffix(":")),
        "a nested scheme": lambda it: upper_escapes(it.replace("URN:", "urn:")),
        "cut at 4,096": lambda it: upper_escapes(it[:4096]),
        "segments joined": lambda it: upper_escapes(it.replace(":", "")),
        "segments joined by a dot": lambda it: upper_escapes(it.replace(":", ".")),
        "segments sorted": lambda it: ":".join(sorted(upper_escapes(it).split(":"))),
        "an integer": as_numbers("^[0-9]+$", int),
        "integer segments": as_numbers("(?<![^:])[0-9]+(?![^:])", int),
        "an integer after a colon": as_numbers("(?<=:)[0-9]+$", int),
        "an integer before a colon": as_numbers("^[0-9]+(?=:)", int),
        "digits after a letter": as_numbers("(?<=^[a-z])[0-9]+$", int),
        "a plus sign": as_numbers(r"(?<![^:])\+[0-9]+$", int),
        "a hex number": as_numbers("(?<![^:])0x[0-9A-Fa-f]+$", lambda it: int(it, 16)),
        "a decimal fraction": as_numbers(r"(?<![^:])[0-9]+\.[0-9]+$", float),
        "a version": as_numbers(r"(?<=[0-9]\.)[0-9]+$", int),
        "an exponent": as_numbers("(?<![^:])[0-9]e[0-9]$", lambda it: int(float(it))),
        "a double": as_numbers("(?<![^:])[1-9][0-9]*$", lambda it: int(float(it))),
        "32 bits": as_numbers("(?<![^:])[1-9][0-9]*$", lambda it: int(it) % 2**32),
        "64 bits": as_numbers("(?<![^:])[1-9][0-9]*$", lambda it: int(it) % 2**64),
    }
    names |= {f"decoding %{byte:02X}": decoding(f"%{byte:02X}") for byte in range(1, 128)}
    if right.spec == "draft06":  # Its names have no slash.
        del names["dot segments"], names["repeated slashes"]
    if right.spec != "rfc2141":
        names["escapes to lower case"] = lower_escapes
    for name, change in names.items():
        yield (
            name,
            replace(right, key=lambda it, by=change: f"urn:{it['nid'].lower()}:{by(it['nss'])}"),
        )

    def folding(nid: str) -> Callable[[Parts], str]:
        return lambda it: right_key(it | {"nss": it["nss"].lower()} if it["nid"] == nid else it)

    wholes = {f"folding {nid}": folding(nid) for nid in ("uuid", "isbn", "ietf", "nbn", "lex")}
    wholes |= {
        "the NID as written": lambda it: f"urn:{it['nid']}:{upper_escapes(it['nss'])}",
        "no colon after the NID": lambda it: "".join(right_key(it).split(":", 2)),
        "a hyphen after the NID": lambda it: "-".join(right_key(it).split(":", 2)),
        "the NID as a number": lambda it: right_key(
            it | {"nid": re.sub("^0+(?=[0-9]+$)", "", it["nid"])}
        ),
        "a Turkish I": lambda it: right_key(it | {"nid": it["nid"].replace("I", "ı")}),
        "the NID in the name": lambda it: right_key(it).replace(it["nid"], it["nid"].lower()),
    }
    for part in PARTS[right.spec].keys() - {"nss"}:
        wholes[f"with {part}"] = lambda it, part=part: right_key(it) + (it[part] or "")
        for name, careless in [("NID", "urn:{nid}:{name}"), ("escapes", "urn:{lower}:{nss}")]:

            def key(it: Parts, part: str = part, careless: str = careless) -> str:
                right = {"lower": it["nid"].lower(), "name": upper_escapes(it["nss"])}
                return right_key(it) if it[part] is None else careless.format(**it, **right)

            wholes[f"the {name} as written before {part}"] = key
    yield from ((name, replace(right, key=key)) for name, key in wholes.items())


def limits(right: Parser) -> Bugs:
    for part in PARTS[right.spec]:
        for limit in (255, 2048, 4096):
            yield f"{part} to {limit}", right.having(**{part: f"(?![^?#]{{{limit + 1}}})«»"})
        yield f"no check late in {part}", right.having(**{part: "«»|a{4096}[^?#]*"})
        yield f"no check after ; in {part}", right.having(**{part: "«»|«»;[^?#]*"})
        yield f"two = in {part}", right.having(**{part: "(?!(?:[^?#=]*=){3})«»"})
    yield "8,192 in all", right.having(start="«»(?!.{8192})")
    yield "255 segments", refusing(right, lambda parts: parts["nss"].count(":") > 255)
