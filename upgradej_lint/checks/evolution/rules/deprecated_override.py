from collections.abc import Iterator

from upgradej_lint.checks.evolution.transitions.deprecation import advice, is_warned, status
from upgradej_lint.engine.findings import Finding, Level, Rule
from upgradej_lint.engine.hooks import on_class, on_namesake
from upgradej_lint.semantics.lookup.members import member_methods
from upgradej_lint.semantics.lookup.overriding import has_subsignature, hidden_by, overridden_by
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import MethodSymbol
from upgradej_lint.semantics.model.types import ClassType
from upgradej_lint.semantics.program.files import file_of
from upgradej_lint.semantics.program.program import Program
from upgradej_lint.syntax.names import NameKind
from upgradej_lint.syntax.span import Span

DEPRECATED_OVERRIDE = Rule(
    "deprecated-override", "evolution", Level.WARNING, "A method overrides a deprecated one"
)


def deprecated_method_names(program: Program) -> set[str]:
    return {name for kind, name in program.marked(["Deprecated"]) if kind is NameKind.METHOD}


@on_namesake(DEPRECATED_OVERRIDE, marked="Deprecated")
def deprecated_override(method: MethodSymbol) -> Iterator[Finding]:
    file = file_of(method)
    for other in overridden_by(method) + hidden_by(method):
        if is_warned(other, method, file, method.decl.name_at) and _is_nearest(other, method.owner):
            verb = "hides" if method.is_static else "overrides"
            yield _finding(file.name_span(method.decl), f"`{method.name}` {verb}", other)
            return


@on_class(DEPRECATED_OVERRIDE, spelling=lambda program: ["implements"])
def inherited_override(owner: ClassSymbol) -> Iterator[Finding]:
    """The class takes the warning for a method that it does not declare."""
    file = file_of(owner)
    if not (owner.decl.superclass and owner.decl.interfaces):
        return
    names = file.program.derived(deprecated_method_names)
    for method, other in _inherited_implementations(owner, names):
        at = owner.decl.name_at
        if owner.span and all(is_warned(other, user, file, at) for user in (method, owner)):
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


def _inherited_implementations(
    owner: ClassSymbol, names: set[str]
) -> Iterator[tuple[MethodSymbol, MethodSymbol]]:
    """A superclass's methods, each with the deprecated one that it implements only in `owner`."""
    for interface in owner.supertypes[1:]:
        if type(interface) is not ClassType or interface.arguments:
            continue
        for name in sorted(names.intersection(interface.symbol.methods)):
            for method in member_methods(owner, name):
                if method.owner is owner or method.owner.is_interface:
                    continue
                for other in interface.symbol.methods[name]:
                    if other.is_virtual and has_subsignature(method, other, owner):
                        yield method, other


def _is_nearest(overridden: MethodSymbol, owner: ClassSymbol) -> bool:
    """As in javac, a superclass that has overridden it already takes the warning instead."""
    parent = owner.superclass
    if parent is None:
        return False
    inherited = [
        each
        for each in member_methods(parent, overridden.name)
        if not each.owner.is_interface and has_subsignature(each, overridden, owner)
    ]
    if not overridden.owner.is_interface:
        return overridden in inherited
    is_direct = any(
        type(each) is ClassType and each.symbol is overridden.owner and not each.arguments
        for each in owner.supertypes
    )
    return is_direct or not inherited
