"""Markdown for the summary page of a GitHub Actions job."""

from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Final

from upgradej_lint.engine.findings import Finding
from upgradej_lint.reports.annotation import place_in
from upgradej_lint.reports.markup import code, phrase
from upgradej_lint.reports.report import Report
from upgradej_lint.reports.summary import counted, gravest_first, summary_lines

# GitHub drops a step's summary past 1 MiB. The rest is for headings, and for what the step adds.
_MAX_TOTALS_BYTES: Final = 50_000
_MAX_FINDINGS_BYTES: Final = 900_000
_MAX_MESSAGE: Final = 1000


def render(report: Report) -> str:
    outcome, base = report.outcome, report.repository.resolve()
    findings = [outcome.findings[at] for at in gravest_first(outcome.findings)]
    failed = [f"The run failed: {counted(len(outcome.failures), 'internal error')}."]
    sentences = *(failed if outcome.failures else ()), *summary_lines(outcome)
    parts = ["## ujlint\n\n"]
    parts += _fitting((f"{_text(each)}\n\n" for each in sentences), _MAX_TOTALS_BYTES)
    if findings:
        counts = Counter((each.level, each.rule) for each in findings).items()
        totals = (f"| {level} | {code(rule)} | {count:,} |\n" for (level, rule), count in counts)
        parts += (
            "| Level | Rule | Findings |\n|---|---|--:|\n",
            *_fitting(totals, _MAX_TOTALS_BYTES),
        )
        rows = list(_fitting((_row(each, base) for each in findings), _MAX_FINDINGS_BYTES))
        if cut := len(findings) - len(rows):
            parts.append(f"\nThe gravest are listed; {counted(cut, 'more finding')} did not fit.\n")
        parts += "\n| Level | Rule | Place | Message |\n|---|---|---|---|\n", *rows, "\n"
    return "".join(parts)


def _row(finding: Finding, base: Path) -> str:
    place = code(place_in(base, finding.span))
    return f"| {finding.level} | {code(finding.rule)} | {place} | {_text(finding.message)} |\n"


def _text(text: str) -> str:
    return phrase(text[:_MAX_MESSAGE] + ("..." if text[_MAX_MESSAGE:] else ""))


def _fitting(parts: Iterable[str], room: int) -> Iterator[str]:
    for part in parts:
        room -= len(part.encode())
        if room < 0:
            return
        yield part
