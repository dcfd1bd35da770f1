from collections.abc import Iterator

from upgradej_lint.checks.evolution.transitions.fallbacks import (
    fallback,
    is_deprecated_implementation,
    only_throws,
)
from upgradej_lint.engine.findings import Finding, Level, Rule
from upgradej_lint.engine.hooks import on_marked_method
from upgradej_lint.semantics.model.member_symbols import MethodSymbol

DEPRECATED_DISPATCH = Rule(
    "deprecated-dispatch",
    "evolution",
    Level.WARNING,
    "Removing a deprecated override would silently change behaviour",
)


@on_marked_method(DEPRECATED_DISPATCH, mark="Deprecated")
def deprecated_dispatch(method: MethodSymbol) -> Iterator[Finding]:
    """candep, figure 16: calls reach it through a method that is not deprecated, unwarned."""
    owner = method.owner
    if not is_deprecated_implementation(method) or not method.span or owner.is_leaving:
        return
    other = fallback(method, owner)
    if other and not (other.is_abstract or owner.has_unknown_members or only_throws(method)):
        yield DEPRECATED_DISPATCH.at(
            method.span,
            f"once the deprecated `{method.label}` is removed, "
            f"calls will silently run `{other.label}` instead",
            related=[other.labelled("not deprecated")],
            help="deprecate both or neither; if the inherited one will do, remove this now",
        )
