"""`ujlint compat`."""

from dataclasses import replace
from pathlib import Path

import click
from msgspec import structs

from upgradej_lint.checks import built_in
from upgradej_lint.checks.compat.api.policies import Strictness
from upgradej_lint.cli import baselines, streams
from upgradej_lint.cli.project_options import (
    ProjectOptions,
    Selection,
    mend_unfinished_edits,
    project_flags,
)
from upgradej_lint.cli.reporting import Part, publish, refuse_shared_file
from upgradej_lint.cli.shared_options import (
    Destination,
    baseline_options,
    client_option,
    format_option,
    output_option,
    report_option,
    selection_options,
)
from upgradej_lint.cli.status import Status
from upgradej_lint.cli.values import Choice, checked_by
from upgradej_lint.engine.findings import Level
from upgradej_lint.readers.classpath import expand_classpath
from upgradej_lint.reports.fingerprint import baseline_entries
from upgradej_lint.reports.report import COMPAT_FORMATS
from upgradej_lint.running.baseline import Baseline, Entry
from upgradej_lint.running.settings import Settings
from upgradej_lint.tasks.compat.arguments import NoCommitError, existing
from upgradej_lint.tasks.compat.deprecation_policy import too_soon
from upgradej_lint.tasks.compat.gate import Found, Gate, entry_of
from upgradej_lint.tasks.compat.naming import Naming
from upgradej_lint.tasks.compat.releases.numbers import Release
from upgradej_lint.tasks.compat.sides import NoJavaError, Opener, Version
from upgradej_lint.workspace.config.keys import Config
from upgradej_lint.workspace.discovery import Location, locate
from upgradej_lint.workspace.errors import RunError
from upgradej_lint.workspace.project import Project


def _release(text: str) -> Release:
    if release := Release.parse(text):
        return release
    raise ValueError(f"`{text}` is not a version such as 2.1.0")


@click.command("compat")
@click.argument("old")
@click.argument("new", required=False)
@client_option("Report only what breaks this program: sources, classes or a jar. May be repeated.")
@click.option(
    "--allow-empty",
    is_flag=True,
    help="Pass if OLD has no Java, or there is no commit or no release yet.",
)
@click.option(
    "--policy",
    type=Choice([each.value for each in Strictness]),
    help="Which breaks are errors, and need a major version.  [default: strict]",
)
@baseline_options
@click.option(
    "--check-version",
    is_flag=True,
    help="Fail if NEW's version is too small a step from OLD's, and allow the breaks it allows.",
)
@click.option(
    "--old-version",
    metavar="VERSION",
    callback=checked_by(_release),
    help="OLD's version.  [default: as it declares]",
)
@click.option(
    "--new-version",
    metavar="VERSION",
    callback=checked_by(_release),
    help="NEW's version.  [default: as it declares]",
)
@click.option(
    "--deprecation-releases",
    metavar="N",
    type=click.IntRange(min=0),
    help="Fail if what is removed was not deprecated in the last N releases.",
)
@click.option(
    "--earliest",
    metavar="SIDE",
    help="The first of those N releases.  [default: from the tags or the repository]",
)
@click.option("--old-classpath", metavar="ENTRIES", multiple=True, help="OLD's own libraries.")
@click.option("--new-classpath", metavar="ENTRIES", multiple=True, help="NEW's own libraries.")
@format_option(COMPAT_FORMATS)
@output_option
@report_option(COMPAT_FORMATS)
@selection_options
@project_flags
def command(
    options: ProjectOptions,
    old: str,
    new: str | None,
    clients: tuple[Path, ...],
    allow_empty: bool,
    policy: str | None,
    baseline_file: Path | None,
    update_baseline: bool,
    no_baseline: bool,
    check_version: bool,
    old_version: Release | None,
    new_version: Release | None,
    deprecation_releases: int | None,
    earliest: str | None,
    old_classpath: tuple[str, ...],
    new_classpath: tuple[str, ...],
    format_name: str,
    output: Path | None,
    reports: list[Destination],
    select: list[str],
    ignore: list[str],
    fail_on: Level | None,
) -> int:
    """Report what code built against OLD can no longer do with NEW.

    Each is a source folder, jars, a class folder, a git ref, Maven coordinates, or `latest` for
    the project's last release. NEW defaults to the work tree.

    \b
    Example:
      ujlint compat v1.4.0
      ujlint compat latest --policy conventional --check-version
      ujlint compat library-1.4.jar src/main/java --format markdown
    """
    from upgradej_lint.tasks.compat.run import compat

    location, project = _surroundings(existing(old), existing(new))
    selection = Selection(select, ignore, fail_on)
    config, settings = options.configured(location, built_in(), selection)
    root, wanted = location.root or project, config.compat
    folder = location.config.parent if location.config else root
    file = baseline_file or (folder / wanted.baseline if wanted.baseline else None)
    refuse_shared_file(output, settings.baseline, *(each.file for each in reports))
    refuse_shared_file(output, file, *(each.file for each in reports))
    baseline = _baseline(file, update_baseline, no_baseline)
    mend_unfinished_edits(root)
    settings = replace(settings, rules=_rules(selection, config), cache=options.cache_for(root))
    opener = Opener(project, root, config.exclude, wanted, settings)
    naming = Naming(project, location.git_root, streams.remark)
    try:
        first = naming.side(old, existing(new))
        second = project if new is None else naming.side(new)
        before = opener.open(first, second, expand_classpath(old_classpath, Path.cwd()))
    except (NoCommitError, NoJavaError) as error:
        if not allow_empty:
            raise
        streams.remark(f"Nothing to break: {error}.")
        return Status.CLEAN
    after = opener.open(second, first, expand_classpath(new_classpath, Path.cwd()))
    is_checked = check_version or wanted.check_version or old_version or new_version
    numbers = (
        naming.numbers((first, second), (old_version, new_version), after.root)
        if is_checked
        else None
    )
    releases = wanted.deprecation_releases if deprecation_releases is None else deprecation_releases

    def first_release() -> Version | None:
        side = naming.side(earliest) if earliest else naming.earlier(first, releases - 1)
        return opener.open(side, second) if side else None

    found = compat(
        before,
        after,
        clients,
        lambda changes: too_soon(changes, before, releases, first_release) if releases else [],
    )
    settings = replace(settings, origin=before.sources.origin | after.sources.origin)
    gate = Gate(found, settings, _entries(found, baseline, settings), baseline, numbers)
    strictness = Strictness(policy or wanted.policy)
    if baseline and update_baseline:
        gate = replace(gate, baseline=gate.accepting(strictness))
        baselines.write(
            baseline, gate.baseline or baseline, has_failed=bool(found.outcome.failures)
        )
    part = Part(gate.judged(strictness), Project(root, (), ()), settings)
    return publish([part], format_name, output, reports)


