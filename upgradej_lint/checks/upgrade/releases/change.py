"""What an edit to a released version amounts to, and whether a new header alone makes it legal."""

from collections.abc import Iterator
from dataclasses import dataclass

from upgradej_lint.checks.upgrade.model.notation import listed
from upgradej_lint.checks.upgrade.model.row import Row
from upgradej_lint.checks.upgrade.model.versions import UpgradeKind, Version
from upgradej_lint.checks.upgrade.releases.promises import (
    displaced,
    header_losses,
    promised,
    revision_losses,
)
from upgradej_lint.checks.upgrade.table.rows import VersionTable
from upgradej_lint.checks.upgrade.upgrades.signatures import as_evolution, as_revision
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.signatures import ClassSignature, TypeSignature


@dataclass(frozen=True, slots=True)
class Change:
    """`legal_as` has the closest fit first. `reasons` say why it is no revision, or neither."""

    legal_as: tuple[UpgradeKind, ...]
    reasons: tuple[str, ...]


def change_between(table: VersionTable, old: Row, new: Row, symbol: ClassSymbol) -> Change | None:
    """`symbol` declares `new`. None unless both are wholly known."""
    before, after = old.signature, new.signature
    if before.kind is not after.kind:
        return Change((), (f"changes its kind from {before.kind} to {after.kind}",))
    if not (before.is_complete and after.is_complete):
        return None
    revision, losses = (
        as_revision(before, after, old.version.name),
        losses_of(table, old, after, symbol),
    )
    differences = revision.losses + revision.additions
    differences += tuple(revision_losses(table, old, after, symbol))
    faults = {UpgradeKind.REVISES: differences, UpgradeKind.EVOLVES: losses}
    legal_as = tuple(kind for kind, found in faults.items() if not found)
    return Change(legal_as, differences if legal_as else losses)


def losses_of(
    table: VersionTable, old: Row, new: ClassSignature, symbol: ClassSymbol
) -> tuple[str, ...]:
    """What keeps `new` from being an evolution of `old`."""
    released = displaced(table, old, symbol)
    if released is None:
        return as_evolution(old.signature, new, old.version.name).losses
    owed = promised(table, released, new, symbol)
    return (*header_losses(old.signature, new), *as_evolution(owed, new, old.version.name).losses)


def verdict(change: Change | None) -> str:
    if change is None:
        return "some of its members cannot be seen, so the kind of change is not known"
    if UpgradeKind.REVISES in change.legal_as:
        return "the change is a legal revision"
    if change.legal_as:
        return f"the change is a legal evolution: it {listed(change.reasons)}"
    reasons = listed(change.reasons)
    return f"the change is a break, neither a revision nor an evolution: it {reasons}"


def kinds_taken(table: VersionTable, version: Version, apart_from: Version) -> set[UpgradeKind]:
    """A version is revised at most once, and evolved at most once."""
    others = (Version(version.name, number) for number in table.numbers(version.name))
    rows = (table.row(each) for each in others if each != apart_from)
    upgrades = (each for row in rows if row for each in row.upgrades)
    return {each.kind for each in upgrades if each.target == version.number}


def obstacle(table: VersionTable, symbol: ClassSymbol, row: Row) -> str | None:
    """Why the class cannot just be given a higher number."""
    name = row.version.name
    for number in table.numbers(name):
        for other in table.declarations(Version(name, number)):
            if other is not symbol and other.is_subclass_of(symbol):
                return f"`{other.label}` extends this version"
    if symbol.qualified_name == name:
        return None
    # A side-by-side name stands for its version, so signatures that use it would change with it.
    for other_name in table.names():
        for number in table.numbers(other_name):
            user = table.row(Version(other_name, number))
            if user and any(_names(each, symbol.id) for each in _types_in(user.signature)):
                return f"the signature of `{other_name}` uses `{symbol.label}` for this version"
    return None


def _types_in(signature: ClassSignature) -> Iterator[TypeSignature]:
    yield from signature.superclasses + signature.interfaces
    for member in signature.members:
        yield from filter(None, (member.type, *member.parameters))


def _names(type_: TypeSignature, name: str) -> bool:
    return type_.name == name or any(_names(part, name) for part in type_.parts)
