"""Functional interfaces and their function types (JLS 9.8, 9.9)."""

from collections.abc import Sequence
from typing import cast

from msgspec import Struct

from upgradej_lint.semantics.lookup.members import member_methods
from upgradej_lint.semantics.lookup.overriding import has_subsignature
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import MethodSymbol
from upgradej_lint.semantics.model.substitution import (
    erasure,
    followed,
    is_proper,
    member_type,
    seen_from,
)
from upgradej_lint.semantics.model.symbols import TypeParameterSymbol
from upgradej_lint.semantics.model.types import (
    ClassType,
    Intersection,
    Type,
    TypeVariable,
    Wildcard,
)
from upgradej_lint.semantics.typing.capture import has_wildcards
from upgradej_lint.syntax.modifiers import PUBLIC


class FunctionType(Struct, frozen=True):
    """What a lambda or method reference implements. `interface` has no wildcards."""

    interface: ClassType
    method: MethodSymbol
    parameters: tuple[Type, ...]
    result: Type


def abstract_methods(interface: ClassSymbol) -> list[MethodSymbol]:
    """Its abstract members, less those that `Object` gives every implementer."""
    root = interface.outside.program.object.symbol
    names = {
        method.name: None
        for ancestor in interface.ancestors.values()
        for overloads in ancestor.symbol.methods.values()
        for method in overloads
        if method.is_abstract
    }
    return [
        method
        for name in names
        for method in member_methods(interface, name)
        if method.is_abstract
        and not any(
            each.modifiers & PUBLIC and has_subsignature(method, each, interface)
            for each in root.methods.get(name, ())
        )
    ]


def functional_method(interface: ClassSymbol) -> MethodSymbol | None:
    key = ("functional method",)
    if key not in interface.memo:
        interface.memo[key] = _functional_method(interface) if interface.is_interface else None
    return cast(MethodSymbol | None, interface.memo[key])


def _functional_method(interface: ClassSymbol) -> MethodSymbol | None:
    methods = abstract_methods(interface)
    if not methods or not all(has_subsignature(methods[0], m, interface) for m in methods[1:]):
        return None

    def result_depth(method: MethodSymbol) -> int:
        result = erasure(member_type(method.result, seen_from(interface.type, method.owner)))
        return len(result.symbol.ancestors) if type(result) is ClassType else 0

    return max(methods, key=result_depth)


def function_type(target: Type, declared: Sequence[Type] | None = None) -> FunctionType | None:
    """`declared` are an explicitly typed lambda's parameters, which settle wildcards (18.5.3)."""
    target = followed(target)
    if type(target) is Intersection:
        return next(filter(None, (function_type(part, declared) for part in target.parts)), None)
    if type(target) is TypeVariable and target.symbol.wildcard and target.symbol.wildcard.lower:
        return function_type(target.symbol.wildcard.lower, declared)
    if type(target) is not ClassType or not (method := functional_method(target.symbol)):
        return None
    if has_wildcards(target):
        target = _without_wildcards(target, method, declared or ())
    mapping = seen_from(target, method.owner)
    parameters = tuple([member_type(each, mapping) for each in method.parameter_types])
    return FunctionType(target, method, parameters, member_type(method.result, mapping))


def _without_wildcards(
    target: ClassType, method: MethodSymbol, declared: Sequence[Type]
) -> ClassType:
    symbol = target.symbol
    chosen: dict[TypeParameterSymbol, Type] = {}
    if declared:
        mapping = seen_from(symbol.type, method.owner)
        for formal, actual in zip(method.parameter_types, declared, strict=False):
            match_parameters(member_type(formal, mapping), actual, chosen)
    arguments = [
        chosen.get(parameter) or _bound_of(argument, parameter)
        if type(argument) is Wildcard
        else argument
        for parameter, argument in zip(symbol.type_parameters, target.arguments, strict=False)
    ]
    return ClassType(symbol, tuple(arguments), target.outer, target.marks)


def _bound_of(wildcard: Wildcard, parameter: TypeParameterSymbol) -> Type:
    written, declared = wildcard.lower or wildcard.upper, erasure(parameter.bounds[0])
    if written is None:
        return declared
    if wildcard.upper and type(written) is ClassType and type(declared) is ClassType:
        is_narrower = declared.symbol is not written.symbol and is_proper(written)
        return (
            declared if is_narrower and declared.symbol.is_subclass_of(written.symbol) else written
        )
    return written


def match_parameters(formal: Type, actual: Type, found: dict[TypeParameterSymbol, Type]) -> None:
    """Records what each type variable in `formal` must be for it to equal `actual`."""
    if type(formal) is TypeVariable:
        found.setdefault(formal.symbol, actual)
    elif type(formal) is ClassType and type(actual) is ClassType:
        for pair in zip(formal.arguments, actual.arguments, strict=False):
            match_parameters(*pair, found)
