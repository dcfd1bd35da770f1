from collections.abc import Iterator

from upgradej_lint.checks.upgrade.model.versions import UpgradeKind
from upgradej_lint.checks.upgrade.releases.change import Change, losses_of
from upgradej_lint.checks.upgrade.releases.remedy import remedy
from upgradej_lint.checks.upgrade.table.rows import VersionTable
from upgradej_lint.checks.upgrade.upgrades.steps import comparable_step, upgrade_words
from upgradej_lint.engine.findings import Finding, Level, Rule
from upgradej_lint.engine.hooks import on_class
from upgradej_lint.semantics.model.class_symbols import ClassSymbol

EVOLUTION_SIGNATURE = Rule(
    "evolution-signature",
    "upgrade",
    Level.ERROR,
    "An evolution drops or changes a non-private member or a supertype",
)


@on_class(EVOLUTION_SIGNATURE, spelling=upgrade_words)
def evolution_signature(symbol: ClassSymbol) -> Iterator[Finding]:
    """Definition 2.2: an evolution is a subtype of its target, so it may only add."""
    step = comparable_step(symbol, UpgradeKind.EVOLVES)
    if step is None:
        return
    table = symbol.outside.program.derived(VersionTable)
    if losses := losses_of(table, step.old, step.new.signature, symbol):
        found = remedy(table, symbol, step.old, step.new.version, Change((), losses))
        yield found.given_to(step.finding(EVOLUTION_SIGNATURE, losses))
