"""Which added file is which deleted one. Git would not look at a file that is not yet staged."""

from collections import Counter
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Final

# A line in more files than this says little of where a file came from, and is slow to follow.
_COMMON: Final = 50


def renames(deleted: Mapping[str, bytes], added: Mapping[str, bytes]) -> dict[str, str]:
    """The old path by the new. The two share half their lines, and the likest pair wins."""
    old = {path: _lines(data) for path, data in deleted.items()}
    holders: dict[object, list[str]] = {}
    for path, lines in old.items():
        for mark in _marks(path, lines):
            holders.setdefault(mark, []).append(path)

    def candidates(path: str, lines: frozenset[bytes]) -> Iterator[tuple[float, int, str, str]]:
        lists = (holders.get(mark, ()) for mark in _marks(path, lines))
        shared = Counter(other for each in lists if len(each) <= _COMMON for other in each)
        for other in shared:
            likeness = len(lines & old[other]) / max(len(lines), len(old[other]), 1)
            if likeness >= 1 / 2:
                yield likeness, len({*Path(path).parts} & {*Path(other).parts}), path, other

    pairs = (pair for path, data in added.items() for pair in candidates(path, _lines(data)))
    found: dict[str, str] = {}
    taken = set()
    for *_, path, other in sorted(pairs, reverse=True):
        if path not in found and other not in taken:
            found[path] = other
            taken.add(other)
    return found


def _marks(path: str, lines: frozenset[bytes]) -> tuple[object, ...]:
    return Path(path).name, *lines


def _lines(data: bytes) -> frozenset[bytes]:
    return frozenset(filter(None, (b"".join(line.split()) for line in data.splitlines())))
