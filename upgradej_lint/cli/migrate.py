"""`ujlint migrate`."""

import click

from upgradej_lint.checks import built_in
from upgradej_lint.cli import streams
from upgradej_lint.cli.diffs import deliver_diff
from upgradej_lint.cli.project_options import ProjectOptions, Selection, project_options
from upgradej_lint.cli.shared_options import only_option, verify_option, write_option
from upgradej_lint.cli.status import Status
from upgradej_lint.editing.changes import write_changes
from upgradej_lint.reports.migration import left_uses, summary
from upgradej_lint.reports.summary import counted
from upgradej_lint.tasks.migrate.plan import plan_migration
from upgradej_lint.tasks.migrate.selection import Choice
from upgradej_lint.workspace.disk.paths import shown_path


@click.command("migrate")
@write_option
@verify_option
@click.option("--with-tests", is_flag=True, help="Rewrite a deprecated member's own tests too.")
@only_option
@project_options
def command(
    options: ProjectOptions,
    write: bool,
    verify: str | None,
    with_tests: bool,
    only: tuple[str, ...],
) -> int:
    """Rewrite uses of deprecated API to its replacement, where that keeps their behaviour.

    \b
    Example:
      ujlint migrate src
      ujlint migrate --only 'acme.Gateway#charge' --write --verify 'mvn verify'
    """
    if verify is not None and not write:
        raise click.UsageError("--verify checks what was written, so it needs --write")
    project, settings = options.load(built_in(), Selection())
    plan = plan_migration(project, settings, Choice(only, with_tests))
    if write:
        write_changes(plan.changes, plan.snapshot, project.root, verify)
    else:
        deliver_diff(plan.changes, settings.encoding_of)
    for line in (*left_uses(plan.moves), *summary(plan.moves, len(plan.changes), is_written=write)):
        streams.remark(line)
    for fault in plan.faults:
        streams.warning(
            f"{shown_path(fault.span.path)}:{fault.span.line} is left as it is: {fault.message}"
        )
    if plan.unresolved:
        places = counted(plan.unresolved, "place")
        streams.warning(f"{places} could not be resolved, and may use something deprecated")
    return Status.CLEAN
