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
from upgradej_lint.semantics.model.types import BOOLEAN, INT, Type, TypeVariable
from upgradej_lint.semantics.program.files import file_of
from upgradej_lint.syntax import tree


@dataclass(frozen=True, slots=True)
class Member:
    """`receiver` is `UNOWNED` for a static one. `type_arguments` are a generic method's own.

    `node` is the use. A method that has no annotation may be `shown_functional` by its code.
    `context` stands in for the receiver's ownership where there is none, as for a static method.
    """

    symbol: FieldSymbol | MethodSymbol
    receiver: OwnedType = UNOWNED
    is_on_this: bool = False
    type_arguments: Mapping[TypeParameterSymbol, OwnedType] = field(default_factory=dict)
    node: tree.Node | None = None
    shown_functional: bool = False
    context: Ownership | None = None

    @property
    def peer(self) -> Ownership | None:
        """What its own peers are to `this`."""
        return self.context or self.receiver.ownership

    @property
    def _is_on_another(self) -> bool:
        receiver = self.receiver
        return not self.is_on_this and receiver.ownership is not None and not receiver.is_read_only

    @property
    def exposes_rep(self) -> bool:
        """Whether it would have to name the rep of an object other than `this`, which no type can.

        What only comes out, from a field or a functional method, is read-only instead, as in GUT.
        """
        symbol = self.symbol
        if not self._is_on_another or not isinstance(symbol, MethodSymbol):
            return False
        gives_writable = mentions_rep(symbol.result) and not self.is_functional
        taken = (t for at, t in enumerate(symbol.parameter_types) if not is_copied_in(symbol, at))
        return gives_writable or any(map(mentions_rep, taken))

    @property
    def is_functional(self) -> bool:
        symbol = self.symbol
        return self.shown_functional or (
            isinstance(symbol, MethodSymbol) and effects_of(symbol).allows_read_only
        )

    @property
    def changes_read_only(self) -> bool:
        symbol = self.symbol
        if not isinstance(symbol, MethodSymbol) or symbol.is_constructor:
            return False
        return self.receiver.is_read_only and not self.is_functional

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
        lost_at = self.node if self._is_on_another else None
        peer = self.context or base.peer
        return replace(base, peer=peer, arguments=arguments, declaration=symbol, lost_at=lost_at)

    def field_type(self) -> OwnedType:
        assert isinstance(self.symbol, FieldSymbol)
        return self.read(self.symbol.type)

    def read(self, declared: Type) -> OwnedType:
        """Nothing could be put in a container of another's rep, so that is read-only too."""
        viewpoint = self.viewpoint()
        found = viewpoint.adapt(declared)
        if viewpoint.lost_at and found.ownership and mentions_rep(declared):
            lost = Ownership(Kind.READ_ONLY, self.symbol, viewpoint.lost_at)
            found = found if found.is_read_only else replace(found, ownership=lost)
        return self.receiver.reached(found)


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
        result = member.read(method.result)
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


def is_copied_in(method: MethodSymbol, index: int) -> bool:
    """A record's `@Rep` component is its constructor's parameter too, so nobody could pass one.

    The compact constructor can put a copy in its place, and is then given anything.
    """
    code = method.code if method.decl.is_compact and method.file else None
    block = file_of(method).lower(code) if code else None
    name = method.parameters[index].name
    for statement in block.statements if isinstance(block, tree.Block) else ():
        match statement:
            case tree.ExpressionStatement(
                expression=tree.Assignment(
                    target=tree.Name(name=target),
                    operator="=",
                    value=tree.Call() | tree.New() | tree.NewArray() as value,
                )
            ) if target == name:
                return _is_copy(method, value)
    return False


def _is_copy(constructor: MethodSymbol, value: tree.Call | tree.New | tree.NewArray) -> bool:
    if isinstance(value, tree.NewArray):
        return True
    callee = file_of(constructor).body(constructor).invocation(value).method
    effects = effects_of(callee) if callee else None
    is_made = isinstance(value, tree.New) and effects is not None and effects.borrows
    return is_made or (effects is not None and effects.returns_copy and not effects.returns_view)


def _passed(method: MethodSymbol, index: int, viewpoint: Viewpoint) -> OwnedType:
    effects, declared = effects_of(method), method.parameter_types[index]
    is_variable = isinstance(declared, TypeVariable) and not written_mark(declared)
    is_judged = effects.is_functional and method.result in (BOOLEAN, INT)
    if is_variable and is_judged and "java.util.Comparator" not in method.erased_parameters:
        # As in `compare(T, T)`: it can neither keep the argument nor give it back.
        return UNOWNED
    if is_copied_in(method, index):
        return replace(parameter_type(method, index, viewpoint), ownership=None)
    if not effects.borrows:
        return parameter_type(method, index, viewpoint)
    borrowed = parameter_type(method, index, replace(viewpoint, unmarked=lambda: None))
    if index in effects.changed:
        return replace(borrowed, ownership=Ownership(WRITABLE))
    return borrowed
