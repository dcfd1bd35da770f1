"""What the config makes of an unannotated use (section 5.1). Rows never depend on it."""

from upgradej_lint.checks.upgrade.model.options import UpgradeOptions
from upgradej_lint.checks.upgrade.model.versions import Version, VersionType
from upgradej_lint.checks.upgrade.table.rows import VersionTable
from upgradej_lint.semantics.model.context import ClassTable


def with_default(program: ClassTable, type_: VersionType) -> VersionType:
    """A class that lacks its package's number gets the version it had then, or else its first."""
    options = program.options(UpgradeOptions)
    if not type_.is_gradual or not (options.strict or options.defaults):
        return type_
    table = program.derived(VersionTable)
    numbers = table.numbers(type_.name)
    default = options.default_for(type_.name)
    if not numbers or not (default or options.strict):
        return type_
    if default is None:
        # The name stands for the line of its newest version, which a replacement may have begun.
        newest = table.newest(type_.name)
        rows = (table.row(Version(type_.name, each)) for each in numbers)
        starts = [row.version for row in rows if row and row.replaces]
        begun = [each.number for each in starts if newest and each <= newest.version]
        return VersionType(type_.name, since=begun[-1] if begun else numbers[0])
    number = max((each for each in numbers if each <= default.number), default=numbers[0])
    if default.sign == "=":
        return VersionType(type_.name, (number,))
    return VersionType(type_.name, since=number)
