from collections.abc import Iterator

from upgradej_lint.checks.upgrade.hooks.words import annotation_words
from upgradej_lint.checks.upgrade.model.notation import simple_name
from upgradej_lint.checks.upgrade.upgrades.targets import Fault, Link, declared_at, links_of
from upgradej_lint.engine.findings import Finding, Level, Rule
from upgradej_lint.engine.hooks import on_class
from upgradej_lint.semantics.model.class_symbols import ClassSymbol

UPGRADE_TARGET = Rule(
    "upgrade-target", "upgrade", Level.ERROR, "An upgrade's target cannot be upgraded"
)


@on_class(UPGRADE_TARGET, spelling=annotation_words)
def upgrade_target(symbol: ClassSymbol) -> Iterator[Finding]:
    """Section 4.1: an upgrade stands in for its target, and `Object` stays the root."""
    for link in links_of(symbol):
        if explained := _explained(link, symbol):
            reason, advice = explained
            related = declared_at(link.table, link.target)
            yield UPGRADE_TARGET.at(
                link.span, f"{link.phrase}, {reason}", related=related, help=advice
            )


def _explained(link: Link, symbol: ClassSymbol) -> tuple[str, str] | None:
    name, apart = (
        simple_name(link.target.name),
        f"drop `@{link.kind}` and make it a class of its own",
    )
    match link.fault:
        case Fault.OBJECT:
            return "but `Object` cannot be upgraded", apart
        case Fault.UNVERSIONED:
            return (
                f"but `{name}` has no version",
                f'mark it `@version("{link.target.number}")`, or {apart}',
            )
        case Fault.KIND if row := link.table.row(link.target):
            old, new = row.signature.kind, symbol.decl.kind
            return f"but changes it from `{old}` to `{new}`", f"keep it `{old}`, or {apart}"
        case Fault.FINAL:
            return "which is a `@finalversion`", apart
    return None
