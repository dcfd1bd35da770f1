from collections.abc import Iterator

from upgradej_lint.checks.evolution.deprecation import advice, is_warned, status
from upgradej_lint.engine.findings import Finding, Level, Rule
from upgradej_lint.engine.hooks import on_use
from upgradej_lint.semantics.symbols import FieldSymbol
from upgradej_lint.semantics.uses import Use
from upgradej_lint.syntax import tree

DEPRECATED_USE = Rule(
    "deprecated-use",
    "evolution",
    Level.WARNING,
    "Use of a deprecated type, method, constructor or field",
)


@on_use(DEPRECATED_USE, marked="Deprecated")
def deprecated_use(use: Use) -> Iterator[Finding]:
    """T-INVK: while this use stands, its target cannot be removed."""
    target = use.target
    if target is None or not is_warned(target, use.scope.owner, use.file, use.node.start):
        return
    if use.is_bare_case_label and isinstance(target, FieldSymbol) and target.decl.is_enum_constant:
        return  # As in javac: a switch over an enum may have to cover the constant.
    message = f"`{target.label}` is {status(target)}"
    if use.is_implicit:
        message = f"this calls `{target.label}` implicitly, which is {status(target)}"
    elif isinstance(use.node, tree.Variable):
        message = f"the type of `{use.node.name}` has `{target.label}`, which is {status(target)}"
    instead = advice(target)
    yield DEPRECATED_USE.at(
        use.span,
        f"{message}: {instead}" if instead else message,
        related=[target.labelled("deprecated here")],
        help="" if instead else "move to its replacement, so that it can be removed",
    )
