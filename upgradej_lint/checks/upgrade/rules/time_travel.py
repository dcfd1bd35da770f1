from collections.abc import Iterator

from upgradej_lint.checks.upgrade.hooks.words import naming_words
from upgradej_lint.checks.upgrade.model.notation import simple_name
from upgradej_lint.checks.upgrade.model.versions import Version
from upgradej_lint.checks.upgrade.table.declarations import version_type_of
from upgradej_lint.checks.upgrade.table.enclosing_version import version_around, written_types
from upgradej_lint.checks.upgrade.table.rows import VersionTable
from upgradej_lint.checks.upgrade.table.subtyping import history
from upgradej_lint.checks.upgrade.upgrades.targets import declared_at
from upgradej_lint.engine.findings import Finding, Level, Rule
from upgradej_lint.engine.hooks import on_body, on_header
from upgradej_lint.semantics.model.types import ClassType
from upgradej_lint.semantics.typing.body import Body
from upgradej_lint.syntax import tree

TIME_TRAVEL = Rule("time-travel", "upgrade", Level.ERROR, "A version names one that came after it")


def time_travel(body: Body) -> Iterator[Finding]:
    """Section 2.1: a version is checked once, against only what exists by then."""
    table = body.program.derived(VersionTable)
    for node, type_ in _named(body):
        own, named = version_around(body.scope_of(node).owner), version_type_of(type_)
        if own is None or named is None:
            continue
        versions = (Version(named.name, number) for number in named.numbers)
        if later := next((each for each in versions if _is_later(table, each, own)), None):
            yield TIME_TRAVEL.at(
                body.file.span(node),
                f"version {own.number} of `{simple_name(own.name)}` names version {later.number} "
                f"of `{simple_name(later.name)}`, which comes after it",
                related=declared_at(table, later),
                help="name an earlier version: `new @latest` finds its upgrades",
            )


def _named(body: Body) -> Iterator[tuple[tree.Node, ClassType]]:
    for ref, type_ in written_types(body):
        # A sealed class has to list the side-by-side versions that extend it.
        parent = body.parent(ref)
        if not (isinstance(parent, tree.ClassDecl) and ref in parent.permits):
            yield ref, type_
    words = body.program.derived(naming_words)
    for node in body.bindings.parents:
        if isinstance(node, tree.Name | tree.Select) and node.name in words:
            meaning = body.names.meaning(node)
            if type(meaning) is ClassType:
                yield node, meaning


def _is_later(table: VersionTable, named: Version, own: Version) -> bool:
    if table.is_locked(own) or table.is_locked(named):
        return table.is_locked(own) and table.is_locked(named) and table.released_after(named, own)
    if named.name != own.name or named.number <= own.number or not table.row(named):
        return False
    # Section 3.3: a revision may hand over to an evolution on another branch.
    before = history(table, named)
    return own.number in before or before.isdisjoint(history(table, own))


TIME_TRAVEL_CHECKS = (
    on_header(TIME_TRAVEL, spelling=naming_words)(time_travel),
    on_body(TIME_TRAVEL, spelling=naming_words)(time_travel),
)
