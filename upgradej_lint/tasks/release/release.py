"""`ujlint release`: which versions are new, and whether they may be recorded."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from upgradej_lint.checks import built_in
from upgradej_lint.checks.upgrade.lock.announcements import announced_in
from upgradej_lint.checks.upgrade.lock.entries import Entry
from upgradej_lint.checks.upgrade.lock.libraries import without_libraries
from upgradej_lint.checks.upgrade.lock.merging import carried_on, joined
from upgradej_lint.checks.upgrade.lock.records import Released, write_records
from upgradej_lint.checks.upgrade.model.row import Row
from upgradej_lint.checks.upgrade.model.versions import Version
from upgradej_lint.checks.upgrade.releases.code import code_of
from upgradej_lint.checks.upgrade.rules.field_shadowing import FIELD_SHADOWING
from upgradej_lint.checks.upgrade.rules.upgrade_breaks_clients import UPGRADE_BREAKS_CLIENTS
from upgradej_lint.checks.upgrade.rules.upgrade_undeclared import UPGRADE_UNDECLARED
from upgradej_lint.checks.upgrade.table.declarations import versioned_classes
from upgradej_lint.checks.upgrade.table.rows import VersionTable
from upgradej_lint.editing.changes import Change, Snapshot, changes_from, write_changes
from upgradej_lint.engine.findings import Finding, Level
from upgradej_lint.running.checking.check import check
from upgradej_lint.running.outcome import Outcome
from upgradej_lint.running.reading.services import with_providers
from upgradej_lint.running.reading.sources import Sources
from upgradej_lint.running.settings import Settings
from upgradej_lint.semantics.model.annotations import PACKAGE
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.program.files import JavaFile, file_of
from upgradej_lint.semantics.program.program import Program
from upgradej_lint.tasks.release.adoption import Adoption
from upgradej_lint.tasks.release.headers import with_headers
from upgradej_lint.tasks.waitset.sources import is_editable
from upgradej_lint.workspace.disk.paths import shown_path
from upgradej_lint.workspace.errors import RunError
from upgradej_lint.workspace.lock.file import LockFile
from upgradej_lint.workspace.lock.text import in_order
from upgradej_lint.workspace.project import Project


@dataclass(frozen=True, slots=True)
class Release:
    """`rows` are what was recorded: nothing, if the `outcome` has findings or failures.

    `warnings` are findings that the release has just put beyond checking.
    """

    outcome: Outcome
    rows: tuple[Row, ...] = ()
    warnings: tuple[Finding, ...] = ()
    lacks_annotations: bool = False


def release(
    project: Project,
    settings: Settings,
    file: LockFile,
    *,
    apart: Collection[Path],
    adopts: bool = False,
) -> Release:
    """If it `adopts`, the sources and the lock change together or not at all.

    The folders `apart` have locks of their own.
    """
    own = [each for each in project.files if not any(map(each.is_relative_to, apart))]
    project = replace(project, reported=sorted(set(own).intersection(project.reported)))
    snapshot = Snapshot.of(project.files if adopts else ())
    sources = Sources.read(project.files, settings)
    refuse_unread(sources, "released")
    changes: Sequence[Change] = ()
    blocking, warning = _blocking_rules(), {UPGRADE_UNDECLARED.id, UPGRADE_BREAKS_CLIENTS.id}
    if adopts:
        paths = [each for each in map(str, project.reported) if is_editable(sources, each)]
        edits = (edit for edits in Adoption(sources).over(paths) for edit in edits)
        headed = with_headers(
            project, sources, changes_from(edits, snapshot, settings), snapshot, may_break=False
        )
        changes, sources = headed.changes, headed.sources
    # A release cannot be taken back, so neither the paths nor the config narrow this check.
    strict = replace(settings, rules=blocking | warning, policy=None)
    everything = replace(project, reported=own)
    outcome = check(everything, strict, with_providers(replace(sources, settings=strict)))
    reported = {str(path) for path in project.reported}
    warnings = tuple(e for e in outcome.findings if e.rule in warning and e.span.path in reported)
    # Code that is adopted is taken as it is.
    waived = {(FIELD_SHADOWING.id, str(each.path)) for each in changes}
    errors = (
        e for e in outcome.findings if e.rule in blocking and (e.rule, e.span.path) not in waived
    )
    outcome = replace(outcome, findings=tuple(errors))
    if outcome.findings or outcome.failures:
        return Release(outcome)
    for version in file.lock.entries:
        file.lock.released(version)  # Raises if it cannot be decoded.
    program = sources.program()
    new = _unreleased(program, reported, set(map(str, own)))
    number = 1 + max((entry.release for entry in file.lock.entries.values()), default=0)
    write_changes(changes, snapshot, project.root)
    try:
        if new:
            file.add({e.row.version: Entry(number, in_order(write_records(e))) for e in new})
    except RunError:
        undone = [Change(each.path, each.after or b"", each.before) for each in changes]
        write_changes(undone, Snapshot.of(each.path for each in changes), project.root)
        raise
    lacks_annotations = bool(changes) and not program.has_package(PACKAGE)
    return Release(outcome, tuple(each.row for each in new), warnings, lacks_annotations)


def settle(path: Path) -> list[Version] | None:
    """Mends a merged lock. Gives the versions that were released twice; None if all was well."""
    contested: list[Version] = []

    def join(version: Version, records: tuple[str, ...]) -> Iterable[str]:
        contested.append(version)
        return joined(version, records)

    file = LockFile.read(path, join)
    if file.data is None:
        raise RunError(f"there is no {shown_path(path)} to settle")
    if file.with_entries({}) == file.data:
        return None
    file.add(carried_on(file.lock, contested))
    return sorted(contested)


def _blocking_rules() -> frozenset[str]:
    rules = built_in().rules.values()
    errors = (rule for rule in rules if rule.level is Level.ERROR)
    return frozenset(rule.id for rule in errors if rule.family in ("upgrade", "source"))


def refuse_unread(sources: Sources, done: str) -> None:
    for reading in sources.readings.values():
        if fault := reading.fault:
            place = f"{shown_path(fault.span.path)}:{fault.span.line}"
            raise RunError(f"nothing was {done}: {place}: {fault.message}")


def _unreleased(program: Program, paths: set[str], own: set[str]) -> list[Released]:
    """Those in `paths`. The files that are not the lock's `own` belong to another."""
    table = program.derived(VersionTable)
    declared = ((v, c) for v, c in versioned_classes(program) if c.file and c.file.path in own)
    pending = {v: c for v, c in declared if not table.is_locked(v)}
    left_out = {v: c for v, c in pending.items() if c.file and c.file.path not in paths}
    found = []
    for version in sorted(pending.keys() - left_out.keys()):
        symbol, row = pending[version], table.row(version)
        if row is None or symbol.file is None:
            raise RunError(f"nothing was released: {_named(version)} is declared twice")
        _refuse_partial_group(version, file_of(symbol), left_out)
        released = without_libraries(row, code_of(symbol, file_of(symbol)), symbol)
        announced = announced_in(released.row.signature, symbol, table)
        found.append(replace(released, announced=announced, is_deprecated=symbol.is_leaving))
    return found


def _refuse_partial_group(
    version: Version, file: JavaFile, left_out: Mapping[Version, ClassSymbol]
) -> None:
    """What a version relies on must not be released after it."""
    for other, symbol in left_out.items():
        is_named = file.spells({symbol.name.encode()})
        if symbol.file and (other < version if other.name == version.name else is_named):
            raise RunError(
                f"nothing was released: {_named(version)} may rely on {_named(other)}, which is "
                f"not released; add {shown_path(symbol.file.path)} to the paths"
            )


def _named(version: Version) -> str:
    return f"version {version.number} of `{version.name}`"
