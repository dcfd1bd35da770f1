"""Findings for people: each with its source lines, the other places involved, and help."""

from collections.abc import Iterator
from functools import partial

from upgradej_lint.engine.findings import Finding
from upgradej_lint.reports.concise import place
from upgradej_lint.reports.excerpt import excerpt
from upgradej_lint.reports.report import Report
from upgradej_lint.reports.summary import breaks_phrase
from upgradej_lint.reports.terminal import LEVEL_STYLES, harmless, painted
from upgradej_lint.syntax.span import Related

_FRAME = "bold blue"


def render(report: Report) -> str:
    blocks = (_Block(report, finding).lines() for finding in report.outcome.findings)
    return "".join("\n".join(lines) + "\n\n" for lines in blocks)


class _Block:
    def __init__(self, report: Report, finding: Finding) -> None:
        self._finding = finding
        self._source = report.lines
        self._paint = partial(painted, colour=report.colour)
        self._primary = finding.span.labelled(finding.label)
        self._marks = [self._primary, *finding.related]
        self._margin = " " * max(len(str(mark.span.line)) for mark in self._marks)

    def lines(self) -> Iterator[str]:
        finding = self._finding
        title = self._paint(f"{finding.level}[{finding.rule}]", LEVEL_STYLES[finding.level])
        yield title + self._paint(f": {harmless(finding.message)}", "bold")
        for path in dict.fromkeys(mark.span.path for mark in self._marks):
            yield from self._file([mark for mark in self._marks if mark.span.path == path])
        if breaks := breaks_phrase(finding):
            yield self._remark("note", breaks)
        if finding.help:
            yield self._remark("help", finding.help)

    def _file(self, marks: list[Related]) -> Iterator[str]:
        arrow = "-->" if marks[0] is self._primary else ":::"
        yield f"{self._margin}{self._paint(arrow, _FRAME)} {place(marks[0].span)}"
        previous = None
        for mark in sorted(marks):
            line = self._source.first_line(mark.span)
            if line is None:
                yield from [self._remark("note", mark.label)] if mark.label else []
                continue
            shown = excerpt(mark.span, line)
            if previous is None:
                yield self._row("", "")
            if previous != (mark.span.line, shown.text):
                yield self._row(str(mark.span.line), shown.text)
            previous = mark.span.line, shown.text
            yield self._row("", " " * shown.indent + self._underline(mark, shown.length))

    def _underline(self, mark: Related, length: int) -> str:
        is_primary = mark is self._primary
        stroke, style = ("^", LEVEL_STYLES[self._finding.level]) if is_primary else ("-", _FRAME)
        return self._paint(f"{stroke * length} {harmless(mark.label)}".rstrip(), style)

    def _row(self, number: str, text: str) -> str:
        gutter = self._paint(f"{number.rjust(len(self._margin))} |", _FRAME)
        return f"{gutter} {text}".rstrip()

    def _remark(self, kind: str, text: str) -> str:
        return f"{self._margin} {self._paint('=', _FRAME)} {kind}: {harmless(text)}"
