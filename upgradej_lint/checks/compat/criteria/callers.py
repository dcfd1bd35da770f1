"""What becomes of an old call when it is compiled again (JLS 15.12.2)."""

from collections.abc import Sequence

from upgradej_lint.checks.compat.api.headers import Header
from upgradej_lint.checks.compat.criteria.conversions import (
    are_within_bounds,
    is_unboxing,
    refuses_int,
)
from upgradej_lint.semantics.model.substitution import Substitution
from upgradej_lint.semantics.model.types import ArrayType
from upgradej_lint.semantics.typing.capture import capture
from upgradej_lint.semantics.typing.inference import fresh_variables
from upgradej_lint.semantics.typing.subtyping import Subtyping


def instantiated_for(types: Subtyping, new: Header, old: Header) -> Header | None:
    """`new` with the old call's type arguments, or with inference variables if it had none.

    None if they do not fit. A method that is not generic ignores them.
    """
    mapping: Substitution = {}
    if new.variables and old.variables:
        if len(new.variables) != len(old.variables):
            return None
        mapping.update(zip(new.variables, (each.type for each in old.variables), strict=True))
        return new.given(mapping) if are_within_bounds(types, new.variables, mapping) else None
    fresh_variables(types, new.variables, mapping)
    return new.given(mapping)


def called(types: Subtyping, new: Header, old: Header, *, boxing: bool = True) -> Header | None:
    """`new` as it is invoked, if it takes all the arguments that `old` did."""
    if old.method.is_varargs and not new.method.is_varargs:
        return None
    invoked = instantiated_for(types, new, old)
    if invoked is None:
        return None
    parameters = invoked.parameters
    if boxing and new.method.is_varargs and not _passes_array(old, new):
        last = parameters[-1]
        spread = len(old.parameters) - len(parameters) + 1
        if old.method.is_varargs or spread < 0 or type(last) is not ArrayType:
            return None
        parameters = (*parameters[:-1], *[last.element] * spread)
    fits = len(parameters) == len(old.parameters) and all(
        types.is_convertible(capture(argument), parameter, boxing=boxing)
        and not is_unboxing(argument, parameter)
        and not refuses_int(types, parameter, argument)
        for argument, parameter in zip(old.parameters, parameters, strict=True)
    )
    return invoked if fits else None


def _passes_array(old: Header, new: Header) -> bool:
    return len(old.parameters) == len(new.parameters) and type(old.parameters[-1]) is ArrayType


def chosen(types: Subtyping, candidates: Sequence[Header], old: Header) -> Header | None:
    """The overload that the old arguments select; None if there is none, or no best one."""
    strict = [each for each in candidates if called(types, each, old, boxing=False)]
    loose = strict or [each for each in candidates if called(types, each, old)]
    found = [each for each in loose if not each.method.is_varargs] or loose
    best = (a for a in found if all(a is b or called(types, b, a, boxing=False) for b in found))
    return next(best, None)
