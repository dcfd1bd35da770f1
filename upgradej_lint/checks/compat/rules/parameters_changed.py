from upgradej_lint.checks.compat.api.changes import Change
from upgradej_lint.checks.compat.api.pairs import Pair
from upgradej_lint.checks.compat.api.redeclarations import Redeclaration
from upgradej_lint.checks.compat.api.wording import spell_method
from upgradej_lint.engine.findings import Level, Rule
from upgradej_lint.semantics.model.member_symbols import MethodSymbol

PARAMETERS_CHANGED = Rule(
    "parameters-changed", "compat", Level.ERROR, "A method or constructor takes other parameters"
)


def parameters_changed(
    pair: Pair, old: MethodSymbol, new: MethodSymbol, breaks: tuple[str, ...]
) -> Change:
    """JLS 13.4.14: to the JVM, one method is gone and another has come."""
    message = f"`{old.label}` is now `{spell_method(new)}`"
    help = "keep the old one as an overload that calls the new one"
    return pair.change(
        PARAMETERS_CHANGED, breaks, message, help, old, new, announced=old.is_leaving
    )


def parameters_retyped(method: Redeclaration, *, source: bool) -> Change:
    """javac still finds the method, but its type arguments or its descriptor differ."""
    return method.retyped(PARAMETERS_CHANGED, source=source)
