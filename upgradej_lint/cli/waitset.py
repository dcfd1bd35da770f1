"""`ujlint waitset`."""

from pathlib import Path

import click

from upgradej_lint.checks import built_in
from upgradej_lint.cli import streams
from upgradej_lint.cli.project_options import ProjectOptions, Selection, project_options
from upgradej_lint.cli.shared_options import (
    client_option,
    deliver,
    format_option,
    output_option,
    report_file,
    with_tests_option,
)
from upgradej_lint.cli.status import Status
from upgradej_lint.cli.values import checked_by
from upgradej_lint.reports.summary import counted
from upgradej_lint.reports.waitset.report import FORMATS, WaitSetReport, unread_warnings
from upgradej_lint.running.settings import Settings
from upgradej_lint.tasks.migrate.forecast import forecast
from upgradej_lint.tasks.waitset.exports import write_export
from upgradej_lint.tasks.waitset.survey import survey, survey_as_client
from upgradej_lint.tasks.waitset.with_tests import exercised, judged
from upgradej_lint.workspace.project import Project


def _export_file(path: Path) -> Path:
    if report_file(path) is None:
        raise ValueError("name a file")
    return path


@click.command("waitset")
@client_option("Code that uses this project: sources, a jar, or an export. May be repeated.")
@click.option(
    "--export",
    metavar="FILE",
    type=click.Path(path_type=Path, readable=False),
    callback=checked_by(_export_file),
    help="Write what this code holds of its libraries to FILE, for their --client. "
    "With --client, write what those clients hold.",
)
@with_tests_option
@format_option(FORMATS)
@output_option
@project_options
def command(
    options: ProjectOptions,
    clients: tuple[Path, ...],
    export: Path | None,
    removes_tests: bool,
    format_name: str,
    output: Path | None,
) -> int:
    """List what is deprecated or forthcoming, and what holds each one up.

    \b
    Example:
      ujlint waitset src --client ../shop --client billing.jar
      ujlint waitset --classpath library.jar --export shop.json
    """
    project, settings = options.load(built_in(), Selection())
    if export and not clients:
        _export_own_holds(project, settings, export)
        return Status.CLEAN
    found = survey(project, settings, clients)
    if export:
        write_export(export, [each.relative_to(Path.cwd()) for each in found.clients])
    names = [each.name for each in found.clients]
    unread, chosen = unread_warnings(found.faults), judged(found, removes_tests=removes_tests)
    migrated = forecast(project, clients, found, chosen, removes_tests=removes_tests)
    report = WaitSetReport(
        chosen.verdicts,
        names,
        output is None and streams.wants_colour(),
        unread,
        chosen.removed,
        exercised(found, chosen),
        chosen.more,
        len(found.others),
        migrated.cleared,
        migrated.ready,
    )
    deliver(report.render(format_name), output)
    for warning in unread:
        streams.warning(warning)
    if migrated.fault:
        streams.warning(f"what `ujlint migrate` can clear is not known: {migrated.fault}")
    return Status.CLEAN


def _export_own_holds(project: Project, settings: Settings, export: Path) -> None:
    own = survey_as_client(project, settings)
    write_export(export, [own])
    checked = counted(len(own.checked), "declaration")
    streams.remark(f"Exported {counted(len(own.holds), 'blocker')} on {checked} to {export}.")
    if not own.checked:
        streams.warning("no library has anything deprecated or forthcoming; is --classpath set?")
