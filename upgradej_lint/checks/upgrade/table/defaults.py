"""What the config makes of an unannotated use (section 5.1). Rows never depend on it."""

from upgradej_lint.checks.upgrade.model.options import UpgradeOptions
from upgradej_lint.checks.upgrade.model.versions import VersionType
from upgradej_lint.checks.upgrade.table.rows import VersionTable
from upgradej_lint.semantics.model.context import ClassTable


def with_default(program: ClassTable, type_: VersionType) -> VersionType:
    """A class that lacks its package's number gets the version it had then, or else its first."""
    options = program.options(UpgradeOptions)
    if not type_.is_gradual or not (options.strict or options.defaults):
        return type_
    numbers = program.derived(VersionTable).numbers(type_.name)
    default = options.default_for(type_.name)
    if not numbers or not (default or options.strict):
        return type_
    if default is None:
        return VersionType(type_.name, since=numbers[0])
    number = max((each for each in numbers if each <= default.number), default=numbers[0])
    if default.sign == "=":
        return VersionType(type_.name, (number,))
    return VersionType(type_.name, since=number)
