"""Carries a file's last good findings over to a text that does not parse."""

from collections.abc import Iterable, Iterator

from msgspec import structs

from upgradej_lint.editing.line_runs import unchanged_runs
from upgradej_lint.engine.findings import Finding
from upgradej_lint.syntax.source import LINE_END
from upgradej_lint.syntax.span import Span


def carried_over(findings: Iterable[Finding], good: str, typed: str) -> Iterator[Finding]:
    """Those on lines that are as they were. A fix is dropped, since its edits may not fit."""
    runs = unchanged_runs(LINE_END.split(good), LINE_END.split(typed))
    lines = {a + n: b + n for a, b, size in runs for n in range(1, size + 1)}

    def moved(span: Span, path: str) -> Span | None:
        if span.path != path:
            return span
        first, last = lines.get(span.line), lines.get(span.end_line)
        return structs.replace(span, line=first, end_line=last) if first and last else None

    for each in findings:
        if span := moved(each.span, each.span.path):
            places = ((moved(other.span, span.path), other.label) for other in each.related)
            related = tuple(place.labelled(label) for place, label in places if place)
            yield structs.replace(each, span=span, related=related, fix=None)
