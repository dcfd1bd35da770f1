"""The objects that an expression may stand for: new ones by their creation, old ones by type."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Final, TypeAlias

from upgradej_lint.checks.ownership.universes.immutability import is_ownerless
from upgradej_lint.semantics.model.class_symbols import OBJECT
from upgradej_lint.semantics.model.member_symbols import MethodSymbol
from upgradej_lint.semantics.model.substitution import bindings, erasure
from upgradej_lint.semantics.model.types import (
    UNKNOWN,
    ArrayType,
    ClassType,
    Type,
    TypeVariable,
    Unknown,
    Wildcard,
)
from upgradej_lint.syntax import tree

_CONTAINERS: Final = ("java.util.Collection", "java.util.Map")


@dataclass(frozen=True, slots=True)
class Old:
    """Any older object of an erased type."""

    type: Type = UNKNOWN


PointsTo: TypeAlias = frozenset[Old | tree.Node]
NONE: Final[PointsTo] = frozenset()
OLD: Final[PointsTo] = frozenset({Old()})


@dataclass(frozen=True, slots=True)
class Entry:
    """What is known as a call begins.

    `held` is None if the receiver is old; otherwise it lists the old objects that it refers to.
    `fresh` are the indexes of the arguments through which nothing old can be reached, and
    `new_cursors` those of the iterators and streams that nobody else has.
    """

    held: PointsTo | None = None
    fresh: frozenset[int] = frozenset()
    new_cursors: frozenset[int] = frozenset()


def is_old(referents: Iterable[Old | tree.Node]) -> bool:
    return any(isinstance(each, Old) for each in referents)


def is_changeable(type_: Type) -> bool:
    erased = erasure(type_)
    if isinstance(erased, ClassType):
        return not is_ownerless(erased.symbol)
    return isinstance(erased, ArrayType)


def stored_as(type_: Type) -> Old:
    """Generic code can read a client's item back only as an item, so that type is not erased."""
    is_item = isinstance(type_, TypeVariable) and type_.symbol.wildcard is None
    return Old(type_ if is_item else erasure(type_))


def as_items(found: PointsTo, container: Type) -> PointsTo:
    """The old objects in a collection or a map have the types that its type arguments name."""
    if not isinstance(container, ClassType) or container.symbol.key not in _CONTAINERS:
        return found
    arguments = bindings(container).values()
    items = [(each.upper or UNKNOWN) if isinstance(each, Wildcard) else each for each in arguments]
    if not found >= OLD or not items or any(isinstance(each, Unknown) for each in items):
        return found
    return found - OLD | {stored_as(each) for each in items if is_changeable(each)}


def is_collect(method: MethodSymbol | None) -> bool:
    """Whether it is a stream's `collect(supplier, accumulator, combiner)`."""
    if method is None or method.owner.package != "java.util.stream":
        return False
    return (method.name, method.arity) == ("collect", 3)


def may_be(stored: Type, read: Type) -> bool:
    """What is read as one type was not stored as an unrelated one."""
    if isinstance(stored, TypeVariable):
        return isinstance(read, TypeVariable | Unknown) or erasure(read) == erasure(stored)
    read = erasure(read)
    if isinstance(stored, Unknown) or isinstance(read, Unknown):
        return True
    if isinstance(stored, ClassType) and isinstance(read, ClassType):
        return stored.symbol.is_subclass_of(read.symbol) or read.symbol.is_subclass_of(
            stored.symbol
        )
    return all(
        not isinstance(each, ClassType) or each.symbol.key == OBJECT for each in (stored, read)
    )
