"""Which lines of a file's two versions stand for each other."""

from collections.abc import Sequence
from difflib import SequenceMatcher


def stretches(old: Sequence[str], new: Sequence[str]) -> tuple[list[int], list[int]]:
    """A number for each line of both. An unchanged line shares its number with its counterpart
    alone, and the lines of an edited stretch with each other and with those that they replace.
    """
    old, new = (["".join(line.split()) for line in lines] for lines in (old, new))
    # Matching is quadratic at worst, and most changes leave both ends of a file alone.
    head = _common_start(old, new)
    tail = _common_start(old[head:][::-1], new[head:][::-1])
    middle = SequenceMatcher(None, old[head : len(old) - tail], new[head : len(new) - tail])
    sizes = [(1, 1)] * head
    for kind, old_start, old_end, new_start, new_end in middle.get_opcodes():
        size = old_end - old_start, new_end - new_start
        sizes += [(1, 1)] * size[0] if kind == "equal" else [size]
    sizes += [(1, 1)] * tail
    before, after = (
        [number for number, size in enumerate(sizes) for _ in range(size[side])] for side in (0, 1)
    )
    return before, after


def _common_start(first: Sequence[str], second: Sequence[str]) -> int:
    differing = (at for at, (a, b) in enumerate(zip(first, second, strict=False)) if a != b)
    return next(differing, min(len(first), len(second)))
