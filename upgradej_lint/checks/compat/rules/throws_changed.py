from upgradej_lint.checks.compat.api.changes import SOURCE, Change
from upgradej_lint.checks.compat.api.headers import Header
from upgradej_lint.checks.compat.api.redeclarations import Redeclaration
from upgradej_lint.checks.compat.criteria.exceptions import uncatchable, uncovered
from upgradej_lint.engine.findings import Level, Rule
from upgradej_lint.semantics.model.types import spell

THROWS_CHANGED = Rule(
    "throws-changed",
    "compat",
    Level.ERROR,
    "A method or constructor throws other checked exceptions",
)


def throws_changed(method: Redeclaration, invoked: Header, seen: Header) -> Change | None:
    """JLS 11.2. `invoked` is the new header as old calls see it, and `seen` as old overrides do."""
    types, thrown = method.pair.types, method.was.throws
    if added := uncovered(types, invoked.throws, thrown):
        fault = f"now throws `{spell(added)}`, which old callers do not handle"
    elif lost := uncatchable(types, thrown, invoked.throws):
        fault = f"no longer throws `{spell(lost)}`, so a `catch` of it or a subclass can fail"
        fault += " to compile"
    elif lost := uncovered(types, thrown, seen.throws):
        fault = f"no longer throws `{spell(lost)}`, which overriders may declare"
    else:
        return None
    message = f"`{method.was.method.label}` {fault}"
    help = "keep its `throws` clause; an unchecked exception can wrap a new one"
    return method.change(THROWS_CHANGED, SOURCE, message, help).contrived(not added)
