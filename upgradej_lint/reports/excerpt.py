"""One line of source as it is printed, with the place of a span in it."""

from typing import Final

from msgspec import Struct

from upgradej_lint.reports.lines import columns_on_first_line
from upgradej_lint.reports.terminal import harmless, width
from upgradej_lint.syntax.span import Span

_MAX_CHARACTERS: Final = 160
_LEAD_CHARACTERS: Final = 40
_ELLIPSIS: Final = "..."


class Excerpt(Struct, frozen=True):
    """`indent` and `length` count terminal cells."""

    text: str
    indent: int
    length: int


def excerpt(span: Span, line: str) -> Excerpt:
    """A long line is clipped to the part around the start of the span."""
    start, end = columns_on_first_line(span, line)
    left = max(0, min(start - _LEAD_CHARACTERS, len(line) - _MAX_CHARACTERS))
    right = left + _MAX_CHARACTERS
    end = min(end, right)
    before = (_ELLIPSIS if left else "") + _shown(line[left:start])
    marked = _shown(line[start:end])
    after = _shown(line[end:right]) + (_ELLIPSIS if right < len(line) else "")
    return Excerpt((before + marked + after).rstrip(), width(before), max(1, width(marked)))


def _shown(code: str) -> str:
    return harmless(code.replace("\t", "    "))
