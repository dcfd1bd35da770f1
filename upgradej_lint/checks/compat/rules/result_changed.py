from upgradej_lint.checks.compat.api.changes import Change
from upgradej_lint.checks.compat.api.redeclarations import Redeclaration
from upgradej_lint.engine.findings import Level, Rule

RESULT_CHANGED = Rule("result-changed", "compat", Level.ERROR, "A method has another result type")


def result_changed(method: Redeclaration, *, source: bool) -> Change:
    """JLS 13.4.15: the erased result is part of the descriptor, so even a narrower one breaks."""
    return method.retyped(RESULT_CHANGED, source=source)
