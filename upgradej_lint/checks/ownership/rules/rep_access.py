from collections.abc import Iterator

from upgradej_lint.checks.ownership.hooks import on_typing
from upgradej_lint.checks.ownership.typing.body import Typing
from upgradej_lint.checks.ownership.typing.invocations import Invoking
from upgradej_lint.checks.ownership.universes.members import Member
from upgradej_lint.engine.findings import Finding, Level, Rule
from upgradej_lint.semantics.model.member_symbols import FieldSymbol
from upgradej_lint.syntax import tree

REP_ACCESS = Rule("rep-access", "ownership", Level.ERROR, "Use of what another object owns")


@on_typing(REP_ACCESS)
def rep_access(typing: Typing) -> Iterator[Finding]:
    """The type combinator is undefined for a rep member of anything but `this` or read-only."""
    for node in list(typing.body.bindings.scopes):
        member = _member_used(typing, node)
        if member is None or not member.exposes_rep:
            continue
        symbol = member.symbol
        if isinstance(symbol, FieldSymbol):
            message = f"`{symbol.label}` holds what another object owns"
            advice = "read it through a `@ReadOnly` reference, or let its owner make the change"
        else:
            message = f"`{symbol.label}` has `@Rep` in its signature, so only its owner may call it"
            advice = "have it take and return copies or `@ReadOnly` references instead"
        yield REP_ACCESS.at(
            typing.body.file.report_span(node),
            message,
            label="not used on `this`",
            related=[symbol.labelled("declared with `@Rep` here")],
            help=advice,
        )


def _member_used(typing: Typing, node: tree.Node) -> Member | None:
    if isinstance(node, tree.Select):
        return typing.expressions.field(node)
    if isinstance(node, Invoking):
        return typing.invocations.member(node)
    return typing.variables.component(node) if isinstance(node, tree.Pattern) else None
