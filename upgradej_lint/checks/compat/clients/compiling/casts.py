"""Whether a value of one type can be cast to another (JLS 5.5). What is unknown can."""

from upgradej_lint.checks.compat.api.surface import is_sealed, permitted
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.substitution import as_super, erasure, upper_bounds
from upgradej_lint.semantics.model.types import (
    BOOLEAN,
    VOID,
    ArrayType,
    ClassType,
    Primitive,
    Type,
    TypeVariable,
    Wildcard,
)
from upgradej_lint.semantics.typing.subtyping import Subtyping
from upgradej_lint.syntax.tree import ClassKind


def is_castable(types: Subtyping, source: Type, target: Type) -> bool:
    if source is VOID:
        return False
    if type(source) is Primitive and type(target) is Primitive:
        return (source is BOOLEAN) == (target is BOOLEAN)
    if type(source) is Primitive:
        return types.is_convertible(source, target)
    if type(target) is Primitive:
        box = types.boxed(target)
        return types.is_convertible(source, target) or all(
            types.is_subtype(box, erasure(each)) for each in upper_bounds(source)
        )
    return all(_may_meet(types, a, b) for a in upper_bounds(source) for b in upper_bounds(target))


def is_testable(types: Subtyping, source: Type, target: Type) -> bool:
    """JLS 15.20.2, 14.30.3: `instanceof` and patterns allow no unchecked cast."""
    if type(source) is Primitive or not is_castable(types, source, target):
        return False
    if type(target) is not ClassType or all(each == Wildcard() for each in target.arguments):
        return True
    known = erasure(source)
    above = as_super(target, known.symbol) if type(known) is ClassType else None
    return types.is_subtype(source, target) or bool(
        above and above.arguments and types.is_subtype(source, above)
    )


def _may_meet(types: Subtyping, one: Type, other: Type) -> bool:
    if type(one) is ArrayType and type(other) is ArrayType:
        if Primitive in (type(one.element), type(other.element)):
            return one.element is other.element
        return is_castable(types, one.element, other.element)
    if type(one) is ClassType and type(other) is ClassType:
        views = (
            (as_super(one, each.symbol), as_super(other, each.symbol))
            for each in one.symbol.ancestors.values()
            if each.arguments
        )
        return not _are_disjoint(one.symbol, other.symbol) and not any(
            _are_distinct(types, *arguments)
            for mine, theirs in views
            if mine and theirs
            for arguments in zip(mine.arguments, theirs.arguments, strict=False)
        )
    if ArrayType in (type(one), type(other)):
        return types.is_subtype(one, other) or types.is_subtype(other, one)
    return True


def _are_disjoint(one: ClassSymbol, other: ClassSymbol) -> bool:
    """JLS 5.1.6.1."""
    both = (one, other), (other, one)
    if any(this.is_subclass_of(that) or this.has_unknown_supertype for this, that in both):
        return False
    return not (one.is_interface or other.is_interface) or any(
        this.is_final
        or this.decl.kind is ClassKind.ENUM
        or (
            is_sealed(this)
            and all(
                each and not this.is_subclass_of(each) and _are_disjoint(each, that)
                for each in permitted(this)
            )
        )
        for this, that in both
    )


def _are_distinct(types: Subtyping, one: Type, other: Type) -> bool:
    """JLS 4.5: whether two type arguments are provably so."""
    (low, high), (other_low, other_high) = _range(types, one), _range(types, other)
    return any(
        lower and not types.is_subtype(lower, upper)
        for lower, upper in ((low, other_high), (other_low, high))
    ) or (
        type(high) is ClassType
        and type(other_high) is ClassType
        and _are_disjoint(high.symbol, other_high.symbol)
    )


def _range(types: Subtyping, argument: Type) -> tuple[Type | None, Type]:
    """Its erased lower and upper bound."""
    if type(argument) is TypeVariable:
        wildcard = argument.symbol.wildcard
        return _range(types, wildcard)[0] if wildcard else None, erasure(argument)
    if type(argument) is Wildcard:
        lower = argument.lower and _range(types, argument.lower)[0]
        return lower, erasure(argument.upper or types.program.object)
    return erasure(argument), erasure(argument)
