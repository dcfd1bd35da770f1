from upgradej_lint.checks.compat.api.changes import BOTH, Change
from upgradej_lint.checks.compat.api.pairs import Pair
from upgradej_lint.checks.compat.api.surface import is_extensible, is_sealed
from upgradej_lint.engine.findings import Level, Rule
from upgradej_lint.syntax.tree import ClassKind

TYPE_NOW_FINAL = Rule(
    "type-now-final",
    "compat",
    Level.ERROR,
    "A type that clients could extend is now final or sealed",
)


def type_now_final(pair: Pair) -> Change | None:
    """JLS 13.4.2."""
    old, new = pair.old, pair.new
    is_closed = new.is_final or is_sealed(new) or new.decl.kind is ClassKind.ENUM
    if not is_closed or not is_extensible(old):
        return None
    word = "sealed" if is_sealed(new) else "final"
    message = f"`{old.label}` is now {word}, so clients cannot extend it"
    return pair.change(TYPE_NOW_FINAL, BOTH, message, "leave it open to subtypes")
