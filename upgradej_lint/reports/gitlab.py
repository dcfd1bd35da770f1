"""GitLab's Code Quality report, with just the fields that GitLab reads."""

import json
from pathlib import Path
from typing import Final

from upgradej_lint.engine.findings import Finding, Level
from upgradej_lint.reports.annotation import is_in_work_tree, path_in
from upgradej_lint.reports.fingerprint import fingerprints
from upgradej_lint.reports.report import Report
from upgradej_lint.reports.terminal import harmless

_SEVERITIES: Final = {Level.ERROR: "major", Level.WARNING: "minor", Level.NOTE: "info"}


def render(report: Report) -> str:
    base = report.repository.resolve()
    found = zip(report.outcome.findings, fingerprints(report), strict=True)
    return json.dumps([_issue(*each, base) for each in found], indent=2) + "\n"


def _issue(finding: Finding, fingerprint: str, base: Path) -> dict[str, object]:
    span = finding.span
    return {
        "description": harmless(finding.message),
        "check_name": finding.rule,
        "fingerprint": fingerprint,
        "severity": _SEVERITIES[finding.level],
        "location": {
            # A name that is not UTF-8 would make GitLab refuse the whole file.
            "path": path_in(base, span).encode(errors="backslashreplace").decode(),
            "lines": {"begin": span.line if is_in_work_tree(span) else 1},
        },
    }
