"""An upgrade beside its target, for the rules that compare the two."""

from collections.abc import Sequence
from dataclasses import dataclass

from upgradej_lint.checks.upgrade.model.notation import listed, simple_name
from upgradej_lint.checks.upgrade.model.row import Row
from upgradej_lint.checks.upgrade.model.versions import UpgradeKind, Version
from upgradej_lint.checks.upgrade.table.rows import VersionTable
from upgradej_lint.engine.findings import Finding, Rule
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.program.program import Program
from upgradej_lint.syntax.span import Span


@dataclass(frozen=True, slots=True)
class Step:
    """One `@revises` or `@evolves`. `earlier` declares the target, if anything still does."""

    kind: UpgradeKind
    span: Span
    old: Row
    new: Row
    earlier: ClassSymbol | None

    def finding(self, rule: Rule, differences: Sequence[str], advice: str = "") -> Finding:
        new, old = self.new.version, self.old.version
        return rule.at(
            self.span,
            f"version {new.number} of `{simple_name(new.name)}` {self.kind} version {old.number}, "
            f"but it {listed(differences)}",
            related=[self.earlier.labelled(f"version {old.number} is here")]
            if self.earlier
            else [],
            help=advice,
        )


def upgrade_words(program: Program) -> set[str]:
    return program.spellings(UpgradeKind) if program.files_marked(UpgradeKind) else set()


def comparable_step(symbol: ClassSymbol, kind: UpgradeKind) -> Step | None:
    """None unless it upgrades an earlier version of its own kind, and both are wholly known."""
    if symbol.mark(kind) is None:
        return None
    table = symbol.outside.program.derived(VersionTable)
    new, span = table.row_of(symbol), symbol.span
    if new is None or span is None or table.is_locked(new.version):
        return None
    number = next(upgrade.target for upgrade in new.upgrades if upgrade.kind is kind)
    if number is None or number >= new.version.number:
        return None
    old = table.row(Version(new.version.name, number))
    if old is None or old.signature.kind is not new.signature.kind:
        return None
    is_known = old.signature.is_complete and new.signature.is_complete
    return Step(kind, span, old, new, table.declaration(old.version)) if is_known else None
