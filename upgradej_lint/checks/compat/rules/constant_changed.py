import json

from upgradej_lint.checks.compat.api.changes import Change
from upgradej_lint.checks.compat.api.pairs import Pair
from upgradej_lint.engine.findings import Level, Rule
from upgradej_lint.semantics.lookup.constants import constant_of
from upgradej_lint.semantics.model.member_symbols import FieldSymbol
from upgradej_lint.semantics.model.types import spell

CONSTANT_CHANGED = Rule(
    "constant-changed",
    "compat",
    Level.WARNING,
    "A constant that clients have inlined has another value",
)


def constant_changed(pair: Pair, old: FieldSymbol, new: FieldSymbol) -> Change | None:
    """JLS 13.4.9."""
    was = constant_of(old)
    now = None if was is None else constant_of(new)
    if now is None or now == was or repr(now) == repr(was):  # NaN differs from itself.
        return None
    message = f"`{old.label}` was `{_spell_value(old)}` and is now `{_spell_value(new)}`"
    help = "old clients keep the old value until they are compiled again"
    return pair.change(CONSTANT_CHANGED, (), message, help, old, new)


def _spell_value(field: FieldSymbol) -> str:
    value = constant_of(field)
    if isinstance(value, int) and spell(field.type) == "char":
        return repr(chr(value))
    return json.dumps(value)
