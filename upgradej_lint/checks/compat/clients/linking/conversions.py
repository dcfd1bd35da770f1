"""Whether a value that a client uses as one of its old supertypes can still be used so."""

from collections.abc import Iterator

from upgradej_lint.checks.compat.clients.blame import Fault
from upgradej_lint.checks.compat.clients.causes import TYPE_GONE
from upgradej_lint.checks.compat.clients.linking.descriptors import descriptor_of
from upgradej_lint.checks.compat.clients.linking.runtime import Runtime
from upgradej_lint.checks.compat.rules.supertype_removed import SUPERTYPE_REMOVED
from upgradej_lint.checks.compat.rules.type_kind_changed import TYPE_KIND_CHANGED
from upgradej_lint.semantics.model.class_symbols import OBJECT, ClassSymbol
from upgradej_lint.syntax.span import Span


def conversion_faults(
    runtime: Runtime,
    span: Span,
    source: ClassSymbol,
    target: ClassSymbol,
    callee: ClassSymbol | None = None,
) -> Iterator[Fault]:
    """The classes are the old ones. `callee` has the method that is passed the value.

    The verifier takes any class for an interface (JVMS 4.10.1.2), so there only a call finds out.
    """
    if target.key in (OBJECT, source.key) or not source.is_subclass_of(target):
        return
    value, place = runtime.loaded(source), runtime.loaded(target)
    if place is None or (value is None and not place.is_interface):
        yield Fault(span, "NoClassDefFoundError here", TYPE_GONE, (source if place else target,))
        return
    lineage = runtime.lineage(value) if value else []
    kept = {each.key for each in lineage}
    if not value or place.key in kept or any(each.has_unknown_supertype for each in lineage):
        return
    lost = [each for each in runtime.lineage(place) if each.key not in kept]
    methods = [m for each in lost for named in each.methods.values() for m in named if m.is_virtual]
    escapes = callee is not None and runtime.is_foreign(callee)
    if place.is_interface and not any(
        escapes or runtime.is_called(each.name, descriptor_of(each), lost) for each in methods
    ):
        return
    error = "IncompatibleClassChangeError" if place.is_interface else "VerifyError"
    problem = f"{error}: `{source.label}` is used as `{target.label}`"
    yield Fault(span, problem, (SUPERTYPE_REMOVED, TYPE_KIND_CHANGED), (source, target))
