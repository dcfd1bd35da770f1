"""Viewpoint adaptation: what a type written in some declaration means to `this`."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Final

from upgradej_lint.checks.ownership.universes.immutability import is_ownerless
from upgradej_lint.checks.ownership.universes.lattice import PEER, Kind, Ownership
from upgradej_lint.checks.ownership.universes.types import (
    UNOWNED,
    OwnedType,
    Variance,
    written_mark,
)
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.scope import Scope
from upgradej_lint.semantics.model.substitution import bindings, erasure
from upgradej_lint.semantics.model.symbols import Symbol, TypeParameterSymbol
from upgradej_lint.semantics.model.types import (
    ArrayType,
    ClassType,
    Intersection,
    Type,
    TypeVariable,
    Wildcard,
)
from upgradej_lint.syntax import tree


@dataclass(frozen=True, slots=True)
class Viewpoint:
    """The default is that of `this`, from which a type means what it says.

    `peer` is what the declaring object's peers are to `this`, and its rep can be named only if
    `owns`. `unmarked` gives each unannotated reference another ownership than `peer`.
    `declaration` is where the type was written, and `lost_at` where another object's rep is read.
    `bounding` are the type variables whose bounds are being adapted.
    """

    peer: Ownership | None = PEER
    owns: bool = True
    arguments: Mapping[TypeParameterSymbol, OwnedType] = field(default_factory=dict)
    unmarked: Callable[[], Ownership | None] | None = None
    declaration: Symbol | None = None
    reads_marks: bool = True
    lost_at: tree.Node | None = None
    bounding: frozenset[TypeParameterSymbol] = frozenset()

    def adapt(self, type_: Type) -> OwnedType:
        match type_:
            case ClassType(symbol):
                ownership = None if is_ownerless(symbol) else self._ownership(type_)
                arguments = {key: self.adapt(each) for key, each in bindings(type_).items()}
                return OwnedType(ownership, symbol, arguments)
            case ArrayType():
                return self._array(type_, self)
            case TypeVariable():
                return self._variable(type_)
            case Wildcard():
                return self._wildcard(type_)
            case Intersection(parts):
                return self.adapt(parts[0])
        return UNOWNED

    def _mark(self, type_: Type) -> str | None:
        return written_mark(type_) if self.reads_marks else None

    def _ownership(self, type_: Type) -> Ownership | None:
        match self._mark(type_):
            case "ReadOnly":
                return Ownership(Kind.READ_ONLY, self.declaration)
            case "Rep" if self.owns:
                return Ownership(Kind.REP, self.declaration)
            case "Rep" if self.lost_at:
                return Ownership(Kind.READ_ONLY, self.declaration, self.lost_at)
            case "Rep":
                return self.peer if self.peer and self.peer.is_read_only else None
            case None if self.unmarked:
                return self.unmarked()
        return self.peer

    def _array(self, type_: ArrayType, declaring: Viewpoint) -> OwnedType:
        """Elements are the array's peers. With `@Peer` they are the `declaring` object's."""
        ownership, element = self._ownership(type_), type_.element
        holder = declaring if self._mark(element) == "Peer" else replace(self, peer=ownership)
        if isinstance(element, ArrayType):
            inside = holder._array(element, declaring)
        else:
            inside = holder.adapt(element)
        if isinstance(type_.element, ClassType):
            inside = replace(inside, arguments=self.adapt(type_.element).arguments)
        elif isinstance(type_.element, TypeVariable):
            inside = self.adapt(type_.element)
        return OwnedType(ownership, element=replace(inside, is_element=True))

    def _variable(self, type_: TypeVariable) -> OwnedType:
        """A type argument is relative to `this` already, so it is not adapted again."""
        found = self.arguments.get(type_.symbol)
        if found is not None:
            is_overridden = self._mark(type_) and found.ownership
            return replace(found, ownership=self._ownership(type_)) if is_overridden else found
        # A bound may mention its own variable.
        is_erased = type_.symbol in self.bounding or not type_.symbol.bounds
        inner = replace(self, bounding=self.bounding | {type_.symbol})
        bound = inner.adapt(erasure(type_) if is_erased else type_.symbol.bounds[0])
        ownership = bound.ownership and self._ownership(type_)
        return replace(bound, ownership=ownership, is_variable=type_.symbol.wildcard is None)

    def _wildcard(self, type_: Wildcard) -> OwnedType:
        bound = type_.upper or type_.lower
        found = self.adapt(bound) if bound else OwnedType(self._ownership(type_))
        if self._mark(type_) and found.ownership:
            found = replace(found, ownership=self._ownership(type_))
        return replace(found, variance=Variance.SUPER if type_.lower else Variance.EXTENDS)


THIS: Final = Viewpoint()
# For a type written in code: what has no annotation is left to its flows.
OPEN: Final = Viewpoint(unmarked=Ownership)
# For a type that Java inferred, whose marks may have been dropped or mixed on the way.
INFERRED: Final = Viewpoint(unmarked=Ownership, reads_marks=False)


def declared_by(declaration: Symbol | None, base: Viewpoint = THIS) -> Viewpoint:
    """For a type written in the code of `this`. In a static context nothing can be owned."""
    is_static = declaration is not None and (declaration.is_static or declaration.outside.is_static)
    return replace(base, declaration=declaration, owns=not is_static)


def written_in(scope: Scope) -> Viewpoint:
    """Like `OPEN`. A `@Rep` with no `this` has its own finding, and constrains nothing."""
    return replace(OPEN, owns=not scope.is_static)


def through(receiver: OwnedType, owner: ClassSymbol, *, is_this: bool = False) -> Viewpoint:
    """For a member of `owner`: the paper's type combinator, with generics as in GUT."""
    is_immutable = receiver.symbol is not None and is_ownerless(receiver.symbol)
    peer = PEER if is_immutable else receiver.ownership
    # A raw type says nothing of its arguments, but a read-only one still gives nothing writable.
    missing = OwnedType(peer) if receiver.is_read_only else UNOWNED
    known = arguments_as(receiver, owner, is_this=is_this)
    return Viewpoint(peer, is_this, {key: known.get(key, missing) for key in bindings(owner.type)})


def arguments_as(
    type_: OwnedType, ancestor: ClassSymbol, *, is_this: bool = False
) -> Mapping[TypeParameterSymbol, OwnedType]:
    """The type arguments that `type_` gives to one of its supertypes, as far as they are known."""
    symbol = type_.symbol
    supertype = symbol.ancestors.get(ancestor.key) if symbol else None
    if symbol is None or supertype is None:
        return {}
    own = {key: type_.arguments.get(key, UNOWNED) for key in bindings(symbol.type)}
    viewpoint = Viewpoint(type_.ownership, is_this, own, declaration=symbol)
    return {key: type_.reached(viewpoint.adapt(each)) for key, each in bindings(supertype).items()}
