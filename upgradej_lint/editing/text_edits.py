"""From `Edit`s to the new bytes of a file. Every byte outside the edits stays as it was."""

import codecs
from collections.abc import Iterable, Sequence
from itertools import pairwise

from upgradej_lint.engine.findings import Edit
from upgradej_lint.syntax.source import LINE_END, Source

# The indices of a stretch of text, and what takes its place.
_Splice = tuple[int, int, str]


class EditError(Exception):
    """The message gives the cause, without the file's name."""


def collide(one: Edit, other: Edit) -> bool:
    """Whether they overlap, or insert at one place, so that their order would matter."""
    a, b = sorted([one.span, other.span])
    return a.path == b.path and (a == b or (b.line, b.column) < (a.end_line, a.end_column))


def edited(data: bytes, source: Source, edits: Iterable[Edit]) -> bytes:
    """`source` is `data` decoded. Inserted text takes the line end of the line it is put on."""
    ordered = sorted(edits)
    if any(collide(*pair) for pair in pairwise(ordered)):
        raise EditError("two edits overlap")
    text, body = source.text, data[len(source.bom) :]
    splices = _splices(text, ordered)
    wanted = _spliced(text, splices)
    try:
        if text.encode(source.encoding) == body:
            return source.bom + wanted.encode(source.encoding)
        result = _spliced_bytes(body, source.encoding, splices)
        if result.decode(source.encoding) == wanted:
            return source.bom + result
    except UnicodeError as error:
        raise EditError(f"the new text cannot be written in {source.encoding}") from error
    raise EditError(f"{source.encoding} would not keep the rest of the file as it is")


def with_line_ends(source: Source, edits: Iterable[Edit]) -> tuple[Edit, ...]:
    """Sorted, and with the very text that `edited` would insert, for another tool to apply."""
    ordered = sorted(edits)
    if not any(LINE_END.search(each.text) for each in ordered):
        return tuple(ordered)
    splices = _splices(source.text, ordered)
    return tuple(Edit(e.span, text) for e, (_, _, text) in zip(ordered, splices, strict=True))


def _splices(text: str, edits: Sequence[Edit]) -> list[_Splice]:
    line_ends = list(LINE_END.finditer(text))
    starts = [0, *(each.end() for each in line_ends), len(text)]

    def index(line: int, column: int) -> int:
        if not 0 < line < len(starts) or not 0 < column <= starts[line] - starts[line - 1] + 1:
            raise EditError(f"it has no line {line} with a column {column}")
        return starts[line - 1] + column - 1

    splices = []
    for edit in edits:
        span = edit.span
        start, end = index(span.line, span.column), index(span.end_line, span.end_column)
        line_end = line_ends[min(span.line, len(line_ends)) - 1][0] if line_ends else "\n"
        splices.append((start, end, LINE_END.sub(line_end, edit.text)))
    return splices


def _spliced(text: str, splices: Sequence[_Splice]) -> str:
    parts, copied = [], 0
    for start, end, new in splices:
        parts += [text[copied:start], new]
        copied = end
    return "".join([*parts, text[copied:]])


def _spliced_bytes(body: bytes, encoding: str, splices: Sequence[_Splice]) -> bytes:
    """For encodings, such as cp932, that have more than one way to write a character."""
    decoder, offsets = codecs.getincrementaldecoder(encoding)(), [0]
    for offset in range(1, len(body) + 1):
        offsets += [offset] * len(decoder.decode(body[offset - 1 : offset], offset == len(body)))
    parts, copied = [], 0
    for start, end, new in splices:
        parts += [body[copied : offsets[start]], new.encode(encoding) if new else b""]
        copied = offsets[end]
    return b"".join([*parts, body[copied:]])
