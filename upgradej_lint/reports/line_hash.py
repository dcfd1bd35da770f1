"""`primaryLocationLineHash`, as GitHub's upload step computes it. It warns of any other value."""

import sys
from array import array
from collections import Counter
from collections.abc import Iterator
from operator import mul
from typing import Final

_WINDOW: Final = 100
_MODULUS: Final = 1 << 64
_WEIGHTS: Final = [pow(37, power, _MODULUS) for power in reversed(range(_WINDOW))]
_END_OF_FILE: Final = "\uffff"


def line_hashes(data: bytes) -> Iterator[str]:
    """One for each line: a hash, and a count that tells equal hashes apart.

    The hash is a polynomial in the 100 UTF-16 units from the line's start, leaving out spaces and
    tabs. The file is read as UTF-8 whatever its encoding, and a byte-order mark counts.
    """
    text = data.decode("utf-8", "replace").replace("\r\n", "\n").replace("\r", "\n")
    text = text.replace(" ", "").replace("\t", "") + _END_OF_FILE
    units = array("H", text.encode(f"utf-16-{sys.byteorder[0]}e"))
    seen: Counter[int] = Counter()
    start = 0
    for line in text.split("\n"):
        value = sum(map(mul, units[start : start + _WINDOW], _WEIGHTS)) % _MODULUS
        seen[value] += 1
        yield f"{value:x}:{seen[value]}"
        start += len(line.encode("utf-16-le")) // 2 + 1
