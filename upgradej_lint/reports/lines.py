"""The lines that findings point at, read again from their files."""

from functools import lru_cache
from pathlib import Path

from upgradej_lint.readers.decoding import UnreadableFileError, read_source
from upgradej_lint.syntax.source import Source
from upgradej_lint.syntax.span import Span


class SourceLines:
    def __init__(self, encoding: str | None = None) -> None:
        self._encoding = encoding
        self._source = lru_cache(maxsize=256)(self._read)

    def first_line(self, span: Span) -> str | None:
        """None if the file cannot be read, or has become shorter since it was checked."""
        source = self._source(span.path)
        try:
            return source.line(span.line) if source else None
        except IndexError:
            return None

    def _read(self, path: str) -> Source | None:
        try:
            return read_source(Path(path), self._encoding)
        except UnreadableFileError:
            return None


def columns_on_first_line(span: Span, line: str) -> tuple[int, int]:
    """The bounds of the span as a slice of its first line."""
    start = min(span.column - 1, len(line))
    end = span.end_column - 1 if span.end_line == span.line else len(line.rstrip())
    return start, max(start, min(end, len(line)))
