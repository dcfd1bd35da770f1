"""Every flow of a value into a place: the one walk that the qualifier systems share.

It says what flows where, with Java's types and the marks written on them. Whether the qualifiers
fit is for each system to judge.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum, auto

from upgradej_lint.semantics.model.substitution import upper_bounds
from upgradej_lint.semantics.model.symbols import Symbol
from upgradej_lint.semantics.model.types import UNKNOWN, VOID, ArrayType, Type
from upgradej_lint.semantics.typing import expression_types
from upgradej_lint.semantics.typing.body import Body
from upgradej_lint.semantics.typing.calls import CallLike
from upgradej_lint.syntax import tree


class Origin(Enum):
    """How a value comes from its `node`."""

    EXPRESSION = auto()
    ELEMENT = auto()  # Of the array or `Iterable` that a for-each runs over.
    COMPONENT = auto()  # Of a record; `node` is the nested pattern that matches it.
    PASSED = auto()  # By whoever calls a lambda or method reference, as its argument `index`.
    RETURNED = auto()  # By the method that a reference names.


class Destination(Enum):
    """What kind of place a `node` is."""

    VARIABLE = auto()  # A local that is declared with a value, or bound by a loop or pattern.
    FIELD = auto()  # By its initializer.
    ASSIGNED = auto()  # `node` is the left-hand side.
    ARGUMENT = auto()  # `node` is the call or method reference, and `index` says which.
    RESULT = auto()  # Of the method `symbol`.
    FUNCTION_RESULT = auto()  # `node` is the lambda or method reference.
    ARRAY_ELEMENT = auto()  # `node` is the array initializer.
    CAST = auto()
    THROWN = auto()


@dataclass(frozen=True, slots=True)
class Value:
    origin: Origin
    node: tree.Node
    type: Type
    index: int = 0


@dataclass(frozen=True, slots=True)
class Place:
    """`symbol` is the variable, field, parameter or method that declares its type, if one does."""

    destination: Destination
    node: tree.Node
    type: Type
    symbol: Symbol | None = None
    index: int = 0


@dataclass(frozen=True, slots=True)
class Flow:
    value: Value
    place: Place


def flows(body: Body) -> Iterator[Flow]:
    """Each branch of a conditional or switch flows on its own. An unresolved call has no flows."""
    for node in list(body.bindings.parents):
        match node:
            case tree.Variable() if node in body.bindings.variables:
                yield from _into_variable(body, node)
            case tree.Assignment(operator="="):
                target = tree.unparenthesized(node.target)
                access = (
                    body.access(target) if isinstance(target, tree.Name | tree.Select) else None
                )
                symbol = access.symbol if access else None
                place = Place(Destination.ASSIGNED, target, body.place_type(target), symbol)
                yield from _into(body, node.value, place)
            case tree.Call() | tree.New() | tree.ConstructorCall():
                for index, argument in enumerate(node.arguments):
                    if parameter := _parameter(body, node, index):
                        yield from _into(body, argument, parameter)
            case tree.Return(value=value) if value and value not in body.bindings.receivers:
                owner = body.scope_of(value).owner
                place = Place(Destination.RESULT, node, body.declared_result(value), owner)
                yield from _into(body, value, place)
            case tree.Lambda():
                yield from _out_of_lambda(body, node)
            case tree.MethodReference():
                yield from _through_reference(body, node)
            case tree.ArrayInitializer():
                array = upper_bounds(body.type_of(node))[0]
                element = array.element if type(array) is ArrayType else UNKNOWN
                for each in node.elements:
                    yield from _into(body, each, Place(Destination.ARRAY_ELEMENT, node, element))
            case tree.Cast():
                place = Place(Destination.CAST, node, body.cast_type(node))
                yield from _into(body, node.operand, place)
            case tree.Throw():
                yield from _into(body, node.value, Place(Destination.THROWN, node, UNKNOWN))
        field = body.parent(node)
        if (
            isinstance(field, tree.FieldDecl)
            and field.initializer
            and node.end == field.initializer.end
        ):
            assert isinstance(node, tree.Expression)
            owner = body.scope_of(node).owner
            yield from _into(
                body, node, Place(Destination.FIELD, field, body.declared_result(node), owner)
            )


def leaves(body: Body, node: tree.Expression) -> Iterator[tree.Expression]:
    """The expressions that `node` may take its value from, through parentheses and branches."""
    if isinstance(node, tree.Parenthesized | tree.Conditional | tree.SwitchExpression):
        for branch in body.poly.branches(node):
            yield from leaves(body, branch)
    else:
        yield node


def _into(body: Body, node: tree.Expression, place: Place) -> Iterator[Flow]:
    for leaf in leaves(body, node):
        yield Flow(Value(Origin.EXPRESSION, leaf, body.type_of(leaf)), place)


def _into_variable(body: Body, node: tree.Variable) -> Iterator[Flow]:
    symbol, parent = body.local(node), body.parent(node)
    place = Place(Destination.VARIABLE, node, body.variable_type(symbol), symbol)
    if isinstance(parent, tree.Case):
        parent = body.parent(parent)
    match parent:
        case tree.ForEach():
            element = expression_types.element_type(body, body.type_of(parent.iterable))
            yield Flow(Value(Origin.ELEMENT, parent.iterable, element), place)
        case tree.InstanceOf():
            yield from _into(body, parent.operand, place)
        case tree.Switch() | tree.SwitchExpression():
            yield from _into(body, parent.selector, place)
        case tree.RecordPattern():
            yield Flow(
                Value(Origin.COMPONENT, node, expression_types.matched_type(body, node)), place
            )
        case tree.Lambda() if function := body.function_type(parent):
            index = parent.parameters.index(node)
            yield Flow(Value(Origin.PASSED, parent, function.parameters[index], index), place)
        case _ if node.initializer:
            yield from _into(body, node.initializer, place)


def _parameter(body: Body, call: CallLike | tree.MethodReference, index: int) -> Place | None:
    invocation = body.invocation(call)
    if invocation.method is None or not invocation.parameters:
        return None
    declared = invocation.method.parameters[min(index, invocation.method.arity - 1)]
    return Place(Destination.ARGUMENT, call, invocation.parameter(index), declared, index)


def _out_of_lambda(body: Body, node: tree.Lambda) -> Iterator[Flow]:
    function = body.function_type(node)
    if function and function.result is not VOID:
        place = Place(Destination.FUNCTION_RESULT, node, function.result, function.method)
        for result in body.bindings.results[node]:
            yield from _into(body, result, place)


def _through_reference(body: Body, node: tree.MethodReference) -> Iterator[Flow]:
    """Where `Type::method` takes its receiver from the first argument, that one flows nowhere."""
    function, invocation = body.function_type(node), body.invocation(node)
    if function is None or invocation.method is None:
        return
    first = 1 if body.references.is_unbound(node) else 0
    for index, passed in enumerate(function.parameters[first:]):
        if parameter := _parameter(body, node, index):
            yield Flow(Value(Origin.PASSED, node, passed, first + index), parameter)
    if function.result is not VOID:
        place = Place(Destination.FUNCTION_RESULT, node, function.result, function.method)
        yield Flow(Value(Origin.RETURNED, node, invocation.result), place)
