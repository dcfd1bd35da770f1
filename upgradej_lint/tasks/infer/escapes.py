"""Follows a field's own object to a place where other code surely gets hold of it."""

from collections.abc import Container, Iterator

from upgradej_lint.checks.ownership.libraries.effects import effects_of, views_argument
from upgradej_lint.checks.ownership.purity.side_effects import may_change
from upgradej_lint.checks.ownership.rules.near_miss import CHANGED, CREATED
from upgradej_lint.checks.ownership.typing.body import Mismatch, Typing
from upgradej_lint.checks.ownership.typing.implicit_updates import written_variables
from upgradej_lint.checks.ownership.universes.lattice import Kind
from upgradej_lint.semantics.lookup.overriding import overridden_by
from upgradej_lint.semantics.model.member_symbols import FieldSymbol, MethodSymbol
from upgradej_lint.semantics.model.symbols import LocalSymbol, Symbol
from upgradej_lint.semantics.typing.body import Body
from upgradej_lint.semantics.uses.flows import Destination, Origin, leaves
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.span import Related, Span


def path_of(typing: Typing, mismatch: Mismatch) -> tuple[Related, ...] | None:
    """The steps between the field and the other code. None if that may never get the object."""
    flow, conflict = mismatch.flow, mismatch.conflict
    if conflict.is_nested or flow.value.origin is not Origin.EXPRESSION:
        return None
    method = flow.place.symbol
    for origin, steps in _origins(typing, flow.value.node, frozenset()):
        if conflict.found is Kind.REP and flow.place.destination is Destination.RESULT:
            is_field = isinstance(origin, FieldSymbol) and origin is conflict.found_at
            if is_field and isinstance(method, MethodSymbol) and _is_callable(method):
                return steps
        elif isinstance(origin, LocalSymbol) and isinstance(flow.place.symbol, FieldSymbol):
            giver = origin.outside.owner
            if (
                isinstance(giver, MethodSymbol)
                and origin in giver.parameters
                and _is_callable(giver)
            ):
                return (*filter(None, [origin.labelled("the caller still has this")]), *steps)
    return None


def _is_callable(method: MethodSymbol) -> bool:
    """From outside its top-level class."""
    is_hidden = method.owner.is_local or any(each.is_private for each in method.owner.enclosing())
    return not method.is_private and (not is_hidden or bool(overridden_by(method)))


def _symbol(body: Body, node: tree.Node | None) -> Symbol | None:
    access = body.access(node) if isinstance(node, tree.Name | tree.Select) else None
    return access.symbol if access else None


def _origins(
    typing: Typing, node: tree.Node, seen: frozenset[Symbol]
) -> Iterator[tuple[Symbol, tuple[Related, ...]]]:
    """The fields and parameters whose object, or a view of it, an expression may be."""
    body = typing.body
    symbol = _symbol(body, node)
    if symbol and symbol not in seen:
        yield symbol, ()
        flows = (flow for each in typing.flows_into.values() for flow in each)
        for flow in flows if isinstance(symbol, LocalSymbol) else ():
            if flow.place.symbol is symbol and flow.value.origin is Origin.EXPRESSION:
                step = body.file.report_span(flow.place.node).labelled("through this variable")
                found = _origins(typing, flow.value.node, seen | {symbol})
                yield from ((origin, (*steps, step)) for origin, steps in found)
    elif isinstance(node, tree.Cast):
        for leaf in leaves(body, node.operand):
            yield from _origins(typing, leaf, seen)
    elif isinstance(node, tree.Call) and (method := body.invocation(node).method):
        is_checked = method.name in ("requireNonNull", "checkNotNull") and method.file is None
        viewed = node.arguments[0] if node.arguments and views_argument(method) else node.target
        if is_checked:
            yield from _origins(typing, node.arguments[0], seen)
        elif viewed and effects_of(method).returns_view:
            yield from _origins(typing, viewed, seen)


def histories(typing: Typing, names: Container[Span | None]) -> Iterator[tuple[Span, Related]]:
    """For the fields with these `names`, where each gets a new object and where that is changed."""
    body = typing.body

    def noted(field: Symbol | None, node: tree.Node, label: str) -> list[tuple[Span, Related]]:
        name = field.span if isinstance(field, FieldSymbol) and field.is_private else None
        if not name or name not in names:
            return []
        return [(name, body.file.report_span(node).labelled(label))]

    for flow in (flow for each in typing.flows_into.values() for flow in each):
        value, place = flow.value.node, flow.place
        if isinstance(value, tree.New | tree.NewArray | tree.ArrayInitializer):
            yield from noted(place.symbol, value, CREATED)
        elif isinstance(value, tree.Call) and (method := body.invocation(value).method):
            is_made = method.name.startswith("new") and effects_of(method).returns_copy
            yield from noted(place.symbol, value, CREATED) * is_made
        callee = place.symbol.outside.owner if isinstance(place.symbol, LocalSymbol) else None
        is_passed = place.destination is Destination.ARGUMENT and isinstance(callee, MethodSymbol)
        if is_passed and isinstance(callee, MethodSymbol):
            yield from noted(_symbol(body, value), value, CHANGED) * (
                place.index in effects_of(callee).changed
            )
    for variable in written_variables(body):
        yield from noted(_symbol(body, typing.expressions.holder(variable)), variable, CHANGED)
    for call in body.nodes(tree.Call):
        field = _symbol(body, call.target)
        method = body.invocation(call).method
        if method and (places := noted(field, call, CHANGED)) and _surely_changes(method):
            yield from places


def _surely_changes(method: MethodSymbol) -> bool:
    effects = effects_of(method)
    is_known = method.code is not None or method.owner.package.startswith("java.")
    return is_known and not effects.allows_read_only and may_change(method)
