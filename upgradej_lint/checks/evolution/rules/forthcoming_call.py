from collections.abc import Iterator

from upgradej_lint.checks.evolution.transitions.forthcoming import is_forthcoming
from upgradej_lint.engine.findings import Finding, Level, Rule
from upgradej_lint.engine.hooks import on_use
from upgradej_lint.semantics.uses.declarations import Use

FORTHCOMING_CALL = Rule(
    "forthcoming-call", "evolution", Level.ERROR, "Call to a method that is only announced"
)


@on_use(FORTHCOMING_CALL, marked="Forthcoming")
def forthcoming_call(use: Use) -> Iterator[Finding]:
    """T-INVK: implementers may not have the method yet, so nothing may call it."""
    if use.target and is_forthcoming(use.target):
        yield FORTHCOMING_CALL.at(
            use.span,
            f"`{use.target.label}` is forthcoming and cannot be called yet",
            related=[use.target.labelled("announced here")],
            help="call it once `ujlint waitset` shows it ready and it has been promoted",
        )
