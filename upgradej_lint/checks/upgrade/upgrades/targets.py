"""Each `@revises`, `@evolves` or `@replaces`, and the first thing wrong with its target."""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum, auto
from typing import Final

from upgradej_lint.checks.upgrade.model.notation import simple_name
from upgradej_lint.checks.upgrade.model.versions import Number, UpgradeKind, Version
from upgradej_lint.checks.upgrade.table.declarations import (
    targets_of,
    upgraded_class,
    version_of,
    versioned_name,
)
from upgradej_lint.checks.upgrade.table.rows import VersionTable
from upgradej_lint.semantics.model.class_symbols import OBJECT, ClassSymbol
from upgradej_lint.semantics.program.program import Program
from upgradej_lint.syntax.span import Related, Span

_HEADER_MARKS: Final = ("version", *UpgradeKind)


class Fault(Enum):
    OBJECT = auto()
    UNVERSIONED = auto()
    ORDER = auto()
    UNKNOWN = auto()
    KIND = auto()
    FINAL = auto()


@dataclass(frozen=True, slots=True)
class Link:
    table: VersionTable
    span: Span
    kind: UpgradeKind
    version: Version
    target: Version
    fault: Fault | None

    @property
    def phrase(self) -> str:
        own = f"version {self.version.number} of `{simple_name(self.version.name)}`"
        return f"{own} {self.kind} version {self.target.number}"


def declared_at(table: VersionTable, version: Version) -> list[Related | None]:
    label = f"version {version.number} is here"
    return [each.labelled(label) for each in table.declarations(version)[:1]]


def links_of(symbol: ClassSymbol) -> Iterator[Link]:
    """None if it is released, cannot be read, or has two such marks (an `annotation-misuse`)."""
    version, span = version_of(symbol), symbol.span
    if version is None or span is None or targets_of(symbol)[1:]:
        return
    table = symbol.outside.program.derived(VersionTable)
    for upgrade in () if table.is_locked(version) else targets_of(symbol):
        if upgrade.target:
            target = Version(version.name, upgrade.target)
            fault = _fault(table, symbol, version.number, target)
            if upgrade.kind is UpgradeKind.REPLACES and fault in (Fault.KIND, Fault.FINAL):
                fault = None
            yield Link(table, span, upgrade.kind, version, target, fault)


def _fault(table: VersionTable, symbol: ClassSymbol, own: Number, target: Version) -> Fault | None:
    if target.name == OBJECT:
        return Fault.OBJECT
    is_present = target.number in table.numbers(target.name)
    if not is_present and _is_unversioned(symbol):
        return Fault.UNVERSIONED
    if target.number >= own:
        return Fault.ORDER
    if not is_present:
        is_known = _has_known_versions(table, symbol, target.name) and not table.may_have(target)
        return Fault.UNKNOWN if is_known else None
    row = table.row(target)
    if row and not table.is_implied(target) and row.signature.kind is not symbol.decl.kind:
        return Fault.KIND
    return Fault.FINAL if row and row.is_final else None


def _is_unversioned(symbol: ClassSymbol) -> bool:
    """Whether the class that `of` names has no version, or another of its own name has none."""
    upgraded = upgraded_class(symbol)
    if isinstance(upgraded, str):
        return False
    namesakes = [upgraded]
    if upgraded is symbol and symbol.outer is None:
        namesakes = symbol.outside.program.declarations_of(symbol.package, symbol.name)
    return any(
        not any(map(each.mark, _HEADER_MARKS)) and not each.may_declare_more for each in namesakes
    )


def _has_known_versions(table: VersionTable, symbol: ClassSymbol, name: str) -> bool:
    is_locked = any(table.is_locked(Version(name, each)) for each in table.numbers(name))
    is_resolved = is_locked or not isinstance(upgraded_class(symbol), str)
    return is_resolved and name not in symbol.outside.program.derived(partly_read)


def partly_read(program: Program) -> set[str]:
    """The classes that may have a version which is not in the table, since it cannot be read."""
    names = set()
    for file in program.files_marked(_HEADER_MARKS):
        for symbol in file.classes():
            if any(map(symbol.mark, _HEADER_MARKS)) and not version_of(symbol):
                names.add(versioned_name(symbol))
    for outline in (file.outline for file in program.files.values() if file.outline.is_damaged):
        names.update(f"{outline.package}.{name}".lstrip(".") for name in outline.classes)
    return names
