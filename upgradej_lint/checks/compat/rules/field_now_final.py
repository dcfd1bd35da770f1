from upgradej_lint.checks.compat.api.changes import Change
from upgradej_lint.checks.compat.api.pairs import Pair
from upgradej_lint.engine.findings import Level, Rule
from upgradej_lint.semantics.model.member_symbols import FieldSymbol

FIELD_NOW_FINAL = Rule(
    "field-now-final", "compat", Level.ERROR, "A field that clients could assign is now final"
)


def field_now_final(
    pair: Pair, old: FieldSymbol, new: FieldSymbol, breaks: tuple[str, ...]
) -> Change | None:
    """JLS 13.4.9."""
    if old.is_final or not new.is_final:
        return None
    message = f"`{old.label}` is now final, so clients cannot assign it"
    return pair.change(FIELD_NOW_FINAL, breaks, message, "leave it assignable", old, new)
