"""Declarations as messages quote them, and the advice that several rules give."""

from collections.abc import Sequence

from upgradej_lint.semantics.model.member_symbols import MethodSymbol
from upgradej_lint.semantics.model.symbols import Symbol, TypeParameterSymbol
from upgradej_lint.semantics.model.types import spell


def spell_variables(variables: Sequence[TypeParameterSymbol]) -> str:
    return f"<{', '.join(map(_spell_variable, variables))}>" if variables else ""


def _spell_variable(variable: TypeParameterSymbol) -> str:
    bounds = " & ".join(map(spell, variable.bounds))
    return variable.name if bounds == "Object" else f"{variable.name} extends {bounds}"


def spell_method(method: MethodSymbol) -> str:
    """Its header, less modifiers and exceptions."""
    parameters = ", ".join(map(spell, method.parameter_types))
    parameters = f"{parameters[:-2]}..." if method.is_varargs else parameters
    result = "" if method.is_constructor else spell(method.result)
    parts = spell_variables(method.type_parameters), result, f"{method.name}({parameters})"
    return " ".join(filter(None, parts))


def removal_help(old: Symbol) -> str:
    if old.is_leaving:
        return "it was deprecated; name its replacement in the release notes"
    return "keep it for now, marked `@Deprecated`, and remove it in a later release"
