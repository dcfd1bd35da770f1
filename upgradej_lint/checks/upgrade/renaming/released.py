"""Whether code may be edited at all: released code changes only by becoming a revision."""

from upgradej_lint.checks.upgrade.collection.graph import VersionGraph
from upgradej_lint.checks.upgrade.collection.liveness import Liveness
from upgradej_lint.checks.upgrade.collection.model import Mode
from upgradej_lint.checks.upgrade.model.notation import simple_name
from upgradej_lint.checks.upgrade.model.versions import UpgradeKind
from upgradej_lint.checks.upgrade.releases.change import kinds_taken, obstacle
from upgradej_lint.checks.upgrade.renaming.names import BlockedError
from upgradej_lint.checks.upgrade.table.declarations import version_of
from upgradej_lint.checks.upgrade.table.rows import VersionTable
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.symbols import Symbol
from upgradej_lint.semantics.program.files import file_of


def require_editable(place: Symbol | None) -> None:
    """After the edit, the fix of `released-version-changed` must be able to write the header."""
    classes = (s for s in (place.enclosing() if place else ()) if isinstance(s, ClassSymbol))
    holder = next(filter(version_of, classes), None)
    if holder is None:
        return
    table = file_of(holder).program.derived(VersionTable)
    row = table.row_of(holder)
    if row is None or not table.is_locked(row.version):
        return
    version = row.version
    released = f"version {version.number} of `{simple_name(version.name)}` is released"
    if row.is_final or UpgradeKind.REVISES in kinds_taken(table, version, version):
        raise BlockedError(f"{released}, and can have no further revision")
    if reason := obstacle(table, holder, row):
        raise BlockedError(f"{released}, and {reason}")
    if has_exact_objects(holder):
        raise BlockedError(f"{released}, and an exact creation needs it as it is")


def has_exact_objects(symbol: ClassSymbol) -> bool:
    """Whether the project creates it, or a subclass, as exact."""
    program = file_of(symbol).program
    creations = program.surveyed(Liveness).creations
    table = program.whole.derived(VersionGraph).table
    exact = {each.yields for each in creations if each.mode is Mode.EXACT and each.yields}
    return any(symbol.key in c.ancestors for each in exact for c in table.declarations(each))
