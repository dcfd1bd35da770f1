"""`// ujlint: ignore[rule-id]` and `@SuppressWarnings("ujlint:rule-id")`."""

import re
from bisect import bisect_left
from collections.abc import Iterator
from typing import Final

from msgspec import Struct

from upgradej_lint.engine.findings import Finding
from upgradej_lint.semantics.program.files import JavaFile
from upgradej_lint.semantics.uses.suppressed_warnings import suppressed_warnings
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.span import Span

_PREFIX: Final = "ujlint:"
_COMMENT: Final = re.compile(r"(?:^/\*+|//)\s*ujlint:\s*ignore\b\s*(?:\[([^\]]*)\])?")


class Suppression(Struct, frozen=True):
    """`name` is a rule's or a family's, or "" where none was given, which silences nothing."""

    name: str
    written_at: Span
    covers: Span

    def covered(self, findings: list[Finding]) -> list[Finding]:
        """By place alone. `findings` are those of its file, in order."""
        area = self.covers
        first, last = (
            bisect_left(findings, edge, key=lambda each: (each.span.line, each.span.column))
            for edge in ((area.line, area.column), (area.end_line, area.end_column))
        )
        return findings[first:last]


class UnusedSuppression(Struct, frozen=True):
    """One that silenced nothing. `misspelling` says so if no rule or family has its name.

    It `may_be_needed` in a run with more rules on, or with more of the code known.
    """

    name: str
    written_at: Span
    misspelling: str = ""
    may_be_needed: bool = False


def suppressions_in(file: JavaFile) -> Iterator[Suppression]:
    if b"ujlint" not in file.source.code:
        return
    for comment in file.unit.comments:
        if match := _COMMENT.search(comment.text):
            for name in (match[1] or "").split(","):
                yield Suppression(name.strip(), file.span(comment), _covered_line(file, comment))
    for each in suppressed_warnings(file):
        if each.key.startswith(_PREFIX):
            name = each.key.removeprefix(_PREFIX).strip()
            yield Suppression(name, file.span(each.value), file.span_between(each.start, each.end))


def _covered_line(file: JavaFile, comment: tree.Comment) -> Span:
    """The comment's own line or, if it stands alone, the next that holds code."""
    source, span = file.source, file.span(comment)
    line = span.line
    after = source.line(span.end_line)[span.end_column - 1 :]
    if not source.line(line)[: span.column - 1].strip():
        line = span.end_line
        if not after.strip():
            gap = re.compile(rb"(?:\s+|//[^\n]*|/\*.*?\*/)*+", re.DOTALL).match(
                source.code, comment.end
            )
            line = source.position(gap.end() if gap else comment.end).line
    return Span(file.path, line, 1, line + 1, 1)