def _baseline(file: Path | None, updates: bool, is_off: bool) -> Baseline | None:
    if is_off and updates:
        raise click.UsageError("--no-baseline cannot go with --update-baseline")
    if updates and file is None:
        raise click.UsageError(
            "--update-baseline needs --baseline FILE, or `compat.baseline` in ujlint.toml"
        )
    return Baseline.read(file, may_be_missing=updates) if file and not is_off else None


def _entries(found: Found, baseline: Baseline | None, settings: Settings) -> dict[object, Entry]:
    """A break of a client goes by its line, as a finding of `check` does."""
    if baseline is None:
        return {}
    outcome, of_api = found.outcome, {e.finding.sort_key: entry_of(e) for e in found.changes}
    pairs = zip(outcome.findings, baseline_entries(outcome, baseline, settings), strict=True)
    return {f.sort_key: of_api.get(f.sort_key, e) for f, e in pairs if f.rule in settings.rules}


def _surroundings(old: Path | None, new: Path | None) -> tuple[Location, Path]:
    """Where the config and the refs are looked up, and the folder that a ref stands for.

    That is NEW if it is sources, and otherwise the project around the working directory.
    """
    here = locate([])
    if new and (new.suffix == ".java" or any(new.rglob("*.java"))):
        there = locate([new])
        if there.git_root or old:
            config = there.config or (here.config if old else None)
            return structs.replace(there, config=config), new
    return here, here.root or Path.cwd()


def _rules(selection: Selection, config: Config) -> frozenset[str]:
    """A `select` in the config that names no rule of this family is meant for `check`."""
    registry = built_in()
    family = registry.expand("compat")
    if family.isdisjoint(registry.select(config.select)):
        config = structs.replace(config, select=None)
    if selection.select and family.isdisjoint(registry.select(selection.select)):
        raise RunError("--select names no rule of `compat`; `ujlint rules` lists them")
    return selection.rules(registry, config) & family
