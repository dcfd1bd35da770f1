"""Types made from types: substitution, erasure, and a type seen as one of its supertypes."""

from __future__ import annotations

from typing import TYPE_CHECKING, TypeAlias

from upgradej_lint.semantics.model.types import (
    UNKNOWN,
    ArrayType,
    ClassType,
    InferenceVariable,
    Intersection,
    Type,
    TypeVariable,
    Wildcard,
    with_marks,
)

if TYPE_CHECKING:
    from upgradej_lint.semantics.model.class_symbols import ClassSymbol
    from upgradej_lint.semantics.model.symbols import TypeParameterSymbol

Substitution: TypeAlias = "dict[TypeParameterSymbol, Type]"


def substitute(type_: Type, mapping: Substitution) -> Type:
    """Also puts each inference variable's instance, if it has one, in its place."""
    if type(type_) is ClassType:
        return substitute_class(type_, mapping)
    if type(type_) is TypeVariable:
        found = mapping.get(type_.symbol)
        if found is None:
            return type_
        return with_marks(found, type_.marks) if type_.marks else found
    if type(type_) is InferenceVariable:
        return substitute(type_.instance, mapping) if type_.instance else type_
    if type(type_) is Wildcard:
        return _substitute_wildcard(type_, mapping)
    if type(type_) is ArrayType:
        return ArrayType(substitute(type_.element, mapping), type_.marks)
    if type(type_) is Intersection:
        return Intersection(tuple([substitute(part, mapping) for part in type_.parts]))
    return type_


def substitute_class(type_: ClassType, mapping: Substitution) -> ClassType:
    if not type_.arguments and type_.outer is None:
        return type_
    arguments = tuple([substitute(argument, mapping) for argument in type_.arguments])
    outer = type_.outer and substitute_class(type_.outer, mapping)
    return ClassType(type_.symbol, arguments, outer, type_.marks)


def _substitute_wildcard(wildcard: Wildcard, mapping: Substitution) -> Wildcard:
    upper = wildcard.upper and substitute(wildcard.upper, mapping)
    lower = wildcard.lower and substitute(wildcard.lower, mapping)
    if type(upper) is Wildcard:
        upper = upper.upper
    if type(lower) is Wildcard:
        lower = lower.lower
    return Wildcard(upper, lower, wildcard.marks)


def instantiated(type_: Type) -> Type:
    """`type_` with what inference has found so far filled in."""
    return substitute(type_, {})


def followed(type_: Type) -> Type:
    """What an inference variable stands for, if anything yet; any other type as it is."""
    while type(type_) is InferenceVariable and type_.instance is not None:
        type_ = type_.instance
    return type_


def free_variables(type_: Type, found: list[InferenceVariable]) -> list[InferenceVariable]:
    """Adds the inference variables in `type_` that have no instance to `found`, and returns it."""
    if type(type_) is ClassType:
        for argument in type_.arguments:
            free_variables(argument, found)
        if type_.outer:
            free_variables(type_.outer, found)
    elif type(type_) is InferenceVariable:
        if type_.instance:
            free_variables(type_.instance, found)
        else:
            found.append(type_)
    elif type(type_) is Wildcard:
        free_variables(type_.upper or type_.lower or UNKNOWN, found)
    elif type(type_) is TypeVariable:
        if type_.symbol.wildcard:
            free_variables(type_.symbol.wildcard, found)
    elif type(type_) is ArrayType:
        free_variables(type_.element, found)
    elif type(type_) is Intersection:
        for part in type_.parts:
            free_variables(part, found)
    return found


def is_proper(type_: Type) -> bool:
    """JLS 18.1.1: it mentions no inference variable."""
    return not free_variables(type_, [])


def bindings(type_: ClassType) -> Substitution:
    """Each type parameter of the class, and of those around it, with its argument."""
    mapping = dict(zip(type_.symbol.type_parameters, type_.arguments, strict=False))
    if type_.outer:
        mapping.update(bindings(type_.outer))
    return mapping


def erasure(type_: Type) -> Type:
    """JLS 4.6. Drops the marks too."""
    if type(type_) is ClassType:
        return type_.symbol.raw_type
    if type(type_) is TypeVariable:
        return erasure(type_.symbol.bounds[0])
    if type(type_) is ArrayType:
        return ArrayType(erasure(type_.element))
    if type(type_) is Intersection:
        return erasure(type_.parts[0])
    if type(type_) is Wildcard:
        return erasure(type_.upper or UNKNOWN)
    if type(type_) is InferenceVariable:
        return erasure(type_.instance or UNKNOWN)
    return type_


def upper_bounds(type_: Type) -> list[Type]:
    """The types whose members a value has: its own, or the bounds of a variable or intersection."""
    type_ = followed(type_)
    if type(type_) is TypeVariable:
        return [each for bound in type_.symbol.bounds for each in upper_bounds(bound)]
    if type(type_) is Intersection:
        return [each for part in type_.parts for each in upper_bounds(part)]
    if type(type_) is Wildcard:
        return upper_bounds(type_.upper or UNKNOWN)
    return [type_]


def as_super(type_: Type, ancestor: ClassSymbol) -> ClassType | None:
    """The supertype of `type_` that is a parameterization of `ancestor`, or its raw type."""
    if type(type_) is not ClassType:
        for bound in upper_bounds(type_):
            if type(bound) is ClassType and (found := as_super(bound, ancestor)):
                return found
        return None
    if type_.symbol.key == ancestor.key:
        return type_
    declared = type_.symbol.ancestors.get(ancestor.key)
    if declared is None or not declared.is_parameterized:
        return declared
    if type_.is_parameterized:
        return substitute_class(declared, bindings(type_))
    return declared.symbol.raw_type if type_.is_raw else declared


def seen_from(site: Type, owner: ClassSymbol) -> Substitution | None:
    """What `owner`'s type parameters are for a member of `site`; None if it is raw (JLS 4.8)."""
    if not owner.type.is_parameterized:
        return {}
    supertype = as_super(site, owner)
    if supertype is None:
        return {}
    if not supertype.is_parameterized:
        return None
    mapping = bindings(supertype)
    if supertype.symbol is not owner:
        mapping.update(zip(owner.type_parameters, supertype.arguments, strict=False))
    return mapping


def member_type(declared: Type, mapping: Substitution | None) -> Type:
    """A type in a member's signature, under what `seen_from` gave."""
    if mapping is None:
        return erasure(declared)
    return substitute(declared, mapping) if mapping else declared
