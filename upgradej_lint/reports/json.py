"""Findings for programs. The output is ASCII, so it is the same under any locale."""

import json
from typing import Final

from upgradej_lint.engine.findings import Finding
from upgradej_lint.reports.report import Report
from upgradej_lint.reports.summary import CLASSPATH_ADVICE, count_by_level
from upgradej_lint.running.outcome import Outcome
from upgradej_lint.syntax.span import Span
from upgradej_lint.workspace.disk.paths import shown_path, with_revision

FORMAT_VERSION: Final = 1
_OF_COMPARISON: Final = "old", "new", "bump", "additions", "gaps", "policy", "passes_under", "stale"


def render(report: Report) -> str:
    document = {
        "version": FORMAT_VERSION,
        "findings": [_finding(finding) for finding in report.outcome.findings],
        "summary": _summary(report.outcome),
    }
    return json.dumps(document, indent=2) + "\n"


def _finding(finding: Finding) -> dict[str, object]:
    return {
        "rule": finding.rule,
        "level": finding.level,
        "message": finding.message,
        **_place(finding.span),
        "related": [{"message": other.label, **_place(other.span)} for other in finding.related],
        "help": finding.help or None,
        **({} if finding.breaks is None else {"breaks": finding.breaks}),
    }


def _place(span: Span) -> dict[str, object]:
    path, revision = with_revision(span.path)
    return {
        "path": shown_path(path),
        **({"revision": revision} if revision else {}),
        "line": span.line,
        "column": span.column,
        "end_line": span.end_line,
        "end_column": span.end_column,
    }


def _summary(outcome: Outcome) -> dict[str, object]:
    unchecked, comparison = outcome.unchecked, outcome.comparison
    return {
        "files": outcome.files_checked,
        **{f"{level}s": count for level, count in count_by_level(outcome).items()},
        "suppressed": outcome.suppressed,
        "baselined": outcome.baselined,
        "preexisting": outcome.preexisting,
        "unchecked": {
            "imports": unchecked.imports,
            "uses": unchecked.uses,
            "help": CLASSPATH_ADVICE if unchecked.imports or unchecked.uses else None,
        },
        "failures": outcome.failures,
        **({key: getattr(comparison, key) for key in _OF_COMPARISON} if comparison else {}),
    }
