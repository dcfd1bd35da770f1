from collections.abc import Iterator
from typing import Final

from upgradej_lint.checks.upgrade.model.versions import UpgradeKind
from upgradej_lint.checks.upgrade.releases.promises import displaced
from upgradej_lint.checks.upgrade.releases.risks import risks
from upgradej_lint.checks.upgrade.table.rows import VersionTable
from upgradej_lint.checks.upgrade.upgrades.steps import comparable_step, upgrade_words
from upgradej_lint.engine.findings import Finding, Level, Rule
from upgradej_lint.engine.hooks import on_class
from upgradej_lint.semantics.model.class_symbols import ClassSymbol

UPGRADE_BREAKS_CLIENTS = Rule(
    "upgrade-breaks-clients",
    "upgrade",
    Level.WARNING,
    "A legal upgrade in place may break a client",
)
_ADVICE: Final = (
    "announce a new abstract method with `@Forthcoming` first; "
    "write `@replaces` if this is meant as a break, or release it as it is"
)


@on_class(UPGRADE_BREAKS_CLIENTS, spelling=upgrade_words)
def upgrade_breaks_clients(symbol: ClassSymbol) -> Iterator[Finding]:
    """In the paper a client keeps the version that it extends. In place, it gets the new one."""
    table = symbol.outside.program.derived(VersionTable)
    for kind in UpgradeKind.REVISES, UpgradeKind.EVOLVES:
        step = comparable_step(symbol, kind)
        is_in_place = step and displaced(table, step.old, symbol)
        if (
            step
            and is_in_place
            and (found := risks(step.old.signature, step.new.signature, symbol))
        ):
            yield step.finding(UPGRADE_BREAKS_CLIENTS, found, _ADVICE)
