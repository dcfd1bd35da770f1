from collections.abc import Iterator
from dataclasses import replace
from typing import Final

from upgradej_lint.checks.upgrade.model.versions import UpgradeKind
from upgradej_lint.checks.upgrade.releases.change import Change, losses_of
from upgradej_lint.checks.upgrade.releases.promises import revision_losses
from upgradej_lint.checks.upgrade.releases.remedy import remedy
from upgradej_lint.checks.upgrade.table.inheritance import hidden_fields
from upgradej_lint.checks.upgrade.table.rows import VersionTable
from upgradej_lint.checks.upgrade.upgrades.signatures import as_revision
from upgradej_lint.checks.upgrade.upgrades.steps import Step, comparable_step, upgrade_words
from upgradej_lint.engine.findings import Finding, Level, Rule
from upgradej_lint.engine.hooks import on_class
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.signatures import ClassSignature
from upgradej_lint.syntax.names import NameKind

REVISION_SIGNATURE = Rule(
    "revision-signature",
    "upgrade",
    Level.ERROR,
    "A revision's fields, methods, constructors or interfaces differ from its target's",
)
_EVOLVES: Final = "this is a legal evolution: write `@evolves` in place of `@revises`"


@on_class(REVISION_SIGNATURE, spelling=upgrade_words)
def revision_signature(symbol: ClassSymbol) -> Iterator[Finding]:
    """Definition 2.1: a revision takes over objects that exist, so it may change only code."""
    step = comparable_step(symbol, UpgradeKind.REVISES)
    if step is None:
        return
    table, new = symbol.outside.program.derived(VersionTable), _without_hiding(symbol, step)
    found = as_revision(step.old.signature, new, step.new.version.name)
    in_place = revision_losses(table, step.old, new, symbol)
    if differences := (*in_place, *found.losses, *found.additions):
        losses = losses_of(table, step.old, new, symbol)
        change = Change(() if losses else (UpgradeKind.EVOLVES,), differences)
        cure = remedy(table, symbol, step.old, step.new.version, change)
        if cure.fix:
            cure = replace(cure, advice=_EVOLVES)
        yield cure.given_to(step.finding(REVISION_SIGNATURE, differences))


def _without_hiding(symbol: ClassSymbol, step: Step) -> ClassSignature:
    """A field that is new only because it hides another is a `field-shadowing`."""
    hidden = hidden_fields(symbol.outside.program.derived(VersionTable), symbol)
    members = list(step.new.signature.members)
    for name in hidden:
        old, new = (
            [m for m in each if (m.kind, m.name) == (NameKind.FIELD, name)]
            for each in (step.old.signature.members, members)
        )
        if old and len(new) > len(old):
            members.remove(new[0])
    return replace(step.new.signature, members=tuple(members))
