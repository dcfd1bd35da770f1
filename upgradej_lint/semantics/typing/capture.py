"""Capture conversion (JLS 5.1.10)."""

from upgradej_lint.semantics.model.class_symbols import OBJECT
from upgradej_lint.semantics.model.substitution import (
    Substitution,
    bindings,
    substitute,
    upper_bounds,
)
from upgradej_lint.semantics.model.symbols import TypeParameterSymbol
from upgradej_lint.semantics.model.types import (
    ClassType,
    Intersection,
    Type,
    TypeVariable,
    Wildcard,
    marks_of,
    with_marks,
)


def has_wildcards(type_: Type) -> bool:
    return type(type_) is ClassType and Wildcard in map(type, type_.arguments)


def capture(type_: Type) -> Type:
    return capture_class(type_) if type(type_) is ClassType else type_


def capture_bounds(type_: Type) -> Type:
    """A receiver's type, with any wildcards in the bounds of a type variable captured too."""
    if type(type_) is ClassType or not any(map(has_wildcards, bounds := upper_bounds(type_))):
        return type_
    captured = tuple(map(capture, bounds))
    return Intersection(captured) if captured[1:] else with_marks(captured[0], marks_of(type_))


def capture_class(type_: ClassType) -> ClassType:
    outer = type_.outer and capture_class(type_.outer)
    if outer is type_.outer and Wildcard not in map(type, type_.arguments):
        return type_
    mapping: Substitution = {}
    pairs = zip(type_.symbol.type_parameters, type_.arguments, strict=False)
    arguments = [
        _captured(argument, parameter, mapping) if type(argument) is Wildcard else argument
        for parameter, argument in pairs
    ]
    captured = ClassType(type_.symbol, tuple(arguments), outer, type_.marks)
    mapping.update(bindings(captured))
    return captured


def _captured(wildcard: Wildcard, parameter: TypeParameterSymbol, mapping: Substitution) -> Type:
    """`mapping` is filled in afterwards, as the bounds may mention the fresh variables."""
    if type(wildcard.lower) is ClassType and wildcard.lower.symbol.key == OBJECT:
        return with_marks(wildcard.lower, wildcard.marks)  # As in javac, where the two bounds meet.

    def bounds() -> tuple[Type, ...]:
        declared = [substitute(bound, mapping) for bound in parameter.bounds]
        upper = wildcard.upper
        if upper is None:
            return tuple(declared)
        declared = [b for b in declared if not (type(b) is ClassType and b.symbol.key == OBJECT)]
        if type(upper) is not ClassType:
            return (upper, *declared)
        classes = [bound.symbol for bound in declared if type(bound) is ClassType]
        if any(each is not upper.symbol and each.is_subclass_of(upper.symbol) for each in classes):
            return (*declared, upper)
        return (upper, *declared)

    marks = wildcard.marks or marks_of(wildcard.upper or wildcard.lower or wildcard)
    return TypeVariable(TypeParameterSymbol("?", bounds, wildcard), marks)
