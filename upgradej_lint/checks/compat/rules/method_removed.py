from upgradej_lint.checks.compat.api.changes import SOURCE, Change
from upgradej_lint.checks.compat.api.pairs import Pair
from upgradej_lint.checks.compat.api.wording import removal_help
from upgradej_lint.engine.findings import Level, Rule
from upgradej_lint.semantics.model.member_symbols import MethodSymbol
from upgradej_lint.semantics.model.symbols import Symbol

METHOD_REMOVED = Rule("method-removed", "compat", Level.ERROR, "A method or constructor is gone")


def method_removed(pair: Pair, old: MethodSymbol, breaks: tuple[str, ...]) -> Change:
    """JLS 13.4.12."""
    message, help = f"`{old.label}` was removed", removal_help(old)
    return pair.change(METHOD_REMOVED, breaks, message, help, old, announced=old.is_leaving)


def method_now_synthetic(pair: Pair, old: MethodSymbol) -> Change:
    """JVMS 4.7.8: javac passes over it, and the JVM does not."""
    message = f"`{old.label}` is now synthetic, so only compiled code can call it"
    help = removal_help(old)
    return pair.change(METHOD_REMOVED, SOURCE, message, help, old, announced=old.is_leaving)


def defaults_removed(
    pair: Pair, old: MethodSymbol, target: Symbol, breaks: tuple[str, ...]
) -> Change:
    """`old` is what Kotlin calls where an argument of `target` is left out."""
    message = f"`{target.label}` has lost its default arguments"
    help = "keep them, since Kotlin callers that leave an argument out depend on them"
    return pair.change(METHOD_REMOVED, breaks, message, help, old, announced=target.is_leaving)
