"""Ownership types: the shape of a Java type, with an ownership at each reference in it."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from enum import Enum, auto
from typing import Final

from upgradej_lint.checks.ownership.universes.lattice import Kind, Ownership
from upgradej_lint.semantics.model.annotations import OWNERSHIP_MARKS
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.symbols import TypeParameterSymbol
from upgradej_lint.semantics.model.types import ArrayType, ClassType, Type, Wildcard, marks_of


class Variance(Enum):
    EXACT = auto()
    EXTENDS = auto()
    SUPER = auto()


@dataclass(frozen=True, slots=True)
class OwnedType:
    """Every ownership in it is relative to `this`, an array's `element` included.

    `ownership` is None where any will do: for an immutable value, an unresolved one, and a
    parameter that is only borrowed. `variance` is that of the wildcard it came from, if any.
    """

    ownership: Ownership | None = None
    symbol: ClassSymbol | None = None
    arguments: Mapping[TypeParameterSymbol, OwnedType] = field(default_factory=dict)
    element: OwnedType | None = None
    variance: Variance = Variance.EXACT
    is_variable: bool = False
    is_element: bool = False

    @property
    def is_read_only(self) -> bool:
        return self.ownership is not None and self.ownership.is_read_only

    def reached(self, part: OwnedType) -> OwnedType:
        """All that is reached through a read-only reference is read-only.

        Another object's rep is the exception: its type arguments are still what they were.
        """
        is_lost = self.ownership is not None and self.ownership.lost_at is not None
        return part.all_owned_as(self.ownership) if self.is_read_only and not is_lost else part

    def all_owned_as(self, ownership: Ownership | None) -> OwnedType:
        return replace(
            self,
            ownership=self.ownership and ownership,
            arguments={key: each.all_owned_as(ownership) for key, each in self.arguments.items()},
            element=self.element and self.element.all_owned_as(ownership),
        )

    def indexed(self) -> OwnedType:
        return self.reached(self.element) if self.element else UNOWNED


UNOWNED: Final = OwnedType()


def written_mark(type_: Type) -> str | None:
    """The ownership annotation on the type itself, as opposed to its arguments or elements."""
    return next((mark.name for mark in marks_of(type_) if mark.name in OWNERSHIP_MARKS), None)


def mentions_rep(type_: Type | None) -> bool:
    if type_ is None:
        return False
    if written_mark(type_) == "Rep":
        return True
    match type_:
        case ClassType(_, arguments, outer):
            return any(map(mentions_rep, (*arguments, outer)))
        case ArrayType(element):
            return mentions_rep(element)
        case Wildcard(upper, lower):
            return mentions_rep(upper or lower)
    return False


def kinds_in(type_: OwnedType) -> Iterator[Kind]:
    return (each.kind for each in ownerships(type_))


def ownerships(type_: OwnedType) -> Iterator[Ownership]:
    if type_.ownership:
        yield type_.ownership
    for each in (*type_.arguments.values(), *filter(None, [type_.element])):
        yield from ownerships(each)
