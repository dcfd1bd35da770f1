"""`ujlint check`."""

from pathlib import Path

import click

from upgradej_lint.checks import built_in
from upgradej_lint.cli import streams
from upgradej_lint.cli.project_options import ProjectOptions, Selection, project_options
from upgradej_lint.cli.reporting import conclude, publish
from upgradej_lint.cli.shared_options import format_option, output_option, selection_options
from upgradej_lint.cli.status import Status
from upgradej_lint.engine.findings import Level
from upgradej_lint.project.outcome import Outcome
from upgradej_lint.project.settings import Project, Settings
from upgradej_lint.reports.report import FORMATS
from upgradej_lint.reports.summary import counted, summary_lines


@click.command("check")
@format_option(FORMATS)
@output_option
@selection_options
@click.option("--fix", is_flag=True, help="Apply the findings' fixes, then report what remains.")
@click.option("--diff", is_flag=True, help="Print the fixes as a diff, and change no source.")
@project_options
def command(
    options: ProjectOptions,
    format_name: str,
    output: Path | None,
    select: list[str],
    ignore: list[str],
    fail_on: Level | None,
    fix: bool,
    diff: bool,
) -> int:
    """Report findings in Java files and folders.

    The whole project around the paths is read as context. With no PATH, the working directory is
    checked.

    \b
    Example:
      ujlint check src/main/java --select evolution --classpath 'lib/*'
    """
    from upgradej_lint.project.run import check

    if diff and format_name != FORMATS[0]:
        raise click.UsageError(f"--diff prints a diff, so it cannot go with --format {format_name}")
    project, settings = options.load(built_in(), Selection(select, ignore, fail_on))
    if diff:
        return _show_fixes(project, settings, output)
    outcome = _apply_fixes(project, settings) if fix else check(project, settings)
    return publish(outcome, project, settings, format_name, output)


def _apply_fixes(project: Project, settings: Settings) -> Outcome:
    from upgradej_lint.project.fixes import MAX_ROUNDS, fix

    fixed = fix(project, settings)
    streams.remark(f"Applied {_fixes(fixed.fixes, fixed.files)}.")
    if not fixed.is_stable:
        streams.warning(f"there was still more to fix after {MAX_ROUNDS} rounds")
    return fixed.outcome


def _show_fixes(project: Project, settings: Settings, output: Path | None) -> Status:
    from upgradej_lint.cli.diffs import deliver_diff
    from upgradej_lint.project.fixes import plan_fixes

    planned = plan_fixes(project, settings)
    outcome = planned.outcome
    deliver_diff(planned.changes, settings, output)
    for line in summary_lines(outcome):
        streams.remark(line)
    later = f" {planned.deferred:,} more would need another round." if planned.deferred else ""
    streams.remark(f"Would apply {_fixes(planned.fixes, len(planned.changes))}.{later}")
    return conclude(outcome, settings)


def _fixes(fixes: int, files: int) -> str:
    return f"{fixes:,} {'fix' if fixes == 1 else 'fixes'} to {counted(files, 'file')}"
