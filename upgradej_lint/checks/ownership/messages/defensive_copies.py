"""The defensive copy that cures a mismatch, where one is clearly right."""

from typing import Final

from upgradej_lint.checks.ownership.typing.body import Mismatch, Typing
from upgradej_lint.checks.ownership.universes.subtyping import matching_parts
from upgradej_lint.checks.ownership.universes.types import OwnedType
from upgradej_lint.engine.findings import Edit, Fix
from upgradej_lint.semantics.model.member_symbols import FieldSymbol
from upgradej_lint.semantics.model.substitution import erasure
from upgradej_lint.semantics.model.types import ArrayType, ClassType
from upgradej_lint.semantics.typing.body import Body
from upgradej_lint.semantics.uses.flows import Destination, Flow, Origin
from upgradej_lint.syntax import tree

# Unlike `List.copyOf` and its kin, these keep the order, accept nulls and can still be changed.
_COPIED_AS: Final = {
    f"java.util.{original}": copy
    for copy, originals in {
        "ArrayList": "Collection List ArrayList",
        "LinkedList": "LinkedList",
        "ArrayDeque": "ArrayDeque",
        "LinkedHashSet": "Set HashSet LinkedHashSet",
        "TreeSet": "SortedSet NavigableSet TreeSet",
        "LinkedHashMap": "Map HashMap LinkedHashMap",
        "TreeMap": "SortedMap NavigableMap TreeMap",
    }.items()
    for original in originals.split()
}


def defensive_copy(typing: Typing, mismatch: Mismatch) -> Fix | None:
    """For what is returned or stored in a field. A callee might be meant to change its argument."""
    place = mismatch.flow.place
    is_kept = place.destination is Destination.RESULT or isinstance(place.symbol, FieldSymbol)
    text = copy_of(typing, mismatch) if is_kept else None
    span = typing.body.file.span(mismatch.flow.value.node)
    return Fix(f"use `{text}`", (Edit(span, text),)) if text else None


def copy_of(typing: Typing, mismatch: Mismatch) -> str | None:
    """The code for a shallow copy of the value, if that shares no rep."""
    body, flow = typing.body, mismatch.flow
    node, value = flow.value.node, typing.value_type(flow.value)
    is_primary = isinstance(node, tree.Name | tree.Select | tree.Call)
    if flow.value.origin is not Origin.EXPRESSION or not is_primary or mismatch.conflict.is_nested:
        return None
    if not _has_same_contents(value.reached(value), typing.place_type(flow.place)):
        return None
    return _copy(body, flow) or _unmodifiable_iterator(body, node)


def _unmodifiable_iterator(body: Body, node: tree.Node) -> str | None:
    if not isinstance(node, tree.Call) or node.name != "iterator" or node.target is None:
        return None
    source = erasure(body.type_of(node.target))
    if not isinstance(source, ClassType) or "java.util.Collection" not in source.symbol.ancestors:
        return None
    wrapper = f"{_written(body, node, 'Collections')}.unmodifiableCollection"
    return f"{wrapper}({body.file.text(node.target)}).iterator()"


def _has_same_contents(value: OwnedType, place: OwnedType) -> bool:
    if value.element and value.element.ownership is None:
        return True
    pairs = list(matching_parts(value, place))
    if len(pairs) != (1 if value.element else len(value.arguments)):
        return False
    return all(
        found.ownership is None
        or wanted.ownership is None
        or (found.ownership.kind is wanted.ownership.kind and _has_same_contents(found, wanted))
        for found, wanted in pairs
    )


def _copy(body: Body, flow: Flow) -> str | None:
    node, original, wanted = flow.value.node, flow.value.type, erasure(flow.place.type)
    text = body.file.text(node)
    if isinstance(original, ArrayType):
        return f"{text}.clone()"
    if not isinstance(original, ClassType) or not isinstance(flow.place.type, ClassType):
        return None
    name = _COPIED_AS.get(original.symbol.key)
    copy = body.program.type_named(f"java.util.{name}") if name else None
    if not name or not isinstance(copy, ClassType) or not isinstance(wanted, ClassType):
        return None
    if not copy.symbol.is_subclass_of(wanted.symbol):
        return None
    return f"new {_written(body, node, name)}<>({text})"


def _written(body: Body, node: tree.Node, name: str) -> str:
    """A class of `java.util`, as it can be named there."""
    visible = body.scope_of(node).find_type(name)
    is_imported = isinstance(visible, ClassType) and visible.symbol.key == f"java.util.{name}"
    return name if is_imported else f"java.util.{name}"
