from upgradej_lint.checks.compat.api.changes import Change, breaking
from upgradej_lint.checks.compat.api.redeclarations import Redeclaration
from upgradej_lint.checks.compat.criteria.linking import have_same_descriptor
from upgradej_lint.engine.findings import Level, Rule

METHOD_NOW_FINAL = Rule(
    "method-now-final", "compat", Level.ERROR, "A method that clients could override is now final"
)


def method_now_final(method: Redeclaration) -> Change | None:
    """JLS 13.4.17. Hiding a final static method is refused only by javac."""
    pair, old, new = method.pair, method.was.method, method.now.method
    can_hide = old.is_static and not old.is_final and not old.owner.is_interface
    if not method.is_overridable and not (can_hide and pair.before.extenders(pair.old)):
        return None
    breaks = breaking(binary=not can_hide and have_same_descriptor(old, new), source=True)
    message = (
        f"`{old.label}` is now final, so clients cannot {'hide' if can_hide else 'override'} it"
    )
    return method.change(METHOD_NOW_FINAL, breaks, message, "leave it non-final").contrived(
        can_hide
    )
