"""Seeded damage to sound samples."""

import os
import random
import re
from collections.abc import Iterator

FACTOR = int(os.environ.get("DRAGOMAN_FUZZ", "1"))
"""For a longer search than the suite has time for."""
_ODD = (
    *"[](){}<>\"'/|\\:;=$*!~.,#&%@+-^?_ \t\r\n\0\x0b\x1f\x85\xa0\u2028\ufeff\ufffc²٣İß泵😀",
    *("", " if ", " or ", "=>", "&#0;", "&#x1F;", "%00", "-1", "9" * 5000, "(" * 1200, "[" * 1200, "<a>" * 1200),
)
_TOKEN = re.compile(r"\w+|\s+|.", re.DOTALL)


def damaged_texts(sample: str, count: int) -> Iterator[str]:
    """Each has up to three words or signs replaced, repeated, moved or cut out."""
    chance, sound = random.Random(sample), _TOKEN.findall(sample)
    for _ in range(count * FACTOR):
        tokens = list(sound)
        for _change in range(chance.randint(1, 3)):
            at, other = chance.randrange(len(sound)), chance.randrange(len(sound))
            odd, stretch = [chance.choice(_ODD)], sound[other : other + chance.choice((1, 1, 3, 12))]
            tokens[at : at + chance.choice((0, 1, 1, 4))] = chance.choice((odd, odd, stretch, []))
        yield "".join(tokens)


def damaged_bytes(sample: bytes, count: int) -> Iterator[bytes]:
    chance = random.Random(sample)
    for _ in range(count * FACTOR):
        at = chance.randrange(len(sample))
        rest = chance.choice((sample[at:], sample[at + 1 :], sample[at + 1 :], b""))
        yield sample[:at] + chance.randbytes(chance.randrange(3)) + rest
