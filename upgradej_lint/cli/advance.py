"""`ujlint advance`."""

from collections import Counter
from collections.abc import Iterator
from pathlib import Path

import click

from upgradej_lint.checks import built_in
from upgradej_lint.checks.evolution.waitset import model
from upgradej_lint.checks.upgrade.model.versions import Number
from upgradej_lint.cli import streams
from upgradej_lint.cli.diffs import deliver_diff
from upgradej_lint.cli.project_options import ProjectOptions, Selection, project_options
from upgradej_lint.cli.shared_options import (
    client_option,
    only_option,
    verify_option,
    with_tests_option,
    write_option,
)
from upgradej_lint.cli.status import Status
from upgradej_lint.cli.values import checked_by
from upgradej_lint.editing.changes import write_changes
from upgradej_lint.reports.summary import counted
from upgradej_lint.reports.waitset.removed_tests import more_with_tests, removed_tests
from upgradej_lint.reports.waitset.report import unread_warnings
from upgradej_lint.tasks.advance.plan import Advance, plan_advance
from upgradej_lint.tasks.advance.selection import Narrowing


def _version(text: str) -> Number:
    if number := Number.parse(text):
        return number
    raise ValueError(f"`{text}` is not a version such as 2 or 2.1")


@click.command("advance")
@client_option("Code that uses this project: sources, a jar, or an export. May be repeated.")
@write_option
@verify_option
@with_tests_option
@only_option
@click.option("--for-removal", is_flag=True, help="Only what is deprecated for removal.")
@click.option(
    "--deprecated-before",
    metavar="VERSION",
    callback=checked_by(_version),
    help="Only what has a `since` lower than VERSION.",
)
@project_options
def command(
    options: ProjectOptions,
    clients: tuple[Path, ...],
    write: bool,
    verify: str | None,
    removes_tests: bool,
    only: tuple[str, ...],
    for_removal: bool,
    deprecated_before: Number | None,
) -> int:
    """Remove what is deprecated and promote what is forthcoming, where nothing holds it up.

    \b
    Example:
      ujlint advance src --client ../shop
      ujlint advance src --only 'acme.Cart#total' --write
      ujlint advance --with-tests --write --verify 'mvn verify'
    """
    if verify is not None and not write:
        raise click.UsageError("--verify checks what was written, so it needs --write")
    project, settings, lock = options.load_with_lock(built_in(), Selection())
    narrowing = Narrowing(only, for_removal, deprecated_before)
    plan = plan_advance(project, settings, lock, clients, narrowing, removes_tests=removes_tests)
    if write:
        write_changes(plan.changes, plan.snapshot, project.root, verify)
    else:
        deliver_diff(plan.changes, settings.encoding_of)
    ready = [each.entry for each in plan.verdicts if each.status is model.Status.READY]
    for line in (
        *removed_tests(plan.tests, plan.exercising),
        *_summary(plan, ready, is_written=write),
    ):
        streams.remark(line)
    for line in unread_warnings(plan.faults):
        streams.warning(line)
    for each in plan.breaks:
        streams.warning(f"{each.message}; the lock has no notice of it, so it gets `@replaces`")
    for each in plan.unheaded:
        streams.warning(f"{each.message}; {each.help}")
    if not clients and any(each.visibility is model.Visibility.PUBLIC for each in ready):
        streams.warning("no --client was given, and public API may have users that were not seen")
    return Status.CLEAN


def _summary(plan: Advance, ready: list[model.Entry], *, is_written: bool) -> Iterator[str]:
    removed = sum(each.state is model.State.DEPRECATED for each in ready)
    gone, promoted = counted(removed, "declaration"), counted(len(ready) - removed, "method")
    files = counted(len(plan.changes), "file")
    if deleted := sum(each.after is None for each in plan.changes):
        files += f" ({deleted:,} deleted)"
    if not ready:
        yield "Nothing is ready to advance."
    elif is_written:
        yield f"Removed {gone} and promoted {promoted} in {files}."
    else:
        yield f"Would remove {gone} and promote {promoted} in {files}; --write does it."
    also = [
        f"{counted(count, what)} {verb}"
        for count, what, verb in (
            (plan.made_private, "constructor", "made private"),
            (len(plan.leftovers), "private member", "no longer needed"),
            (plan.headers, "version header", "updated"),
        )
        if count
    ]
    if also:
        yield f"With them: {', '.join(also)}."
    held = Counter(each.status for each in plan.verdicts if each.status is not model.Status.READY)
    staying = [f"{count:,} {status}" for status, count in sorted(held.items(), reverse=True)]
    if plan.left_out:
        staying.append(f"{plan.left_out:,} not selected")
    if staying:
        yield f"Left: {', '.join(staying)}.{' `ujlint waitset` lists the blockers.' * bool(held)}"
    if plan.more_with_tests:
        yield more_with_tests(plan.more_with_tests)
