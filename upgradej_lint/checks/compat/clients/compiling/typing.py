"""The values and type arguments of a client that javac would refuse."""

from collections.abc import Iterator

from upgradej_lint.checks.compat.clients.blame import Fault
from upgradej_lint.checks.compat.clients.causes import RETYPED
from upgradej_lint.checks.compat.clients.compiling.casts import is_castable
from upgradej_lint.checks.compat.clients.readings import class_of, source_of
from upgradej_lint.checks.compat.criteria.conversions import are_within_bounds
from upgradej_lint.checks.compat.rules.parameters_changed import PARAMETERS_CHANGED
from upgradej_lint.checks.compat.rules.supertype_removed import SUPERTYPE_REMOVED
from upgradej_lint.checks.compat.rules.type_parameters_changed import TYPE_PARAMETERS_CHANGED
from upgradej_lint.semantics.model.substitution import bindings, erasure, substitute
from upgradej_lint.semantics.model.types import (
    INT,
    VOID,
    ClassType,
    Primitive,
    Type,
    TypeVariable,
    Wildcard,
    spell,
)
from upgradej_lint.semantics.typing.body import Body
from upgradej_lint.semantics.typing.subtyping import unboxed
from upgradej_lint.semantics.uses.flows import Destination, Flow, Origin, flows
from upgradej_lint.syntax import tree

_REBOUND = (TYPE_PARAMETERS_CHANGED, SUPERTYPE_REMOVED, PARAMETERS_CHANGED)
_MISFIT = "these type arguments no longer fit"
_RANGES = {"byte": range(-128, 128), "short": range(-32768, 32768), "char": range(65536)}
_Invoking = tree.Call | tree.New | tree.ConstructorCall | tree.MethodReference
_JUDGED_ELSEWHERE = (Destination.ARGUMENT, Destination.CAST, Destination.THROWN)


def typing_faults(body: Body) -> Iterator[Fault]:
    for flow in flows(body):
        if flow.place.destination not in _JUDGED_ELSEWHERE and not _fits(body, flow):
            value, place = flow.value, flow.place
            suspects = (
                source_of(body, value.node),
                place.symbol,
                class_of(value.type),
                class_of(place.type),
            )
            problem = f"`{spell(value.type)}` does not convert to `{spell(place.type)}`"
            yield Fault(body.file.report_span(value.node), problem, RETYPED, suspects)
    for node in list(body.bindings.scopes):
        if isinstance(node, tree.NamedTypeRef) and node.arguments:
            yield from _type_argument_faults(body, node)
        elif isinstance(node, _Invoking) and node.type_arguments:
            yield from _explicit_argument_faults(body, node)


def is_assignable(body: Body, node: tree.Expression, target: Type) -> bool:
    """JLS 5.2: a constant also narrows, if its value fits."""
    source, narrow = body.type_of(node), unboxed(target)
    if body.types.is_convertible(source, target):
        return True
    if narrow is None or type(source) is not Primitive or not body.types.is_subtype(source, INT):
        return False
    return body.scope_of(node).constant(node) in _RANGES.get(narrow.name, ())


def _fits(body: Body, flow: Flow) -> bool:
    value, place = flow.value, flow.place
    if place.type is VOID or value.origin is Origin.COMPONENT:
        return True
    if isinstance(body.parent(place.node), tree.InstanceOf | tree.Case):
        return True
    if value.origin is not Origin.EXPRESSION or not isinstance(value.node, tree.Expression):
        return body.types.is_convertible(value.type, place.type)
    is_shaped = isinstance(value.node, tree.Lambda | tree.ArrayInitializer)
    return is_shaped or is_assignable(body, value.node, place.type)


def _explicit_argument_faults(body: Body, node: _Invoking) -> Iterator[Fault]:
    """JLS 15.12.2.1: a method that is not generic ignores them."""
    invocation = body.invocation(node)
    method, mapping = invocation.method, invocation.mapping
    if method and method.type_parameters and mapping is not None:
        is_counted = len(method.type_parameters) == len(node.type_arguments)
        if not is_counted or not are_within_bounds(body.types, method.type_parameters, mapping):
            suspects = method, *(class_of(mapping[each]) for each in method.type_parameters)
            yield Fault(body.file.report_span(node), _MISFIT, _REBOUND, suspects)


def _type_argument_faults(body: Body, node: tree.NamedTypeRef) -> Iterator[Fault]:
    scope = body.scope_of(node)
    owner, written = class_of(scope.class_of(node)), scope.type_of(node)
    if owner is None:
        return
    fits = len(owner.type_parameters) == len(node.arguments)
    if fits and type(written) is ClassType and written.arguments:
        fits = all(
            _is_within(body, argument, substitute(bound, bindings(written)))
            for parameter, argument in zip(owner.type_parameters, written.arguments, strict=True)
            for bound in parameter.bounds
        )
    if not fits:
        suspects = owner, *(class_of(scope.type_of(each)) for each in node.arguments)
        yield Fault(body.file.name_span(node), _MISFIT, _REBOUND, suspects)


def _is_within(body: Body, argument: Type, bound: Type) -> bool:
    """JLS 4.5: a wildcard must only be able to meet the bound."""
    if type(argument) is not Wildcard:
        return body.types.is_subtype(argument, bound)
    if argument.lower:
        is_variable = type(argument.lower) is TypeVariable
        return is_variable or body.types.is_subtype(erasure(argument.lower), erasure(bound))
    return argument.upper is None or is_castable(body.types, argument.upper, erasure(bound))
