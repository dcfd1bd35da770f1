"""The writes and the calls that a read-only reference does not allow."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from upgradej_lint.checks.ownership.libraries.effects import effects_of
from upgradej_lint.checks.ownership.typing.cursors import consumed, keepers
from upgradej_lint.checks.ownership.typing.implicit_updates import (
    closed_resources,
    written_variables,
)
from upgradej_lint.checks.ownership.typing.invocations import Invoking
from upgradej_lint.checks.ownership.universes.lattice import Ownership
from upgradej_lint.checks.ownership.universes.types import UNOWNED, OwnedType
from upgradej_lint.semantics.model.member_symbols import MethodSymbol
from upgradej_lint.syntax import tree

if TYPE_CHECKING:
    from upgradej_lint.checks.ownership.typing.body import Typing


def refused_writes(typing: Typing) -> Iterator[tuple[tree.Expression, tree.Expression, Ownership]]:
    """Each variable, with the object or array that it is part of."""
    expressions = typing.expressions
    for variable in written_variables(typing.body):
        holder = expressions.holder(variable)
        ownership = holder and expressions.type_of(holder).ownership
        if holder and ownership and ownership.is_read_only:
            yield variable, holder, ownership


def refused_calls(typing: Typing) -> Iterator[tuple[tree.Node, MethodSymbol, Ownership]]:
    for node, method, receiver in _calls(typing):
        if receiver.ownership and receiver.is_read_only:
            yield node, method, receiver.ownership


def _calls(typing: Typing) -> Iterator[tuple[tree.Node, MethodSymbol, OwnedType]]:
    """Those that need a writable receiver, with that receiver."""
    body, type_of = typing.body, typing.expressions.type_of
    for node in list(body.bindings.scopes):
        member = typing.invocations.member(node) if isinstance(node, Invoking) else None
        if member is None or not isinstance(member.symbol, MethodSymbol):
            continue
        if member.changes_read_only:
            yield node, member.symbol, member.receiver
        elif isinstance(node, tree.New | tree.ConstructorCall) and node.outer:
            yield node, member.symbol, type_of(node.outer)
        else:
            for holder in _cursor_holders(typing, node, member.symbol):
                yield node, member.symbol, holder
    for resource, value, close in closed_resources(body):
        if not effects_of(close).allows_read_only:
            yield resource, close, type_of(value)


def _cursor_holders(typing: Typing, call: tree.Node, method: MethodSymbol) -> Iterator[OwnedType]:
    """A read-only cursor may be moved, but not one that is part of a read-only object."""
    for cursor in consumed(typing, call, method):
        for keeper in keepers(typing.body, cursor):
            field = typing.expressions.field(keeper) if isinstance(keeper, tree.Select) else None
            found = field.field_type() if field else UNOWNED
            is_lost = found.ownership is not None and found.ownership.lost_at is not None
            if field and (field.receiver.is_read_only or is_lost):
                yield found
                return
