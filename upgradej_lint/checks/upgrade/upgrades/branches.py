"""Where a version is revised or evolved by two others."""

from collections.abc import Iterator

from upgradej_lint.checks.upgrade.model.versions import Upgrade, UpgradeKind, Version
from upgradej_lint.checks.upgrade.upgrades.targets import Link, links_of
from upgradej_lint.semantics.model.class_symbols import ClassSymbol


def branches(symbol: ClassSymbol, kind: UpgradeKind) -> Iterator[tuple[Link, Version]]:
    """Each of its upgrades of this kind whose target has one already, with that earlier one."""
    for link in links_of(symbol):
        if link.kind is kind and link.fault is None and (rival := next(_rivals(link), None)):
            yield link, rival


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
