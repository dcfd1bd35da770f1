from upgradej_lint.checks.compat.api.changes import BINARY, BOTH, Change
from upgradej_lint.checks.compat.api.pairs import Pair
from upgradej_lint.checks.compat.api.wording import removal_help
from upgradej_lint.engine.findings import Level, Rule
from upgradej_lint.semantics.model.class_symbols import ClassSymbol

TYPE_REMOVED = Rule(
    "type-removed", "compat", Level.ERROR, "A class or interface is gone from the API"
)


def type_removed(old: ClassSymbol, outer: ClassSymbol | None) -> Change:
    """JLS 13.3. `outer` is the new version of the class that it was a member of."""
    return _gone(old, None, outer, f"`{old.qualified_name}` was removed")


def type_concealed(old: ClassSymbol, new: ClassSymbol) -> Change:
    return _gone(old, new, new, f"`{old.qualified_name}` is no longer exported")


def type_moved(pair: Pair) -> Change | None:
    """A member class that moves to a supertype is still inherited, but not linked (JLS 13.1)."""
    old, new = pair.old, pair.new
    if old.qualified_name == new.qualified_name:
        return None
    message = f"`{old.label}` has moved to `{new.label}`, which has another binary name"
    return pair.change(TYPE_REMOVED, BINARY, message, "declare it where it was")


def _gone(
    old: ClassSymbol, new: ClassSymbol | None, new_class: ClassSymbol | None, message: str
) -> Change:
    level = Level.WARNING if old.is_leaving else Level.ERROR
    help = removal_help(old)
    return Change(TYPE_REMOVED, level, message, help, BOTH, old, new, old, new_class)
