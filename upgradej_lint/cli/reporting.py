"""Sends an `Outcome` where it belongs, for every command that reports findings."""

import os
from collections.abc import Sequence
from dataclasses import replace
from functools import reduce
from operator import or_
from pathlib import Path
from typing import NamedTuple

from upgradej_lint.cli import streams
from upgradej_lint.cli.shared_options import Destination, deliver
from upgradej_lint.cli.status import Status
from upgradej_lint.reports.lines import SourceLines
from upgradej_lint.reports.report import Report
from upgradej_lint.reports.summary import summary_lines
from upgradej_lint.running.outcome import Outcome, merged
from upgradej_lint.running.settings import Settings
from upgradej_lint.workspace.disk.paths import shown_path
from upgradej_lint.workspace.errors import RunError
from upgradej_lint.workspace.files.listings import git_root, superproject
from upgradej_lint.workspace.project import Project

_FAILURES_SHOWN = 20


class Part(NamedTuple):
    """What was found in the files of one config."""

    outcome: Outcome
    project: Project
    settings: Settings


def publish(
    parts: Sequence[Part],
    format_name: str,
    output: Path | None,
    more: Sequence[Destination] = (),
) -> Status:
    """Writes the report to `output` or stdout, and the summary and the failures to stderr.

    One report that cannot be written does not keep the others back.
    """
    destinations = [Destination(format_name, output), *more]
    plain, unwritten = report_on(parts, is_coloured=False), []
    outcome = plain.outcome
    for each in destinations:
        report = replace(plain, colour=each.file is None and streams.wants_colour())
        try:
            deliver(report.render(each.format_name), each.file)
        except RunError as error:
            unwritten.append(error)
    if unwritten:
        raise RunError("; ".join(map(str, unwritten)))
    if output or format_name != "json":
        for line in summary_lines(outcome):
            streams.remark(line)
    for warning in plain.overflow_warnings({each.format_name for each in destinations}):
        streams.warning(warning)
    return conclude(parts)


def report_on(parts: Sequence[Part], *, is_coloured: bool) -> Report:
    repository = repository_of([part.project for part in parts])
    return Report(merged([part.outcome for part in parts]), repository, _lines(parts), is_coloured)


def refuse_shared_file(*files: Path | None) -> None:
    """Of two things that are written to one file, the first would be lost."""
    seen = set()
    for file in filter(None, files):
        real = os.path.realpath(file)
        if real in seen and not file.is_char_device():
            raise RunError(f"{shown_path(file)} is named twice, and would be overwritten")
        seen.add(real)


def _lines(parts: Sequence[Part]) -> SourceLines:
    owners = {each.span.path: part.settings for part in parts for each in part.outcome.findings}
    origin = reduce(or_, (part.settings.origin for part in parts))
    return SourceLines(lambda path: owners.get(path, parts[0].settings).encoding_of(path), origin)


def repository_of(projects: Sequence[Project]) -> Path:
    """A submodule is part of its superproject, unless the run starts inside it.

    Outside git, the working directory stands in for the repository if it holds the project.
    """
    folder = Path(os.path.commonpath([each.root for each in projects]))
    here, root = Path.cwd(), git_root(folder)
    while root and not here.is_relative_to(root) and (outer := superproject(root)):
        root = outer
    return root or (here if folder.is_relative_to(here) else folder)


def conclude(parts: Sequence[Part]) -> Status:
    """Says what failed, and gives the exit status."""
    outcome = merged([part.outcome for part in parts])
    for failure in outcome.failures[:_FAILURES_SHOWN]:
        streams.error(failure)
    if more := len(outcome.failures[_FAILURES_SHOWN:]):
        streams.error(f"and {more:,} more internal errors; `--format json` lists them all")
    if outcome.failures:
        return Status.FAILED
    failing = any(f.level.reaches(p.settings.fail_on) for p in parts for f in p.outcome.findings)
    return Status.FINDINGS if failing else Status.CLEAN
