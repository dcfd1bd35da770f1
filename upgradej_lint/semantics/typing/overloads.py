"""Chooses among overloads: applicability in three phases, then the most specific (JLS 15.12.2)."""

from __future__ import annotations

from collections.abc import Sequence
from enum import Enum
from typing import TYPE_CHECKING, TypeAlias

from msgspec import Struct

from upgradej_lint.semantics.model.member_symbols import MethodSymbol
from upgradej_lint.semantics.model.substitution import (
    Substitution,
    erasure,
    is_proper,
    member_type,
    seen_from,
    substitute,
    upper_bounds,
)
from upgradej_lint.semantics.model.types import UNKNOWN, ClassType, Type
from upgradej_lint.semantics.typing.inference import fresh_variables
from upgradej_lint.semantics.typing.invocation import Invocation, Session
from upgradej_lint.semantics.typing.specificity import most_specific
from upgradej_lint.syntax import tree

if TYPE_CHECKING:
    from upgradej_lint.semantics.typing.body import Body

# A method reference is resolved as a call whose arguments are only types (JLS 15.13.1).
Argument: TypeAlias = tree.Expression | Type


class _Phase(Enum):
    STRICT = 1
    LOOSE = 2
    VARIABLE_ARITY = 3


class Request(Struct, frozen=True):
    """For a constructor `site` is the type created; with `diamond` its arguments are inferred.

    It `is_open` if there may be more overloads than are known, and `may_be_shadowed` if even one
    that matches exactly may not be meant.
    """

    site: Type | None
    arguments: Sequence[Argument]
    type_arguments: Sequence[Type] = ()
    is_open: bool = False
    diamond: bool = False
    may_be_shadowed: bool = False


def choose(body: Body, methods: Sequence[MethodSymbol], request: Request) -> Invocation:
    """Leaves the chosen method's bounds on the trail, and no others."""
    candidates = [method for method in methods if method.accepts_count(len(request.arguments))]
    if len(candidates) == 1 and not candidates[0].is_varargs and not request.is_open:
        only = _attempt(body, candidates[0], request, _Phase.LOOSE)
        return only or Invocation(None, tuple(candidates), True, request.site)
    possible: dict[MethodSymbol, tuple[Invocation, _Phase]] = {}
    for phase in _Phase:
        applicable, sure = _applicable(body, candidates, request, phase)
        if applicable and len(sure) == len(applicable) and not possible:
            possible = {each.method: (each, phase) for each in applicable if each.method}
            best = most_specific(body, applicable, request.arguments)
            possible = {best.method: (best, phase)} if best and best.method else possible
            break
        possible = {each.method: (each, phase) for each in applicable if each.method} | possible
        if sure:
            break
    if len(possible) == 1 and not request.may_be_shadowed:
        [(method, (tried, phase))] = possible.items()
        if not request.is_open or _is_beyond_doubt(body, tried, request):
            again = _attempt(body, method, request, phase) if tried.session.variables else None
            if again:
                again.candidates = tried.candidates
            return again or tried
    return _undecided([each for each, _ in possible.values()], candidates, request)


def _applicable(
    body: Body, candidates: list[MethodSymbol], request: Request, phase: _Phase
) -> tuple[list[Invocation], list[Invocation]]:
    """Those that may be applicable, and those of them that are so without a guess."""
    types = body.types
    applicable, sure = [], []
    for method in candidates:
        if (
            method.is_varargs
            if phase is _Phase.VARIABLE_ARITY
            else method.arity == len(request.arguments)
        ):
            mark, guesses = len(types.trail), types.guesses
            if invocation := _attempt(body, method, request, phase):
                applicable.append(invocation)
                if types.guesses == guesses:
                    sure.append(invocation)
            types.undo(mark)
    return applicable, sure


