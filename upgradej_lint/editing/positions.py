"""Where a place in a file is after some edits, and where it was before them."""

from collections.abc import Sequence

from upgradej_lint.engine.findings import Edit
from upgradej_lint.syntax.source import LINE_END
from upgradej_lint.syntax.span import Span

_Position = tuple[int, int]
_Step = tuple[_Position, _Position]


def after_edits(span: Span, edits: Sequence[Edit]) -> Span:
    """`edits` are those of its file, in order."""
    return _moved(span, _ends(edits))


def before_edits(span: Span, edits: Sequence[Edit]) -> Span:
    return _moved(span, [(new, old) for old, new in _ends(edits)])


def _ends(edits: Sequence[Edit]) -> list[_Step]:
    """Where each edit ends, in the old text and in the new."""
    steps: list[_Step] = []
    for edit in edits:
        line, column = _position((edit.span.line, edit.span.column), steps)
        *ended, last = LINE_END.split(edit.text)
        end = line + len(ended), (1 if ended else column) + len(last)
        steps.append(((edit.span.end_line, edit.span.end_column), end))
    return steps


def _position(place: _Position, steps: Sequence[_Step]) -> _Position:
    line, column = place
    for source, target in reversed(steps):
        if source <= place:
            shift = target[1] - source[1] if line == source[0] else 0
            return line + target[0] - source[0], column + shift
    return place


def _moved(span: Span, steps: Sequence[_Step]) -> Span:
    start, end = (span.line, span.column), (span.end_line, span.end_column)
    return Span(span.path, *_position(start, steps), *_position(end, steps))
