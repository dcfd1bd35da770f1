"""What a name in an expression means: a variable, a type or a package (JLS 6.5.2, 6.5.6)."""

from __future__ import annotations

from typing import TYPE_CHECKING, Final, TypeAlias

from msgspec import Struct

from upgradej_lint.semantics.lookup import type_names
from upgradej_lint.semantics.lookup.members import member_field
from upgradej_lint.semantics.model.member_symbols import FieldSymbol
from upgradej_lint.semantics.model.substitution import upper_bounds
from upgradej_lint.semantics.model.symbols import LocalSymbol
from upgradej_lint.semantics.model.types import ArrayType, ClassType, Type, Unknown
from upgradej_lint.syntax import tree

if TYPE_CHECKING:
    from upgradej_lint.semantics.typing.body import Body


class Access(Struct, frozen=True):
    """A variable, read or written. `symbol` is None for `length` and for one that is not known.

    `site` is the type that a field was found in; for a simple name, an enclosing class.
    """

    symbol: FieldSymbol | LocalSymbol | None
    site: Type | None = None
    is_certain: bool = True


UNRESOLVED: Final = Access(None, is_certain=False)

# A string is a package, or the start of a name that nothing supplies.
Meaning: TypeAlias = Access | Type | str


class Names:
    def __init__(self, body: Body) -> None:
        self._body = body
        self._meanings: dict[tree.Node, Meaning] = {}

    def meaning(self, node: tree.Name | tree.Select) -> Meaning:
        found = self._meanings.get(node)
        if found is None:
            found = self._simple(node) if isinstance(node, tree.Name) else self._qualified(node)
            if not isinstance(found, Access) and not self._may_be_type(node):
                found = UNRESOLVED
            self._meanings[node] = found
        return found

    def is_type(self, node: tree.Expression) -> bool:
        return isinstance(node, tree.Name | tree.Select) and not isinstance(
            self.meaning(node), Access
        )

    def _may_be_type(self, node: tree.Node) -> bool:
        parent = self._body.parent(node)
        return (
            isinstance(parent, tree.Select | tree.Call | tree.MethodReference)
            and parent.target is node
        )

    def _simple(self, node: tree.Name) -> Meaning:
        if label := self._enum_label(node):
            return label
        scope = self._body.scope_of(node)
        if found := scope.find_variable(node.name):
            return Access(
                found.symbol, found.holder.type if found.holder else None, found.is_certain
            )
        return scope.find_type(node.name) or node.name

    def _enum_label(self, node: tree.Name) -> Access | None:
        """JLS 14.11.1: an enum constant after `case` is looked up in the selector's type."""
        case = self._body.parent(node)
        if type(case) is not tree.Case or node is case.guard:
            return None
        switch = self._body.parent(case)
        assert isinstance(switch, tree.Switch | tree.SwitchExpression)
        selector = upper_bounds(self._body.type_of(switch.selector))[0]
        if type(selector) is ClassType and selector.symbol.decl.kind is tree.ClassKind.ENUM:
            return self._field(selector, node.name) or UNRESOLVED
        return UNRESOLVED if type(selector) is Unknown else None

    def _qualified(self, node: tree.Select) -> Meaning:
        target = node.target
        if isinstance(target, tree.Name | tree.Select):
            container = self.meaning(target)
            if not isinstance(container, Access):
                field = None if isinstance(container, str) else self._field(container, node.name)
                return field or type_names.inside(container, node.name, self._body.scope_of(node))
        return self._field(self._body.receiver_type(target), node.name) or UNRESOLVED

    def _field(self, site: Type, name: str) -> Access | None:
        for bound in upper_bounds(site):
            if type(bound) is ArrayType and name == "length":
                return Access(None, site)
            if type(bound) is ClassType and (field := member_field(bound.symbol, name)):
                return Access(field, site)
        return None
