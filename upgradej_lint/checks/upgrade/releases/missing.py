"""The released classes that no longer exist under their Java names."""

from collections.abc import Iterator
from dataclasses import dataclass

from upgradej_lint.checks.upgrade.lock.entries import Lock, released_names, retired_names
from upgradej_lint.checks.upgrade.lock.records import Released
from upgradej_lint.checks.upgrade.model.notation import simple_name
from upgradej_lint.checks.upgrade.model.row import Row
from upgradej_lint.checks.upgrade.model.versions import Version
from upgradej_lint.checks.upgrade.table.declarations import versioned_classes
from upgradej_lint.checks.upgrade.table.rows import VersionTable
from upgradej_lint.semantics.program.program import Program
from upgradej_lint.syntax.modifiers import PRIVATE, PROTECTED, PUBLIC
from upgradej_lint.syntax.names import NameKind


@dataclass(frozen=True, slots=True)
class Missing:
    """`released` is its last release. Unless it `is_unannounced`, it may go once nothing uses it.

    `successor` is the path and the name of the class that it seems to have become.
    """

    released: Released
    is_unannounced: bool
    successor: tuple[str, str] | None = None

    @property
    def name(self) -> str:
        return self.released.row.signature.name


def missing_classes(program: Program) -> list[Missing]:
    """Ask `program.whole.derived`. None while a file that could declare one cannot be read."""
    lock, retired = program.options(Lock), program.derived(retired_names)
    if not lock.is_covered or not lock.entries:
        return []
    last = program.derived(released_names)
    gone = {n: v for n, v in last.items() if v.name not in retired and not _exists(program, n)}
    if not gone or any(file.outline.is_damaged for file in program.files.values()):
        return []
    table = program.derived(VersionTable)
    releases = (lock.released(v) for n, v in gone.items() if n.rpartition(".")[0] not in gone)
    return [_judged(program, table, each) for each in releases if each]


def _exists(program: Program, name: str) -> bool:
    first, *members = name.split(".")
    found = program.top_level("", first)
    for member in members:
        found = found and found.classes.get(member)
    found = found or program.class_named(name)
    return found is not None and found.qualified_name == name


def _judged(program: Program, table: VersionTable, released: Released) -> Missing:
    row = released.row
    if released.is_deprecated or _was_member(program, table, row):
        return Missing(released, is_unannounced=False)
    name, number = row.version.name, row.version.number
    later = [Version(name, each) for each in table.numbers(name) if each > number]
    # Collection deletes a version once another has been released beside it.
    if any(map(table.is_locked, later)):
        return Missing(released, is_unannounced=False)
    for symbol in (each for version in later for each in table.declarations(version)):
        is_api = row.signature.modifiers & (PUBLIC | PROTECTED)
        if symbol.mark("replaces") or not is_api or not symbol.file:
            return Missing(released, is_unannounced=False)
        return Missing(released, True, (symbol.file.path, symbol.qualified_name))
    return Missing(released, True, next(_lookalikes(program, table, row), None))


def _was_member(program: Program, table: VersionTable, row: Row) -> bool:
    """The released class around it answers for the loss of a member."""
    around, _, name = row.signature.name.rpartition(".")
    outer = program.derived(released_names).get(around)
    if outer is None or outer.name in program.derived(retired_names):
        return False
    releases = (table.released(Version(outer.name, n)) for n in table.numbers(outer.name))
    members = (m for each in releases if each for m in each.row.signature.members)
    is_listed = any((each.kind, each.name) == (NameKind.TYPE, name) for each in members)
    return is_listed or bool(row.signature.modifiers & PRIVATE)


def _lookalikes(program: Program, table: VersionTable, old: Row) -> Iterator[tuple[str, str]]:
    """Classes with no release that have its simple name, or else the same methods and fields."""

    def own(row: Row) -> set[tuple[str, int]]:
        members = (m for m in row.signature.members if m.declared_in == row.signature.name)
        return {(m.name, len(m.parameters)) for m in members if m.kind is not NameKind.CONSTRUCTOR}

    released = program.derived(released_names)
    new = [c for _, c in versioned_classes(program) if c.qualified_name not in released]
    moved = [each for each in new if each.name == simple_name(old.signature.name)]
    renamed = [c for c in new if (row := table.row_of(c)) and own(old) and own(row) == own(old)]
    return ((each.file.path, each.qualified_name) for each in moved + renamed if each.file)
