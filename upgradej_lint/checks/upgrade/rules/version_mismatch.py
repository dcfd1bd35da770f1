from collections.abc import Iterator

from upgradej_lint.checks.upgrade.hooks.words import versioned_words
from upgradej_lint.checks.upgrade.model.notation import spell_version_type
from upgradej_lint.checks.upgrade.model.versions import Version
from upgradej_lint.checks.upgrade.table.enclosing_version import is_released_code
from upgradej_lint.checks.upgrade.table.rows import VersionTable
from upgradej_lint.checks.upgrade.table.subtyping import is_replaced
from upgradej_lint.checks.upgrade.typing.assignability import Mismatch, cast_mismatches, mismatches
from upgradej_lint.checks.upgrade.typing.body import BodyTypes
from upgradej_lint.engine.findings import Finding, Level, Rule
from upgradej_lint.engine.hooks import on_body
from upgradej_lint.semantics.program.program import Program
from upgradej_lint.semantics.typing.body import Body
from upgradej_lint.semantics.uses.flows import Destination, Flow, Place
from upgradej_lint.syntax import tree

VERSION_MISMATCH = Rule(
    "version-mismatch",
    "upgrade",
    Level.ERROR,
    "A value flows into a place that does not admit its version",
)


@on_body(VERSION_MISMATCH, spelling=versioned_words)
def version_mismatch(body: Body) -> Iterator[Finding]:
    """Section 4.4: each rule that moves a value asks that its type be a subtype of the place's."""
    table, is_released = body.program.derived(VersionTable), is_released_code(body)
    # No upgrade can break released code, but a replacement can.
    if is_released and not body.program.derived(_has_replacements):
        return
    types = BodyTypes(body, table)
    for flow in types.flows:
        if _is_pattern(body, flow.place):
            continue
        judge = cast_mismatches if flow.place.destination is Destination.CAST else mismatches
        found = next(judge(table, types.of_value(flow.value), types.of_place(flow.place)), None)
        if found and (not is_released or is_replaced(table, found.wanted)):
            yield _finding(body, flow, found)


def _has_replacements(program: Program) -> bool:
    table = program.derived(VersionTable)
    versions = (Version(name, each) for name in table.names() for each in table.numbers(name))
    return any(row and row.replaces for row in map(table.row, versions))


def _is_pattern(body: Body, place: Place) -> bool:
    """A pattern tests the version, and binds only what passes."""
    tests = tree.InstanceOf | tree.Case | tree.RecordPattern
    return place.destination is Destination.VARIABLE and isinstance(body.parent(place.node), tests)


def _finding(body: Body, flow: Flow, found: Mismatch) -> Finding:
    held, wanted = spell_version_type(found.held), spell_version_type(found.wanted)
    value = f"{'an unannotated ' if found.held.is_gradual else ''}`{held}`"
    symbol, place = flow.place.symbol, _described(flow.place)
    if flow.place.destination is Destination.CAST:
        message = f"{value} is cast to `{wanted}`, but no version is both"
    elif found.is_nested:
        message = f"this value's type has {value} where that of {place} has `{wanted}`"
    else:
        message = f"this value is {value}, but {place} admits only `{wanted}`"
    return VERSION_MISMATCH.at(
        body.file.report_span(flow.value.node),
        message,
        related=[symbol.labelled("declared here")] if symbol else [],
        help=_advice(body.program.derived(VersionTable), found),
    )


def _described(place: Place) -> str:
    symbol = place.symbol
    if symbol is None:
        return "this place"
    if place.destination is Destination.ARGUMENT and (method := symbol.outside.owner):
        return f"argument {place.index + 1} of `{method.label}`"
    is_result = place.destination in (Destination.RESULT, Destination.FUNCTION_RESULT)
    return f"the result of `{symbol.label}`" if is_result else f"`{symbol.label}`"


def _advice(table: VersionTable, found: Mismatch) -> str:
    wanted = spell_version_type(found.wanted)
    if is_replaced(table, found.wanted):
        newest = table.numbers(found.wanted.name)[-1]
        return f"a break has replaced `{wanted}`: adapt this code, and name version {newest}"
    if found.is_written_to:
        return "another version could be stored through it: use the same versions, or `? extends`"
    if found.wanted.since is None and not found.held.exact:
        return f"it may be upgraded: create and declare it as `{wanted}`, or drop `@exact` here"
    return f"supply a `{wanted}`, or widen the type to admit `{spell_version_type(found.held)}`"
