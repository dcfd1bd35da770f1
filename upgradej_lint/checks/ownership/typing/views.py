"""An unmodifiable view may be handed out, but it still changes with what it shows."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from upgradej_lint.checks.ownership.universes.lattice import PEER, Kind, Ownership
from upgradej_lint.checks.ownership.universes.subtyping import Conflict, conform
from upgradej_lint.checks.ownership.universes.types import OwnedType, mentions_rep
from upgradej_lint.semantics.model.member_symbols import FieldSymbol
from upgradej_lint.semantics.uses.flows import Flow
from upgradej_lint.syntax import tree

if TYPE_CHECKING:
    from upgradej_lint.checks.ownership.typing.body import Typing


def captured_views(typing: Typing) -> Iterator[tuple[Flow, Conflict]]:
    """So whoever owns one must own that too."""
    for call, incoming in list(typing.flows_into.items()):
        is_view = isinstance(call, tree.Call) and call.name.startswith("unmodifiable")
        if isinstance(call, tree.Call) and is_view and (owned := _owned_as(typing, call)):
            for flow in (each for each in incoming if each.place.index == 0):
                shown = OwnedType(typing.value_type(flow.value).ownership)
                if conflict := conform(shown, OwnedType(owned)):
                    yield flow, conflict


def _owned_as(typing: Typing, call: tree.Call) -> Ownership | None:
    method, hypothesis = typing.body.invocation(call).method, typing.hypothesis
    if method is None or method.file or (hypothesis.returns_new and not hypothesis.to_be_owned):
        return None
    ownership, place = typing.expressions.type_of(call).ownership, typing.target(call)
    if ownership and ownership.possible is Kind.REP:
        return ownership
    is_field = place and isinstance(place.symbol, FieldSymbol) and mentions_rep(place.symbol.type)
    return PEER if hypothesis.copies_own_peers and is_field else None
