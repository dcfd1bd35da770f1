"""Whether the versions in a value's type fit those in a place's, through generics and arrays."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from upgradej_lint.checks.upgrade.model.versions import VersionType
from upgradej_lint.checks.upgrade.table.rows import VersionTable
from upgradej_lint.checks.upgrade.table.subtyping import is_subtype, overlap, seen_as
from upgradej_lint.checks.upgrade.typing.version_variables import (
    Inferred,
    nearest_versions,
    own_versions,
)
from upgradej_lint.semantics.model.substitution import as_super, upper_bounds
from upgradej_lint.semantics.model.types import ArrayType, ClassType, Type, TypeVariable, Wildcard


@dataclass(frozen=True, slots=True)
class Mismatch:
    """`held` is the value's. It `is_written_to` where it fails only because the place may write."""

    held: VersionType
    wanted: VersionType
    is_nested: bool = False
    is_written_to: bool = False


def mismatches(table: VersionTable, value: Type, place: Type) -> Iterator[Mismatch]:
    match value, place:
        case TypeVariable(Inferred() as inferred), _:
            for source in inferred.sources:
                yield from mismatches(table, source, place)
        case _, TypeVariable(Inferred() as inferred):
            for limit in inferred.limits:
                yield from mismatches(table, value, limit)
        case _, TypeVariable(captured) if captured.wildcard and captured.wildcard.lower:
            yield from mismatches(table, value, captured.wildcard.lower)
        case _, ArrayType(element) if type(array := upper_bounds(value)[0]) is ArrayType:
            yield from _nested(mismatches(table, array.element, element))
        case _ if type(place) is ClassType or own_versions(place):
            yield from _of_versions(table, value, place)
            yield from _nested(_of_arguments(table, value, upper_bounds(place)[0]))


def cast_mismatches(table: VersionTable, value: Type, place: Type) -> Iterator[Mismatch]:
    """A cast may narrow. It is wrong only where no version has both types."""
    if wanted := own_versions(place):
        for held in seen_as(table, nearest_versions(value), wanted.name):
            if not overlap(table, held, wanted):
                yield Mismatch(held, wanted)


def _of_versions(table: VersionTable, value: Type, place: Type) -> Iterator[Mismatch]:
    wanted = own_versions(place)
    if wanted is None or wanted.is_gradual:
        return
    held = seen_as(table, nearest_versions(value), wanted.name)
    if held and not any(is_subtype(table, each, wanted) for each in held):
        yield Mismatch(held[0], wanted)


def _of_arguments(table: VersionTable, value: Type, place: Type) -> Iterator[Mismatch]:
    """JLS 4.5.1, with versions."""
    if type(place) is not ClassType or not (seen := as_super(value, place.symbol)):
        return
    for held, wanted in zip(seen.arguments, place.arguments, strict=False):
        read, written = _bounds(wanted)
        upper, lower = _bounds(held)
        if read and upper:
            yield from mismatches(table, upper, read)
        if written and lower:
            for each in mismatches(table, written, lower):
                if not each.held.is_gradual:
                    yield Mismatch(each.wanted, each.held, is_written_to=not each.is_written_to)


def _bounds(argument: Type) -> tuple[Type | None, Type | None]:
    """The type of what can be read through a type argument, and of what can be written."""
    if type(argument) is TypeVariable and argument.symbol.wildcard:
        argument = argument.symbol.wildcard
    return (argument.upper, argument.lower) if type(argument) is Wildcard else (argument, argument)


def _nested(found: Iterator[Mismatch]) -> Iterator[Mismatch]:
    return (replace(each, is_nested=True) for each in found)
