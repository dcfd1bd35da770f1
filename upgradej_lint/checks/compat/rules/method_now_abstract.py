from upgradej_lint.checks.compat.api.changes import BOTH, Change
from upgradej_lint.checks.compat.api.redeclarations import Redeclaration
from upgradej_lint.engine.findings import Level, Rule
from upgradej_lint.semantics.typing.functions import abstract_methods

METHOD_NOW_ABSTRACT = Rule(
    "method-now-abstract",
    "compat",
    Level.ERROR,
    "A method that clients could inherit is now abstract",
)


def method_now_abstract(method: Redeclaration) -> Change | None:
    """JLS 13.4.16."""
    owner, old, new = method.pair.new, method.was.method, method.now.method
    if old.is_abstract or not new.is_abstract or not method.is_overridable:
        return None
    if owner.is_interface and new not in abstract_methods(owner):
        return None  # An interface's copy of a method of `Object` asks nothing of implementers.
    message = f"`{old.label}` is now abstract, so subtypes that inherited it lack a body"
    announced = old.mark("Forthcoming") is not None
    help = "keep a body, and announce the change with `@Forthcoming`"
    help = "it was forthcoming; say so in the release notes" if announced else help
    return method.change(METHOD_NOW_ABSTRACT, BOTH, message, help, announced)
