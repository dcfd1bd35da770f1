from collections.abc import Iterator

from upgradej_lint.checks.compat.api.changes import SOURCE, Change
from upgradej_lint.checks.compat.api.pairs import Pair
from upgradej_lint.engine.findings import Level, Rule
from upgradej_lint.semantics.model.annotations import element_values, java_annotation
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.syntax import tree

ANNOTATION_CHANGED = Rule(
    "annotation-changed",
    "compat",
    Level.ERROR,
    "An annotation type no longer allows all its old uses",
)


_DECLARATIONS = frozenset({
    "ANNOTATION_TYPE", "CONSTRUCTOR", "FIELD", "LOCAL_VARIABLE", "METHOD", "MODULE", "PACKAGE",
    "PARAMETER", "RECORD_COMPONENT", "TYPE", "TYPE_PARAMETER",
})  # fmt: skip


# JLS 9.6.4.1 and 9.7.4: the other places where each target lets an annotation be written.
_IMPLIED = {
    "TYPE": {"ANNOTATION_TYPE"},
    "TYPE_USE": {"TYPE", "ANNOTATION_TYPE", "TYPE_PARAMETER", "CONSTRUCTOR", "RECORD_COMPONENT"},
    **{name: {"RECORD_COMPONENT"} for name in ("FIELD", "METHOD", "PARAMETER")},
}


def annotation_changes(pair: Pair) -> Iterator[Change]:
    """JLS 9.6 and 9.7. No annotation is linked, so none breaks a binary (JLS 13.5.8)."""
    old, new, rule = pair.old, pair.new, ANNOTATION_CHANGED
    if old.decl.kind is not tree.ClassKind.ANNOTATION:
        return
    for name, (element, *_) in new.methods.items():
        was = next(iter(old.methods.get(name, ())), None)
        if element.decl.default is None and (was is None or was.decl.default is not None):
            message = f"`{element.label}` has no default, and old annotations do not set it"
            yield pair.change(rule, SOURCE, message, "give it a default", was, element)
    if lost := sorted(_targets(old) - _targets(new)):
        message = f"`@{old.label}` can no longer be put on {', '.join(lost)}"
        yield pair.change(rule, SOURCE, message, "keep the old targets in `@Target`")
    if _meta(old, "Repeatable") and not _meta(new, "Repeatable"):
        message = f"`@{old.label}` can no longer be repeated"
        yield pair.change(rule, SOURCE, message, "keep `@Repeatable`")


def _meta(symbol: ClassSymbol, name: str) -> tree.Annotation | None:
    return java_annotation(symbol.decl.annotations, f"java.lang.annotation.{name}", symbol.outside)


def _targets(symbol: ClassSymbol) -> frozenset[str]:
    target = _meta(symbol, "Target")
    if target is None:
        return _DECLARATIONS
    values = element_values(target, "value")
    names = frozenset(each.name for each in values if isinstance(each, tree.Name | tree.Select))
    return names.union(*(_IMPLIED.get(name, ()) for name in names))
