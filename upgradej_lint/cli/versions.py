"""`ujlint versions`."""

import re
from pathlib import Path

import click

from upgradej_lint.checks import built_in
from upgradej_lint.cli import streams
from upgradej_lint.cli.project_options import ProjectOptions, Selection, project_options
from upgradej_lint.cli.shared_options import client_option, deliver, format_option, output_option
from upgradej_lint.cli.status import Status
from upgradej_lint.cli.values import checked_by
from upgradej_lint.reports.versions.report import FORMATS, VersionsReport
from upgradej_lint.tasks.versions.survey import survey


def _member(text: str) -> str:
    if not re.fullmatch(r"[^#()\s]+#[^#()\s]+(\(\))?", text):
        raise ValueError("write a class and a method's name, as in Button#press")
    return text.removesuffix("()")


@click.command("versions")
@click.option(
    "--explain",
    metavar="CLASS#METHOD",
    callback=checked_by(_member),
    help="Show whose body runs, for each way of creating the class.",
)
@client_option("Code that uses this project: sources or a jar. May be repeated.")
@format_option(FORMATS)
@output_option
@project_options
def command(
    options: ProjectOptions,
    explain: str | None,
    clients: tuple[Path, ...],
    format_name: str,
    output: Path | None,
) -> int:
    """Show the versions, what each creation yields, and what is collectable.

    \b
    Example:
      ujlint versions src --client ../shop --client billing.jar
      ujlint versions --explain Button#press
    """
    if explain and format_name in ("mermaid", "html"):
        raise click.UsageError("--explain has no diagram; use --format text or json")
    project, settings = options.load(built_in(), Selection())
    found = survey(project, settings, clients, explain)
    report = VersionsReport(found, output is None and streams.wants_colour())
    deliver(report.render(format_name), output)
    for warning in report.unread():
        streams.warning(warning)
    return Status.CLEAN
