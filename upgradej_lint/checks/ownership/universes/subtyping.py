"""Subtyping between ownership types."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from upgradej_lint.checks.ownership.universes.immutability import is_ownerless
from upgradej_lint.checks.ownership.universes.lattice import Kind, Ownership
from upgradej_lint.checks.ownership.universes.types import OwnedType, Variance
from upgradej_lint.checks.ownership.universes.viewpoints import arguments_as
from upgradej_lint.semantics.model.class_symbols import OBJECT
from upgradej_lint.semantics.model.symbols import Symbol
from upgradej_lint.syntax import tree


@dataclass(frozen=True, slots=True)
class Conflict:
    """Why a value does not fit a place. It `is_nested` in a type argument or an array's element."""

    found: Kind
    wanted: Kind
    found_at: Symbol | None
    wanted_at: Symbol | None
    is_nested: bool
    lost_at: tree.Node | None = None


def conform(value: OwnedType, place: OwnedType) -> Conflict | None:
    """Narrows what is still open in either type so that the value fits, or says why it cannot."""
    return next(_conflicts(value, place, Variance.EXTENDS, is_nested=False), None)


def share_parts(value: OwnedType, narrowed: OwnedType) -> None:
    """Carries type arguments and elements over a cast, which may go up or down."""
    source, target = value.symbol, narrowed.symbol
    if source and target and not source.is_subclass_of(target):
        value, narrowed = narrowed, value
    for found, wanted in matching_parts(value, narrowed):
        next(_conflicts(found, wanted, Variance.EXACT, is_nested=True), None)


def _conflicts(
    value: OwnedType, place: OwnedType, variance: Variance, *, is_nested: bool
) -> Iterator[Conflict]:
    if is_erased_storage(value, place) or is_erased_storage(place, value):
        return
    found, wanted = value.ownership, place.ownership
    if found and wanted and not _relate(found, wanted, variance):
        yield Conflict(
            found.kind,
            wanted.kind,
            found.cause,
            wanted.cause,
            is_nested,
            found.lost_at or wanted.lost_at,
        )
    if variance is Variance.SUPER:
        value, place = place, value
    if not place.is_read_only or (wanted and wanted.lost_at):
        for inner, expected in matching_parts(value, place):
            yield from _conflicts(inner, expected, expected.variance, is_nested=True)
        yield from _forgotten(value, place)


def _forgotten(value: OwnedType, place: OwnedType) -> Iterator[Conflict]:
    """`Object` says nothing of contents, so whoever casts it back takes them for its peers."""
    wanted = place.ownership
    if wanted is None or not hides_contents(place):
        return
    if wanted.possible is Kind.REP and not value.element:
        return
    for part in (value.element,) if value.element else value.arguments.values():
        found = part.ownership
        is_unlike_peer = found is not None and Kind.PEER not in found.possible
        is_arrays_peer = value.element is not None and not part.is_variable
        is_bound = wanted.possible is Kind.PEER or is_unlike_peer or is_arrays_peer
        if found and is_bound and not found.flow_into(wanted):
            yield Conflict(found.kind, wanted.kind, found.cause, wanted.cause, is_nested=True)
        yield from _forgotten(part, place)


def hides_contents(type_: OwnedType) -> bool:
    """`Object`, and the other supertypes of an array (JLS 4.10.3)."""
    hiding = OBJECT, "java.io.Serializable", "java.lang.Cloneable"
    return type_.symbol is not None and type_.symbol.key in hiding and not type_.is_variable


def _is_object(type_: OwnedType) -> bool:
    return type_.symbol is not None and type_.symbol.key == OBJECT and not type_.is_variable


def _relate(found: Ownership, wanted: Ownership, variance: Variance) -> bool:
    if variance is Variance.EXTENDS:
        return found.flow_into(wanted)
    if variance is Variance.SUPER:
        return wanted.flow_into(found)
    is_possible = bool(found.possible & wanted.possible)
    return is_possible and found.flow_into(wanted) and wanted.flow_into(found)


def matching_parts(value: OwnedType, place: OwnedType) -> Iterator[tuple[OwnedType, OwnedType]]:
    if value.element and place.element:
        yield value.indexed(), place.element
    elif place.symbol and place.arguments and not is_ownerless(place.symbol):
        found = arguments_as(value, place.symbol)
        yield from ((found[key], each) for key, each in place.arguments.items() if key in found)


def is_erased_storage(item: OwnedType, slot: OwnedType) -> bool:
    """Java has no `new T[n]`, so a generic container keeps its client's items in an `Object[]`."""
    is_writable = not item.is_read_only and not slot.is_read_only
    return item.is_variable and slot.is_element and _is_object(slot) and is_writable
