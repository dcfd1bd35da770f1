"""`ujlint compat`."""

from dataclasses import replace
from pathlib import Path

import click

from upgradej_lint.checks import built_in
from upgradej_lint.cli import streams
from upgradej_lint.cli.project_options import (
    ProjectOptions,
    Selection,
    mend_unfinished_edits,
    project_flags,
)
from upgradej_lint.cli.reporting import Part, publish, refuse_shared_file
from upgradej_lint.cli.shared_options import (
    Destination,
    client_option,
    format_option,
    output_option,
    report_option,
    selection_options,
)
from upgradej_lint.cli.status import Status
from upgradej_lint.engine.findings import Level
from upgradej_lint.reports.report import FORMATS
from upgradej_lint.tasks.compat.arguments import Argument, NoCommitError, existing, ref_named
from upgradej_lint.tasks.compat.sides import NoJavaError, Opener
from upgradej_lint.workspace.config.keys import Config
from upgradej_lint.workspace.discovery import Location, locate
from upgradej_lint.workspace.errors import RunError
from upgradej_lint.workspace.project import Project


@click.command("compat")
@click.argument("old")
@click.argument("new", required=False)
@client_option("Report only what breaks this program: sources, classes or a jar. May be repeated.")
@click.option(
    "--allow-empty",
    is_flag=True,
    help="Pass if OLD has no Java, or the branch has no commit yet.",
)
@format_option((*FORMATS, "markdown"))
@output_option
@report_option((*FORMATS, "markdown"))
@selection_options
@project_flags
def command(
    options: ProjectOptions,
    old: str,
    new: str | None,
    clients: tuple[Path, ...],
    allow_empty: bool,
    format_name: str,
    output: Path | None,
    reports: list[Destination],
    select: list[str],
    ignore: list[str],
    fail_on: Level | None,
) -> int:
    """Report what code built against OLD can no longer do with NEW.

    Each is a source folder, a jar, a class folder or a git ref. NEW defaults to the work tree.

    \b
    Example:
      ujlint compat v1.4.0
      ujlint compat library-1.4.jar src/main/java --format markdown
    """
    from upgradej_lint.tasks.compat.run import compat

    location, project = _surroundings(existing(old), existing(new))
    selection = Selection(select, ignore, fail_on)
    config, settings = options.configured(location, built_in(), selection)
    refuse_shared_file(output, settings.baseline, *(each.file for each in reports))
    root = location.root or project
    mend_unfinished_edits(root)
    settings = replace(settings, rules=_rules(selection, config), cache=options.cache_for(root))
    opener = Opener(project, root, config.exclude, config.compat.include_tests, settings)

    def named(argument: str) -> Argument:
        return existing(argument) or ref_named(argument, location.git_root)

    try:
        first, second = named(old), project if new is None else named(new)
        before = opener.open(first, second)
    except (NoCommitError, NoJavaError) as error:
        if not allow_empty:
            raise
        streams.remark(f"Nothing to break: {error}.")
        return Status.CLEAN
    after = opener.open(second, first)
    outcome = compat(before, after, clients)
    if settings.policy:
        outcome = settings.policy.applied_to(outcome)
    settings = replace(settings, origin=before.sources.origin | after.sources.origin)
    return publish([Part(outcome, Project(root, (), ()), settings)], format_name, output, reports)


def _surroundings(old: Path | None, new: Path | None) -> tuple[Location, Path]:
    """Where the config and the refs are looked up, and the folder that a ref stands for.

    That is NEW if it is sources, and otherwise the project around the working directory.
    """
    here = locate([])
    if new and (new.suffix == ".java" or any(new.rglob("*.java"))):
        there = locate([new])
        if there.git_root or old:
            return there if there.config or not old else replace(there, config=here.config), new
    return here, here.root or Path.cwd()


def _rules(selection: Selection, config: Config) -> frozenset[str]:
    """A `select` in the config that names no rule of this family is meant for `check`."""
    registry = built_in()
    family = registry.expand("compat")
    if family.isdisjoint(registry.select(config.select)):
        config = replace(config, select=None)
    if selection.select and family.isdisjoint(registry.select(selection.select)):
        raise RunError("--select names no rule of `compat`; `ujlint rules` lists them")
    return selection.rules(registry, config) & family
