from collections.abc import Iterator

from upgradej_lint.checks.evolution.fallbacks import (
    fallback,
    is_deprecated_implementation,
    is_leaving,
    only_throws,
)
from upgradej_lint.engine.findings import Finding, Level, Rule
from upgradej_lint.engine.hooks import on_class
from upgradej_lint.semantics.program import Program
from upgradej_lint.semantics.symbols import ClassSymbol

DEPRECATED_DISPATCH = Rule(
    "deprecated-dispatch",
    "evolution",
    Level.WARNING,
    "Removing a deprecated override would silently change behaviour",
)


def deprecation_words(program: Program) -> set[str]:
    return {"deprecated", *program.spellings(["Deprecated"])}


@on_class(DEPRECATED_DISPATCH, spelling=deprecation_words)
def deprecated_dispatch(owner: ClassSymbol) -> Iterator[Finding]:
    """candep, figure 16: calls reach it through a method that is not deprecated, unwarned."""
    for method in (method for methods in owner.methods.values() for method in methods):
        if not is_deprecated_implementation(method) or not method.span or is_leaving(owner):
            continue
        other = fallback(method, owner)
        if other and not (other.is_abstract or owner.has_unknown_members or only_throws(method)):
            yield DEPRECATED_DISPATCH.at(
                method.span,
                f"once the deprecated `{method.label}` is removed, "
                f"calls will silently run `{other.label}` instead",
                related=[other.labelled("not deprecated")],
                help="deprecate both or neither; if the inherited one will do, remove this now",
            )
