"""`ujlint check`."""

import os
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

import click

from upgradej_lint.cli import baselines, streams
from upgradej_lint.cli.project_options import Group, ProjectOptions, Selection, project_options
from upgradej_lint.cli.reporting import Part, conclude, publish, refuse_shared_file
from upgradej_lint.cli.shared_options import (
    Destination,
    baseline_options,
    format_option,
    output_option,
    plugin_option,
    report_option,
    selection_options,
)
from upgradej_lint.cli.status import Status
from upgradej_lint.engine.findings import Level
from upgradej_lint.reports.fingerprint import baseline_entries
from upgradej_lint.reports.report import FORMATS, FORMATS_WITH_HELP
from upgradej_lint.reports.summary import counted, summary_lines
from upgradej_lint.running.baseline import Baseline
from upgradej_lint.running.outcome import Outcome, merged
from upgradej_lint.running.plugins.loading import plugin_names, registry_with

if TYPE_CHECKING:
    from upgradej_lint.running.reading.sources import Sources


@click.command("check")
@format_option(FORMATS)
@output_option
@report_option(FORMATS)
@selection_options
@plugin_option
@baseline_options
@click.option(
    "--since", metavar="REF", help="Report only what the change since a git ref brought in."
)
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
    since: str | None,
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
    if diff and format_name != FORMATS[0]:
        raise click.UsageError(f"--diff prints a diff, so it cannot go with --format {format_name}")
    if diff and (reports or update_baseline):
        raise click.UsageError("--diff cannot go with --report or --update-baseline")
    if no_baseline and update_baseline:
        raise click.UsageError("--no-baseline cannot go with --update-baseline")
    if since is not None and update_baseline:
        raise click.UsageError("--since cannot go with --update-baseline")
    plugins = plugin_names(plugins)
    selection = Selection(select, ignore, fail_on, plugins)
    groups = options.load_each(registry_with(plugins), selection)
    change = None
    if since is not None:
        from upgradej_lint.cli.since import Change

        change = Change(since, groups, options, selection)
    files = [baseline_file or group.settings.baseline for group in groups]
    if not any(files) and update_baseline:
        raise click.UsageError(
            "--update-baseline needs --baseline FILE, or `baseline` in ujlint.toml"
        )
    for file in files:
        refuse_shared_file(output, file, *(each.file for each in reports))
    # All are read before anything is written. Groups that name one file share it.
    accepted = {
        os.path.realpath(file): Baseline.read(file, may_be_missing=update_baseline)
        for file in files
        if file and not no_baseline
    }

    def only_new(outcome: Outcome, group: Group) -> Part:
        project, settings = group.project, group.settings
        file = baseline_file or settings.baseline
        old = change.preexisting(outcome, group) if change else frozenset()
        if file is None or no_baseline:
            return Part(outcome.without(old), project, settings)
        key = os.path.realpath(file)
        found = baseline_entries(outcome, accepted[key], settings)
        if update_baseline and not outcome.failures:
            # A suppression is not called unused while its rule is off.
            rules = settings.rules - {"unused-suppression"} if select or ignore else settings.rules
            accepted[key] = baselines.update(
                accepted[key], found, outcome, project, group.paths, rules
            )
        # The findings from before the change use up their entries, which then hide no new one.
        left = accepted[key].without(found[at] for at in old)
        new = [entry for at, entry in enumerate(found) if at not in old]
        return Part(left.hide(outcome.without(old), new), project, settings)

    if diff:
        return _show_fixes(groups, output, only_new)
    outcomes, sources = zip(*(_apply_fixes(groups) if fix else map(_check, groups)), strict=True)
    before = dict(accepted)
    parts = list(map(only_new, outcomes, groups))
    for key in accepted if update_baseline else ():
        baselines.write(before[key], accepted[key], has_failed=any(o.failures for o in outcomes))
    if not set(FORMATS_WITH_HELP).isdisjoint([format_name, *(e.format_name for e in reports)]):
        parts = list(map(_with_suggestions, parts, sources))
    return publish(parts, format_name, output, reports)


def _check(group: Group) -> tuple[Outcome, "Sources"]:
    from upgradej_lint.running.checking.check import check, read_project

    sources = read_project(group.project, group.settings)
    return check(group.project, group.settings, sources), sources


def _with_suggestions(part: Part, sources: "Sources") -> Part:
    if not any(each.rule == "deprecated-use" for each in part.outcome.findings):
        return part
    from upgradej_lint.tasks.migrate.suggestions import with_suggestions

    outcome, faults = with_suggestions(part.outcome, part.project, sources)
    if faults:
        more = f" (and {counted(len(faults) - 1, 'other fault')})" if faults[1:] else ""
        streams.warning(f"some replacements are not shown: {faults[0]}{more}")
    return part._replace(outcome=outcome)


def _apply_fixes(groups: Sequence[Group]) -> list[tuple[Outcome, "Sources"]]:
    from upgradej_lint.tasks.fix.rounds import MAX_ROUNDS, fix

    fixed = [fix(group.project, group.settings) for group in groups]
    fixes, files = sum(each.fixes for each in fixed), sum(each.files for each in fixed)
    streams.remark(f"Applied {_fixes(fixes, files)}.")
    if not all(each.is_stable for each in fixed):
        streams.warning(f"there was still more to fix after {MAX_ROUNDS} rounds")
    return [(each.outcome, each.sources) for each in fixed]


def _show_fixes(
    groups: Sequence[Group], output: Path | None, only_new: Callable[[Outcome, Group], Part]
) -> Status:
    from upgradej_lint.cli.diffs import deliver_diff
    from upgradej_lint.tasks.fix.rounds import plan_fixes

    plans = [plan_fixes(group.project, group.settings) for group in groups]
    parts = list(map(only_new, (plan.outcome for plan in plans), groups))
    changes = [change for plan in plans for change in plan.changes]
    owners = {file: group.settings for group in groups for file in group.project.reported}
    deliver_diff(changes, lambda path: owners[Path(path)].encoding_of(path), output)
    for line in summary_lines(merged([part.outcome for part in parts])):
        streams.remark(line)
    fixes, deferred = sum(plan.fixes for plan in plans), sum(plan.deferred for plan in plans)
    later = f" {deferred:,} more would need another round." if deferred else ""
    streams.remark(f"Would apply {_fixes(fixes, len(changes))}.{later}")
    return conclude(parts)


def _fixes(fixes: int, files: int) -> str:
    return f"{fixes:,} {'fix' if fixes == 1 else 'fixes'} to {counted(files, 'file')}"
