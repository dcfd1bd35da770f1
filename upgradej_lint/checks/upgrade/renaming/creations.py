"""Makes a creation name the class of the version that it yields."""

from upgradej_lint.checks.upgrade.collection.creations import MODE_MARKS, Order
from upgradej_lint.checks.upgrade.collection.model import Mode
from upgradej_lint.checks.upgrade.renaming.contexts import Contexts
from upgradej_lint.checks.upgrade.renaming.names import BlockedError, Renaming
from upgradej_lint.checks.upgrade.renaming.released import require_editable
from upgradej_lint.checks.upgrade.renaming.substitutes import (
    extends,
    require_constructor,
    require_extensible,
    require_same_shape,
)
from upgradej_lint.engine.findings import Edit
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import MemberSymbol
from upgradej_lint.semantics.model.symbols import Symbol
from upgradej_lint.semantics.model.types import ClassType, Type, spell
from upgradej_lint.semantics.program.files import file_of
from upgradej_lint.semantics.typing.body import Body
from upgradej_lint.semantics.typing.calls import CallLike
from upgradej_lint.semantics.uses.flows import Destination, Place
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.names import NameKind


def creation_edits(
    body: Body, node: tree.New | tree.MethodReference, order: Order, new: ClassSymbol
) -> list[Edit]:
    """Raises `BlockedError`."""
    assert order.written
    scope, old = body.scope_of(node), order.type.symbol
    subclass = next((each for each in body.classes() if each.creation is node), None)
    renaming = Renaming(file_of(body), scope, order.type)
    ref = node.type if isinstance(node, tree.New) else node.target
    renaming.rename(ref, new, MODE_MARKS[order.mode], order.written.number)
    require_same_shape(old, new)
    if subclass:
        require_extensible(subclass, old, new)
    elif new.is_abstract:
        raise BlockedError(f"`{new.label}` is abstract")
    if _constructs(scope.owner, new) and not _constructs(scope.owner, old):
        raise BlockedError(f"`{new.label}` would create itself while it is being created")
    invocation = body.invocation(node)
    passed = passed_types(body, node)
    require_constructor(
        body, invocation.method, passed, new, scope, by_subclass=subclass is not None
    )
    contexts = Contexts(body)
    created = invocation.result if type(invocation.result) is ClassType else order.type
    seen = created if created.symbol is old else order.type
    if not contexts.accepts(node, ClassType(new, seen.arguments, seen.outer)):
        place = contexts.place_of(node)
        if not extends(new, old) or (place and contexts.is_fixed(place)):
            needed = spell(place.type) if place and contexts.is_fixed(place) else old.label
            raise BlockedError(f"this code needs the type `{needed}`, which `{new.label}` lacks")
        if _needs_cast(body, place, is_anonymous=subclass is not None):
            _cast(renaming, body, node, order, has_place=place is not None)
    require_editable(scope.owner)
    return renaming.edits


def _constructs(code: Symbol | None, symbol: ClassSymbol) -> bool:
    """Whether it may run as part of creating that class (JLS 12.5)."""
    if not isinstance(code, MemberSymbol) or code.is_static:
        return False
    is_method = code.kind is NameKind.METHOD and code.name != ""
    return not is_method and symbol.is_subclass_of(code.owner)


def passed_types(
    body: Body, node: tree.New | tree.ConstructorCall | tree.MethodReference
) -> list[Type | None]:
    if isinstance(node, tree.MethodReference):
        function = body.function_type(node)
        return list(function.parameters) if function else []
    plain = tree.Literal | tree.Name | tree.Select | tree.Cast | tree.This
    return [body.type_of(each) if isinstance(each, plain) else None for each in node.arguments]


def _needs_cast(body: Body, place: Place | None, *, is_anonymous: bool) -> bool:
    """Nothing else has an anonymous class's type, so only the choice of an overload can change."""
    if place and place.destination is Destination.THROWN:
        return False
    if not is_anonymous:
        return True
    method = (
        body.invocation(place.node).method if place and isinstance(place.node, CallLike) else None
    )
    return method is not None and not method.type_parameters


def _cast(
    renaming: Renaming, body: Body, node: tree.Node, order: Order, *, has_place: bool
) -> None:
    """Keeps the static type, which `var`, inference and the choice of an overload go by."""
    assert order.written
    base, parent = order.type.symbol, body.parent(node)
    # JLS 15.27.3: a cast is no statement, which the body of a lambda may have to be.
    may_be_statement = isinstance(parent, tree.Lambda) and not has_place
    if not isinstance(node, tree.New) or node.diamond or base.type.outer or may_be_statement:
        raise BlockedError("the code around it depends on its type: give it a variable of its own")
    mark = "exact" if order.mode is Mode.EXACT else "version"
    name = renaming.spelled(base, [renaming.annotation(mark, order.written.number)])
    arguments = ", ".join(map(renaming.file.text, node.type.arguments))
    is_target = (
        isinstance(parent, tree.Call | tree.Select | tree.MethodReference) and parent.target is node
    )
    is_outer = isinstance(parent, tree.New | tree.ConstructorCall) and parent.outer is node
    opening = "(" if is_target or is_outer else ""
    renaming.insert(node.start, f"{opening}({name}{arguments and f'<{arguments}>'}) ")
    if opening:
        renaming.insert(node.end, ")")
