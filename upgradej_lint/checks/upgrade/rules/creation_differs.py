from collections.abc import Iterator

from upgradej_lint.checks.upgrade.collection.creations import MODE_MARKS, Order, order_of
from upgradej_lint.checks.upgrade.collection.departures import departures, differs
from upgradej_lint.checks.upgrade.collection.graph import VersionGraph
from upgradej_lint.checks.upgrade.collection.model import Mode
from upgradej_lint.checks.upgrade.hooks.words import declared_names
from upgradej_lint.checks.upgrade.model.notation import simple_name
from upgradej_lint.checks.upgrade.model.versions import Version
from upgradej_lint.checks.upgrade.renaming.creations import creation_edits
from upgradej_lint.checks.upgrade.renaming.remedies import absence, remedy, told
from upgradej_lint.checks.upgrade.table.declarations import version_type_of
from upgradej_lint.checks.upgrade.upgrades.targets import declared_at
from upgradej_lint.engine.findings import Finding, Level, Rule
from upgradej_lint.engine.hooks import on_body
from upgradej_lint.semantics.typing.body import Body
from upgradej_lint.syntax import tree

CREATION_DIFFERS = Rule(
    "creation-differs",
    "upgrade",
    Level.WARNING,
    "Java will not create the version that a creation asks for",
)


@on_body(CREATION_DIFFERS, spelling=declared_names)
def creation_differs(body: Body) -> Iterator[Finding]:
    """R-New2 to R-New4 choose a version. JLS 15.9.4 creates the class that is named."""
    graph = body.program.derived(VersionGraph)
    for node in body.bindings.parents:
        if not isinstance(node, tree.New | tree.MethodReference):
            continue
        order = order_of(graph, body, node)
        if order is None or not order.is_stated:
            continue
        wanted = order.yields or _exact_in_unknown_past(graph, order)
        if wanted and differs(graph, order.type.symbol, wanted, body.scope_of(node).this_class):
            yield _another_class(graph, body, node, order, wanted)
        elif wanted == order.named:
            yield from _other_bodies(graph, body, node, order)


def _exact_in_unknown_past(graph: VersionGraph, order: Order) -> Version | None:
    """Whatever a library's history is, its class is not an earlier version."""
    admitted = version_type_of(order.type)
    if order.mode is not Mode.EXACT or not admitted or len(admitted.numbers) != 1:
        return None
    version = Version(admitted.name, admitted.numbers[0])
    return version if graph.table.may_have(version) else None


def _another_class(
    graph: VersionGraph,
    body: Body,
    node: tree.New | tree.MethodReference,
    order: Order,
    wanted: Version,
) -> Finding:
    name, own = simple_name(wanted.name), order.named.number
    asked = f"this creation yields version {wanted.number} of `{name}`"
    span, new = body.file.report_span(node), graph.table.declaration(wanted)
    if new is None or new.qualified_name == order.type.symbol.qualified_name:
        fact, way_back = absence(graph, wanted, order.type.symbol)
        follows = order.written and graph.latest(order.written) == order.named
        latest = f', or follow its upgrades with `@latest("{wanted.number}")`' if follows else ""
        return CREATION_DIFFERS.at(
            span,
            f"{asked}, {fact}: Java creates version {own}",
            help=f'ask for `@{MODE_MARKS[order.mode]}("{own}")`{latest}; or {way_back}',
        )
    finding = CREATION_DIFFERS.at(
        span,
        f"{asked}, but Java creates `{order.type.symbol.label}`, which is version {own}",
        related=declared_at(graph.table, wanted),
    )
    return remedy(
        finding,
        f"create `{new.label}` here",
        lambda: creation_edits(body, node, order, new),
        f'ask for `@exact("{own}")`',
    )


def _other_bodies(
    graph: VersionGraph, body: Body, node: tree.New | tree.MethodReference, order: Order
) -> Iterator[Finding]:
    """The class is right, and what it inherits is not. `dispatch-differs` has the other cases."""
    symbol, is_exact = order.type.symbol, order.mode is Mode.EXACT
    if not is_exact and symbol.file:
        return
    for each in departures(graph, symbol, is_upgradeable=not is_exact):
        parent = f"version {each.wanted.number} of `{simple_name(each.wanted.name)}`"
        yield CREATION_DIFFERS.at(
            body.file.report_span(node),
            f"this {order.mode} object {told(each)}",
            related=[each.subclass.labelled(f"inherits from `{each.supertype.symbol.label}`")],
            help=f"create a version of `{symbol.label}` whose Java class inherits from {parent}"
            + (", or create it with `@version`" if is_exact else ""),
        )
        return
