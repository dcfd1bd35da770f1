"""The ownership of a clone, and of the fields that `clone` itself sets in its copy.

What a copy owns belongs with neither `this` nor its peers. No type says that, so the code must pass
twice: with those fields as rep, and with them as peers.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import TYPE_CHECKING

from upgradej_lint.checks.ownership.typing import hypotheses
from upgradej_lint.checks.ownership.universes.copies import Copy, copies_in, variable_of
from upgradej_lint.checks.ownership.universes.implementations import implementations
from upgradej_lint.checks.ownership.universes.lattice import PEER, Kind
from upgradej_lint.checks.ownership.universes.members import Member
from upgradej_lint.checks.ownership.universes.types import OwnedType, mentions_rep
from upgradej_lint.checks.ownership.universes.viewpoints import THIS
from upgradej_lint.semantics.model.member_symbols import FieldSymbol, MethodSymbol
from upgradej_lint.syntax import tree

if TYPE_CHECKING:
    from upgradej_lint.checks.ownership.typing.body import Typing


class Clones:
    def __init__(self, typing: Typing) -> None:
        self._typing = typing
        self._copies = list(copies_in(typing.body))

    def cloned(self, call: tree.Node, member: Member, result: OwnedType) -> OwnedType:
        """A clone that shares changeable objects with its original must stay where that is."""
        original = member.receiver.reached(member.receiver)
        if original.arguments:
            # It may be declared as `Object`, but holds the same elements.
            result = replace(original, ownership=result.ownership, is_element=False)
        shared = (f for each in self._copies if each.call is call for f in each.shared)
        if original.ownership and (any(map(_holds_peer, shared)) or self._is_shallow(member)):
            return replace(result, ownership=original.ownership)
        return result

    def field_of_copy(self, node: tree.Node, field: FieldSymbol) -> Member | None:
        """Until it is replaced, such a field holds what the original's does."""
        if not isinstance(node, tree.Select):
            return None
        copy = self._copy_with(node, field)
        if copy and _is_replaced_at(copy, node, field):
            return Member(
                field, self._typing.expressions.type_of(node.target), is_on_this=True, node=node
            )
        original = self._typing.invocations.member(copy.call) if copy else None
        return original and Member(field, original.receiver, original.is_on_this, node=node)

    def as_supposed(self, node: tree.Node, member: Member) -> OwnedType:
        """The type of a field, in the pass that takes what a copy owns for peers."""
        field, found = member.symbol, member.field_type()
        assert isinstance(field, FieldSymbol)
        copy = self._copy_with(node, field) if isinstance(node, tree.Select) else None
        is_copys = copy and mentions_rep(field.type) and _is_replaced_at(copy, node, field)
        return _disowned(found) if is_copys else found

    def shared_reps(self) -> Iterator[tuple[tree.Node, FieldSymbol | None]]:
        """Each owned field that a copy keeps, and the first value that both would own."""
        for copy in self._copies:
            yield from ((copy.call, each) for each in copy.shared if mentions_rep(each.type))
        if any(mentions_rep(field.type) for each in self._copies for field in each.replaced):
            supposed = self._typing.of(
                self._typing.member, hypotheses.Hypothesis(copies_own_peers=True)
            )
            if fault := hypotheses.first_new_fault(supposed, hypotheses.Hypothesis()):
                yield fault, None

    def _is_shallow(self, member: Member) -> bool:
        method = member.symbol
        assert isinstance(method, MethodSymbol)
        bodies = implementations(method) or [method] * bool(method.file and method.code)
        hypothesis = hypotheses.Hypothesis(returns_new=True)
        return any(
            hypotheses.breach(self._typing, each, hypothesis, "shared here") for each in bodies
        )

    def _copy_with(self, node: tree.Select, field: FieldSymbol) -> Copy | None:
        for each in self._copies:
            if field in each.replaced and variable_of(self._typing.body, node.target) is each.local:
                return each
        return None


def _holds_peer(field: FieldSymbol) -> bool:
    found = THIS.adapt(field.type)
    return found.ownership is PEER and not found.is_variable


def _is_replaced_at(copy: Copy, node: tree.Node, field: FieldSymbol) -> bool:
    assignment = copy.replaced[field]
    return node is assignment.target or node.start >= assignment.end


def _disowned(type_: OwnedType) -> OwnedType:
    is_rep = type_.ownership is not None and type_.ownership.kind is Kind.REP
    return replace(
        type_,
        ownership=PEER if is_rep else type_.ownership,
        arguments={key: _disowned(each) for key, each in type_.arguments.items()},
        element=type_.element and _disowned(type_.element),
    )
