"""What a deprecated member stands for: an expression over its receiver and its parameters."""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import StrEnum
from typing import Final

from upgradej_lint.semantics.lookup.constants import constant_of
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import FieldSymbol, MemberSymbol, MethodSymbol
from upgradej_lint.semantics.model.symbols import LocalSymbol
from upgradej_lint.semantics.model.types import ClassType
from upgradej_lint.semantics.typing.body import Body
from upgradej_lint.semantics.typing.trial import Trial
from upgradej_lint.syntax import tree

# A slot is where something from the use goes: the receiver, or else a parameter, counted from 1.
RECEIVER: Final = 0


class LeftError(Exception):
    """The use stays as it is. The message is a clause that says why."""


class InaccessibleError(LeftError):
    pass


class Origin(StrEnum):
    RULE = "a rule"
    INLINE_ME = "`@InlineMe`"
    BODY = "its body"


@dataclass(frozen=True, slots=True)
class Template:
    """`member` is declared in the scope of `code`, and so may be a twin of the one that is used.

    `fixed` has the parameters, by slot, that must be given these constants. Nothing may override
    the methods that it `assumes`, which are the links of a chain of delegates.
    """

    member: FieldSymbol | MethodSymbol
    code: Trial
    origin: Origin
    parameters: tuple[LocalSymbol, ...] = ()
    fixed: tuple[tuple[int, object], ...] = ()
    assumes: tuple[tuple[MethodSymbol, ClassSymbol], ...] = ()

    def slot_of(self, node: tree.Node) -> int | None:
        if isinstance(node, tree.This):
            return RECEIVER
        access = self.code.access(node) if isinstance(node, tree.Name) else None
        symbol = access.symbol if access else None
        return self.parameters.index(symbol) + 1 if symbol in self.parameters else None

    def members(self) -> Iterator[MemberSymbol]:
        """Those that it calls or reads, outermost first."""
        return filter(None, (member_at(self.code, node) for node in self.code.bindings.scopes))

    @property
    def core(self) -> tree.Expression:
        return core_of(self.code.root)


def core_of(node: tree.Expression) -> tree.Expression:
    """Without the parentheses, casts and negations around it."""
    while True:
        node = tree.unparenthesized(node)
        if not isinstance(node, tree.Cast) and getattr(node, "operator", "") != "!":
            return node
        assert isinstance(node, tree.Cast | tree.Unary)
        node = node.operand


def member_at(body: Body, node: tree.Node) -> FieldSymbol | MethodSymbol | None:
    """What a call, a creation, a method reference or a field access certainly means."""
    if isinstance(node, tree.Call | tree.New | tree.ConstructorCall | tree.MethodReference):
        return body.selection(node).method
    if isinstance(node, tree.Name | tree.Select) and (access := body.access(node)):
        return access.symbol if access.is_certain and type(access.symbol) is FieldSymbol else None
    return None


def is_constant(member: MemberSymbol | None) -> bool:
    """Reading one initializes no class (JLS 12.4.1)."""
    return isinstance(member, FieldSymbol) and constant_of(member) is not None


def implicit_receiver(body: Body, node: tree.Node) -> ClassSymbol | None:
    """The class whose `this` a simple name of an instance member implies."""
    if not (isinstance(node, tree.Name) or (isinstance(node, tree.Call) and node.target is None)):
        return None
    member = member_at(body, node)
    found = body.access(node) if isinstance(node, tree.Name) else body.selection(node)
    site = found.site if found and member and not member.is_static else None
    return site.symbol if type(site) is ClassType else None
