"""What `ujlint migrate` says of the uses that it moved and left."""

from collections import Counter
from collections.abc import Iterator, Sequence

from upgradej_lint.reports.summary import counted
from upgradej_lint.tasks.migrate.model import Fate, Move
from upgradej_lint.workspace.disk.paths import shown_path

_PLACES_SHOWN = 3


def left_uses(moves: Sequence[Move]) -> Iterator[str]:
    """A line for each declaration and reason, and its first places under it."""
    groups: dict[tuple[str, str], list[Move]] = {}
    for move in moves:
        if move.fate not in (Fate.REWRITTEN, Fate.NOT_SELECTED):
            groups.setdefault((move.label, _reason(move)), []).append(move)
    for (label, reason), alike in sorted(groups.items()):
        places = [f"{shown_path(each.span.path)}:{each.span.line}" for each in alike]
        more = f", and {len(places) - _PLACES_SHOWN:,} more" * (len(places) > _PLACES_SHOWN)
        yield f"left: {counted(len(alike), 'use')} of `{label}`: {reason}"
        yield f"  --> {', '.join(places[:_PLACES_SHOWN])}{more}"


def _reason(move: Move) -> str:
    if move.fate is Fate.OWN_TEST:
        return "this is its own test"
    return (
        f"its Javadoc advises otherwise: {move.detail}"
        if move.fate is Fate.ADVISED
        else move.detail
    )


def summary(moves: Sequence[Move], files: int, *, is_written: bool) -> Iterator[str]:
    fates = Counter(move.fate for move in moves)
    done = f"{fates[Fate.REWRITTEN]:,} of {counted(len(moves), 'use')} in {counted(files, 'file')}"
    if not moves:
        yield "Nothing deprecated is used."
    elif not fates[Fate.REWRITTEN]:
        yield "Nothing can be migrated."
    else:
        yield f"Rewrote {done}." if is_written else f"Would rewrite {done}; --write does it."
    if left := [
        f"{fates[each]:,} {each}" for each in Fate if fates[each] and each is not Fate.REWRITTEN
    ]:
        yield f"Left: {', '.join(left)}."
    if fates[Fate.ADVISED]:
        yield "--only MEMBER follows its body, whatever its Javadoc says."
    if fates[Fate.OWN_TEST]:
        yield "--with-tests rewrites a member's own tests too."
