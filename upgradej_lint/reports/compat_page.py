"""The findings of `compat` as a page to pass round. The script only filters."""

from collections.abc import Iterator, Sequence
from pathlib import PurePath
from typing import Final, NamedTuple

from upgradej_lint.checks.compat.rules.not_compared import NOT_COMPARED
from upgradej_lint.engine.findings import Finding, Level
from upgradej_lint.reports.html.elements import (
    Content,
    Markup,
    badge,
    notes,
    phrase,
    place,
    qualified,
    tag,
    tile,
)
from upgradej_lint.reports.html.filters import choice, filtered
from upgradej_lint.reports.html.page import page
from upgradej_lint.reports.report import Report
from upgradej_lint.reports.summary import (
    CLASSPATH_ADVICE,
    comparison_sentence,
    count_by_level,
    counted,
    gate_sentences,
    unchecked_sentence,
)
from upgradej_lint.running.outcome import Bump, Comparison, Outcome
from upgradej_lint.syntax.span import Span
from upgradej_lint.workspace.disk.paths import shown_path

_ACCEPTED: Final = "accepted"
_LEVELS: Final = (*reversed(Level), _ACCEPTED)
_VERDICTS: Final = {
    "binary": "Breaks binaries",
    "source": "Breaks sources",
    "neither": "Breaks neither",
    "unknown": "Not compared",
}
_UNKNOWN: Final = NOT_COMPARED.id, "syntax-error", "unreadable-file"
_ARCHIVES: Final = ".jar", ".jmod", ".aar", ".war"


class _Row(NamedTuple):
    """`reason` is the baseline's, for a finding that it accepts."""

    finding: Finding
    level: str
    reason: str = ""


def render(report: Report) -> str:
    outcome = report.outcome
    comparison = outcome.comparison
    assert comparison, "only `compat` offers this format"
    rows = [_Row(each, each.level) for each in outcome.findings]
    rows += (_Row(each, _ACCEPTED, reason) for each, reason in comparison.accepted)
    return page(
        "API changes",
        comparison_sentence(outcome, comparison),
        tag("ul", _bump(comparison), _counts(outcome, comparison), class_="tiles"),
        notes(_caveats(outcome, comparison)),
        _findings(rows, outcome) if rows else None,
        _names("In the baseline, and no longer applying", comparison.stale, "stale"),
        _names("New or extended classes", comparison.additions, "additions"),
        styles=("filters.css", "compat.css"),
        script="filters.js" if rows else None,
    )


def _bump(comparison: Comparison) -> Markup:
    if comparison.bump is None:
        return tile("unknown", "bump", "Not everything was compared", "unknown")
    meaning = f"Under the {comparison.policy} policy"
    if comparison.bump is Bump.MAJOR:
        meaning += ", with any accepted or hidden breaks"
    return tile(comparison.bump, "bump", meaning, comparison.bump)


def _counts(outcome: Outcome, comparison: Comparison) -> Iterator[Markup]:
    for level, count in count_by_level(outcome).items():
        if count or level is not Level.NOTE:
            own = [each for each in outcome.findings if each.level is level]
            number, noun = counted(count, level).split()
            yield tile(number, noun, _split(own), level if count else "zero")
    if accepted := [each for each, _ in comparison.accepted]:
        yield tile(f"{len(accepted):,}", _ACCEPTED, _split(accepted), _ACCEPTED)


def _split(findings: Sequence[Finding]) -> str:
    verdicts = [verdict for each in findings for verdict in _verdicts(each)]
    breaks = f"Breaks: {verdicts.count('binary'):,} binary, {verdicts.count('source'):,} source"
    unknown = verdicts.count("unknown")
    return f"{breaks}; {unknown:,} not compared" if unknown else breaks


def _verdicts(finding: Finding) -> tuple[str, ...]:
    return finding.breaks or (("unknown",) if finding.rule in _UNKNOWN else ("neither",))


def _caveats(outcome: Outcome, comparison: Comparison) -> Iterator[str]:
    yield from (f"Internal error, so this report is incomplete: {e}" for e in outcome.failures)
    yield from comparison.gaps
    if unchecked := unchecked_sentence(outcome.unchecked):
        yield f"{unchecked} {CLASSPATH_ADVICE}"
    yield from gate_sentences(comparison)


def _findings(rows: Sequence[_Row], outcome: Outcome) -> Content:
    """A finding that is about no class goes under its file. The gravest groups come first."""
    groups: dict[tuple[str, str], list[_Row]] = {}
    for row in sorted(rows, key=_mildness):
        name = outcome.classes.get(row.finding.sort_key)
        key = (name, name.rpartition(".")[0]) if name else (_file(row.finding.span), "")
        groups.setdefault(key, []).append(row)
    keys = sorted(groups, key=lambda key: (_mildness(groups[key][0]), key))
    return [
        tag("h2", "Findings"),
        filtered(
            (_group(qualified(*key), groups[key]) for key in keys),
            "Filter by class, member, rule or reason",
            "finding",
            choice("level", ((each, each) for each in _LEVELS)),
            choice("verdict", _VERDICTS.items()),
        ),
    ]


def _mildness(row: _Row) -> int:
    return _LEVELS.index(row.level)


def _group(heading: Markup, rows: Sequence[_Row]) -> Markup:
    count = tag("span", counted(len(rows), "finding"), class_="count quiet")
    return tag(
        "details", tag("summary", heading, count), map(_entry, rows), class_="group", open=""
    )


def _entry(row: _Row) -> Markup:
    finding = row.finding
    label: Content = [": ", phrase(finding.label)] if finding.label else None
    lines = [
        tag("p", phrase(finding.message), " ", map(badge, finding.breaks or ())),
        tag("p", tag("code", finding.rule), " at ", _place(finding.span), label, class_="quiet"),
        *(tag("p", _place(e.span), ": ", phrase(e.label), class_="quiet") for e in finding.related),
    ]
    if row.level == _ACCEPTED:
        reason = f"Reason: {row.reason}" if row.reason else "The baseline gives no reason."
        lines.append(tag("p", reason, class_="reason"))
    elif finding.help:
        lines.append(tag("p", "Help: ", phrase(finding.help), class_="quiet"))
    return tag(
        "div",
        badge(row.level),
        " ",
        tag("div", ([each, " "] for each in lines)),
        class_="entry",
        data_level=row.level,
        data_verdict=" ".join(_verdicts(finding)),
    )


def _file(span: Span) -> str:
    """Where a downloaded jar lies means nothing to the page's readers."""
    path = shown_path(span.path)
    return PurePath(path).name if path.startswith("../") and path.endswith(_ARCHIVES) else path


def _place(span: Span) -> Markup:
    file = _file(span)
    return place(file if file.endswith(_ARCHIVES) else f"{file}:{span.line}")


def _names(heading: str, names: Sequence[str], kind: str) -> Content:
    items = (tag("li", tag("code", each)) for each in names)
    return [tag("h2", heading), tag("ul", items, class_=f"card names {kind}")] if names else None
