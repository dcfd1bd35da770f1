"""Which objects are older than a call: a points-to analysis of one body, blind to order.

Each expression stands for a set of referents. A new object is named by the node that creates it,
and that name also covers the objects that it creates in turn.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping
from typing import Final

from upgradej_lint.checks.ownership.libraries.effects import effects_of, views_argument
from upgradej_lint.checks.ownership.purity.points_to import (
    NONE,
    OLD,
    Entry,
    Old,
    PointsTo,
    as_items,
    is_changeable,
    is_collect,
    is_old,
    may_be,
    stored_as,
)
from upgradej_lint.checks.ownership.typing.body import Typing
from upgradej_lint.checks.ownership.universes.entries import entries
from upgradej_lint.checks.ownership.universes.immutability import is_empty_array
from upgradej_lint.checks.ownership.universes.implementations import implementations
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import FieldSymbol, MethodSymbol
from upgradej_lint.semantics.model.symbols import LocalSymbol
from upgradej_lint.semantics.model.types import UNKNOWN, ArrayType, ClassType, Type, TypeVariable
from upgradej_lint.semantics.uses.flows import Destination, Flow, Origin, Value, leaves
from upgradej_lint.syntax import tree

# How many calls deep a result is traced before it is taken to be old.
_DEEPEST: Final = 2


class Freshness:
    """`scope` is the method, lambda or method reference whose call it is."""

    def __init__(self, typing: Typing, scope: tree.Node, entry: Entry, depth: int = 0) -> None:
        self._depth = depth
        self._callees: dict[tuple[MethodSymbol, Entry], Freshness] = {}
        self._typing, self._body, self._scope, self._entry = typing, typing.body, scope, entry
        self._locals: dict[LocalSymbol, PointsTo] = defaultdict(frozenset)
        # A generic container cannot change its `_items`, as it can the objects that it `_holds`.
        self._holds: dict[Old | tree.Node, PointsTo] = defaultdict(frozenset)
        self._items: dict[Old | tree.Node, PointsTo] = defaultdict(frozenset)
        self._holds[scope] = entry.held or NONE
        flows = [f for node, each in typing.flows_into.items() if self.has(node) for f in each]
        for node in typing.body.nodes(tree.New) if depth < _DEEPEST else ():
            if self.has(node):
                self._holds[node] |= self._initially_held(node)
        before: list[Mapping[object, PointsTo]] | None = None
        while before != (now := self._snapshot()):
            before = now
            for flow in flows:
                self._follow(flow)

    def has(self, node: tree.Node) -> bool:
        return self._scope.start <= node.start and node.end <= self._scope.end

    def of(self, node: tree.Expression) -> PointsTo:
        body = self._body
        match node:
            case tree.Parenthesized() | tree.Conditional() | tree.SwitchExpression():
                return NONE.union(*map(self.of, leaves(body, node)))
            case tree.Cast():
                return self.of(node.operand)
            case tree.Assignment():
                return self.of(node.value)
            case tree.This() | tree.Super():
                return self._this(body.type_of(node))
            case tree.Name() | tree.Select():
                return self._variable(node)
            case tree.Index():
                return self._read(self.of(node.array), body.type_of(node))
            case tree.ArrayInitializer() if isinstance(parent := body.parent(node), tree.NewArray):
                return self.of(parent)
            case tree.New(body=None) if (local := self._created(node)) and self._is_declared_inside(
                local
            ):
                return frozenset({node, local.decl})
            case tree.New() | tree.NewArray() | tree.ArrayInitializer():
                return frozenset({node})
            case tree.Lambda() | tree.MethodReference():
                return frozenset({node})
            case tree.Call():
                return self._result(node, body.type_of(node))
        return NONE

    def holder(self, variable: tree.Expression) -> PointsTo:
        """What changes when a variable is assigned. A static field is part of an old object."""
        if isinstance(variable, tree.Index):
            return self.of(variable.array)
        if not isinstance(variable, tree.Name | tree.Select):
            return NONE
        member, access = self._typing.expressions.field(variable), self._body.access(variable)
        if member is None or access is None:
            return NONE
        if member.symbol.is_static:
            return OLD
        if isinstance(variable, tree.Select):
            return self.of(variable.target)
        return self._this(access.site)

    def receiver(self, node: tree.Node) -> PointsTo:
        if isinstance(node, tree.New):
            return frozenset({node})
        assert isinstance(node, tree.Call | tree.ConstructorCall | tree.MethodReference)
        invocation = self._body.invocation(node)
        if invocation.method is None or invocation.method.is_static:
            return NONE
        if isinstance(node, tree.ConstructorCall) or node.target is None:
            return self._this(invocation.site)
        if invocation.method.is_constructor:
            return frozenset({node})
        if isinstance(node, tree.MethodReference) and self._body.references.is_unbound(node):
            return self._passed(node, 0, invocation.site or UNKNOWN)
        return NONE if isinstance(node.target, tree.TypeRef) else self.of(node.target)

    def arguments(self, node: tree.Node) -> list[Flow]:
        flows = self._typing.flows_into.get(node, [])
        return [each for each in flows if each.place.destination is Destination.ARGUMENT]

    def value(self, value: Value) -> PointsTo:
        node = value.node
        if not is_changeable(value.type) and value.origin is not Origin.EXPRESSION:
            return NONE
        match value.origin, node:
            case Origin.COMPONENT, _:
                return OLD
            case Origin.PASSED, _:
                return self._passed(node, value.index, value.type)
            case Origin.RETURNED, tree.MethodReference():
                return self._result(node, value.type)
        assert isinstance(node, tree.Expression)
        if value.origin is Origin.ELEMENT:
            return self._read(self.of(node), value.type)
        return self.of(node)

    def returned(self) -> PointsTo:
        flows = (flow for each in self._typing.flows_into.values() for flow in each)
        results = (
            flow.value
            for flow in flows
            if flow.place.destination is Destination.RESULT
            and flow.place.symbol
            and flow.place.symbol.decl is self._scope
        )
        return NONE.union(*map(self.value, results))

    def entry(self, call: tree.Node, method: MethodSymbol) -> Entry:
        receiver = self.receiver(call)
        old = {
            min(flow.place.index, method.arity - 1)
            for flow in self.arguments(call)
            if is_changeable(flow.value.type) and self.old_within(self.value(flow.value))
        }
        held = None if is_old(receiver) else self.old_within(receiver)
        return Entry(held, frozenset(range(method.arity)) - old)

    def is_given_cursor(self, variable: tree.Variable) -> bool:
        """Whether it starts the call with a cursor that others have too."""
        scope = self._scope
        parameters = scope.parameters if isinstance(scope, tree.MethodDecl | tree.Lambda) else ()
        if variable in parameters:
            return parameters.index(variable) not in self._entry.new_cursors
        return not self.has(variable)

    def old_within(self, referents: PointsTo, *, with_items: bool = True) -> PointsTo:
        """The old objects that can be reached from these, themselves included."""
        seen, pending = set(referents), list(referents)
        while pending:
            each = pending.pop()
            found = (self._holds[each] | (self._items[each] if with_items else NONE)) - seen
            seen |= found
            pending += found
        return frozenset(each for each in seen if isinstance(each, Old))

    def _created(self, node: tree.New) -> ClassSymbol | None:
        constructor = self._body.invocation(node).method
        return constructor.owner if constructor and constructor.file else None

    def _initially_held(self, node: tree.New) -> PointsTo:
        """The old objects that a constructor and the initializers find for themselves."""
        created, constructor = self._created(node), self._body.invocation(node).method
        if created is None or constructor is None or self._is_declared_inside(created):
            return NONE
        found = NONE
        for code in (constructor, *entries(created)):
            is_method = isinstance(code, MethodSymbol) and code.name and not code.is_constructor
            is_value = isinstance(code, FieldSymbol) and not is_changeable(code.type)
            if code.code and not is_method and not is_value:
                entry = Entry(NONE, frozenset(range(constructor.arity)))
                inner = Freshness(self._typing.of(code), code.decl, entry, self._depth + 1)
                found |= inner.old_within(frozenset({code.decl}), with_items=False)
        return found

    def _snapshot(self) -> list[Mapping[object, PointsTo]]:
        tables = self._locals, self._holds, self._items
        return [{key: found for key, found in each.items() if found} for each in tables]

    def _this(self, type_: Type | None) -> PointsTo:
        if isinstance(type_, ClassType) and self._is_declared_inside(type_.symbol):
            return frozenset({type_.symbol.creation or type_.symbol.decl})
        member = self._typing.member
        is_own = not isinstance(type_, ClassType) or member.owner.is_subclass_of(type_.symbol)
        # An enclosing instance is older than the object that it encloses.
        return frozenset({self._scope}) if is_own and self._entry.held is not None else OLD

    def _is_declared_inside(self, symbol: ClassSymbol) -> bool:
        return symbol.decl in self._body.bindings.classes and self.has(symbol.decl)

    def _variable(self, node: tree.Name | tree.Select) -> PointsTo:
        access = self._body.access(node)
        if access and isinstance(access.symbol, FieldSymbol) and is_empty_array(access.symbol):
            return NONE
        if access is None or not isinstance(local := access.symbol, LocalSymbol):
            return self._read(self.holder(node), self._body.type_of(node))
        scope = self._scope
        parameters = scope.parameters if isinstance(scope, tree.MethodDecl | tree.Lambda) else ()
        if local.decl in parameters:
            is_fresh = parameters.index(local.decl) in self._entry.fresh
            return self._locals[local] | (frozenset({local.decl}) if is_fresh else OLD)
        return self._locals[local] if self.has(local.decl) else OLD

    def _passed(self, function: tree.Node, index: int, type_: Type) -> PointsTo:
        """A lambda that is handed to a container is given that container's contents."""
        call = self._body.parent(function)
        if function is self._scope or not isinstance(call, tree.Call):
            return OLD
        is_container = index == 0 or function in call.arguments[2:]
        if is_container and function not in call.arguments[:1] and (made := self._supplied(call)):
            return made
        return self._read(self.receiver(call), type_) or OLD

    def _supplied(self, call: tree.Node) -> PointsTo:
        """The container that a stream's `collect(supplier, accumulator, combiner)` fills."""
        if not isinstance(call, tree.Call) or not is_collect(self._body.invocation(call).method):
            return NONE
        return self.supplied_by(call.arguments[0])

    def supplied_by(self, supplier: tree.Node) -> PointsTo:
        flows = self._typing.flows_into.get(supplier, [])
        made = [
            each.value for each in flows if each.place.destination is Destination.FUNCTION_RESULT
        ]
        return NONE.union(*map(self.value, made)) if made else OLD

    def _read(self, holders: PointsTo, type_: Type) -> PointsTo:
        found = NONE.union(*(self._holds[each] | self._items[each] for each in holders))
        fitting = {each for each in found if not isinstance(each, Old) or may_be(each.type, type_)}
        return OLD if is_old(holders) else holders | fitting

    def _result(self, node: tree.Call | tree.MethodReference, type_: Type) -> PointsTo:
        method = self._body.invocation(node).method
        if method is None:
            return NONE
        effects, receiver = effects_of(method), self.receiver(node)
        is_item = isinstance(method.result, TypeVariable)
        if method.is_constructor:
            return receiver
        if supplied := self._supplied(node):
            return supplied
        is_own_item = is_item and any(each.type == method.result for each in method.type_parameters)
        if effects.returns_copy and not effects.returns_view and (is_own_item or not is_item):
            given = [self.value(each.value) for each in self.arguments(node)]
            self._items[node] |= self._read(receiver.union(*given), UNKNOWN)
            return frozenset({node})
        is_known = not method.is_virtual or method.is_final or not is_old(receiver)
        is_known = is_known or implementations(method) == [method]
        if method.file and method.code and is_known and not is_item and self._depth < _DEEPEST:
            return self._traced(node, method)
        if method.is_static or views_argument(method):
            given = [self.value(each.value) for each in self.arguments(node)]
            if is_item and method.file is None and given:
                return self._read(NONE.union(*given[:1], *self._alternatives(node, method)), type_)
            return self._read(given[0], type_) if effects.returns_view and given else OLD
        if is_item:
            return self._read(receiver, type_)
        return receiver | self.old_within(receiver, with_items=False)

    def _alternatives(self, call: tree.Node, method: MethodSymbol) -> list[PointsTo]:
        """Any argument of the result's own type may be the result, as in `requireNonNullElse`."""
        return [
            self.value(each.value)
            for each in self.arguments(call)
            if method.parameter_types[min(each.place.index, method.arity - 1)] == method.result
        ]

    def _traced(self, call: tree.Node, method: MethodSymbol) -> PointsTo:
        """What the callee's own code returns: its receiver, a new object or an old one."""
        key = method, self.entry(call, method)
        if key not in self._callees:
            self._callees[key] = Freshness(
                self._typing.of(method), method.decl, key[1], self._depth + 1
            )
        callee = self._callees[key]
        returned = callee.returned()
        if is_old(returned):
            return OLD
        self._holds[call] |= callee.old_within(returned, with_items=False)
        self._items[call] |= callee.old_within(returned)
        passed = [
            self.value(flow.value)
            for flow in self.arguments(call)
            if flow.place.symbol and flow.place.symbol.decl in returned
        ]
        own = NONE if returned == {method.decl} else frozenset({call})
        return own.union(self.receiver(call) if method.decl in returned else NONE, *passed)

    def _follow(self, flow: Flow) -> None:
        place, node = flow.place, flow.place.node
        value = self.value(flow.value)
        if place.destination is not Destination.ARGUMENT and isinstance(place.symbol, LocalSymbol):
            self._locals[place.symbol] |= value
            return
        if not is_changeable(flow.value.type):
            return
        if is_old(value):
            # Whatever else it may be, it is read back as old, and so is all that it leads to.
            value = frozenset({stored_as(flow.value.type)})
        match place.destination, node:
            case Destination.ASSIGNED, tree.Name() | tree.Select() | tree.Index():
                self._store(self._holds, self.holder(node), value)
            case Destination.FIELD, _ if isinstance(place.symbol, FieldSymbol):
                self._store(self._holds, self._this(place.symbol.owner.type), value)
            case Destination.ARRAY_ELEMENT, tree.ArrayInitializer():
                self._store(self._holds, self.of(node), value)
            case Destination.FUNCTION_RESULT, _ if node is not self._scope:
                self._store(self._holds, frozenset({node}), value)
                if isinstance(call := self._body.parent(node), tree.Call):
                    self._store(self._items, self.receiver(call) | {call}, value)
            case Destination.ARGUMENT, _ if isinstance(place.symbol, LocalSymbol):
                self._pass(node, place.symbol, place.type, value)
                self._fill(node, flow, value)

    def _fill(self, call: tree.Node, flow: Flow, array: PointsTo) -> None:
        """A method such as `toArray` puts its receiver's contents in the array that it changes."""
        method = flow.place.symbol.outside.owner if flow.place.symbol else None
        is_changed = (
            isinstance(method, MethodSymbol) and flow.place.index in effects_of(method).changed
        )
        if is_changed and isinstance(flow.value.type, ArrayType):
            self._store(self._items, array, self._read(self.receiver(call), UNKNOWN))

    def _pass(self, call: tree.Node, parameter: LocalSymbol, type_: Type, value: PointsTo) -> None:
        method = parameter.outside.owner
        if not isinstance(method, MethodSymbol) or effects_of(method).is_functional:
            return
        targets = self.receiver(call)
        if method.is_static:
            changed = effects_of(method).changed
            written = [each for each in self.arguments(call) if each.place.index in changed]
            targets = NONE.union(*(self.value(each.value) for each in written))
        if isinstance(parameter.declared_type, TypeVariable):
            self._store(self._items, targets, value)
        elif not effects_of(method).borrows:
            self._store(self._holds, targets, value)
        else:
            self._store(self._items, targets, as_items(self._read(value - targets, UNKNOWN), type_))

    @staticmethod
    def _store(table: dict[Old | tree.Node, PointsTo], holders: PointsTo, value: PointsTo) -> None:
        for each in holders:
            if not isinstance(each, Old):
                table[each] |= value
