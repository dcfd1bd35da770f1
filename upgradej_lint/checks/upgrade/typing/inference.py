"""The versions of inferred type arguments.

Java's inference ignores marks, and keeps those of whichever bound it met first. So the types that
it inferred are put aside, and their versions are worked out again from the arguments.
"""

from collections.abc import Iterable, Iterator, Sequence

from upgradej_lint.checks.upgrade.typing.version_variables import Inferred
from upgradej_lint.semantics.model.substitution import (
    Substitution,
    as_super,
    substitute,
    upper_bounds,
)
from upgradej_lint.semantics.model.symbols import TypeParameterSymbol
from upgradej_lint.semantics.model.types import (
    NULL,
    UNKNOWN,
    ArrayType,
    ClassType,
    Type,
    TypeVariable,
    Wildcard,
)

# A variable, a type that flows into it, and whether the two must be the same type.
_Bound = tuple[TypeParameterSymbol, Type, bool]


def infer(
    variables: Sequence[TypeParameterSymbol], passed: Iterable[tuple[Type, Type]]
) -> Substitution:
    """`passed` pairs the type of each argument with that of its parameter."""
    bounds = [each for pair in passed for each in _bounds(*pair, is_fixed=False)]
    unknown: Substitution = dict.fromkeys(variables, UNKNOWN)
    found: Substitution = {}
    for variable in variables:
        own = [(type_, is_fixed) for each, type_, is_fixed in bounds if each is variable]
        limits = tuple(substitute(bound, unknown) for bound in variable.bounds)
        loose = Inferred((type_ for type_, _ in own), limits).type
        found[variable] = next((type_ for type_, is_fixed in own if is_fixed), loose)
    return found


def _bounds(value: Type, formal: Type, *, is_fixed: bool) -> Iterator[_Bound]:
    if type(value) is Wildcard:
        value, is_fixed = value.upper or UNKNOWN, False
    match formal:
        case TypeVariable(variable) if value is not NULL:
            is_loose = type(value) is TypeVariable and isinstance(value.symbol, Inferred)
            yield variable, value, is_fixed and value is not UNKNOWN and not is_loose
        case Wildcard(upper=upper) if upper:
            yield from _bounds(value, upper, is_fixed=False)
        case ArrayType(element):
            array = upper_bounds(value)[0]
            held = array.element if type(array) is ArrayType else UNKNOWN
            yield from _bounds(held, element, is_fixed=False)
        case ClassType(symbol, formals) if formals:
            seen = as_super(value, symbol)
            # A class literal names a class and says nothing of its versions.
            is_telling = seen and seen.arguments and symbol.key != "java.lang.Class"
            arguments = seen.arguments if seen and is_telling else (UNKNOWN,) * len(formals)
            for argument, inner in zip(arguments, formals, strict=True):
                yield from _bounds(argument, inner, is_fixed=True)
