"""The header that makes a change legal: as advice, and as edits."""

from dataclasses import dataclass

from msgspec.structs import replace

from upgradej_lint.checks.upgrade.model.row import Row
from upgradej_lint.checks.upgrade.model.versions import UpgradeKind, Version
from upgradej_lint.checks.upgrade.releases.change import Change, kinds_taken
from upgradej_lint.checks.upgrade.releases.header import header_edits
from upgradej_lint.checks.upgrade.table.rows import VersionTable
from upgradej_lint.engine.findings import Finding, Fix
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.program.files import file_of


@dataclass(frozen=True, slots=True)
class Remedy:
    """A break must be deliberate, so `@replaces` is only a `suggestion`."""

    advice: str
    fix: Fix | None = None
    suggestion: Fix | None = None

    def given_to(self, finding: Finding) -> Finding:
        return replace(finding, help=self.advice, fix=self.fix, suggestion=self.suggestion)


def remedy(
    table: VersionTable, symbol: ClassSymbol, old: Row, new: Version, change: Change | None
) -> Remedy:
    """How `symbol` can follow `old` as version `new`."""
    target = old.version.number

    def header(kind: UpgradeKind) -> tuple[str, Fix]:
        text = f'`@version("{new.number}") @{kind}("{target}")`'
        edits = header_edits(symbol, file_of(symbol), new.number, kind, target)
        return text, Fix(f"Make it {text}", tuple(edits))

    def or_replaced(advice: str) -> Remedy:
        text, fix = header(UpgradeKind.REPLACES)
        return Remedy(f"{advice}; or break with it on purpose, as {text}", suggestion=fix)

    if old.is_final:
        return or_replaced("undo the change: this is a `@finalversion`, which has no upgrades")
    if change is None:
        return Remedy(
            f'make it `@version("{new.number}")`, and say whether it `@revises`, `@evolves` or '
            f"`@replaces` version {target}"
        )
    if not change.legal_as:
        return or_replaced(f"keep what version {target} offers, and add the new beside it")
    taken = kinds_taken(table, old.version, new)
    kind = next((each for each in change.legal_as if each not in taken), None)
    if kind is None:
        return or_replaced(f"another version already {change.legal_as[0]} this one: change that")
    why = "" if kind is change.legal_as[0] else f"version {target} has a revision already, so "
    text, fix = header(kind)
    return Remedy(f"{why}make it {text}; `--fix` writes that", fix)
