"""`ujlint release`: which versions are new, and whether they may be recorded."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from upgradej_lint.checks import built_in
from upgradej_lint.checks.upgrade.lock.entries import Entry
from upgradej_lint.checks.upgrade.lock.libraries import without_libraries
from upgradej_lint.checks.upgrade.lock.records import Released, write_records
from upgradej_lint.checks.upgrade.model.versions import Row, Version
from upgradej_lint.checks.upgrade.releases.code import code_of
from upgradej_lint.checks.upgrade.table.declarations import versioned_classes
from upgradej_lint.checks.upgrade.table.rows import VersionTable
from upgradej_lint.engine.findings import Level
from upgradej_lint.running.checking.check import check
from upgradej_lint.running.outcome import Outcome
from upgradej_lint.running.reading.sources import Sources
from upgradej_lint.running.settings import Settings
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.program.files import JavaFile, file_of
from upgradej_lint.workspace.disk.paths import shown_path
from upgradej_lint.workspace.errors import RunError
from upgradej_lint.workspace.lock.file import LockFile
from upgradej_lint.workspace.lock.text import in_order
from upgradej_lint.workspace.project import Project


@dataclass(frozen=True, slots=True)
class Release:
    """`rows` are what was recorded: nothing, if the `outcome` has findings or failures."""

    outcome: Outcome
    rows: tuple[Row, ...] = ()


def release(project: Project, settings: Settings, file: LockFile) -> Release:
    sources = Sources.read(project.files, settings)
    _refuse_unread(sources)
    # A release cannot be taken back, so neither the paths nor the config narrow this check.
    everything = replace(project, reported=project.files)
    outcome = check(everything, replace(settings, rules=_blocking_rules(), policy=None))
    if outcome.findings or outcome.failures:
        return Release(outcome)
    for version in file.lock.entries:
        file.lock.released(version)  # Raises if it cannot be decoded.
    new = _unreleased(sources, {str(path) for path in project.reported})
    number = 1 + max((entry.release for entry in file.lock.entries.values()), default=0)
    if new:
        file.add({each.row.version: Entry(number, in_order(write_records(each))) for each in new})
    return Release(outcome, tuple(each.row for each in new))


def _blocking_rules() -> frozenset[str]:
    rules = built_in().rules.values()
    errors = (rule for rule in rules if rule.level is Level.ERROR)
    return frozenset(rule.id for rule in errors if rule.family in ("upgrade", "source"))


def _refuse_unread(sources: Sources) -> None:
    for reading in sources.readings.values():
        if fault := reading.fault:
            place = f"{shown_path(fault.span.path)}:{fault.span.line}"
            raise RunError(f"nothing was released: {place}: {fault.message}")


def _unreleased(sources: Sources, paths: set[str]) -> list[Released]:
    program = sources.program()
    table = program.derived(VersionTable)
    pending = {v: c for v, c in versioned_classes(program) if c.file and not table.is_locked(v)}
    left_out = {v: c for v, c in pending.items() if c.file and c.file.path not in paths}
    found = []
    for version in sorted(pending.keys() - left_out.keys()):
        symbol, row = pending[version], table.row(version)
        if row is None or symbol.file is None:
            raise RunError(f"nothing was released: {_named(version)} is declared twice")
        _refuse_partial_group(version, file_of(symbol), left_out)
        found.append(without_libraries(row, code_of(symbol, file_of(symbol)), symbol))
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
