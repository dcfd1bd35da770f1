"""The wait set for a terminal."""

from collections.abc import Iterator
from typing import Final

from upgradej_lint.checks.evolution.waitset.model import Hold, Status, Verdict
from upgradej_lint.reports.summary import counted
from upgradej_lint.reports.terminal import harmless, painted
from upgradej_lint.reports.waitset.report import (
    CLEARABLE,
    THIS_PROJECT,
    WaitSetReport,
    kept_by,
    place_of,
    transition,
)

_STYLES: Final = {
    Status.READY: "bold green",
    Status.WAITING: "bold yellow",
    Status.UNKNOWN: "bold cyan",
}


def render(report: WaitSetReport) -> str:
    if not report.verdicts:
        return "Nothing is deprecated or forthcoming.\n"
    lines: list[str] = []
    for status, verdicts in report.by_status().items():
        for verdict in verdicts:
            label = painted(status, _STYLES[status], colour=report.colour)
            lines += [f"{label}: {harmless(verdict.entry.symbol)}"]
            lines += [*map(harmless, _details(verdict, report)), ""]
    lines += map(harmless, _summary(report))
    return "\n".join(lines) + "\n"


def _details(verdict: Verdict, report: WaitSetReport) -> Iterator[str]:
    entry = verdict.entry
    yield f"  --> {place_of(entry)} ({transition(entry)})"
    for hold in verdict.blockers:
        yield f"  - {_blocker(hold)}" + f" ({CLEARABLE})" * (hold in report.clearable)
    if verdict.chain[1:]:
        yield "  from live code:"
        for step, hold in enumerate(verdict.chain, 1):
            yield f"    {step}. {kept_by(hold)} stays: {_blocker(hold)}"


def _blocker(hold: Hold) -> str:
    client = f"[{hold.client}] " if hold.client else ""
    return f"{client}{place_of(hold)}: {hold.reason}" if hold.path else client + hold.reason


def _summary(report: WaitSetReport) -> Iterator[str]:
    yield f"{counted(len(report.verdicts), 'declaration')}: {report.totals()}."
    for total in report.by_client():
        held = counted(len(total.entries), "declaration")
        summary = (
            f"{held} with {counted(total.blockers, 'blocker')}" if total.entries else "nothing"
        )
        yield f"  {total.name or THIS_PROJECT} holds {summary}"
    yield from report.forecast()
    yield from report.caveats()
