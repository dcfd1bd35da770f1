"""Sends an `Outcome` where it belongs, for every command that reports findings."""

from pathlib import Path

from upgradej_lint.cli import streams
from upgradej_lint.cli.shared_options import deliver
from upgradej_lint.cli.status import Status
from upgradej_lint.project.discovery import git_root
from upgradej_lint.project.origins import Origin
from upgradej_lint.project.outcome import Outcome
from upgradej_lint.project.settings import Project, Settings
from upgradej_lint.reports.lines import SourceLines
from upgradej_lint.reports.report import Report
from upgradej_lint.reports.summary import summary_lines

_FAILURES_SHOWN = 20


def publish(
    outcome: Outcome,
    project: Project,
    settings: Settings,
    format_name: str,
    output: Path | None,
    origin: Origin | None = None,
) -> Status:
    """Writes the report to `output` or stdout, and the summary and the failures to stderr."""
    colour = output is None and streams.wants_colour()
    report = Report(outcome, _repository(project), SourceLines(settings.encoding, origin), colour)
    deliver(report.render(format_name), output)
    if output or format_name != "json":
        for line in summary_lines(outcome):
            streams.remark(line)
    if format_name == "sarif":
        _warn_of_overflow(outcome)
    return conclude(outcome, settings)


def _repository(project: Project) -> Path:
    """Outside git, the working directory stands in for the repository if it holds the project."""
    here = Path.cwd()
    return git_root(project.root) or (here if project.root.is_relative_to(here) else project.root)


def _warn_of_overflow(outcome: Outcome) -> None:
    from upgradej_lint.reports.sarif import overflow_warning

    if warning := overflow_warning(outcome):
        streams.warning(warning)


def conclude(outcome: Outcome, settings: Settings) -> Status:
    """Says what failed, and gives the exit status."""
    for failure in outcome.failures[:_FAILURES_SHOWN]:
        streams.error(failure)
    if more := len(outcome.failures[_FAILURES_SHOWN:]):
        streams.error(f"and {more:,} more internal errors; `--format json` lists them all")
    if outcome.failures:
        return Status.FAILED
    failing = any(finding.level.reaches(settings.fail_on) for finding in outcome.findings)
    return Status.FINDINGS if failing else Status.CLEAN
