"""A stretch of a file, in the lines and columns that people see."""

from __future__ import annotations

from msgspec import Struct

from upgradej_lint.syntax.source import Source


class Span(Struct, frozen=True, order=True):
    """Lines and columns start at 1, columns count code points, and the end is exclusive.

    `path` is absolute; reports make it relative.
    """

    path: str
    line: int
    column: int
    end_line: int
    end_column: int

    @classmethod
    def of(cls, path: str, source: Source, start: int, end: int) -> Span:
        first, last = source.position(start), source.position(end)
        return cls(path, first.line, first.column, last.line, last.column)

    def labelled(self, label: str) -> Related:
        return Related(self, label)


class Related(Struct, frozen=True, order=True):
    """The other place that a finding is about."""

    span: Span
    label: str
