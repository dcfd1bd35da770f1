from collections.abc import Iterator

from upgradej_lint.checks.evolution.transitions.forthcoming import is_forthcoming
from upgradej_lint.engine.findings import Finding, Level, Rule
from upgradej_lint.engine.hooks import on_marked_method
from upgradej_lint.semantics.lookup.overriding import overridden_by
from upgradej_lint.semantics.model.member_symbols import MethodSymbol

FORTHCOMING_OVERRIDES_LIVE = Rule(
    "forthcoming-overrides-live",
    "evolution",
    Level.ERROR,
    "A forthcoming method overrides an ordinary one",
)


@on_marked_method(FORTHCOMING_OVERRIDES_LIVE, mark="Forthcoming")
def forthcoming_overrides_live(method: MethodSymbol) -> Iterator[Finding]:
    """T-METHOD: calls to the ordinary method would reach one that nothing may call yet."""
    live = [other for other in overridden_by(method) if not is_forthcoming(other)]
    if live and is_forthcoming(method) and method.span:
        yield FORTHCOMING_OVERRIDES_LIVE.at(
            method.span,
            f"`{method.label}` cannot be forthcoming: "
            f"it overrides `{live[0].label}`, which can be called today",
            related=[live[0].labelled("not forthcoming")],
            help="remove `@Forthcoming`, or announce the method under another name",
        )
