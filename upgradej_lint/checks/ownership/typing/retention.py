"""The ways in which a callee holds on to a caller's object though all its types fit."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING

from upgradej_lint.checks.ownership.libraries.effects import effects_of
from upgradej_lint.checks.ownership.typing.cursors import is_cursor
from upgradej_lint.checks.ownership.universes.copies import is_clone
from upgradej_lint.checks.ownership.universes.lattice import REP, Kind
from upgradej_lint.checks.ownership.universes.subtyping import hides_contents, is_erased_storage
from upgradej_lint.checks.ownership.universes.types import kinds_in, ownerships
from upgradej_lint.semantics.model.member_symbols import MethodSymbol
from upgradej_lint.semantics.model.symbols import LocalSymbol
from upgradej_lint.semantics.model.types import ClassType
from upgradej_lint.semantics.typing.body import Body
from upgradej_lint.semantics.typing.functions import functional_method
from upgradej_lint.semantics.uses.flows import Flow
from upgradej_lint.syntax import tree

if TYPE_CHECKING:
    from upgradej_lint.checks.ownership.typing.body import Typing


def erased_in_result(typing: Typing) -> Iterator[tree.Node]:
    """Generic code may keep its client's items in an `Object[]`, but not return them in one."""
    method = typing.member
    if isinstance(method, MethodSymbol) and typing.hypothesis.variables:
        result = typing.view.adapt(method.result)
        slot = result.element or result
        is_hiding = hides_contents(slot) and not slot.is_read_only
        for flow in _flows(typing) if is_hiding else ():
            item = typing.value_type(flow.value)
            is_stored = is_erased_storage(item, typing.place_type(flow.place))
            if is_stored and not {*kinds_in(item)} <= {*kinds_in(slot)}:
                yield flow.value.node


def hidden_in_result(typing: Typing) -> Iterator[tree.Node]:
    """A caller cannot see what a new `Object` holds, so all of that must be new too.

    A clone is known to hold the items of its original.
    """
    for flow in _flows(typing) if typing.hypothesis.returns_new else ():
        place = typing.place_type(flow.place)
        if hides_contents(place) and place.ownership and place.ownership.possible is Kind.REP:
            parts = typing.value_type(flow.value).arguments.values()
            hidden = (p for p in parts if not (p.is_variable and is_clone(typing.member)))
            if not all(each.flow_into(REP) for part in hidden for each in ownerships(part)):
                yield flow.value.node


def _flows(typing: Typing) -> Iterator[Flow]:
    return (each for incoming in typing.flows_into.values() for each in incoming)


def is_rep_in(typing: Typing) -> Callable[[tree.Expression], bool]:
    return lambda node: Kind.REP in kinds_in(typing.expressions.type_of(node))


def captures(typing: Typing) -> Iterator[tree.Node]:
    """A lambda may use what its own `this` owns and go anywhere, but not with what is only lent."""
    body, hypothesis = typing.body, typing.hypothesis
    for node in (
        list(body.bindings.scopes) if hypothesis.parameters or hypothesis.returns_new else ()
    ):
        access = body.access(node) if isinstance(node, tree.Name) else None
        if access and isinstance(local := access.symbol, LocalSymbol):
            assert isinstance(node, tree.Name)
            if is_rep_in(typing)(node) and _outlives(typing, node, local):
                yield node


def _outlives(typing: Typing, name: tree.Name, local: LocalSymbol) -> bool:
    body, declared_at = typing.body, local.decl.start
    node: tree.Node | None = name
    while (
        node is not None
        and node is not typing.member.decl
        and not node.start <= declared_at < node.end
    ):
        if isinstance(node, tree.Member):
            return True
        parent = body.parent(node)
        if isinstance(node, tree.Lambda | tree.MethodReference) and _is_left_to_run(body, parent):
            return True
        node = parent
    return False


def _is_left_to_run(body: Body, call: tree.Node | None) -> bool:
    """A stream, a collector or a comparator keeps its functions, until a call uses it up."""
    while isinstance(call, tree.Call) and (callee := body.invocation(call).method):
        effects, result = effects_of(callee), body.type_of(call)
        if not (effects.borrows or (callee.file is None and effects.is_functional)):
            break
        is_lazy = isinstance(result, ClassType) and (
            result.symbol.package == "java.util.stream" or functional_method(result.symbol)
        )
        if not is_lazy and not is_cursor(result):
            return False
        call = body.parent(call)
    return True
