"""Sends an `Outcome` where it belongs, for every command that reports findings."""

import os
from collections.abc import Sequence
from pathlib import Path

from upgradej_lint.cli import streams
from upgradej_lint.cli.shared_options import Destination, deliver
from upgradej_lint.cli.status import Status
from upgradej_lint.reports.lines import SourceLines
from upgradej_lint.reports.report import Report
from upgradej_lint.reports.summary import summary_lines
from upgradej_lint.running.outcome import Outcome
from upgradej_lint.running.settings import Settings
from upgradej_lint.workspace.discovery import git_root
from upgradej_lint.workspace.disk.origins import Origin
from upgradej_lint.workspace.disk.paths import shown_path
from upgradej_lint.workspace.errors import RunError
from upgradej_lint.workspace.project import Project

_FAILURES_SHOWN = 20


def publish(
    outcome: Outcome,
    project: Project,
    settings: Settings,
    format_name: str,
    output: Path | None,
    origin: Origin | None = None,
    more: Sequence[Destination] = (),
) -> Status:
    """Writes the report to `output` or stdout, and the summary and the failures to stderr.

    One report that cannot be written does not keep the others back.
    """
    destinations = [Destination(format_name, output), *more]
    repository, lines = _repository(project), SourceLines(settings.encoding_of, origin)
    unwritten = []
    for each in destinations:
        report = Report(outcome, repository, lines, each.file is None and streams.wants_colour())
        try:
            deliver(report.render(each.format_name), each.file)
        except RunError as error:
            unwritten.append(error)
    if unwritten:
        raise RunError("; ".join(map(str, unwritten)))
    if output or format_name != "json":
        for line in summary_lines(outcome):
            streams.remark(line)
    if any(each.format_name == "sarif" for each in destinations):
        _warn_of_overflow(outcome)
    return conclude(outcome, settings)


def refuse_shared_file(*files: Path | None) -> None:
    """Of two things that are written to one file, the first would be lost."""
    seen = set()
    for file in filter(None, files):
        real = os.path.realpath(file)
        if real in seen and not file.is_char_device():
            raise RunError(f"{shown_path(file)} is named twice, and would be overwritten")
        seen.add(real)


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
