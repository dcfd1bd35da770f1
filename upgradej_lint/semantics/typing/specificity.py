"""The most specific of several applicable methods (JLS 15.12.2.5, 18.5.4)."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import MethodSymbol
from upgradej_lint.semantics.model.substitution import erasure, member_type, seen_from
from upgradej_lint.semantics.model.types import VOID, ClassType, Primitive, Type
from upgradej_lint.semantics.typing.capture import capture
from upgradej_lint.semantics.typing.functions import FunctionType, function_type
from upgradej_lint.semantics.typing.inference import fresh_variables
from upgradej_lint.semantics.typing.invocation import Invocation, parameter_at
from upgradej_lint.syntax import tree

if TYPE_CHECKING:
    from upgradej_lint.semantics.typing.body import Body
    from upgradej_lint.semantics.typing.overloads import Argument


def most_specific(
    body: Body, applicable: list[Invocation], arguments: Sequence[Argument]
) -> Invocation | None:
    """None if the call is ambiguous."""
    best = [
        one
        for one in applicable
        if all(one is other or _is_as_specific(body, one, other, arguments) for other in applicable)
    ]
    if len(best) <= 1:
        return best[0] if best else None
    # They have one signature: a body wins, and else the most specific result.
    concrete = [each for each in best if not _method(each).is_abstract]
    of_classes = [m for m in map(_method, concrete) if not m.owner.is_interface]
    if len({each.erased_parameters for each in of_classes}) > 1:
        return None  # As `put(T)` and `put(String)` are, where `T` is `String`.
    if concrete:
        return concrete[0]
    # javac tries the second that it meets, then the first, then the rest.
    best.sort(key=_search_order)
    best[:2] = best[1], best[0]
    for each in best:
        each.candidates = tuple(_method(other) for other in best if other is not each)
    erased = [erasure(each.result) for each in best]
    is_generic = any(each.session.variables for each in best)
    for results in erased if is_generic else [each.result for each in best], erased:
        for each, result in zip(best, results, strict=True):
            if all(body.types.is_subtype(result, other) for other in results):
                return each
    return best[0]


def _search_order(invocation: Invocation) -> tuple[bool, int, str]:
    """javac meets classes first, then interfaces: the furthest from `Object`, and else by name."""
    owner = _method(invocation).owner
    return owner.is_interface, -_rank(owner), owner.qualified_name


def _rank(symbol: ClassSymbol) -> int:
    parents = (each.symbol for each in symbol.supertypes if type(each) is ClassType)
    return 1 + max(map(_rank, parents), default=0)


def _method(invocation: Invocation) -> MethodSymbol:
    assert invocation.method
    return invocation.method


def _parameters(body: Body, invocation: Invocation, *, infer: bool) -> tuple[Type, ...]:
    method, site = _method(invocation), invocation.site
    mapping = {} if site is None or method.is_static else seen_from(site, method.owner)
    if infer and mapping is not None:
        is_diamond = method.is_constructor and invocation.is_poly
        inferred = method.type_parameters + (method.owner.type_parameters if is_diamond else ())
        fresh_variables(body.types, inferred, mapping)
    return tuple([member_type(each, mapping) for each in method.parameter_types])


def _is_as_specific(
    body: Body, one: Invocation, other: Invocation, arguments: Sequence[Argument]
) -> bool:
    mark, spread = len(body.types.trail), one.by_variable_arity
    mine, theirs = _parameters(body, one, infer=False), _parameters(body, other, infer=True)
    holds = all(
        _is_better_for(
            body,
            arguments[index] if index < len(arguments) else None,
            parameter_at(mine, index, spread),
            parameter_at(theirs, index, spread),
        )
        for index in range(max(len(arguments), len(mine), len(theirs)))
    )
    body.types.undo(mark)
    return holds


def _is_better_for(body: Body, argument: Argument | None, one: Type, other: Type) -> bool:
    functions = _pertinent_functions(body, argument)
    if functions:
        mine, theirs = function_type(capture(one)), function_type(other)
        if mine and theirs and not _are_related(mine, theirs):
            return all(_is_better_function(body, each, mine, theirs) for each in functions)
    return body.types.is_subtype(one, other)


def _are_related(one: FunctionType, other: FunctionType) -> bool:
    mine, theirs = one.interface.symbol, other.interface.symbol
    return mine.is_subclass_of(theirs) or theirs.is_subclass_of(mine)


def _pertinent_functions(
    body: Body, argument: Argument | None
) -> list[tree.Lambda | tree.MethodReference]:
    """The explicitly typed lambdas and exact method references that an argument consists of."""
    match argument:
        case tree.Parenthesized():
            return _pertinent_functions(body, argument.inner)
        case tree.Conditional():
            branches = argument.then, argument.otherwise
            return [each for branch in branches for each in _pertinent_functions(body, branch)]
        case tree.Lambda() | tree.MethodReference() if body.poly.is_explicit(argument):
            return [argument]
    return []


def _is_better_function(
    body: Body, function: tree.Lambda | tree.MethodReference, one: FunctionType, other: FunctionType
) -> bool:
    if other.result is VOID or one.result is VOID:
        return other.result is VOID
    wants_primitive = type(one.result) is Primitive
    if isinstance(function, tree.MethodReference):
        exact = body.references.exact(function)
        are_primitive = [exact is not None and type(exact.result) is Primitive]
    else:
        results = body.bindings.results[function]
        if results and all(_pertinent_functions(body, each) for each in results):
            return all(_is_better_for(body, each, one.result, other.result) for each in results)
        are_primitive = [
            not body.poly.is_poly(each) and type(body.type_of(each)) is Primitive
            for each in results
        ]
    if are_primitive and wants_primitive != (type(other.result) is Primitive):
        return all(each == wants_primitive for each in are_primitive)
    return body.types.is_subtype(one.result, other.result)
