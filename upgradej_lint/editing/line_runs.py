"""Which lines an edit has left as they were."""

from collections.abc import Sequence
from difflib import SequenceMatcher


def unchanged_runs(old: Sequence[str], new: Sequence[str]) -> list[tuple[int, int, int]]:
    """The start of each in both, and its length, which may be 0. The last one ends both."""
    # Matching is quadratic at worst, and most edits leave both ends of a file alone.
    shortest = min(len(old), len(new))
    head = next((n for n in range(shortest) if old[n] != new[n]), shortest)
    tail = next((n for n in range(shortest - head) if old[~n] != new[~n]), shortest - head)
    middle = SequenceMatcher(None, old[head : len(old) - tail], new[head : len(new) - tail])
    inner = ((head + a, head + b, size) for a, b, size in middle.get_matching_blocks())
    return [(0, 0, head), *inner, (len(old) - tail, len(new) - tail, tail)]
