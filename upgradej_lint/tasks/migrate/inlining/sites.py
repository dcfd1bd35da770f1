"""One use, taken apart: its receiver, its arguments, and what its type variables stand for."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TypeAlias

from upgradej_lint.editing.names import Names
from upgradej_lint.lazy import lazy
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import FieldSymbol, MethodSymbol
from upgradej_lint.semantics.model.scope import Scope
from upgradej_lint.semantics.model.substitution import as_super, erasure, substitute
from upgradej_lint.semantics.model.symbols import TypeParameterSymbol
from upgradej_lint.semantics.model.types import UNKNOWN, Primitive, Type
from upgradej_lint.semantics.typing.invocation import Invocation
from upgradej_lint.semantics.typing.trial import Trial
from upgradej_lint.syntax import tree
from upgradej_lint.tasks.migrate.inlining.effects import (
    Impact,
    changed_on_the_way,
    impact_of,
    is_never_null,
)
from upgradej_lint.tasks.migrate.inlining.templates import RECEIVER, Template, implicit_receiver

UseNode: TypeAlias = tree.Call | tree.New | tree.ConstructorCall | tree.Name | tree.Select


@dataclass(frozen=True, slots=True)
class Actual:
    """What fills one slot. `formal` is the type that the deprecated member takes it as.

    It `is_packed` if its `nodes` are the elements of a variable arity parameter. A receiver has no
    node if it is implied, and `holder` is then the class whose `this` it is.
    """

    nodes: tuple[tree.Expression, ...]
    formal: Type
    impact: Impact
    is_packed: bool = False
    holder: ClassSymbol | None = None


class Site:
    """`names` writes the classes and members that are not in `code` yet."""

    def __init__(
        self,
        code: Trial,
        node: UseNode,
        target: FieldSymbol | MethodSymbol,
        template: Template,
        names: Names,
    ) -> None:
        self.code, self.node, self.target = code, node, target
        self.template, self.names = template, names
        self.scope: Scope = code.scope_of(node)
        self.assigned = changed_on_the_way(code)
        self.call = Invocation(mapping={})
        if not isinstance(node, tree.Name | tree.Select):
            self.call = code.invocation(node)
        self.arguments: tuple[tree.Expression, ...] = getattr(node, "arguments", ())

    @lazy
    def actuals(self) -> list[Actual]:
        """By slot."""
        call, arguments = self.call, self.arguments
        found = [self._receiver()]
        for index, formal in enumerate(call.parameters):
            is_packed = call.by_variable_arity and index == len(call.parameters) - 1
            nodes = arguments[index:] if is_packed else arguments[index : index + 1]
            impacts = [self._impact(node, call.parameter(index)) for node in nodes]
            found.append(Actual(nodes, formal, max(impacts, default=Impact.NONE), is_packed))
        return found

    def _receiver(self) -> Actual:
        code, node = self.code, self.node
        written = node.target if isinstance(node, tree.Call | tree.Select) else None
        holder = implicit_receiver(code, node)
        if isinstance(written, tree.Super):
            holder = self._subclass_of(written)
        if holder:
            return Actual(
                (), as_super(holder.type, self.target.owner) or UNKNOWN, Impact.NONE, holder=holder
            )
        if written is None or code.names.is_type(written):
            return Actual((), UNKNOWN, Impact.NONE)
        formal = as_super(code.receiver_type(written), self.target.owner) or UNKNOWN
        return Actual((written,), formal, impact_of(code, written, self.assigned))

    def _subclass_of(self, written: tree.Super) -> ClassSymbol | None:
        named = getattr(
            written.qualifier and self.scope.class_of(written.qualifier), "symbol", None
        )
        is_outer = isinstance(named, ClassSymbol) and not named.is_interface
        return named if is_outer else self.scope.this_class

    def _impact(self, node: tree.Expression, formal: Type) -> Impact:
        unboxes = type(formal) is Primitive and type(self.code.type_of(node)) is not Primitive
        own = impact_of(self.code, node, self.assigned)
        return max(own, Impact.FAILS) if unboxes else own

    @property
    def may_be_null(self) -> bool:
        """Whether the use throws for a receiver that turns out to be null."""
        nodes = self.actuals[RECEIVER].nodes
        return bool(nodes) and not self.target.is_static and not is_never_null(self.code, nodes[0])

    def here(self, type_: Type) -> Type:
        """A type of the template, as it is at this use."""
        return erasure(type_) if self.call.mapping is None else substitute(type_, self._mapping)

    @lazy
    def _mapping(self) -> dict[TypeParameterSymbol, Type]:
        pairs = zip(_variables(self.template.member), _variables(self.target), strict=False)
        given = self.call.mapping or {}
        return {own: given.get(used, used.type) for own, used in pairs}


def _variables(member: FieldSymbol | MethodSymbol) -> list[TypeParameterSymbol]:
    around = (each for each in member.enclosing() if isinstance(each, ClassSymbol | MethodSymbol))
    return [variable for each in around for variable in each.type_parameters]
