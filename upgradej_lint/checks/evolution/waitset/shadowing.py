"""Holds from code that never uses an entry, but would mean something else without it."""

from collections.abc import Iterator

from upgradej_lint.checks.evolution.waitset.entries import Subjects
from upgradej_lint.checks.evolution.waitset.model import Cause, Hold
from upgradej_lint.checks.evolution.waitset.places import Site
from upgradej_lint.semantics.lookup.members import (
    all_member_methods,
    member_class,
    member_field,
    member_methods,
)
from upgradej_lint.semantics.lookup.overriding import is_inherited
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import FieldSymbol, MethodSymbol
from upgradej_lint.semantics.model.substitution import erasure
from upgradej_lint.semantics.model.symbols import Symbol
from upgradej_lint.semantics.model.types import ArrayType, ClassType
from upgradej_lint.semantics.typing.body import Body
from upgradej_lint.semantics.typing.functions import abstract_methods, functional_method
from upgradej_lint.semantics.uses.declarations import Use
from upgradej_lint.syntax import tree


def uncovered_by(use: Use, subjects: Subjects) -> Iterator[tuple[str, Symbol]]:
    """Each entry that keeps an inherited member from capturing this name, with that member.

    JLS 8.3, 8.5: a field or member class hides those above it even where it is not inherited.
    """
    if not isinstance(use.target, FieldSymbol | ClassSymbol):
        return
    is_field = isinstance(use.target, FieldSymbol)
    find = member_field if is_field else member_class
    for subclass in _searched(use.body, use.node):
        for holder in subclass.lineage():
            hider = holder.fields.get(use.name) if is_field else holder.classes.get(use.name)
            key = subjects.removable(hider)
            if not key or not hider or holder is subclass or is_inherited(hider, holder, subclass):
                continue
            for above in holder.lineage():
                hidden = find(above, use.name)
                if hidden and hidden is not use.target and is_inherited(hidden, above, subclass):
                    yield key, hidden


def _searched(body: Body, node: tree.Node) -> list[ClassSymbol]:
    """The classes in which the name of this member is looked up."""
    if isinstance(node, tree.Select | tree.Call) and node.target:
        receiver = erasure(body.receiver_type(node.target))
        return [receiver.symbol] if type(receiver) is ClassType else []
    owner = body.scope_of(node).owner
    return [each for each in (owner.enclosing() if owner else ()) if isinstance(each, ClassSymbol)]


def overload_holds(
    body: Body, function: tree.Node, what: str, site: Site, subjects: Subjects
) -> Iterator[Hold]:
    """JLS 15.12.2.1: an overload competes for a lambda once its interface becomes functional."""
    argument, call = function, body.parent(function)
    while isinstance(call, tree.Parenthesized | tree.Conditional):
        argument, call = call, body.parent(call)
    if not isinstance(call, tree.Call | tree.New | tree.ConstructorCall):
        return
    chosen = body.selection(call).method
    position = next((i for i, each in enumerate(call.arguments) if each is argument), None)
    if chosen is None or position is None:
        return
    for rival in _overloads(body, call, chosen):
        if rival is chosen or not rival.accepts_count(len(call.arguments)):
            continue
        place = erasure(rival.parameter_types[min(position, rival.arity - 1)])
        place = place.element if type(place) is ArrayType and rival.is_varargs else place
        if type(place) is ClassType:
            reason = f"{what} could then fit `{rival.label}` as well"
            for key in _making_functional(place.symbol, subjects):
                yield site.hold(Cause.LAMBDA, reason, key, also=subjects.around(rival))


def _overloads(body: Body, call: tree.Node, chosen: MethodSymbol) -> list[MethodSymbol]:
    if chosen.is_constructor:
        return chosen.owner.constructors
    subclasses = [each for each in _searched(body, call) if each.is_subclass_of(chosen.owner)]
    return member_methods(subclasses[0] if subclasses else chosen.owner, chosen.name)


def _making_functional(interface: ClassSymbol, subjects: Subjects) -> list[str]:
    """The entries whose end could leave it with exactly one abstract method."""
    if not interface.is_interface or functional_method(interface):
        return []
    staying = {(m.name, m.arity) for m in abstract_methods(interface) if not subjects.removable(m)}
    if len(staying) > 1:
        return []
    return [
        entry.key
        for method in all_member_methods(interface)
        if (entry := subjects.entry(method))
        and (entry.needs_implementing or (method.is_abstract and subjects.removable(method)))
    ]
