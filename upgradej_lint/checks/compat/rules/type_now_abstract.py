from upgradej_lint.checks.compat.api.changes import BOTH, Change
from upgradej_lint.checks.compat.api.pairs import Pair
from upgradej_lint.checks.compat.api.surface import is_public
from upgradej_lint.engine.findings import Level, Rule
from upgradej_lint.semantics.model.member_symbols import MethodSymbol

TYPE_NOW_ABSTRACT = Rule(
    "type-now-abstract",
    "compat",
    Level.ERROR,
    "A class that clients could instantiate is now abstract",
)


def type_now_abstract(pair: Pair, constructors: list[MethodSymbol]) -> Change | None:
    """JLS 13.4.1. `constructors` are the old ones that clients could call."""
    if pair.old.is_abstract or not pair.new.is_abstract or not any(map(is_public, constructors)):
        return None
    message = f"`{pair.old.label}` is now abstract, so clients cannot instantiate it"
    help = "keep it concrete, and put the abstract part in a new supertype"
    return pair.change(TYPE_NOW_ABSTRACT, BOTH, message, help)
