"""Which lines of a file's two versions stand for each other."""

from collections.abc import Sequence

from upgradej_lint.editing.line_runs import unchanged_runs


def stretches(old: Sequence[str], new: Sequence[str]) -> tuple[list[int], list[int]]:
    """A number for each line of both. An unchanged line shares its number with its counterpart
    alone, and the lines of an edited stretch with each other and with those that they replace.
    """
    old, new = (["".join(line.split()) for line in lines] for lines in (old, new))
    before: list[int] = []
    after: list[int] = []
    number = 0
    for old_start, new_start, size in unchanged_runs(old, new):
        before += [number] * (old_start - len(before))
        after += [number] * (new_start - len(after))
        shared = range(number + 1, number + 1 + size)
        before += shared
        after += shared
        number = shared.stop
    return before, after
