from typing import Final

from upgradej_lint.checks.compat.api.changes import Change
from upgradej_lint.checks.compat.api.pairs import Pair
from upgradej_lint.engine.findings import Level, Rule
from upgradej_lint.semantics.model.annotations import element_values, java_annotation
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.syntax import tree

RETENTION_REDUCED = Rule(
    "retention-reduced", "compat", Level.WARNING, "An annotation is not kept as long as it was"
)

_POLICIES: Final = ("SOURCE", "CLASS", "RUNTIME")


def retention_reduced(pair: Pair) -> Change | None:
    """JLS 9.6.4.2. Every use still compiles and links; only its readers notice."""
    if pair.old.decl.kind is not tree.ClassKind.ANNOTATION:
        return None
    was, now = _retention(pair.old), _retention(pair.new)
    if _POLICIES.index(now) >= _POLICIES.index(was):
        return None
    readers = "reflection" if was == "RUNTIME" else "a tool that reads class files"
    message = (
        f"`@{pair.old.label}` had {was} retention and now has {now}, so {readers} will miss it"
    )
    return pair.change(RETENTION_REDUCED, (), message, f"keep `@Retention(RetentionPolicy.{was})`")


def _retention(symbol: ClassSymbol) -> str:
    name = "java.lang.annotation.Retention"
    retention = java_annotation(symbol.decl.annotations, name, symbol.outside)
    values = element_values(retention, "value") if retention else ()
    names = (each.name for each in values if isinstance(each, tree.Name | tree.Select))
    return next((each for each in names if each in _POLICIES), "CLASS")
