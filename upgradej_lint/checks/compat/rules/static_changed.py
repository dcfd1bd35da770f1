from upgradej_lint.checks.compat.api.changes import Change
from upgradej_lint.checks.compat.api.pairs import Pair
from upgradej_lint.engine.findings import Level, Rule
from upgradej_lint.semantics.model.symbols import Symbol

STATIC_CHANGED = Rule(
    "static-changed", "compat", Level.ERROR, "A member has become static, or is no longer static"
)


def static_changed(pair: Pair, old: Symbol, new: Symbol, breaks: tuple[str, ...]) -> Change:
    """JLS 13.4.10 and 13.4.19."""
    message = f"`{old.label}` is {'now' if new.is_static else 'no longer'} static"
    help = "keep it as it was, and give the new form another name"
    return pair.change(STATIC_CHANGED, breaks, message, help, old, new)
