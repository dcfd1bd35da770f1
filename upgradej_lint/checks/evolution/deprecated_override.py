from collections.abc import Iterator

from upgradej_lint.checks.evolution.deprecation import advice, is_warned, status
from upgradej_lint.engine.findings import Finding, Level, Rule
from upgradej_lint.engine.hooks import on_class
from upgradej_lint.semantics.members import member_methods
from upgradej_lint.semantics.overriding import has_subsignature, hidden_by, overridden_by
from upgradej_lint.semantics.program import Program
from upgradej_lint.semantics.symbols import ClassSymbol, MethodSymbol
from upgradej_lint.semantics.types import ClassType
from upgradej_lint.syntax.marks import NameKind

DEPRECATED_OVERRIDE = Rule(
    "deprecated-override", "evolution", Level.WARNING, "A method overrides a deprecated one"
)


def deprecated_method_names(program: Program) -> set[str]:
    return {name for kind, name in program.marked(["Deprecated"]) if kind is NameKind.METHOD}


@on_class(DEPRECATED_OVERRIDE, spelling=deprecated_method_names)
def deprecated_override(owner: ClassSymbol) -> Iterator[Finding]:
    file = owner.file
    assert file
    for name in file.program.derived(deprecated_method_names).intersection(owner.methods):
        for method in owner.methods[name]:
            for other in overridden_by(method) + hidden_by(method):
                if is_warned(other, method, file, method.decl.name_at) and _is_nearest(
                    other, owner
                ):
                    instead = advice(other)
                    verb = "hides" if method.is_static else "overrides"
                    yield DEPRECATED_OVERRIDE.at(
                        file.name_span(method.decl),
                        f"`{name}` {verb} `{other.label}`, which is {status(other)}"
                        + (f": {instead}" if instead else ""),
                        related=[other.labelled("deprecated here")],
                        help="override its replacement instead, or deprecate this method too",
                    )
                    break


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
