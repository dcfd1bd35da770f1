from collections.abc import Iterator

from upgradej_lint.checks.upgrade.hooks.words import annotation_words
from upgradej_lint.checks.upgrade.lock.entries import Lock, released_names
from upgradej_lint.checks.upgrade.model.notation import simple_name
from upgradej_lint.checks.upgrade.model.row import Row
from upgradej_lint.checks.upgrade.model.versions import Version
from upgradej_lint.checks.upgrade.releases.change import change_between, verdict
from upgradej_lint.checks.upgrade.releases.remedy import remedy
from upgradej_lint.checks.upgrade.table.declarations import targets_of, upgrades_of, version_of
from upgradej_lint.checks.upgrade.table.rows import VersionTable
from upgradej_lint.engine.findings import Finding, Level, Rule
from upgradej_lint.engine.hooks import on_class
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.program.files import file_of

UPGRADE_UNDECLARED = Rule(
    "upgrade-undeclared", "upgrade", Level.WARNING, "A later version does not say what it follows"
)


@on_class(UPGRADE_UNDECLARED, spelling=annotation_words)
def upgrade_undeclared(symbol: ClassSymbol) -> Iterator[Finding]:
    """In the paper it would be a new class, which is compared with nothing."""
    version, span = version_of(symbol), symbol.span
    if version is None or span is None:
        return
    table = symbol.outside.program.derived(VersionTable)
    if table.is_locked(version):
        return
    old = _passed_over(table, symbol, version) if targets_of(symbol) else _before(table, version)
    if old is None or (new := table.row(version)) is None:
        return
    change = change_between(table, old, new, symbol)
    finding = UPGRADE_UNDECLARED.at(
        span,
        f"version {version.number} of `{simple_name(version.name)}` does not say how it follows "
        f"version {old.version.number}; {verdict(change)}",
    )
    yield remedy(table, symbol, old, version, change).given_to(finding)


def _passed_over(table: VersionTable, symbol: ClassSymbol, version: Version) -> Row | None:
    """The release whose place it has taken, if it upgrades an earlier one instead."""
    program = file_of(symbol).program
    last = program.derived(released_names).get(symbol.qualified_name)
    if last is None or last.name != version.name or last >= version:
        return None
    targets = [each.target for each in upgrades_of(symbol)]
    if not targets or not all(each and each < last.number for each in targets):
        return None
    declared = program.whole.derived(VersionTable).declarations(last)
    is_gone = program.options(Lock).is_covered and not any(each.file for each in declared)
    return table.row(last) if is_gone else None


def _before(table: VersionTable, version: Version) -> Row | None:
    """The highest below it. None if that one names a target above itself, a `version-order`."""
    lower = [each for each in table.numbers(version.name) if each < version.number]
    row = table.row(Version(version.name, lower[-1])) if lower else None
    targets = (each.target for each in row.upgrades) if row else ()
    return None if any(each and each >= lower[-1] for each in targets) else row
