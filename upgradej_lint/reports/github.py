"""Workflow commands, which GitHub Actions shows as annotations on the lines of a commit."""

import os
from pathlib import Path
from typing import Final

from upgradej_lint.engine.findings import Finding, Level
from upgradej_lint.reports.report import Report
from upgradej_lint.reports.summary import breaks_phrase
from upgradej_lint.reports.terminal import harmless
from upgradej_lint.syntax.span import Span
from upgradej_lint.workspace.disk.paths import with_revision

_COMMANDS: Final = {Level.ERROR: "error", Level.WARNING: "warning", Level.NOTE: "notice"}
_IN_MESSAGE: Final = str.maketrans({"%": "%25", "\r": "%0D", "\n": "%0A"})
_IN_PROPERTY: Final = _IN_MESSAGE | str.maketrans({":": "%3A", ",": "%2C"})


def render(report: Report) -> str:
    base = report.repository.resolve()
    return "".join(_command(finding, base) for finding in report.outcome.findings)


def _command(finding: Finding, base: Path) -> str:
    span = finding.span
    properties = _properties(span, base) | {"title": f"ujlint ({finding.rule})"}
    # The log shows only the message, so that names the place as well.
    lines = [f"{_place(span, base)}: {finding.message}"]
    lines += [f"{_place(other.span, base)}: {other.label}" for other in finding.related]
    if breaks := breaks_phrase(finding):
        lines.append(f"note: {breaks}")
    if finding.help:
        lines.append(f"help: {finding.help}")
    listed = ",".join(
        f"{key}={harmless(str(value)).translate(_IN_PROPERTY)}" for key, value in properties.items()
    )
    message = "\n".join(map(harmless, lines)).translate(_IN_MESSAGE)
    return f"::{_COMMANDS[finding.level]} {listed}::{message}\n"


def _properties(span: Span, base: Path) -> dict[str, object]:
    """Another commit's lines are not this one's, and columns go only with a single line."""
    path, revision = with_revision(span.path)
    file: dict[str, object] = {"file": _relative(path, base)}
    if revision:
        return file
    columns = {"col": span.column, "endColumn": span.end_column}
    lines = {"line": span.line, "endLine": span.end_line}
    return file | lines | (columns if span.line == span.end_line else {})


def _place(span: Span, base: Path) -> str:
    path, revision = with_revision(span.path)
    return f"{f'{revision}:' if revision else ''}{_relative(path, base)}:{span.line}:{span.column}"


def _relative(file: str, base: Path) -> str:
    path = Path(os.path.realpath(file))
    return (path.relative_to(base) if path.is_relative_to(base) else path).as_posix()
