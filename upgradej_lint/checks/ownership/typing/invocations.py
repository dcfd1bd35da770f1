"""The ownership types of calls, creations, lambdas and method references."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING, TypeAlias

from upgradej_lint.checks.ownership.libraries.effects import effects_of
from upgradej_lint.checks.ownership.typing.array_copies import copied
from upgradej_lint.checks.ownership.typing.collectors import constrain_container
from upgradej_lint.checks.ownership.typing.expressions import fresh, make_writable
from upgradej_lint.checks.ownership.universes.copies import is_clone
from upgradej_lint.checks.ownership.universes.immutability import is_ownerless
from upgradej_lint.checks.ownership.universes.lattice import REP, WRITABLE, Kind, Ownership
from upgradej_lint.checks.ownership.universes.members import Member, Signature, called, implemented
from upgradej_lint.checks.ownership.universes.types import UNOWNED, OwnedType
from upgradej_lint.checks.ownership.universes.viewpoints import INFERRED, OPEN, written_in
from upgradej_lint.semantics.model.member_symbols import MethodSymbol
from upgradej_lint.semantics.model.symbols import TypeParameterSymbol
from upgradej_lint.semantics.model.types import UNKNOWN
from upgradej_lint.semantics.typing.calls import created_type
from upgradej_lint.syntax import tree

if TYPE_CHECKING:
    from upgradej_lint.checks.ownership.typing.body import Typing

Invoking: TypeAlias = tree.Call | tree.New | tree.ConstructorCall | tree.MethodReference
Function: TypeAlias = tree.Lambda | tree.MethodReference


class Invocations:
    def __init__(self, typing: Typing) -> None:
        self._typing = typing
        self._body = typing.body
        self._members: dict[tree.Node, Member | None] = {}
        self._signatures: dict[tree.Node, Signature] = {}
        self._functions: dict[tree.Node, Signature] = {}

    def member(self, node: Invoking) -> Member | None:
        """What is called, and on what; None if that is not certain."""
        if node not in self._members:
            self._members[node] = None  # What a cycle sees.
            method = self._body.invocation(node).method
            self._members[node] = self._member(node, method) if method else None
        return self._members[node]

    def parameter(self, node: tree.Node, index: int) -> OwnedType:
        assert isinstance(node, Invoking)
        parameters = self._signature(node).parameters
        if parameters and self._body.invocation(node).by_variable_arity:
            last = len(parameters) - 1
            return parameters[index] if index < last else parameters[last].indexed()
        return parameters[index] if index < len(parameters) else UNOWNED

    def result(self, node: Invoking) -> OwnedType:
        member = self.member(node)
        if member is None:
            return UNOWNED
        is_generic = member.symbol.type_parameters or (isinstance(node, tree.New) and node.diamond)
        if is_generic:
            # Its arguments say what its type variables stand for.
            self._typing.settle(node)
        if isinstance(member.symbol, MethodSymbol) and member.symbol.is_constructor:
            return member.receiver
        if member.symbol.name == "clone" and member.receiver.element:
            original = replace(member.receiver, element=member.receiver.indexed())
            return copied(self._typing, node, member, original)
        result = self._signature(node).result
        if member.symbol is self._typing.hypothesis.read_only:
            return replace(result, ownership=Ownership(Kind.READ_ONLY))
        if is_clone(member.symbol):
            return self._typing.clones.cloned(node, member, result)
        is_copy = isinstance(member.symbol, MethodSymbol) and effects_of(member.symbol).returns_copy
        is_argument = isinstance(member.symbol, MethodSymbol) and effects_of(member.symbol).changed
        return copied(self._typing, node, member, result) if is_copy and not is_argument else result

    def function(self, node: Function) -> Signature:
        """The method that it implements, as the place that it flows to sees it."""
        if node not in self._functions:
            self._functions[node] = Signature((), UNOWNED)  # What a cycle sees.
            if function := self._body.function_type(node):
                target = self._typing.target_type(node)
                if target.ownership is None or target.is_read_only:
                    target = replace(target, ownership=self._typing.view.peer)
                self._functions[node] = implemented(Member(function.method, target))
        return self._functions[node]

    def passed(self, node: Function, index: int) -> OwnedType:
        parameters = self.function(node).parameters
        found = parameters[index] if index < len(parameters) else UNOWNED
        function, item = self._typing.hypothesis.compared or (None, UNOWNED)
        # A comparator of keys is given something else than the items.
        is_item = not (item.symbol and found.symbol) or item.symbol.is_subclass_of(found.symbol)
        return item if node is function and is_item else found

    def _signature(self, node: Invoking) -> Signature:
        if node not in self._signatures:
            member = self.member(node)
            self._signatures[node] = called(member) if member else Signature((), UNOWNED)
        return self._signatures[node]

    def _member(self, node: Invoking, method: MethodSymbol) -> Member:
        own = self._type_arguments(node, method)
        constrain_container(method, own)
        # Code that has no owner may work for an owned object, as long as it keeps that in.
        is_unowned = method.is_static or is_ownerless(method.owner)
        context = Ownership(WRITABLE) if is_unowned and self._typing.hypothesis.inside else None
        if method.is_static:
            return Member(method, type_arguments=own, context=context)
        receiver, is_this = self._receiver(node, method)
        member = Member(method, receiver, is_this, own, node, context=context)
        ownership = receiver.ownership
        matters = (ownership and Kind.READ_ONLY in ownership.possible) or member.exposes_rep
        if matters and not member.is_functional and not method.is_constructor:
            member = replace(member, shown_functional=self._typing.purity(method).holds)
        if not member.is_functional:
            make_writable(receiver)
        return member

    def _receiver(self, node: Invoking, method: MethodSymbol) -> tuple[OwnedType, bool]:
        expressions, invocation = self._typing.expressions, self._body.invocation(node)
        if isinstance(node, tree.ConstructorCall):
            return expressions.receiver(None, invocation.site)
        if isinstance(node, tree.New):
            # An inner class acts for the `this` that creates it.
            return self._created(node), method.owner.is_inner and node.outer is None
        if method.is_constructor:
            return fresh(INFERRED.adapt(invocation.result)), False
        if isinstance(node, tree.MethodReference) and self._body.references.is_unbound(node):
            return self.passed(node, 0), False
        assert not isinstance(node.target, tree.TypeRef)
        return expressions.receiver(node.target, invocation.site)

    def _created(self, node: tree.New) -> OwnedType:
        written = created_type(self._body, node)
        created = fresh(written_in(self._body.scope_of(node)).adapt(written))
        outer = node.outer and self._typing.expressions.type_of(node.outer)
        if outer and outer.ownership and outer.ownership.possible is Kind.REP:
            # It acts for its enclosing instance, so it must stay where that is.
            created = replace(created, ownership=outer.ownership)
        elif self._acts_for_owned(node, created) and created.ownership:
            created = replace(created, ownership=REP)
        if node.diamond:
            inferred = INFERRED.adapt(self._body.invocation(node).result)
            return replace(created, arguments=inferred.arguments)
        if node.body:
            # Its methods are checked against the type arguments as they are written.
            return replace(created, arguments=self._typing.view.adapt(written).arguments)
        return created

    def _acts_for_owned(self, node: tree.New, created: OwnedType) -> bool:
        """An inner or local class shares the peers of the owned object that creates it."""
        symbol = self._body.bindings.classes[node.body] if node.body else created.symbol
        around = symbol.outside.owner if symbol and (symbol.is_inner or symbol.is_local) else None
        return around is not None and self._typing.is_inside(around)

    def _type_arguments(
        self, node: Invoking, method: MethodSymbol
    ) -> dict[TypeParameterSymbol, OwnedType]:
        parameters = method.type_parameters
        if len(node.type_arguments) == len(parameters):
            written = map(self._body.scope_of(node).type_of, node.type_arguments)
            return dict(zip(parameters, map(OPEN.adapt, written), strict=True))
        inferred = self._body.invocation(node).mapping or {}
        return {each: INFERRED.adapt(inferred.get(each, UNKNOWN)) for each in parameters}
