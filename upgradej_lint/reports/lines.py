"""The lines that findings point at, read again from their files."""

from collections.abc import Callable
from functools import lru_cache

from upgradej_lint.readers.decoding import UnreadableFileError, decode
from upgradej_lint.syntax.source import Source
from upgradej_lint.syntax.span import Span
from upgradej_lint.workspace.disk.origins import Disk, Origin


class SourceLines:
    def __init__(
        self,
        encoding_of: Callable[[str], str | None] = lambda path: None,
        origin: Origin | None = None,
    ) -> None:
        self._encoding_of = encoding_of
        self._origin = origin or Disk()
        self._source = lru_cache(maxsize=256)(self._read)

    def first_line(self, span: Span) -> str | None:
        """None if the file cannot be read, or has become shorter since it was checked."""
        source = self._source(span.path)
        try:
            return source.line(span.line) if source else None
        except IndexError:
            return None

    def _read(self, path: str) -> Source | None:
        if path.lower().endswith((".class", ".jar")):
            return None
        try:
            return decode(self._origin.read(path), self._encoding_of(path))
        except UnreadableFileError:
            return None


def columns_on_first_line(span: Span, line: str) -> tuple[int, int]:
    """The bounds of the span as a slice of its first line."""
    start = min(span.column - 1, len(line))
    end = span.end_column - 1 if span.end_line == span.line else len(line.rstrip())
    return start, max(start, min(end, len(line)))
