"""Workflow commands, which GitHub Actions shows as annotations on the lines of a commit."""

from pathlib import Path
from typing import Final

from upgradej_lint.engine.findings import Finding, Level
from upgradej_lint.reports.annotation import details, is_in_work_tree, path_in, place_in
from upgradej_lint.reports.report import Report
from upgradej_lint.reports.summary import count_by_level, counted, gravest_first
from upgradej_lint.reports.terminal import harmless
from upgradej_lint.running.outcome import Outcome
from upgradej_lint.syntax.span import Span

# Of each level, in one step. The rest are only in the log.
_MAX_SHOWN: Final = 10
_COMMANDS: Final = {Level.ERROR: "error", Level.WARNING: "warning", Level.NOTE: "notice"}
_IN_MESSAGE: Final = str.maketrans({"%": "%25", "\r": "%0D", "\n": "%0A"})
_IN_PROPERTY: Final = _IN_MESSAGE | str.maketrans({":": "%3A", ",": "%2C"})


def render(report: Report) -> str:
    base, findings = report.repository.resolve(), report.outcome.findings
    return "".join(_command(findings[at], base) for at in gravest_first(findings))


def overflow_warning(outcome: Outcome) -> str:
    """Empty if GitHub shows every finding."""
    counts = count_by_level(outcome).items()
    cut = [counted(n - _MAX_SHOWN, f"more {level}") for level, n in counts if n > _MAX_SHOWN]
    if not cut:
        return ""
    return f"GitHub annotates {_MAX_SHOWN} findings of each level; the log has {', '.join(cut)}"


def _command(finding: Finding, base: Path) -> str:
    properties = _properties(finding.span, base) | {"title": f"ujlint ({finding.rule})"}
    # The log shows only the message, so that names the place as well.
    lines = f"{place_in(base, finding.span)}: {finding.message}", *details(finding, base)
    listed = ",".join(
        f"{key}={harmless(str(value)).translate(_IN_PROPERTY)}" for key, value in properties.items()
    )
    message = "\n".join(map(harmless, lines)).translate(_IN_MESSAGE)
    return f"::{_COMMANDS[finding.level]} {listed}::{message}\n"


def _properties(span: Span, base: Path) -> dict[str, object]:
    """Columns go only with a single line."""
    file: dict[str, object] = {"file": path_in(base, span)}
    if not is_in_work_tree(span):
        return file
    columns = {"col": span.column, "endColumn": span.end_column}
    lines = {"line": span.line, "endLine": span.end_line}
    return file | lines | (columns if span.line == span.end_line else {})
