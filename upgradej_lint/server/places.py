"""Between our spans, which count code points, and the editor's positions."""

from collections.abc import Callable, Mapping
from typing import Final

from lsprotocol import types
from pygls.uris import from_fs_path

from upgradej_lint.reports.lines import SourceLines
from upgradej_lint.syntax.source import LINE_END
from upgradej_lint.syntax.span import Span

_MARK: Final = "\ufeff"
_WIDTHS: Final[dict[str, Callable[[str], int]]] = {
    "utf-8": lambda text: len(text.encode("utf-8", "surrogatepass")),
    "utf-16": lambda text: len(text.encode("utf-16-le", "surrogatepass")) // 2,
    "utf-32": len,
}


class Places:
    """`texts` and `uris` are those of the open buffers, by path. `saved` has the other files."""

    def __init__(
        self, encoding: str, texts: Mapping[str, str], uris: Mapping[str, str], saved: SourceLines
    ) -> None:
        self._width, self._texts, self._uris, self._saved = _WIDTHS[encoding], texts, uris, saved
        self._lines: dict[str, list[str]] = {}

    def line(self, path: str, number: int) -> str:
        if path not in self._texts:
            return self._saved.first_line(Span(path, number, 1, number, 1)) or ""
        if path not in self._lines:
            self._lines[path] = LINE_END.split(self._texts[path].removeprefix(_MARK))
        return "".join(self._lines[path][number - 1 : number])

    def uri(self, path: str) -> str:
        """As the editor spells it, if it has the file open."""
        return self._uris.get(path) or from_fs_path(path) or path

    def range(self, span: Span) -> types.Range:
        start = self._position(span.path, span.line, span.column)
        return types.Range(start, self._position(span.path, span.end_line, span.end_column))

    def location(self, span: Span) -> types.Location:
        return types.Location(self.uri(span.path), self.range(span))

    def _position(self, path: str, line: int, column: int) -> types.Position:
        units = self._margin(path, line) + self._width(self.line(path, line)[: column - 1])
        return types.Position(max(line - 1, 0), units)

    def _margin(self, path: str, line: int) -> int:
        """An editor may count the byte-order mark, which is no part of our first line."""
        return self._width(_MARK) if line == 1 and self._texts.get(path, "")[:1] == _MARK else 0

    def point(self, path: str, position: types.Position) -> Span:
        text, number = self.line(path, position.line + 1), position.line + 1
        column, units = 1, self._margin(path, number)
        while column <= len(text) and units < position.character:
            units += self._width(text[column - 1])
            column += 1
        return Span(path, number, column, number, column)
