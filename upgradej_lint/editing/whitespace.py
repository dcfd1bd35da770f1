"""Widens what is cut over the white space and the trailing comment that would be left over."""

import re
from collections.abc import Iterable
from typing import Final

from upgradej_lint.editing.tokens import WORD, Splice
from upgradej_lint.syntax.source import Source

_BLANKS: Final = b" \t\f"
# A `/** */` comment is left, since it belongs to the next declaration.
_REST_OF_LINE: Final = re.compile(
    rb"(?:[ \t\f]|/\*(?!\*)(?:(?!\*/)[^\n])*\*/)*+(?://[^\r\n]*)?(?:\r?\n|\Z)"
)
_BLANK_LINES: Final = re.compile(rb"(?:[ \t\f]*\r?\n)*")
_SPACES: Final = re.compile(rb"[ \t\f]*")
_CLOSING: Final = re.compile(rb"\s*(?:\}|\Z)")


def outermost(splices: Iterable[Splice]) -> list[Splice]:
    """In order, without those that another takes with it."""
    kept: list[Splice] = []
    for each in sorted(set(splices), key=lambda s: (s.start, s.start != s.end, -s.end)):
        if not kept or each.start >= kept[-1].end:
            kept.append(each)
    return kept


def tidied(source: Source, splices: list[Splice]) -> list[Splice]:
    """`splices` are in order and do not overlap, and the same holds for the result."""
    # A final Ctrl-Z reads as a space in `code`, but has to stay.
    code = source.code[:-1] if source.text.endswith("\x1a") else source.code
    lines, others = [], [each for each in splices if each.text]
    for cut in _joined(code, [each for each in splices if not each.text], _BLANKS):
        if whole := _whole_lines(code, cut):
            lines.append(whole)
        else:
            others.append(_within_line(code, cut))
    blocks = [_with_blank_lines(code, each) for each in _joined(code, lines, _BLANKS + b"\r\n")]
    return sorted(blocks + others)


def _joined(code: bytes, cuts: list[Splice], filler: bytes) -> list[Splice]:
    joined: list[Splice] = []
    for cut in cuts:
        if joined and not code[joined[-1].end : cut.start].strip(filler):
            joined[-1] = Splice(joined[-1].start, cut.end)
        else:
            joined.append(cut)
    return joined


def _line_start(code: bytes, offset: int) -> int:
    return code.rfind(b"\n", 0, offset) + 1


def _end_of(pattern: re.Pattern[bytes], code: bytes, offset: int) -> int:
    match = pattern.match(code, offset)
    return match.end() if match else offset


def _whole_lines(code: bytes, cut: Splice) -> Splice | None:
    start, rest = _line_start(code, cut.start), _REST_OF_LINE.match(code, cut.end)
    return Splice(start, rest.end()) if rest and not code[start : cut.start].strip() else None


def _within_line(code: bytes, cut: Splice) -> Splice:
    before = code[_line_start(code, cut.start) : cut.start]
    start = cut.start - (len(before) - len(before.rstrip(_BLANKS)))
    end = _end_of(_SPACES, code, cut.end)
    if code[end : end + 1] in b"\r\n":
        return Splice(start, end)
    if start < cut.start or not before:
        return Splice(cut.start, end)
    would_join_words = re.fullmatch(WORD, before[-1:] + code[cut.end : cut.end + 1])
    return Splice(cut.start, cut.end, " " if would_join_words else "")


def _with_blank_lines(code: bytes, cut: Splice) -> Splice:
    """Of the gaps above and below, one stays: that beside a brace, or else the wider."""
    above, below = cut.start, _end_of(_BLANK_LINES, code, cut.end)
    while above and not code[_line_start(code, above - 1) : above].strip():
        above = _line_start(code, above - 1)
    is_first = not above or code[_line_start(code, above - 1) : above].rstrip().endswith(b"{")
    is_last = _CLOSING.match(code, below) is not None
    if is_first or is_last:
        return Splice(above if is_last else cut.start, below if is_first else cut.end)
    if code.count(b"\n", above, cut.start) < code.count(b"\n", cut.end, below):
        return Splice(above, cut.end)
    return Splice(cut.start, below)
