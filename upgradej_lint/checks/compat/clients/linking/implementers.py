"""Whether a client's class or lambda still loads, and has each method that is called on it."""

from collections.abc import Iterator, Sequence
from typing import cast

from upgradej_lint.checks.compat.api.surface import is_public, is_sealed, is_visible
from upgradej_lint.checks.compat.clients.blame import Fault
from upgradej_lint.checks.compat.clients.causes import UNIMPLEMENTED
from upgradej_lint.checks.compat.clients.linking.descriptors import (
    Descriptor,
    are_same,
    descriptor_of,
)
from upgradej_lint.checks.compat.clients.linking.references import class_faults
from upgradej_lint.checks.compat.clients.linking.runtime import Runtime
from upgradej_lint.checks.compat.clients.readings import class_of
from upgradej_lint.checks.compat.rules.method_now_final import METHOD_NOW_FINAL
from upgradej_lint.checks.compat.rules.type_kind_changed import TYPE_KIND_CHANGED
from upgradej_lint.checks.compat.rules.type_now_final import TYPE_NOW_FINAL
from upgradej_lint.semantics.lookup.members import member_methods
from upgradej_lint.semantics.lookup.overriding import displaced_by
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import MethodSymbol
from upgradej_lint.semantics.typing.functions import abstract_methods
from upgradej_lint.syntax.span import Span

_INCOMPATIBLE = "IncompatibleClassChangeError"
# Code that is not read may call what it declares. But the JDK makes its own annotations.
_ANNOTATION = "java.lang.annotation.Annotation"
# A descriptor in a class file, and the method that has it or that a bridge with it calls.
_Entry = tuple[Descriptor, MethodSymbol]


def subclass_faults(runtime: Runtime, owner: ClassSymbol, span: Span) -> Iterator[Fault]:
    """`owner` is the class as it was compiled."""
    parents = filter(None, map(class_of, owner.supertypes))
    if faults := [
        f for each in parents for f in _parent_faults(runtime, each, owner.package, span)
    ]:
        yield from faults
        return
    lineage = runtime.lineage(owner)
    for name in owner.methods:
        finals = [
            each
            for holder in lineage[1:]
            for each in holder.methods.get(name, ())
            if each.is_final and each.is_virtual and is_visible(each)
        ]
        for final in finals:
            own = _declared(owner, name, descriptor_of(final))
            if own and own.owner is owner:
                problem = f"{_INCOMPATIBLE}: overrides the final `{final.label}`"
                yield Fault(own.span or span, problem, (METHOD_NOW_FINAL,), (final, owner))
    if owner.must_be_complete and not owner.is_interface:
        before = [each.symbol for each in owner.ancestors.values()]
        yield from _dispatch_faults(runtime, span, before, lineage, ())


def function_faults(
    runtime: Runtime, interface: ClassSymbol, package: str, span: Span
) -> Iterator[Fault]:
    """For a lambda or method reference, whose class has only the old abstract methods."""
    if faults := list(_parent_faults(runtime, interface, package, span)):
        yield from faults
    elif loaded := runtime.loaded(interface):
        before = [each.symbol for each in interface.ancestors.values()]
        own = abstract_methods(interface)
        yield from _dispatch_faults(runtime, span, before, runtime.lineage(loaded), own)


def _parent_faults(runtime: Runtime, was: ClassSymbol, package: str, span: Span) -> Iterator[Fault]:
    """JVMS 5.3.5."""
    now = runtime.loaded(was)
    yield from class_faults(runtime, span, was, package)
    if now and now.is_interface != was.is_interface:
        problem = f"{_INCOMPATIBLE}: `{now.label}` is another kind of type"
        yield Fault(span, problem, (TYPE_KIND_CHANGED,), (now,))
    elif now and (now.is_final or is_sealed(now)) and not (was.is_final or is_sealed(was)):
        problem = f"{_INCOMPATIBLE}: cannot extend `{now.label}`"
        yield Fault(span, problem, (TYPE_NOW_FINAL, TYPE_KIND_CHANGED), (now,))


def _dispatch_faults(
    runtime: Runtime,
    span: Span,
    before: Sequence[ClassSymbol],
    lineage: Sequence[ClassSymbol],
    own: Sequence[MethodSymbol],
) -> Iterator[Fault]:
    """What could not be selected with the old version either is our misreading."""
    if any(each.has_unknown_members for each in lineage):
        return
    methods = [m for each in lineage for overloads in each.methods.values() for m in overloads]
    names = {m.name for m in methods if m.is_abstract or m.owner.is_interface}
    for method in (each for each in methods if each.name in names and each.is_virtual):
        name, descriptor = method.name, descriptor_of(method)
        failure = _failure(lineage, own, name, descriptor)
        if failure is None or _failure(before, own, name, descriptor):
            continue
        may_be_called = runtime.is_foreign(method.owner) and method.owner.key != _ANNOTATION
        if may_be_called or runtime.is_called(name, descriptor, lineage):
            problem, lacking = failure
            yield Fault(span, problem, UNIMPLEMENTED, (lacking, method, *lineage[:1], *before[:1]))


def _failure(
    lineage: Sequence[ClassSymbol], own: Sequence[MethodSymbol], name: str, descriptor: Descriptor
) -> tuple[str, MethodSymbol] | None:
    """JVMS 5.4.6: how selecting the method fails, and the method that it fails on."""
    tried = []
    while descriptor not in tried:
        tried.append(descriptor)
        if any(each.name == name and are_same(descriptor_of(each), descriptor) for each in own):
            return None
        found = [(h, m) for h in lineage if (m := _declared(h, name, descriptor))]
        chosen = [m for holder, m in found if not holder.is_interface][:1] or [
            m
            for holder, m in found
            if not any(other is not holder and other.is_subclass_of(holder) for other, _ in found)
        ]
        bodies = [m for m in chosen if not m.is_abstract or descriptor_of(m) != descriptor]
        if not bodies:
            lacks = ((f"AbstractMethodError: lacks `{each.label}`", each) for each in chosen)
            return next(lacks, None)
        if bodies[1:]:
            return f"{_INCOMPATIBLE}: inherits two defaults for `{name}`", bodies[0]
        promised = [m for holder, m in found if holder.is_interface]
        if promised and not is_public(bodies[0]):
            return f"IllegalAccessError: `{bodies[0].label}` is not public", promised[0]
        descriptor = descriptor_of(bodies[0])
    return None


def _declared(holder: ClassSymbol, name: str, descriptor: Descriptor) -> MethodSymbol | None:
    key = "entries", name
    if key not in holder.memo:
        holder.memo[key] = list(_entries(holder, name))
    entries = cast(list[_Entry], holder.memo[key])
    return next((method for each, method in entries if are_same(each, descriptor)), None)


def _entries(holder: ClassSymbol, name: str) -> Iterator[_Entry]:
    """Its instance methods, and then the bridges that javac gives it."""
    yield from ((descriptor_of(m), m) for m in holder.methods.get(name, ()) if m.is_virtual)
    for method in member_methods(holder, name):
        is_own = method.owner is holder
        for other in displaced_by(method, holder) if is_own or not method.is_abstract else ():
            is_new = is_own or not method.owner.is_subclass_of(other.owner)
            if is_new and descriptor_of(other) != descriptor_of(method):
                yield descriptor_of(other), method
