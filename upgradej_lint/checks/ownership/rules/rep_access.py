from collections.abc import Iterator

from upgradej_lint.checks.ownership.hooks import on_typing
from upgradej_lint.checks.ownership.typing.body import Typing
from upgradej_lint.checks.ownership.typing.implicit_updates import written_variables
from upgradej_lint.checks.ownership.typing.invocations import Invoking
from upgradej_lint.checks.ownership.typing.refusals import refused_calls, refused_writes
from upgradej_lint.checks.ownership.universes.members import Member
from upgradej_lint.engine.findings import Finding, Level, Rule
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.span import Related

REP_ACCESS = Rule("rep-access", "ownership", Level.ERROR, "Use of what another object owns")


@on_typing(REP_ACCESS)
def rep_access(typing: Typing) -> Iterator[Finding]:
    """As in GUT, what another object owns may be read, but not changed or passed on as writable."""
    misuses = dict(_misuses(typing))
    for node in list(typing.body.bindings.scopes):
        member = _member_used(typing, node)
        if member is None or not (member.exposes_rep or node in misuses):
            continue
        symbol = member.symbol
        if not member.exposes_rep:
            message = f"`{symbol.label}` holds what another object owns"
            advice = "use a copy of it, or let its owner make the change"
        else:
            message = f"`{symbol.label}` has `@Rep` in its signature, so only its owner may call it"
            advice = "have it take and return copies or `@ReadOnly` references instead"
        yield REP_ACCESS.at(
            typing.body.file.report_span(node),
            message,
            label="not used on `this`",
            related=[symbol.labelled("declared with `@Rep` here"), *misuses.get(node, ())],
            help=advice,
        )


def _misuses(typing: Typing) -> Iterator[tuple[tree.Node, list[Related | None]]]:
    """Each place that reads another's rep, with what is then done to it."""

    def at(node: tree.Node, label: str, lost_at: tree.Node) -> Related | None:
        span = typing.body.file.report_span(node)
        return None if span == typing.body.file.report_span(lost_at) else span.labelled(label)

    for variable in written_variables(typing.body):
        if typing.expressions.is_anothers_rep(variable):
            yield variable, []
    for node, _, ownership in (*refused_writes(typing), *refused_calls(typing)):
        if ownership.lost_at:
            yield ownership.lost_at, [at(node, "changed here", ownership.lost_at)]
    for each in (*typing.mismatches, *typing.casts.values()):
        if lost_at := each.conflict.lost_at:
            yield lost_at, [at(each.flow.value.node, "passed on here", lost_at), each.evidence]
    for node, ownership, evidence in typing.launderings:
        if ownership.lost_at:
            yield ownership.lost_at, [at(node, "passed on here", ownership.lost_at), evidence]


def _member_used(typing: Typing, node: tree.Node) -> Member | None:
    if isinstance(node, tree.Select):
        return typing.expressions.field(node)
    if isinstance(node, Invoking):
        return typing.invocations.member(node)
    return typing.variables.component(node) if isinstance(node, tree.Pattern) else None
