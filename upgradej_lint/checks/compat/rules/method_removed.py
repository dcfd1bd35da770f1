from upgradej_lint.checks.compat.api.changes import Change
from upgradej_lint.checks.compat.api.pairs import Pair
from upgradej_lint.checks.compat.api.wording import removal_help
from upgradej_lint.engine.findings import Level, Rule
from upgradej_lint.semantics.model.member_symbols import MethodSymbol

METHOD_REMOVED = Rule("method-removed", "compat", Level.ERROR, "A method or constructor is gone")


def method_removed(pair: Pair, old: MethodSymbol, breaks: tuple[str, ...]) -> Change:
    """JLS 13.4.12."""
    message, help = f"`{old.label}` was removed", removal_help(old)
    return pair.change(METHOD_REMOVED, breaks, message, help, old, announced=old.is_leaving)
