"""What the JVM selects in a client's class that was compiled against OLD (JVMS 5.4.6)."""

from upgradej_lint.checks.compat.api.redeclarations import Redeclaration
from upgradej_lint.checks.compat.criteria.linking import (
    have_same_erasure,
    have_same_erasures,
    linked_method,
)
from upgradej_lint.semantics.typing.functions import functional_method


def lacks_body(method: Redeclaration) -> bool:
    """Whether an abstract method has gained a descriptor, by a narrower result, that it lacks.

    A class has the method as it saw it, and a bridge for each old descriptor. A lambda has only
    the old descriptors.
    """
    pair, was, new = method.pair, method.was, method.now.method
    if not (method.linked and was.method.is_abstract and new.is_abstract and method.is_overridable):
        return False
    if pair.old.has_unknown_members or have_same_erasure(was.method.result, new.result):
        return False
    if linked_method(pair.old, new):
        return False
    seen, declared = (was.result, *was.parameters), (new.result, *new.parameter_types)
    is_lambda = functional_method(pair.old) is not None and not was.variables
    return is_lambda or not have_same_erasures(seen, declared)
