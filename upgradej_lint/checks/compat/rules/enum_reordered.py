from upgradej_lint.checks.compat.api.changes import Change
from upgradej_lint.checks.compat.api.pairs import Pair
from upgradej_lint.engine.findings import Level, Rule
from upgradej_lint.semantics.model.class_symbols import ClassSymbol

ENUM_REORDERED = Rule(
    "enum-reordered", "compat", Level.WARNING, "An enum constant has another ordinal"
)


def enum_reordered(pair: Pair) -> Change | None:
    """JLS 13.4.26: it still links. Closing the gap of a removed constant is part of its removal."""
    was, now = _ordinals(pair.old), _ordinals(pair.new)
    kept = [name for name in was if name in now]
    is_in_order = kept == [name for name in now if name in was]
    name = next((each for each in kept if was[each] != now[each]), None)
    if name is None or (is_in_order and len(kept) < len(was)):
        return None
    old, new = pair.old.fields[name], pair.new.fields[name]
    message = f"the ordinal of `{old.label}` was {was[name]} and is now {now[name]}"
    help = "keep the old order, and add constants at the end"
    return pair.change(ENUM_REORDERED, (), message, help, old, new)


def _ordinals(enum: ClassSymbol) -> dict[str, int]:
    constants = (name for name, field in enum.fields.items() if field.decl.is_enum_constant)
    return {name: ordinal for ordinal, name in enumerate(constants)}
