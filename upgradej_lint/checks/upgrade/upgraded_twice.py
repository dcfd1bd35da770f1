from collections.abc import Iterator

from upgradej_lint.checks.upgrade.links import Link, declared_at, links_of
from upgradej_lint.checks.upgrade.versions import Upgrade, UpgradeKind, Version
from upgradej_lint.checks.upgrade.words import annotation_words
from upgradej_lint.engine.findings import Finding, Level, Rule
from upgradej_lint.engine.hooks import on_class
from upgradej_lint.semantics.symbols import ClassSymbol

REVISED_TWICE = Rule("revised-twice", "upgrade", Level.ERROR, "A version has two revisions")
EVOLVED_TWICE = Rule("evolved-twice", "upgrade", Level.ERROR, "A version has two evolutions")


@on_class(REVISED_TWICE, EVOLVED_TWICE, spelling=annotation_words)
def upgraded_twice(symbol: ClassSymbol) -> Iterator[Finding]:
    """Definitions 1.3 and 1.4: neither relation branches, so the newest of each is plain."""
    for link in links_of(symbol):
        if link.fault is None and (rival := next(_rivals(link), None)):
            rule = REVISED_TWICE if link.kind is UpgradeKind.REVISES else EVOLVED_TWICE
            yield rule.at(
                link.span,
                f"{link.phrase}, as version {rival.number} already does",
                related=declared_at(link.table, rival),
                help=f"build on version {rival.number} instead: the line of upgrades cannot fork",
            )


def _rivals(link: Link) -> Iterator[Version]:
    """Those that came first: a lower one, or one that is released or in a library."""
    table, upgrade = link.table, Upgrade(link.kind, link.target.number)
    for number in table.numbers(link.version.name):
        version = Version(link.version.name, number)
        if version == link.version or number <= link.target.number:
            continue
        is_settled = table.is_locked(version) or not any(
            s.file for s in table.declarations(version)
        )
        row = table.row(version)
        if row and upgrade in row.upgrades and (is_settled or number < link.version.number):
            yield version
