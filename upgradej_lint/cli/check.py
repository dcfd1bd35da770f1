"""`ujlint check`."""

from collections.abc import Sequence
from pathlib import Path

import click

from upgradej_lint.checks import built_in
from upgradej_lint.cli.project_options import ProjectOptions, Selection, project_options
from upgradej_lint.cli.reporting import publish
from upgradej_lint.cli.shared_options import format_option, output_option
from upgradej_lint.cli.values import Choice, checked_by
from upgradej_lint.engine.findings import Level
from upgradej_lint.reports.report import FORMATS


def _rule_names(values: Sequence[str]) -> list[str]:
    names = [name for value in values for name in value.replace(",", " ").split()]
    if values and not names:
        raise ValueError("name at least one rule or family")
    return names


@click.command("check")
@format_option(FORMATS)
@output_option
@click.option(
    "--select",
    metavar="RULES",
    multiple=True,
    callback=checked_by(_rule_names),
    help="Run only these rules or families, separated by commas.",
)
@click.option(
    "--ignore",
    metavar="RULES",
    multiple=True,
    callback=checked_by(_rule_names),
    help="Do not run these rules or families.",
)
@click.option(
    "--fail-on",
    type=Choice([level.value for level in Level]),
    callback=checked_by(Level),
    help="The lowest level that makes the exit status 1.  [default: error]",
)
@project_options
def command(
    options: ProjectOptions,
    format_name: str,
    output: Path | None,
    select: list[str],
    ignore: list[str],
    fail_on: Level | None,
) -> int:
    """Report findings in Java files and folders.

    The whole project around the paths is read as context. With no PATH, the working directory is
    checked.

    \b
    Example:
      ujlint check src/main/java --select evolution --classpath 'lib/*'
    """
    from upgradej_lint.project.run import check

    project, settings = options.load(built_in(), Selection(select, ignore, fail_on))
    return publish(check(project, settings), project, settings, format_name, output)
