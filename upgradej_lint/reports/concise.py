"""One line a finding, in the shape that editors and grep understand."""

from upgradej_lint.engine.findings import Finding
from upgradej_lint.reports.report import Report
from upgradej_lint.reports.terminal import LEVEL_STYLES, harmless, painted
from upgradej_lint.syntax.span import Span
from upgradej_lint.workspace.disk.paths import shown_path


def render(report: Report) -> str:
    return "".join(_line(finding, report.colour) for finding in report.outcome.findings)


def place(span: Span) -> str:
    return f"{harmless(shown_path(span.path))}:{span.line}:{span.column}"


def _line(finding: Finding, colour: bool) -> str:
    title = painted(f"{finding.level}[{finding.rule}]", LEVEL_STYLES[finding.level], colour=colour)
    breaks = f" [{', '.join(finding.breaks)}]" if finding.breaks else ""
    return f"{place(finding.span)}: {title}: {harmless(finding.message)}{breaks}\n"
