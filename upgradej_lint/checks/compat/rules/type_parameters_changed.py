from upgradej_lint.checks.compat.api.changes import SOURCE, Change
from upgradej_lint.checks.compat.api.pairs import Pair
from upgradej_lint.checks.compat.api.redeclarations import Redeclaration
from upgradej_lint.checks.compat.api.wording import spell_variables
from upgradej_lint.engine.findings import Level, Rule

TYPE_PARAMETERS_CHANGED = Rule(
    "type-parameters-changed", "compat", Level.ERROR, "Type parameters or their bounds have changed"
)


def class_type_parameters_changed(pair: Pair, reason: str) -> Change:
    """JLS 13.4.5: they are not linked, so only sources notice."""
    was, now = (spell_variables(each.type_parameters) for each in (pair.old, pair.new))
    message = f"`{pair.old.label}{was}` is now `{pair.new.label}{now}`: {reason}"
    help = "keep the type parameters and their bounds, or add a new type"
    return pair.change(TYPE_PARAMETERS_CHANGED, SOURCE, message, help)


def method_type_parameters_changed(method: Redeclaration, *, source: bool) -> Change:
    """JLS 13.4.13: a first bound is part of the descriptor."""
    return method.retyped(TYPE_PARAMETERS_CHANGED, source=source)
