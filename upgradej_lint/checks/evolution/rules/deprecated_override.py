from collections.abc import Iterator

from upgradej_lint.checks.evolution.transitions.deprecation import advice, is_warned, status
from upgradej_lint.checks.evolution.transitions.implementations import implementation, is_first_seen
from upgradej_lint.engine.findings import Finding, Level, Rule
from upgradej_lint.engine.hooks import on_class, on_namesake
from upgradej_lint.semantics.lookup.overriding import hidden_by, overridden_by
from upgradej_lint.semantics.model.annotations import element_constants
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import MethodSymbol
from upgradej_lint.semantics.program.files import file_of
from upgradej_lint.semantics.program.program import Program
from upgradej_lint.semantics.uses.suppressed_warnings import is_suppressed
from upgradej_lint.syntax.names import NameKind
from upgradej_lint.syntax.span import Span

DEPRECATED_OVERRIDE = Rule(
    "deprecated-override", "evolution", Level.WARNING, "A method overrides a deprecated one"
)

_OF_OBJECT = {("equals", 1), ("hashCode", 0), ("toString", 0)}


def deprecated_method_names(program: Program) -> set[str]:
    return {name for kind, name in program.marked(["Deprecated"]) if kind is NameKind.METHOD}


@on_namesake(DEPRECATED_OVERRIDE, marked="Deprecated")
def deprecated_override(method: MethodSymbol) -> Iterator[Finding]:
    file, at = file_of(method), method.decl.name_at
    for other in overridden_by(method) + hidden_by(method):
        if is_warned(other, method, file, at) and is_first_seen(other, method.owner):
            verb = "hides" if method.is_static else "overrides"
            yield _finding(file.name_span(method.decl), f"`{method.name}` {verb}", other)
            return


def _implementing_words(program: Program) -> set[str]:
    """An anonymous class names only its interface, whose methods `Object` may implement."""
    redeclaring = (
        name
        for file in program.files_marked(["Deprecated"])
        if any((m.name, m.arity) in _OF_OBJECT for m in file.outline.marked.get("Deprecated", ()))
        for name in file.outline.classes + file.outline.member_classes
    )
    return {"implements"} | program.with_subtype_names(redeclaring)


@on_class(DEPRECATED_OVERRIDE, spelling=_implementing_words)
def inherited_override(owner: ClassSymbol) -> Iterator[Finding]:
    """The class takes the warning for a method that it does not declare."""
    if owner.is_interface or not (owner.decl.interfaces or owner.is_anonymous):
        return
    for other in _deprecated_in_interfaces(owner):
        method = implementation(other, owner)
        if method is None or method.owner is owner or not is_first_seen(other, owner):
            continue
        if _is_warned_for(method, other, owner) and owner.span:
            yield _finding(owner.span, f"the inherited `{method.label}` implements", other)


def _finding(span: Span, subject: str, other: MethodSymbol) -> Finding:
    instead = advice(other)
    return DEPRECATED_OVERRIDE.at(
        span,
        f"{subject} `{other.label}`, which is {status(other)}"
        + (f": {instead}" if instead else ""),
        related=[other.labelled("deprecated here")],
        help="override its replacement instead, or deprecate this method too",
    )


def _deprecated_in_interfaces(owner: ClassSymbol) -> Iterator[MethodSymbol]:
    names = file_of(owner).program.derived(deprecated_method_names)
    for ancestor in (each.symbol for each in owner.ancestors.values() if each.symbol.is_interface):
        for name in sorted(names.intersection(ancestor.methods)):
            yield from (m for m in ancestor.methods[name] if m.is_virtual and m.deprecation)


def _is_warned_for(method: MethodSymbol, other: MethodSymbol, heir: ClassSymbol) -> bool:
    """javac takes `method` for the user, as if it stood with its annotations inside `heir`."""
    if other.deprecation is None or method.outermost is other.outermost:
        return False
    key = "removal" if other.deprecation.for_removal else "deprecation"
    if key == "deprecation" and (method.deprecation or heir.is_leaving):
        return False
    return not is_suppressed(file_of(heir), key, heir.decl.name_at) and not any(
        key in element_constants(each, "value", method.outside)
        for each in method.decl.annotations
        if each.type.name == "SuppressWarnings"
    )
