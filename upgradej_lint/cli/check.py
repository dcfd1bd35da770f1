"""`ujlint check`."""

from collections.abc import Callable
from pathlib import Path

import click

from upgradej_lint.checks.source.rules.unused_suppression import UNUSED_SUPPRESSION
from upgradej_lint.cli import baselines, streams
from upgradej_lint.cli.project_options import ProjectOptions, Selection, project_options
from upgradej_lint.cli.reporting import conclude, publish, refuse_shared_file
from upgradej_lint.cli.shared_options import (
    Destination,
    format_option,
    output_option,
    plugin_option,
    report_option,
    selection_options,
)
from upgradej_lint.cli.status import Status
from upgradej_lint.engine.findings import Level
from upgradej_lint.reports.report import FORMATS
from upgradej_lint.reports.summary import counted, summary_lines
from upgradej_lint.running.baseline import Baseline
from upgradej_lint.running.outcome import Outcome
from upgradej_lint.running.plugins.loading import plugin_names, registry_with
from upgradej_lint.running.settings import Settings
from upgradej_lint.workspace.project import Project


@click.command("check")
@format_option(FORMATS)
@output_option
@report_option(FORMATS)
@selection_options
@plugin_option
@click.option(
    "--baseline",
    "baseline_file",
    metavar="FILE",
    type=click.Path(path_type=Path, readable=False),
    help="Report only the findings that are not in FILE.",
)
@click.option("--update-baseline", is_flag=True, help="Accept today's findings into the baseline.")
@click.option("--no-baseline", is_flag=True, help="Report what the baseline would hide, too.")
@click.option("--fix", is_flag=True, help="Apply the findings' fixes, then report what remains.")
@click.option("--diff", is_flag=True, help="Print the fixes as a diff, and change no source.")
@project_options
def command(
    options: ProjectOptions,
    format_name: str,
    output: Path | None,
    reports: list[Destination],
    select: list[str],
    ignore: list[str],
    fail_on: Level | None,
    plugins: tuple[str, ...],
    baseline_file: Path | None,
    update_baseline: bool,
    no_baseline: bool,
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
    from upgradej_lint.running.checking.check import check

    if diff and format_name != FORMATS[0]:
        raise click.UsageError(f"--diff prints a diff, so it cannot go with --format {format_name}")
    if diff and (reports or update_baseline):
        raise click.UsageError("--diff cannot go with --report or --update-baseline")
    if no_baseline and update_baseline:
        raise click.UsageError("--no-baseline cannot go with --update-baseline")
    plugins = plugin_names(plugins)
    selection = Selection(select, ignore, fail_on, plugins)
    project, settings = options.load(registry_with(plugins), selection)
    file = baseline_file or settings.baseline
    refuse_shared_file(output, file, *(each.file for each in reports))
    baseline = None if no_baseline else _read_baseline(file, is_update=update_baseline)

    def only_new(outcome: Outcome) -> Outcome:
        if baseline is None:
            return outcome
        found = baselines.entries_of(outcome, baseline, settings)
        if not update_baseline:
            return baseline.hide(outcome, found)
        # A suppression is not called unused while its rule is off.
        rules = settings.rules - {UNUSED_SUPPRESSION.id} if select or ignore else settings.rules
        updated = baselines.update(baseline, found, outcome, project, options.paths, rules)
        return updated.hide(outcome, found)

    if diff:
        return _show_fixes(project, settings, output, only_new)
    outcome = _apply_fixes(project, settings) if fix else check(project, settings)
    return publish(only_new(outcome), project, settings, format_name, output, more=reports)


def _read_baseline(file: Path | None, *, is_update: bool) -> Baseline | None:
    if is_update and file is None:
        raise click.UsageError(
            "--update-baseline needs --baseline FILE, or `baseline` in ujlint.toml"
        )
    return Baseline.read(file, may_be_missing=is_update) if file else None


def _apply_fixes(project: Project, settings: Settings) -> Outcome:
    from upgradej_lint.tasks.fix.rounds import MAX_ROUNDS, fix

    fixed = fix(project, settings)
    streams.remark(f"Applied {_fixes(fixed.fixes, fixed.files)}.")
    if not fixed.is_stable:
        streams.warning(f"there was still more to fix after {MAX_ROUNDS} rounds")
    return fixed.outcome


def _show_fixes(
    project: Project,
    settings: Settings,
    output: Path | None,
    only_new: Callable[[Outcome], Outcome],
) -> Status:
    from upgradej_lint.cli.diffs import deliver_diff
    from upgradej_lint.tasks.fix.rounds import plan_fixes

    planned = plan_fixes(project, settings)
    outcome = only_new(planned.outcome)
    deliver_diff(planned.changes, settings, output)
    for line in summary_lines(outcome):
        streams.remark(line)
    later = f" {planned.deferred:,} more would need another round." if planned.deferred else ""
    streams.remark(f"Would apply {_fixes(planned.fixes, len(planned.changes))}.{later}")
    return conclude(outcome, settings)


def _fixes(fixes: int, files: int) -> str:
    return f"{fixes:,} {'fix' if fixes == 1 else 'fixes'} to {counted(files, 'file')}"
