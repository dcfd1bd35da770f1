"""What becomes of a client's method that repeats an old header (JLS 8.4.2, 8.4.5)."""

from upgradej_lint.checks.compat.api.headers import Header
from upgradej_lint.checks.compat.criteria.linking import have_same_erasures
from upgradej_lint.semantics.model.substitution import Substitution, erasure, substitute
from upgradej_lint.semantics.model.types import Primitive, TypeVariable
from upgradej_lint.semantics.typing.subtyping import Subtyping


def overridden(types: Subtyping, new: Header, old: Header) -> Header | None:
    """`new` as an overrider of `old` sees it, if each still overrides. One may be erased."""
    has_same = have_same_erasures(old.parameters, new.parameters)
    return seen_by(types, new, old) if has_same else None


def seen_by(types: Subtyping, new: Header, old: Header) -> Header | None:
    """`new` as the method `old` sees it, if that is a subsignature of it."""
    if len(old.parameters) != len(new.parameters):
        return None
    # With their bounds in another order, the same variables have other erasures.
    if mapping := _same_variables(types, new, old):
        renamed = new.given(mapping)
        return renamed if all(map(types.is_same, old.parameters, renamed.parameters)) else None
    if old.variables or not have_same_erasures(old.parameters, new.parameters):
        return None
    if not new.variables and all(map(types.is_same, old.parameters, new.parameters)):
        return new
    if not all(types.is_same(each, erasure(each)) for each in old.parameters):
        return None
    # A variable of the class stands for the client's type argument, which is not erased to a bound.
    is_argument = type(new.result) is TypeVariable and new.result.symbol not in new.variables
    result = new.result if is_argument else erasure(new.result)
    return Header(new.method, (), old.parameters, result, tuple(map(erasure, new.throws)))


def has_same_variables(types: Subtyping, new: Header, old: Header) -> bool:
    return not (new.variables or old.variables) or bool(_same_variables(types, new, old))


def _same_variables(types: Subtyping, new: Header, old: Header) -> Substitution:
    """JLS 8.4.4. Empty unless both have type parameters, and the same ones."""
    if len(new.variables) != len(old.variables):
        return {}
    mapping: Substitution = {n: o.type for n, o in zip(new.variables, old.variables, strict=True)}
    for mine, theirs in zip(new.variables, old.variables, strict=True):
        bounds = [substitute(each, mapping) for each in mine.bounds]
        # As in javac, their order does not count, and a redundant one does.
        if len(bounds) != len(theirs.bounds) or not all(
            any(types.is_same(each, other) for other in theirs.bounds) for each in bounds
        ):
            return {}
    return mapping


def may_return(types: Subtyping, seen: Header, old: Header) -> bool:
    """Whether the old result is substitutable for that of the method it overrides."""
    if Primitive in (type(old.result), type(seen.result)):
        return old.result is seen.result
    return types.is_subtype_unchecked(old.result, seen.result)
