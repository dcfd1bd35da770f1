from collections.abc import Iterator
from functools import partial

from upgradej_lint.checks.upgrade.collection.departures import (
    Departure,
    departures,
    runs_upgradeable,
)
from upgradej_lint.checks.upgrade.collection.graph import VersionGraph
from upgradej_lint.checks.upgrade.hooks.words import upgraded_names
from upgradej_lint.checks.upgrade.renaming.remedies import absence, remedy, told
from upgradej_lint.checks.upgrade.renaming.subclasses import subclass_edits
from upgradej_lint.checks.upgrade.table.declarations import version_of
from upgradej_lint.checks.upgrade.upgrades.targets import declared_at
from upgradej_lint.engine.findings import Finding, Level, Rule
from upgradej_lint.engine.hooks import on_class
from upgradej_lint.semantics.model.class_symbols import ClassSymbol

DISPATCH_DIFFERS = Rule(
    "dispatch-differs",
    "upgrade",
    Level.WARNING,
    "A subclass does not inherit from the version that it should",
)


@on_class(DISPATCH_DIFFERS, spelling=upgraded_names)
def dispatch_differs(symbol: ClassSymbol) -> Iterator[Finding]:
    """Section 2.4: an upgradeable object sees the revisions of its superclasses."""
    graph, span = symbol.outside.program.derived(VersionGraph), symbol.span
    if span is None or symbol.is_anonymous or not runs_upgradeable(graph, symbol):
        return
    for each in departures(graph, symbol, is_upgradeable=True):
        holder, old = each.subclass, each.supertype.symbol
        if holder is not symbol and holder.file and _reports_it(graph, holder, each):
            continue
        message, new = f"`{symbol.label}` {told(each)}", graph.table.declaration(each.wanted)
        named = version_of(old)
        assert named
        if new is None or new.qualified_name == old.qualified_name:
            fact, way_back = absence(graph, each.wanted, old)
            yield DISPATCH_DIFFERS.at(
                span,
                f"{message}: `{holder.label}` inherits from version {each.wanted.number}, {fact}",
                help=f'make `{holder.label}` name `@version("{named.number}")`; or {way_back}',
            )
            continue
        yield remedy(
            DISPATCH_DIFFERS.at(span, message, related=declared_at(graph.table, each.wanted)),
            f"make `{holder.label}` inherit from `{new.label}`",
            partial(subclass_edits, each, new),
            f'pin its `{old.label}` with `@exact("{named.number}")`',
        )


def _reports_it(graph: VersionGraph, holder: ClassSymbol, departure: Departure) -> bool:
    """Whether the class that has the clause gets a finding of its own for it."""
    found = (
        departures(graph, holder, is_upgradeable=True) if runs_upgradeable(graph, holder) else ()
    )
    return any(each.supertype == departure.supertype for each in found)
