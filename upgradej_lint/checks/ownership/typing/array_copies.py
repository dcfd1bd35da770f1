"""The JDK's methods that move elements into an array, where their signatures do not show it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import TYPE_CHECKING, Final

from upgradej_lint.checks.ownership.universes.lattice import WRITABLE, Ownership
from upgradej_lint.checks.ownership.universes.members import Member
from upgradej_lint.checks.ownership.universes.subtyping import Conflict, conform
from upgradej_lint.checks.ownership.universes.types import UNOWNED, OwnedType, Variance
from upgradej_lint.checks.ownership.universes.viewpoints import arguments_as
from upgradej_lint.semantics.model.class_symbols import OBJECT
from upgradej_lint.semantics.uses.flows import Destination, Flow, Origin, Value
from upgradej_lint.syntax import tree

if TYPE_CHECKING:
    from upgradej_lint.checks.ownership.typing.body import Typing

_CONTAINERS: Final = ("java.util.Collection", "java.util.stream.Stream")
_LOOPS: Final = tree.For, tree.ForEach, tree.While, tree.DoWhile


def copied(typing: Typing, node: tree.Node, member: Member, result: OwnedType) -> OwnedType:
    """A copy is a new array, but it is shallow: its elements keep their owner."""
    element = result.element
    if element is None:
        return result
    if member.symbol.name == "toArray" and (item := _item(member)).ownership:
        element = replace(item, variance=Variance.EXACT, is_element=True)
    elif _is(member, "java.util.Arrays") and element.ownership:
        originals = (typing.value_type(each.value) for each in _arguments(typing, node, 0))
        element = next((each.indexed() for each in originals if each.element), element)
    if element.ownership and not element.is_read_only and not element.is_variable:
        ownership = Ownership(WRITABLE)
        if not _holds_items(typing, node, element) and not _is_refilled(typing, node):
            ownership = Ownership()
            element.ownership.flow_into(ownership)
        element = replace(element, ownership=ownership)
    return replace(result, ownership=Ownership(WRITABLE), element=element)


def misplaced_elements(
    typing: Typing, call: tree.Call | tree.MethodReference, member: Member
) -> Iterator[tuple[Flow, Conflict]]:
    """Solves the flows into the elements of an array that the call fills."""
    for value, source, index in _sources(typing, call, member):
        for target in _arguments(typing, call, index):
            array = typing.value_type(target.value)
            if array.element is None or array.is_read_only or _holds_items(typing, call, source):
                continue
            if conflict := conform(source, array.element):
                is_nested = conflict.is_nested or member.symbol.name != "fill"
                yield Flow(value, target.place), replace(conflict, is_nested=is_nested)


def _sources(
    typing: Typing, call: tree.Call | tree.MethodReference, member: Member
) -> Iterator[tuple[Value, OwnedType, int]]:
    """Where the elements come from, their type, and the index of the argument that gets them."""
    name = member.symbol.name
    if name == "arraycopy" and _is(member, "java.lang.System"):
        for each in _arguments(typing, call, 0):
            yield each.value, typing.value_type(each.value).indexed(), 2
    elif name == "fill" and _is(member, "java.util.Arrays"):
        last = len(typing.body.invocation(call).parameters) - 1
        for each in _arguments(typing, call, last):
            yield each.value, typing.value_type(each.value), 0
    elif name in ("toArray", "copyInto"):
        node = call.target if isinstance(call, tree.Call) and call.target else call
        yield Value(Origin.EXPRESSION, node, member.symbol.owner.type), _item(member), 0


def _is(member: Member, class_key: str) -> bool:
    return member.symbol.owner.key == class_key


def _arguments(typing: Typing, call: tree.Node, index: int) -> Iterator[Flow]:
    for flow in typing.flows_into.get(call, ()):
        if flow.place.destination is Destination.ARGUMENT and flow.place.index == index:
            yield flow


def _item(member: Member) -> OwnedType:
    """What the receiver holds, if it is a collection or a stream."""
    ancestors = member.symbol.owner.ancestors
    for container in (ancestors[key].symbol for key in _CONTAINERS if key in ancestors):
        return next(iter(arguments_as(member.receiver, container).values()), UNOWNED)
    return UNOWNED


def _holds_items(typing: Typing, node: tree.Node, element: OwnedType) -> bool:
    """Java has no `new T[n]`, so the `Object[]` of a generic class holds its client's items."""
    is_object = element.symbol is not None and element.symbol.key == OBJECT
    if not is_object or not element.is_element or element.is_read_only:
        return False
    owner = typing.body.scope_of(node).this_class
    while owner is not None and not owner.type_parameters and owner.is_inner:
        owner = owner.outside.this_class
    return owner is not None and bool(owner.type_parameters)


def _is_refilled(typing: Typing, copy: tree.Node) -> bool:
    """A deep copy often starts as a shallow one, whose elements a loop then replaces."""
    body, place = typing.body, typing.target(copy)
    if place is None or place.symbol is None:
        return False
    for node in typing.flows_into:
        array = node.array if isinstance(node, tree.Index) and node.start > copy.end else None
        access = body.access(array) if isinstance(array, tree.Name | tree.Select) else None
        if access and access.symbol is place.symbol:
            outer = body.parent(node)
            while outer is not None and not isinstance(outer, _LOOPS):
                outer = body.parent(outer)
            if outer is not None and outer.start > copy.end:
                return True
    return False
