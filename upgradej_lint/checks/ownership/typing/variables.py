"""The ownership types of parameters, locals and pattern variables."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

from upgradej_lint.checks.ownership.typing.expressions import narrowed
from upgradej_lint.checks.ownership.universes.members import Member, parameter_type
from upgradej_lint.checks.ownership.universes.types import UNOWNED, OwnedType, written_mark
from upgradej_lint.checks.ownership.universes.viewpoints import (
    INFERRED,
    OPEN,
    THIS,
    arguments_as,
    declared_by,
)
from upgradej_lint.semantics.model.class_symbols import OBJECT
from upgradej_lint.semantics.model.member_symbols import MethodSymbol
from upgradej_lint.semantics.model.symbols import LocalSymbol
from upgradej_lint.semantics.typing.expression_types import component_of, record_type
from upgradej_lint.syntax import tree

if TYPE_CHECKING:
    from upgradej_lint.checks.ownership.typing.body import Typing


class Variables:
    def __init__(self, typing: Typing) -> None:
        self._typing = typing
        self._body = typing.body
        self._types: dict[LocalSymbol, OwnedType] = {}

    def type_of(self, variable: LocalSymbol) -> OwnedType:
        if variable not in self._types:
            self._types[variable] = UNOWNED  # What `T x = (x = y)` sees.
            self._types[variable] = self._derive(variable)
            self._typing.settle(variable.decl)
        return self._types[variable]

    def _derive(self, variable: LocalSymbol) -> OwnedType:
        method, written = variable.outside.owner, variable.declared_type
        if isinstance(method, MethodSymbol) and variable in method.parameters:
            index, typing = method.parameters.index(variable), self._typing
            declared = parameter_type(method, index, declared_by(method, typing.view_of(method)))
            supposed = typing.hypothesis.parameters.get(index) if method is typing.member else None
            if typing.hypothesis.inside and _may_be_an_item(method, declared):
                return replace(declared, is_element=True)
            return _supposed(declared, supposed) if supposed else declared
        parent = self._body.parent(variable.decl)
        if written and isinstance(parent, tree.Catch):
            return declared_by(variable, THIS).adapt(written)
        # A local class's method may be typed on its own, apart from the variables that it captures.
        if (
            written and written_mark(written)
        ) or variable.decl not in self._body.bindings.variables:
            view = declared_by(variable, self._typing.view_of(variable))
            return view.adapt(written or self._body.variable_type(variable))
        return self._inferred(variable)

    def _inferred(self, variable: LocalSymbol) -> OwnedType:
        """It takes the ownership of its initializer or, if that has none, of what it is given."""
        written = variable.declared_type
        if written:
            found = declared_by(variable, OPEN).adapt(written)
        else:
            found = INFERRED.adapt(self._body.variable_type(variable))
        incoming = self._typing.flows_into.get(variable.decl, [])
        if len(incoming) != 1 or found.ownership is None or _is_braces(variable):
            return found
        value = self._typing.value_type(incoming[0].value)
        if value.ownership is None:
            return found
        if written is None:
            return value
        if isinstance(self._body.parent(variable.decl), MATCHERS):
            return narrowed(value, written)
        return replace(
            found,
            ownership=value.ownership,
            is_variable=value.is_variable,
            is_element=value.is_element,
        )

    def matched(self, pattern: tree.Pattern) -> OwnedType:
        """The type of the value that a pattern is matched against."""
        parent = self._body.parent(pattern)
        if isinstance(parent, tree.Case):
            parent = self._body.parent(parent)
        if isinstance(parent, tree.InstanceOf):
            return self._typing.expressions.type_of(parent.operand)
        if isinstance(parent, tree.Switch | tree.SwitchExpression):
            return self._typing.expressions.type_of(parent.selector)
        member = self.component(pattern)
        return member.field_type() if member else UNOWNED

    def component(self, pattern: tree.Pattern) -> Member | None:
        """The field that a nested pattern reads."""
        parent, field = self._body.parent(pattern), component_of(self._body, pattern)
        if field is None or not isinstance(parent, tree.RecordPattern):
            return None
        return Member(
            field, narrowed(self.matched(parent), record_type(self._body, parent)), node=pattern
        )


MATCHERS = tree.InstanceOf, tree.Case, tree.RecordPattern


def _supposed(declared: OwnedType, given: OwnedType) -> OwnedType:
    """The ownerships of an argument, in the shape of the parameter. A value may be anything."""
    if declared.is_variable or (given.symbol is None and given.element is None):
        return (
            replace(declared, ownership=given.ownership)
            if not declared.is_variable
            else replace(given, is_variable=True)
        )
    parts = arguments_as(given, declared.symbol) if declared.symbol else {}
    arguments = {
        key: replace(parts.get(key, each), variance=each.variance)
        for key, each in declared.arguments.items()
    }
    if not declared.arguments and not declared.element:
        return given  # `Object` hides what it holds, which a cast must not find as peers.
    return replace(declared, ownership=given.ownership, arguments=arguments, element=given.element)


def _may_be_an_item(method: MethodSymbol, parameter: OwnedType) -> bool:
    """As in `Map.get`, a container is asked for its client's item as an `Object`."""
    is_object = parameter.symbol is not None and parameter.symbol.key == OBJECT
    return (
        is_object
        and not parameter.is_variable
        and bool(method.owner.type.arguments or method.owner.is_inner)
    )


def _is_braces(variable: LocalSymbol) -> bool:
    """`{a, b}` takes its type from the variable, and so has none to give."""
    return isinstance(variable.decl.initializer, tree.ArrayInitializer)
