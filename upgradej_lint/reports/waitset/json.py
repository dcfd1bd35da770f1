"""The wait set for programs."""

import json
from typing import Final

from upgradej_lint.checks.evolution.waitset.model import Hold, Verdict
from upgradej_lint.checks.evolution.waitset.suites import TestCode
from upgradej_lint.reports.waitset.removed_tests import kind_of
from upgradej_lint.reports.waitset.report import WaitSetReport, kept_by, path_of

FORMAT_VERSION: Final = 1


def render(report: WaitSetReport) -> str:
    return json.dumps(document(report), indent=2) + "\n"


def document(report: WaitSetReport) -> dict[str, object]:
    clients = [
        {"client": each.name or None, "entries": each.entries, "blockers": each.blockers}
        for each in report.by_client()
    ]
    return {
        "version": FORMAT_VERSION,
        "entries": [_entry(verdict, report) for verdict in report.verdicts],
        "tests": [_test(each, report) for each in report.tests],
        "summary": {
            **{status.value: len(verdicts) for status, verdicts in report.by_status().items()},
            "more_with_tests": report.more_with_tests,
            "clearable": report.clearable_blockers(),
            "ready_after_migrate": report.ready_after_migrate,
            "clients": clients,
            "caveats": list(report.caveats()),
        },
    }


def _entry(verdict: Verdict, report: WaitSetReport) -> dict[str, object]:
    entry = verdict.entry
    return {
        "symbol": entry.symbol,
        "kind": entry.kind,
        "path": path_of(entry),
        "line": entry.line,
        "state": entry.state,
        "since": entry.since or None,
        "for_removal": entry.for_removal,
        "advice": entry.advice or None,
        "status": verdict.status,
        "blockers": [_blocker(hold, report) for hold in verdict.blockers],
        "chain": [{"keeps": kept_by(hold), **_blocker(hold, report)} for hold in verdict.chain],
    }


def _test(code: TestCode, report: WaitSetReport) -> dict[str, object]:
    entry = code.entry
    return {
        "symbol": entry.symbol,
        "kind": kind_of(code),
        "path": path_of(entry),
        "line": entry.line,
        "also_calls": report.exercising.get(entry.key),
    }


def _blocker(hold: Hold, report: WaitSetReport) -> dict[str, object]:
    return {
        "reason": hold.reason,
        "cause": hold.cause,
        "certain": hold.is_certain,
        "client": hold.client or None,
        "path": path_of(hold),
        "line": hold.line,
        "clearable": hold in report.clearable,
    }