def _is_beyond_doubt(body: Body, invocation: Invocation, request: Request) -> bool:
    """Whether no unseen method could override it, or be more specific."""
    method = invocation.method
    for bound in upper_bounds(request.site) if request.site and method else ():
        if method is None or type(bound) is not ClassType:
            continue
        # An unseen superclass's method, or a generated one, would come before an inherited one.
        subclasses = [each.symbol for each in bound.symbol.ancestors.values()]
        if any(
            each.may_declare_more and not method.owner.is_subclass_of(each) for each in subclasses
        ):
            return False
        if method.owner.is_interface and method.owner is not bound.symbol:
            return False
    for index, argument in enumerate(request.arguments):
        if isinstance(argument, tree.Node):
            if body.poly.is_poly(argument):
                return False
            argument = body.type_of(argument)
        if argument is UNKNOWN or erasure(argument) != erasure(invocation.parameter(index)):
            return False
    return not invocation.by_variable_arity


def _undecided(
    possible: list[Invocation], candidates: list[MethodSymbol], request: Request
) -> Invocation:
    """Overloads often share a result, as `append` does, and then the chain can go on."""
    methods = tuple(each.method for each in possible if each.method) or tuple(candidates)
    results = {each.result if not each.session.variables else UNKNOWN for each in possible}
    is_creation = bool(methods) and methods[0].is_constructor
    result = (
        results.pop() if len(results) == 1 and (is_creation or not request.is_open) else UNKNOWN
    )
    return Invocation(None, methods, request.is_open or not possible, request.site, result=result)


def _attempt(
    body: Body, method: MethodSymbol, request: Request, phase: _Phase
) -> Invocation | None:
    types = body.types
    start = len(types.trail)
    invocation = _instantiate(body, method, request)
    invocation.by_variable_arity = phase is _Phase.VARIABLE_ARITY
    boxing, unchecked = phase is not _Phase.STRICT, types.unchecked
    session = invocation.session
    for index, argument in enumerate(request.arguments):
        parameter = invocation.parameter(index)
        if not isinstance(argument, tree.Node):
            fits = types.is_convertible(argument, parameter, boxing=boxing)
        elif session.variables and not is_proper(parameter):
            fits = body.poly.fits(argument, parameter, session, boxing=boxing)
        else:
            # This argument tells nothing about the call, and can be inferred on its own later.
            mark = len(types.trail)
            fits = body.poly.fits(argument, parameter, Session(), boxing=boxing)
            types.undo(mark)
        if not fits:
            types.undo(start)
            types.unchecked = unchecked
            return None
    is_erased = types.unchecked != unchecked and (request.diamond or not method.is_constructor)
    if is_erased and type(invocation.result) is ClassType:
        invocation.result = erasure(invocation.result)
    elif is_erased:
        invocation.is_erased = True
    elif session.variables:
        invocation.is_poly = request.diamond or _result_is_inferred(method)
    types.unchecked = unchecked
    return invocation


def _result_is_inferred(method: MethodSymbol) -> bool:
    """JLS 15.12: whether the declared result mentions the method's own type parameters."""
    own: Substitution = dict.fromkeys(method.type_parameters, UNKNOWN)
    return substitute(method.result, own) != method.result


def _instantiate(body: Body, method: MethodSymbol, request: Request) -> Invocation:
    site, session = request.site, Session()
    mapping = {} if site is None or method.is_static else seen_from(site, method.owner)
    inferred = method.type_parameters
    if mapping is not None:
        if inferred and len(request.type_arguments) == len(inferred):
            mapping.update(zip(inferred, request.type_arguments, strict=True))
            inferred = ()
        if request.diamond and type(site) is ClassType:
            inferred += site.symbol.type_parameters
        if inferred:
            session.variables = fresh_variables(body.types, inferred, mapping)
    parameters = method.parameter_types
    if mapping != {}:
        parameters = tuple([member_type(each, mapping) for each in parameters])
    if method.is_constructor and site:
        result = member_type(site, mapping) if request.diamond else site
    else:
        result = member_type(method.result, mapping)
    return Invocation(method, (), False, site, mapping, parameters, result, session=session)
