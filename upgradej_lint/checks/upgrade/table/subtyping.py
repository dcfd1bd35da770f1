"""The paper's subtyping (section 4.2) over the version table. What is unknown always fits."""

from collections.abc import Iterable, Iterator

from upgradej_lint.checks.upgrade.model.versions import Number, Version, VersionType
from upgradej_lint.checks.upgrade.table.rows import VersionTable


def is_subtype(table: VersionTable, held: VersionType, wanted: VersionType) -> bool:
    """For two types of one class. Each version that `held` names must be admitted."""
    if wanted.is_gradual or not table.knows(held) or not table.knows(wanted):
        return True
    if held.is_gradual:
        return wanted.since is not None and not is_replaced(table, wanted)
    # ST-In admits a listed version, but not the upgrades that an open type may hold.
    unlisted = [number for number in held.exact if number not in wanted.exact]
    return all(
        wanted.since and may_upgrade(table, Version(held.name, number), wanted.since)
        for number in filter(None, (*unlisted, held.since))
    )


def may_upgrade(table: VersionTable, version: Version, earlier: Number) -> bool:
    """ST-RevRng, ST-EvRng: whether it is `earlier`, or its upgrades lead back there."""
    numbers = [version.number]
    for number in numbers:
        reached = Version(version.name, number)
        row = None if table.is_implied(reached) else table.row(reached)
        if number == earlier or (row is None and number > earlier):
            return True
        for upgrade in row.upgrades if row else ():
            if upgrade.target is None or upgrade.target >= number:
                return True  # A malformed upgrade may have meant any version.
            if upgrade.target not in numbers:
                numbers.append(upgrade.target)
    return False


def is_replaced(table: VersionTable, type_: VersionType) -> bool:
    """Whether a replacement has left no class that the type admits."""
    versions = [Version(type_.name, number) for number in table.numbers(type_.name)]
    declared = [each for each in versions if table.declarations(each)]
    if type_.is_gradual or not declared or not table.knows(type_):
        return False
    for each in declared:
        if each.number in type_.exact or (type_.since and may_upgrade(table, each, type_.since)):
            return False
    later = (table.row(each) for each in versions if each.number > max(type_.numbers))
    return any(row and row.replaces for row in later)


def overlap(table: VersionTable, one: VersionType, other: VersionType) -> bool:
    """Whether some object may have both types, so that a cast between them can succeed."""
    if one.is_gradual or other.is_gradual:
        return True
    objects = (VersionType(one.name, (number,)) for number in table.numbers(one.name))
    return any(is_subtype(table, each, one) and is_subtype(table, each, other) for each in objects)


def seen_as(table: VersionTable, types: Iterable[VersionType], name: str) -> list[VersionType]:
    """ST-Ex, ST-Rng: the types of the class `name` that a value with all of `types` has."""
    return [each for each in with_parents(table, types, name) if each.name == name]


def with_parents(
    table: VersionTable, types: Iterable[VersionType], up_to: str = ""
) -> list[VersionType]:
    found = list(types)
    for each in found:
        if each.name != up_to:
            found += [parent for parent in _parents(table, each) if parent not in found]
    return found


def history(table: VersionTable, version: Version) -> set[Number]:
    """Its own number, and those of the versions that it upgrades, directly or not."""
    numbers = [version.number]
    for number in numbers:
        row = table.row(Version(version.name, number))
        targets = [upgrade.target for upgrade in row.upgrades] if row else []
        numbers += [each for each in targets if each and each not in numbers]
    return set(numbers)


def _parents(table: VersionTable, subclass: VersionType) -> Iterator[VersionType]:
    """An exact object sees no revision of its superclass, so it is exact as that class too."""
    earliest = min(subclass.numbers, default=None)
    row = table.row(Version(subclass.name, earliest)) if earliest else table.newest(subclass.name)
    is_exact = len(subclass.exact) == 1 and subclass.since is None
    for parent in row.parents if row else ():
        yield VersionType(parent.name, parent.numbers) if is_exact else parent
