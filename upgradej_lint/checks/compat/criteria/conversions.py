"""Whether what an old client does with a type still compiles with another."""

from collections.abc import Sequence

from upgradej_lint.semantics.model.class_symbols import OBJECT
from upgradej_lint.semantics.model.substitution import Substitution, as_super, followed, substitute
from upgradej_lint.semantics.model.symbols import TypeParameterSymbol
from upgradej_lint.semantics.model.types import (
    INT,
    VOID,
    ArrayType,
    ClassType,
    Primitive,
    Type,
    Unknown,
    Wildcard,
)
from upgradej_lint.semantics.typing.capture import capture
from upgradej_lint.semantics.typing.inference import result_fits
from upgradej_lint.semantics.typing.subtyping import Subtyping


def is_readable_as(types: Subtyping, new: Type, old: Type) -> bool:
    """Whether a value of type `new` serves where a client got one of type `old`.

    Making a raw type generic is what raw types are for. The way back loses the element types.
    """
    if old is VOID:
        return True
    if type(new) is Primitive:
        # Even a narrower one will not do: `Double d = x` takes no `float` (JLS 5.2).
        return new is old or type(old) is Unknown
    if type(old) is Primitive and type(new) is ClassType and not types.is_convertible(old, new):
        return False
    return result_fits(types, new, old) and not _is_made_raw(followed(new), old)


def is_unboxing(old: Type, new: Type) -> bool:
    """A primitive has no methods and is never `null`, so it cannot stand in for its box."""
    return type(new) is Primitive and type(old) not in (Primitive, Unknown)


def _is_made_raw(new: Type, old: Type) -> bool:
    if type(new) is ArrayType and type(old) is ArrayType:
        return _is_made_raw(new.element, old.element)
    if type(old) is not ClassType or all(map(_yields_object, old.arguments)):
        return False
    seen = as_super(new, old.symbol)
    return seen is not None and seen.is_raw


def _yields_object(argument: Type) -> bool:
    upper = argument.upper if type(argument) is Wildcard else argument
    return upper is None or (type(upper) is ClassType and upper.symbol.key == OBJECT)


def accepts(types: Subtyping, new: Type, old: Type) -> bool:
    """Whether a place of type `new` takes a value of type `old`."""
    return types.is_convertible(capture(old), new) and not refuses_int(types, new, old)


def refuses_int(types: Subtyping, new: Type, old: Type) -> bool:
    """Clients write `1` for a `long` or a `double`, and no conversion both widens and boxes it."""
    is_wide = type(old) is Primitive and types.is_subtype(INT, old)
    return is_wide and type(new) is ClassType and not types.is_convertible(INT, new)


def are_within_bounds(
    types: Subtyping, variables: Sequence[TypeParameterSymbol], mapping: Substitution
) -> bool:
    """JLS 4.5."""
    return all(
        types.is_subtype_unchecked(mapping[variable], substitute(bound, mapping))
        for variable in variables
        for bound in variable.bounds
    )
