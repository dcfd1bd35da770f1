"""A field or a method as it is seen through one receiver."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from upgradej_lint.checks.ownership.libraries.effects import effects_of, views_argument
from upgradej_lint.checks.ownership.universes.lattice import WRITABLE, Kind, Ownership
from upgradej_lint.checks.ownership.universes.types import (
    UNOWNED,
    OwnedType,
    mentions_rep,
    written_mark,
)
from upgradej_lint.checks.ownership.universes.viewpoints import Viewpoint, declared_by, through
from upgradej_lint.semantics.model.member_symbols import FieldSymbol, MethodSymbol
from upgradej_lint.semantics.model.symbols import TypeParameterSymbol
from upgradej_lint.semantics.model.types import BOOLEAN, INT, TypeVariable


@dataclass(frozen=True, slots=True)
class Member:
    """`receiver` is `UNOWNED` for a static one. `type_arguments` are a generic method's own."""

    symbol: FieldSymbol | MethodSymbol
    receiver: OwnedType = UNOWNED
    is_on_this: bool = False
    type_arguments: Mapping[TypeParameterSymbol, OwnedType] = field(default_factory=dict)

    @property
    def exposes_rep(self) -> bool:
        """Whether it would name the rep of an object other than `this`, which no type can."""
        receiver, symbol = self.receiver, self.symbol
        if self.is_on_this or receiver.ownership is None or receiver.is_read_only:
            return False
        if isinstance(symbol, FieldSymbol):
            return mentions_rep(symbol.type)
        return any(map(mentions_rep, (symbol.result, *symbol.parameter_types)))

    @property
    def changes_read_only(self) -> bool:
        symbol = self.symbol
        if not isinstance(symbol, MethodSymbol) or symbol.is_constructor:
            return False
        return self.receiver.is_read_only and not effects_of(symbol).allows_read_only

    @property
    def is_refused(self) -> bool:
        """A refused use has its finding, so its types constrain nothing further."""
        return self.exposes_rep or self.changes_read_only

    def viewpoint(self) -> Viewpoint:
        symbol = self.symbol
        if symbol.is_static:
            base = declared_by(symbol)
        else:
            base = through(self.receiver, symbol.owner, is_this=self.is_on_this)
        arguments = {**base.arguments, **self.type_arguments}
        return replace(base, arguments=arguments, declaration=symbol)

    def field_type(self) -> OwnedType:
        assert isinstance(self.symbol, FieldSymbol)
        if self.is_refused:
            return UNOWNED
        return self.receiver.reached(self.viewpoint().adapt(self.symbol.type))


@dataclass(frozen=True, slots=True)
class Signature:
    parameters: tuple[OwnedType, ...]
    result: OwnedType


def called(member: Member) -> Signature:
    """What a caller must pass, and what it gets."""
    method = member.symbol
    assert isinstance(method, MethodSymbol)
    if member.is_refused:
        return Signature((UNOWNED,) * method.arity, UNOWNED)
    effects, viewpoint = effects_of(method), member.viewpoint()
    parameters = [_passed(method, index, viewpoint) for index in range(method.arity)]
    if views_argument(method) and parameters:
        viewed = Ownership()
        parameters[0] = replace(parameters[0], ownership=viewed)
        result = replace(viewpoint.adapt(method.result), ownership=viewed)
    elif effects.changed and effects.returns_copy and method.name == "toArray":
        # It fills its argument and gives that back, if it is long enough.
        result = replace(viewpoint.adapt(method.result), ownership=parameters[0].ownership)
    elif effects.returns_copy and not effects.returns_view:
        result = replace(viewpoint, unmarked=Ownership).adapt(method.result)
    else:
        result = member.receiver.reached(viewpoint.adapt(method.result))
    return Signature(tuple(parameters), result)


def implemented(member: Member) -> Signature:
    """What a lambda or method reference is given, and what it must give back."""
    method, viewpoint = member.symbol, member.viewpoint()
    assert isinstance(method, MethodSymbol)
    parameters = (parameter_type(method, index, viewpoint) for index in range(method.arity))
    return Signature(tuple(parameters), viewpoint.adapt(method.result))


def parameter_type(method: MethodSymbol, index: int, viewpoint: Viewpoint) -> OwnedType:
    """The unannotated parameters of a `@Functional` method are read-only."""
    declared, promise = method.parameter_types[index], effects_of(method).promise
    found = replace(viewpoint, declaration=method.parameters[index]).adapt(declared)
    if promise and found.ownership and not written_mark(declared):
        is_clients = isinstance(declared, TypeVariable)
        return found if is_clients else replace(found, ownership=Ownership(Kind.READ_ONLY, promise))
    return found


def _passed(method: MethodSymbol, index: int, viewpoint: Viewpoint) -> OwnedType:
    effects, declared = effects_of(method), method.parameter_types[index]
    is_variable = isinstance(declared, TypeVariable) and not written_mark(declared)
    if is_variable and effects.is_functional and method.result in (BOOLEAN, INT):
        # As in `compare(T, T)`: it can neither keep the argument nor give it back.
        return UNOWNED
    if not effects.borrows:
        return parameter_type(method, index, viewpoint)
    borrowed = parameter_type(method, index, replace(viewpoint, unmarked=lambda: None))
    if index in effects.changed:
        return replace(borrowed, ownership=Ownership(WRITABLE))
    return borrowed
