from collections.abc import Iterator

from upgradej_lint.checks.upgrade.hooks.words import annotation_words
from upgradej_lint.checks.upgrade.upgrades.targets import Fault, declared_at, links_of
from upgradej_lint.engine.findings import Finding, Level, Rule
from upgradej_lint.engine.hooks import on_class
from upgradej_lint.semantics.model.class_symbols import ClassSymbol

VERSION_ORDER = Rule(
    "version-order", "upgrade", Level.ERROR, "An upgrade's number is not above its target's"
)


@on_class(VERSION_ORDER, spelling=annotation_words)
def version_order(symbol: ClassSymbol) -> Iterator[Finding]:
    """Definition 1.1: numbers that only rise leave no room for a cycle."""
    for link in links_of(symbol):
        if link.fault is Fault.ORDER:
            yield VERSION_ORDER.at(
                link.span,
                f"{link.phrase}, which is not below it",
                related=declared_at(link.table, link.target) if link.target != link.version else [],
                help=f"give it a number above {link.target.number}, or name an earlier target",
            )
