from upgradej_lint.checks.compat.api.changes import Change, breaking
from upgradej_lint.checks.compat.api.redeclarations import Redeclaration
from upgradej_lint.checks.compat.api.wording import spell_method
from upgradej_lint.engine.findings import Level, Rule

RESULT_CHANGED = Rule("result-changed", "compat", Level.ERROR, "A method has another result type")


def result_changed(method: Redeclaration, *, source: bool) -> Change:
    """JLS 13.4.15: the erased result is part of the descriptor, so even a narrower one breaks."""
    return method.retyped(RESULT_CHANGED, source=source)


def result_narrowed(method: Redeclaration, *, source: bool) -> Change:
    """The old descriptor still links, but a call with the new one finds no body."""
    was, now = (spell_method(each.method) for each in (method.was, method.now))
    message = f"`{method.pair.old.label}` had `{was}` and now has `{now}`, which old subtypes lack"
    help = "give the narrower method a body, or keep the inherited one"
    return method.change(RESULT_CHANGED, breaking(binary=True, source=source), message, help)
