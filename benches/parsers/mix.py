"""Prints 10,000 seeded texts. A tenth have escapes, a tenth components, and a tenth are invalid."""

import random
import string
import uuid
from urllib.parse import quote

rng = random.Random(2141)


def word() -> str:
    return "".join(rng.choices(string.ascii_lowercase, k=rng.randint(3, 11)))


def words() -> str:
    return ":".join(word() for _ in range(rng.randint(2, 6)))


def plain_urn() -> str:
    return rng.choice(
        [
            f"urn:uuid:{uuid.UUID(int=rng.getrandbits(128))}",
            f"URN:NBN:fi-fe{rng.getrandbits(40)}",
            f"urn:oasis:names:tc:{words()}",
            f"urn:{word()}:{words()}",
        ]
    )


def text() -> str:
    urn, kind = plain_urn(), rng.randrange(10)
    if kind == 0:
        escaped = quote(f"{word()} é/{word()}", safe="")
        return f"{urn}:{rng.choice([escaped, escaped.lower()])}"
    if kind == 1:
        return urn + rng.choice(["?+", "?=", "#"]) + word()
    if kind == 2:
        at = rng.randint(0, len(urn))
        return urn[:at] + rng.choice(" |é[") + urn[at:]
    return urn


if __name__ == "__main__":
    print("\n".join(text() for _ in range(10_000)))
