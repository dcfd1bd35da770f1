"""Iterators and streams, which reading uses up. What matters is who else has the cursor itself."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Final

from upgradej_lint.checks.ownership.libraries.effects import effects_of
from upgradej_lint.checks.ownership.universes.bodies import body_of
from upgradej_lint.checks.ownership.universes.copies import variable_of
from upgradej_lint.checks.ownership.universes.implementations import implementations
from upgradej_lint.semantics.model.member_symbols import MethodSymbol
from upgradej_lint.semantics.model.substitution import erasure
from upgradej_lint.semantics.model.symbols import LocalSymbol, Symbol
from upgradej_lint.semantics.model.types import ArrayType, ClassType, Type, TypeVariable, Wildcard
from upgradej_lint.semantics.typing.body import Body
from upgradej_lint.semantics.uses.flows import Destination, Origin, Value, flows, leaves
from upgradej_lint.syntax import tree

if TYPE_CHECKING:
    from upgradej_lint.checks.ownership.typing.body import Typing

_STREAM: Final = "java.util.stream.BaseStream"
_CURSORS: Final = {_STREAM, "java.util.Iterator", "java.util.Enumeration", "java.util.Spliterator"}


def is_cursor(type_: Type) -> bool:
    erased = erasure(type_)
    return isinstance(erased, ClassType) and not _CURSORS.isdisjoint(erased.symbol.ancestors)


def consumed(typing: Typing, call: tree.Node, method: MethodSymbol) -> Iterator[Value]:
    """The cursors that a call moves: its receiver, and those that a library's method is given."""
    body = typing.body
    is_streams = _STREAM in method.owner.ancestors and method.name != "isParallel"
    if not method.is_static and (is_streams or effects_of(method).traverses):
        if isinstance(call, tree.MethodReference) and body.references.is_unbound(call):
            yield Value(Origin.PASSED, call, method.owner.type)
        elif isinstance(call, tree.Call | tree.MethodReference) and call.target:
            yield Value(Origin.EXPRESSION, call.target, method.owner.type)
    if method.file is None and method.owner.key != "java.util.Objects":
        for flow in typing.flows_into.get(call, ()):
            results = typing.flows_into.get(flow.value.node, ())
            for each in (flow, *(r for r in results if _is_result(r.place.destination))):
                is_moved = each is not flow or flow.place.destination is Destination.ARGUMENT
                if is_moved and is_cursor(each.place.type):
                    yield each.value


def _is_result(destination: Destination) -> bool:
    return destination is Destination.FUNCTION_RESULT


def keepers(body: Body, cursor: Value, seen: set[Symbol] | None = None) -> Iterator[tree.Node]:
    """Where it may have been kept: a field, an element, `this`, a parameter, a container, or a call
    that gives one of those. A cursor that is made on the spot has none."""
    node, seen = cursor.node, set() if seen is None else seen
    if cursor.origin is Origin.PASSED:
        call = body.parent(node)
        yield from _containers(body, call.target) if isinstance(call, tree.Call) else [node]
    elif cursor.origin is Origin.ELEMENT:
        yield from _containers(body, node)
    elif cursor.origin is Origin.RETURNED:
        method = body.invocation(node).method if isinstance(node, tree.MethodReference) else None
        yield from [node] * bool(method and _gives_kept(method, seen))
    elif isinstance(node, tree.Expression):
        for leaf in leaves(body, node):
            yield from _keepers(body, leaf, seen)


def _keepers(body: Body, node: tree.Expression, seen: set[Symbol]) -> Iterator[tree.Node]:
    def of(inner: tree.Expression) -> Iterator[tree.Node]:
        return keepers(body, Value(Origin.EXPRESSION, inner, body.type_of(inner)), seen)

    match node:
        case tree.Cast(operand=inner) | tree.Assignment(value=inner):
            yield from of(inner)
        case tree.Name() if isinstance(local := variable_of(body, node), LocalSymbol):
            if local not in seen:
                seen.add(local)
                yield local.decl
                for value in _values(body, local):
                    yield from keepers(body, value, seen)
        case tree.Name() | tree.Select() | tree.Index() | tree.This():
            yield node
        case tree.Call() if method := body.invocation(node).method:
            if _gives_kept(method, seen):
                yield node
            if isinstance(method.result, TypeVariable):
                yield from _containers(body, node.target)
            if method.file or method.is_static or method.name == "asIterator":
                for part in filter(None, (node.target, *node.arguments)):
                    if is_cursor(body.type_of(part)):
                        yield from of(part)


def _values(body: Body, symbol: Symbol) -> Iterator[Value]:
    for flow in flows(body):
        if flow.place.symbol is symbol and flow.place.destination is not Destination.ARGUMENT:
            yield flow.value


def _gives_kept(method: MethodSymbol, seen: set[Symbol]) -> bool:
    """Whether its code returns a cursor that is neither new nor one of its arguments."""
    for each in implementations(method) or [method]:
        if each.file and each.code and each not in seen and is_cursor(each.result):
            seen.add(each)
            body = body_of(each)
            found = (k for value in _values(body, each) for k in keepers(body, value, seen))
            if any(not isinstance(keeper, tree.Variable) for keeper in found):
                return True
    return False


def _containers(body: Body, node: tree.Node | None) -> Iterator[tree.Node]:
    """The variable at the start of a chain of calls, if its type says that it holds cursors."""
    while isinstance(node, tree.Call):
        node = node.target
    is_variable = variable_of(body, node) is not None
    if is_variable and isinstance(node, tree.Expression) and _holds_cursors(body.type_of(node)):
        yield node


def _holds_cursors(type_: Type) -> bool:
    parts = [type_.element] if isinstance(type_, ArrayType) else []
    parts += type_.arguments if isinstance(type_, ClassType) else ()
    bounds = [(each.upper or each) if isinstance(each, Wildcard) else each for each in parts]
    return any(is_cursor(each) or _holds_cursors(each) for each in bounds)
