"""The wait set for an issue, a pull request or a CI job's summary."""

from collections.abc import Iterator

from upgradej_lint.checks.evolution.waitset.model import Hold, Verdict
from upgradej_lint.reports.markup import code, phrase, plain
from upgradej_lint.reports.waitset.report import (
    CLEARABLE,
    THIS_PROJECT,
    WaitSetReport,
    kept_by,
    place_of,
    transition,
)


def render(report: WaitSetReport) -> str:
    return "\n".join(_lines(report)) + "\n"


def _lines(report: WaitSetReport) -> Iterator[str]:
    yield from ("# Wait set", "", f"{report.totals()}.", "")
    for sentence in report.forecast():
        yield from (sentence, "")
    yield from ("| Held by | Declarations | Blockers |", "|---|--:|--:|")
    for total in report.by_client():
        name = code(total.name) if total.name else THIS_PROJECT
        yield f"| {name} | {len(total.entries)} | {total.blockers} |"
    for status, verdicts in report.by_status().items():
        if verdicts:
            yield from ("", f"## {status.title()}", "")
        for verdict in verdicts:
            yield from _entry(verdict, report)
    for caveat in report.caveats():
        yield from ("", f"> {caveat}")


def _entry(verdict: Verdict, report: WaitSetReport) -> Iterator[str]:
    entry = verdict.entry
    yield f"- {code(entry.symbol)} at {code(place_of(entry))}, {plain(transition(entry))}"
    for hold in verdict.blockers:
        yield f"  - {_blocker(hold)}" + f" (*{CLEARABLE}*)" * (hold in report.clearable)
    if verdict.chain[1:]:
        yield "  - From live code:"
        for step, hold in enumerate(verdict.chain, 1):
            yield f"    {step}. {code(kept_by(hold))} stays: {_blocker(hold)}"


def _blocker(hold: Hold) -> str:
    where = ", ".join(map(code, filter(None, (hold.client, place_of(hold)))))
    return f"{where}: {phrase(hold.reason)}"
