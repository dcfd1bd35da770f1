from upgradej_lint.checks.compat.api.changes import Change
from upgradej_lint.checks.compat.api.pairs import Pair
from upgradej_lint.engine.findings import Level, Rule
from upgradej_lint.semantics.model.member_symbols import FieldSymbol
from upgradej_lint.semantics.model.types import spell

FIELD_TYPE_CHANGED = Rule("field-type-changed", "compat", Level.ERROR, "A field has another type")


def field_type_changed(
    pair: Pair, old: FieldSymbol, new: FieldSymbol, breaks: tuple[str, ...]
) -> Change:
    """JLS 13.4.8: a field is linked by its name and its erased type."""
    message = f"the type of `{old.label}` was `{spell(old.type)}` and is now `{spell(new.type)}`"
    if spell(old.type) == spell(new.type):
        message = f"`{spell(old.type)}`, the type of `{old.label}`, now means another type"
    help = "keep its type, and add a field with another name"
    return pair.change(FIELD_TYPE_CHANGED, breaks, message, help, old, new)
