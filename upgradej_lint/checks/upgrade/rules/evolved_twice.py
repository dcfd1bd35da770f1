from collections.abc import Iterator

from upgradej_lint.checks.upgrade.hooks.words import annotation_words
from upgradej_lint.checks.upgrade.model.versions import UpgradeKind
from upgradej_lint.checks.upgrade.upgrades.branches import branches
from upgradej_lint.checks.upgrade.upgrades.targets import declared_at
from upgradej_lint.engine.findings import Finding, Level, Rule
from upgradej_lint.engine.hooks import on_class
from upgradej_lint.semantics.model.class_symbols import ClassSymbol

EVOLVED_TWICE = Rule("evolved-twice", "upgrade", Level.ERROR, "A version has two evolutions")


@on_class(EVOLVED_TWICE, spelling=annotation_words)
def evolved_twice(symbol: ClassSymbol) -> Iterator[Finding]:
    """Definition 1.4: evolutions do not branch, so there is no doubt which is the newest."""
    for link, rival in branches(symbol, UpgradeKind.EVOLVES):
        yield EVOLVED_TWICE.at(
            link.span,
            f"{link.phrase}, as version {rival.number} already does",
            related=declared_at(link.table, rival),
            help=f"build on version {rival.number} instead: the line of upgrades cannot fork",
        )
