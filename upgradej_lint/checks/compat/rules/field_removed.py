from upgradej_lint.checks.compat.api.changes import Change, breaking
from upgradej_lint.checks.compat.api.pairs import Pair
from upgradej_lint.checks.compat.api.wording import removal_help
from upgradej_lint.checks.compat.criteria.linking import is_inlined
from upgradej_lint.engine.findings import Level, Rule
from upgradej_lint.semantics.model.member_symbols import FieldSymbol

FIELD_REMOVED = Rule("field-removed", "compat", Level.ERROR, "A field or enum constant is gone")


def field_removed(pair: Pair, old: FieldSymbol) -> Change:
    """JLS 13.4.8. Old binaries hold a constant's value, and do not miss its field."""
    breaks = breaking(binary=not is_inlined(old), source=True)
    message, help = f"`{old.label}` was removed", removal_help(old)
    return pair.change(FIELD_REMOVED, breaks, message, help, old, announced=old.is_leaving)
