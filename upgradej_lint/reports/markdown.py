"""The findings of `compat` as release notes."""

from collections.abc import Iterator

from upgradej_lint.engine.findings import Finding, Level
from upgradej_lint.reports.concise import place
from upgradej_lint.reports.markup import code, phrase, plain
from upgradej_lint.reports.report import Report
from upgradej_lint.reports.summary import bump_sentence, unchecked_sentence
from upgradej_lint.running.outcome import Outcome

_BREAKING, _ANNOUNCED, _OTHER, _UNREAD = _SECTIONS = (
    "Breaking changes",
    "Announced breaking changes",
    "Other changes",
    "Files that could not be read",
)


def render(report: Report) -> str:
    return "\n".join(_lines(report)) + "\n"


def _lines(report: Report) -> Iterator[str]:
    outcome = report.outcome
    comparison = outcome.comparison
    assert comparison, "only `compat` offers this format"
    yield f"# API changes from {code(comparison.old)} to {code(comparison.new)}"
    yield from ("", bump_sentence(comparison))
    for section in _SECTIONS:
        if findings := [each for each in outcome.findings if _section(each, outcome) == section]:
            yield from ("", f"## {section}", "", *map(_item, findings))
    if comparison.additions:
        yield from (
            "",
            "## New or extended classes",
            "",
            *(f"- {code(each)}" for each in comparison.additions),
        )
    for gap in filter(None, (*comparison.gaps, unchecked_sentence(outcome.unchecked))):
        yield from ("", f"> {plain(gap)}")


def _section(finding: Finding, outcome: Outcome) -> str:
    if finding.breaks is None or finding.rule in ("syntax-error", "unreadable-file"):
        return _UNREAD
    if not finding.breaks:
        return _OTHER
    # A break is not announced just because the config has lowered its level.
    level = outcome.own_levels.get(finding.sort_key, finding.level)
    return {Level.ERROR: _BREAKING, Level.WARNING: _ANNOUNCED}.get(level, _OTHER)


def _item(finding: Finding) -> str:
    breaks = f"**{' and '.join(finding.breaks)}**; " if finding.breaks else ""
    return f"- {phrase(finding.message)} ({breaks}{code(place(finding.span))})"
