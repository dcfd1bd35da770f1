"""Least upper and greatest lower bounds (JLS 4.10.4, 5.1.10)."""

from collections.abc import Sequence
from functools import reduce

from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.substitution import as_super, instantiated, upper_bounds
from upgradej_lint.semantics.model.types import (
    NULL,
    UNKNOWN,
    ArrayType,
    ClassType,
    Intersection,
    Primitive,
    Type,
    Unknown,
    Wildcard,
)
from upgradej_lint.semantics.typing.subtyping import ARRAY_SUPERTYPES, Subtyping

# A least upper bound can be infinite; past this many levels its arguments are `?`.
_MAX_LEVELS = 2


def glb(types: Subtyping, bounds: Sequence[Type]) -> Type:
    parts: list[Type] = []
    for bound in map(instantiated, bounds):
        for part in bound.parts if type(bound) is Intersection else (bound,):
            if type(part) is Unknown:
                return UNKNOWN
            if not any(_implies(types, kept, part) for kept in parts):
                parts = [*(kept for kept in parts if not _implies(types, part, kept)), part]
    return _intersection(parts) if parts else types.program.object


def _implies(types: Subtyping, one: Type, other: Type) -> bool:
    if type(one) is ClassType and type(other) is ClassType and one.symbol is not other.symbol:
        return one.symbol.is_subclass_of(other.symbol)
    return types.is_subtype(one, other)


def _intersection(parts: list[Type]) -> Type:
    parts.sort(key=lambda part: type(part) is ClassType and part.symbol.is_interface)
    return Intersection(tuple(parts)) if parts[1:] else parts[0]


def lub(types: Subtyping, members: Sequence[Type], level: int = 0) -> Type:
    distinct = list(dict.fromkeys(instantiated(each) for each in members if each is not NULL))
    if len(distinct) <= 1:
        return distinct[0] if distinct else NULL
    bounds = [bound for each in distinct for bound in upper_bounds(each)]
    if Unknown in map(type, bounds):
        return UNKNOWN
    guesses = types.guesses
    for candidate in distinct:
        if all(types.is_subtype(each, candidate) for each in distinct) and types.guesses == guesses:
            return candidate
    if any(type(bound) is ClassType and bound.symbol.has_unknown_supertype for bound in bounds):
        return UNKNOWN
    elements = [each.element for each in distinct if type(each) is ArrayType]
    if len(elements) == len(distinct) and Primitive not in map(type, elements):
        return ArrayType(lub(types, elements, level))
    first, *others = (_erased_supertypes(types, each) for each in distinct)
    shared = [symbol for key, symbol in first.items() if all(key in other for other in others)]
    minimal = [s for s in shared if not any(o is not s and o.is_subclass_of(s) for o in shared)]
    parts = [_best_parameterization(types, symbol, distinct, level) for symbol in minimal]
    return _intersection(parts) if parts else types.program.object


def _erased_supertypes(types: Subtyping, type_: Type) -> dict[str, ClassSymbol]:
    bounds = upper_bounds(type_)
    if ArrayType in map(type, bounds):
        bounds = [types.program.type_named(name) for name in ARRAY_SUPERTYPES]
    return {
        key: ancestor.symbol
        for bound in bounds
        if type(bound) is ClassType
        for key, ancestor in bound.symbol.ancestors.items()
    }


def _best_parameterization(
    types: Subtyping, symbol: ClassSymbol, members: list[Type], level: int
) -> Type:
    supertypes = [as_super(member, symbol) for member in members]
    rows = [each.arguments for each in supertypes if each and each.arguments]
    if len(rows) < len(members):
        return symbol.raw_type
    arguments = (
        reduce(lambda one, other: _containing_both(types, one, other, level), column)
        for column in zip(*rows, strict=False)
    )
    return ClassType(symbol, tuple(arguments))


def _containing_both(types: Subtyping, one: Type, other: Type, level: int) -> Type:
    """The least containing type argument."""
    if types.is_same(one, other):
        return one
    uppers = [each.upper if type(each) is Wildcard else each for each in (one, other)]
    if None in uppers or level >= _MAX_LEVELS:
        return Wildcard()
    bound = lub(types, [upper for upper in uppers if upper], level + 1)
    return Wildcard() if bound is types.program.object else Wildcard(bound)
