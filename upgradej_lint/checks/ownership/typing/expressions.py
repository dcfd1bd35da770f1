"""The ownership type of each kind of expression."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

from upgradej_lint.checks.ownership.universes.immutability import is_empty_array, is_ownerless
from upgradej_lint.checks.ownership.universes.lattice import WRITABLE, Kind, Ownership
from upgradej_lint.checks.ownership.universes.members import Member
from upgradej_lint.checks.ownership.universes.subtyping import conform, share_parts
from upgradej_lint.checks.ownership.universes.types import (
    UNOWNED,
    OwnedType,
    mentions_rep,
    written_mark,
)
from upgradej_lint.checks.ownership.universes.viewpoints import (
    INFERRED,
    OPEN,
    THIS,
    Viewpoint,
    arguments_as,
    written_in,
)
from upgradej_lint.semantics.model.class_symbols import OBJECT, ClassSymbol
from upgradej_lint.semantics.model.member_symbols import FieldSymbol
from upgradej_lint.semantics.model.substitution import erasure
from upgradej_lint.semantics.model.symbols import LocalSymbol
from upgradej_lint.semantics.model.types import ClassType, Primitive, Type, Unknown
from upgradej_lint.semantics.uses.flows import leaves
from upgradej_lint.syntax import tree

if TYPE_CHECKING:
    from upgradej_lint.checks.ownership.typing.body import Typing


class Expressions:
    def __init__(self, typing: Typing) -> None:
        self._typing = typing
        self._body = typing.body
        self._types: dict[tree.Node, OwnedType] = {}

    def type_of(self, node: tree.Expression) -> OwnedType:
        if node not in self._types:
            self._types[node] = UNOWNED  # What a cycle sees.
            self._types[node] = _refined(self._derive(node), self._body.type_of(node))
        return self._types[node]

    def _derive(self, node: tree.Expression) -> OwnedType:
        typing = self._typing
        match node:
            case tree.This() | tree.Super():
                return self.this(self._body.type_of(node))
            case tree.Name() | tree.Select():
                return self._variable(node)
            case tree.ClassLiteral():
                return INFERRED.adapt(self._body.type_of(node))
            case tree.Index():
                return self.type_of(node.array).indexed()
            case tree.Call() | tree.New():
                return typing.invocations.result(node)
            case tree.NewArray():
                scope = self._body.scope_of(node)
                return fresh(written_in(scope).adapt(scope.type_of(node.type)))
            case tree.ArrayInitializer():
                parent = self._body.parent(node)
                if isinstance(parent, tree.NewArray):
                    return self.type_of(parent)
                return typing.target_type(node)
            case tree.Assignment(operator="="):
                return self._stored(node)
            case tree.Cast():
                viewpoint = written_in(self._body.scope_of(node))
                operand, written = self.type_of(node.operand), self._body.cast_type(node)
                return narrowed(operand, written, viewpoint, typing.view)
            case tree.Parenthesized():
                return self.type_of(node.inner)
            case tree.Conditional() | tree.SwitchExpression():
                return self._joined(node)
        # What is left is immutable or, like a lambda, acts for `this` wherever it goes.
        return UNOWNED

    def this(self, type_: Type) -> OwnedType:
        """The instance of a class that is around the code."""
        symbol = type_.symbol if isinstance(type_, ClassType) else None
        around = [c for c in self._typing.member.enclosing() if isinstance(c, ClassSymbol)]
        if symbol and symbol not in around and not symbol.is_local:
            # `super` has the type of the superclass.
            symbol = next((each for each in around if each.is_subclass_of(symbol)), symbol)
        view = self._typing.view_of(symbol) if symbol in around else self._typing.view
        return view.adapt(type_)

    def _variable(self, node: tree.Name | tree.Select) -> OwnedType:
        access = self._body.access(node)
        if access and access.is_certain and isinstance(access.symbol, LocalSymbol):
            return self._typing.variables.type_of(access.symbol)
        member = self.field(node)
        if member and isinstance(member.symbol, FieldSymbol) and is_empty_array(member.symbol):
            return member.field_type().all_owned_as(None)
        if member and self._typing.hypothesis.copies_own_peers:
            return self._typing.clones.as_supposed(node, member)
        return member.field_type() if member else UNOWNED

    def _stored(self, node: tree.Assignment) -> OwnedType:
        """A read-only value in a writable variable is reported there, and not again further on."""
        value = self.type_of(node.value)
        if value.is_read_only and (variable := self.type_of(node.target)).ownership:
            return value if Kind.READ_ONLY in variable.ownership.possible else variable
        return value

    def _joined(self, node: tree.Conditional | tree.SwitchExpression) -> OwnedType:
        joined = INFERRED.adapt(self._body.type_of(node))
        for leaf in leaves(self._body, node):
            conform(self.type_of(leaf), joined)
        return joined

    def field(self, node: tree.Name | tree.Select) -> Member | None:
        access = self._body.access(node)
        if not access or not access.is_certain or not isinstance(access.symbol, FieldSymbol):
            return None
        if access.symbol.is_static:
            return Member(access.symbol)
        target = node.target if isinstance(node, tree.Select) else None
        if copied := self._typing.clones.field_of_copy(node, access.symbol):
            return copied
        return Member(access.symbol, *self.receiver(target, access.site), node=node)

    def receiver(self, target: tree.Expression | None, site: Type | None) -> tuple[OwnedType, bool]:
        """Its type, and whether it is `this`. An enclosing instance counts as `this`."""
        if target is None:
            return self.this(site) if site else UNOWNED, True
        found = self.type_of(target)
        return found, _is_this(target) and not found.is_read_only

    def holder(self, variable: tree.Expression) -> tree.Expression | None:
        """The array or object, other than an implied `this`, that a variable is part of."""
        if isinstance(variable, tree.Index):
            return variable.array
        if isinstance(variable, tree.Select) and (member := self.field(variable)):
            return None if member.symbol.is_static else variable.target
        return None

    def assigned(self, variable: tree.Expression) -> OwnedType:
        """A write that `readonly-write` refuses takes any value."""
        holder = self.holder(variable)
        if holder and not make_writable(self.type_of(holder)):
            return UNOWNED
        found = self.type_of(variable)
        return UNOWNED if self.is_anothers_rep(variable) else found

    def is_anothers_rep(self, variable: tree.Expression) -> bool:
        """Whether it is a field that only its own object may set."""
        member = self.field(variable) if isinstance(variable, tree.Select) else None
        if member is None or not isinstance(member.symbol, FieldSymbol):
            return False
        return member.viewpoint().lost_at is not None and mentions_rep(member.symbol.type)

    def element_of(self, node: tree.Expression) -> OwnedType:
        """What a for-each over `node` yields."""
        source = self.type_of(node)
        iterable = self._body.program.type_named("java.lang.Iterable")
        if source.element or not isinstance(iterable, ClassType):
            return source.indexed()
        raw = OwnedType(source.ownership) if source.is_read_only else UNOWNED
        found = next(iter(arguments_as(source, iterable.symbol).values()), UNOWNED)
        return found if found.ownership else raw


def fresh(type_: OwnedType) -> OwnedType:
    """A new object may become a peer or rep, but it is never created read-only."""
    # `readonly-new` reports the attempt, so nothing that follows from it is reported again.
    return type_ if make_writable(type_) else type_.all_owned_as(None)


def make_writable(type_: OwnedType) -> bool:
    """False if it is read-only; otherwise no later flow may make it so."""
    return type_.ownership is None or type_.ownership.flow_into(Ownership(WRITABLE))


def narrowed(
    value: OwnedType, written: Type, viewpoint: Viewpoint = OPEN, this: Viewpoint = THIS
) -> OwnedType:
    """A cast or a pattern keeps its operand's ownership wherever it names none of its own."""
    result = viewpoint.adapt(written)
    if not (value.is_read_only and written_mark(written)):
        share_parts(value, result)
    if written_mark(written) or not result.ownership or not value.ownership:
        return result
    element = None if value.element else result.element
    while element:
        # The operand's type says nothing of the elements, so they are the array's peers.
        if element.ownership and not element.is_variable:
            value.ownership.flow_into(element.ownership)
            element.ownership.flow_into(value.ownership)
        element = element.element
    is_erased = value.symbol is not None and value.symbol.key == OBJECT and value.is_element
    if result.is_variable and is_erased and not value.is_read_only:
        return this.adapt(written)
    return replace(result, ownership=value.ownership, is_element=value.is_element)


def _refined(found: OwnedType, java_type: Type) -> OwnedType:
    """Java's type has the last word on whether there is anything to own."""
    erased = erasure(java_type)
    if isinstance(erased, Primitive | Unknown):
        return UNOWNED
    if isinstance(erased, ClassType) and found.ownership and is_ownerless(erased.symbol):
        return replace(found, ownership=None)
    return found


def _is_this(node: tree.Expression) -> bool:
    node = tree.unparenthesized(node)
    if isinstance(node, tree.Cast):
        return _is_this(node.operand)
    return isinstance(node, tree.This | tree.Super)
