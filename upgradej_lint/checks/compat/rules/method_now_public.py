from upgradej_lint.checks.compat.api.changes import SOURCE, Change
from upgradej_lint.checks.compat.api.redeclarations import Redeclaration
from upgradej_lint.checks.compat.api.surface import is_public
from upgradej_lint.engine.findings import Level, Rule

METHOD_NOW_PUBLIC = Rule(
    "method-now-public",
    "compat",
    Level.ERROR,
    "A protected method that clients could override is now public",
)


def method_now_public(method: Redeclaration) -> Change | None:
    """JLS 8.4.8.3: an override may not give less access. The JVM does not mind."""
    old, new = method.was.method, method.now.method
    if is_public(old) or not is_public(new) or not method.is_overridable:
        return None
    message = f"`{old.label}` is now public, so a protected override does not compile"
    help = "keep it protected, and add a public method that calls it"
    return method.change(METHOD_NOW_PUBLIC, SOURCE, message, help).contrived(not old.is_abstract)
