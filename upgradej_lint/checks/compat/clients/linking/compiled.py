"""The class files of a client: what would no longer link."""

from collections.abc import Iterator

from upgradej_lint.checks.compat.clients.blame import Fault
from upgradej_lint.checks.compat.clients.causes import TYPE_GONE
from upgradej_lint.checks.compat.clients.linking import implementers
from upgradej_lint.checks.compat.clients.linking.conversions import conversion_faults
from upgradej_lint.checks.compat.clients.linking.descriptors import are_same, descriptor_of, parsed
from upgradej_lint.checks.compat.clients.linking.references import (
    Link,
    Member,
    class_faults,
    link_faults,
)
from upgradej_lint.checks.compat.clients.linking.runtime import Runtime
from upgradej_lint.readers.classfile.bundle import BundledClass
from upgradej_lint.readers.classfile.conversions import conversions
from upgradej_lint.readers.classfile.reader import blaming
from upgradej_lint.readers.classfile.references import (
    declared_references,
    linked_references,
    method_references,
    written_fields,
)
from upgradej_lint.readers.classfile.symbolic_references import Kind, Reference, Referent
from upgradej_lint.semantics.lookup.linking import CONSTRUCTOR, Linker
from upgradej_lint.semantics.model.member_symbols import FieldSymbol, MethodSymbol
from upgradej_lint.semantics.program.program import Program
from upgradej_lint.syntax.span import Span


class CompiledClient:
    """The old program has the client's classes among its libraries."""

    def __init__(self, old: Program, runtime: Runtime) -> None:
        self._before, self._runtime = Linker(old), runtime

    def link_faults(self, bundled: BundledClass) -> Iterator[Fault]:
        """A class that is gone is reported once in a file."""
        file, place, runtime = bundled.parse(), bundled.place, self._runtime
        with blaming(place):
            linked, declared = linked_references(file), declared_references(file)
            written, converted = written_fields(file), conversions(file)
            receivers = method_references(file)
        named = self._before.class_named
        user = named(file.name)
        if user is None:
            return
        faults = list(implementers.subclass_faults(runtime, user, _at(place, 0)))
        for each in linked:
            span, to = _at(place, each.line), each.to
            if not to.owner or (owner := named(to.owner)) is None:
                continue
            if to.kind is Kind.CLASS:
                faults += class_faults(runtime, span, owner, user.package)
            elif to.kind is Kind.FUNCTION:
                faults += implementers.function_faults(runtime, owner, user.package, span)
            elif member := self._member(to):
                is_super = _is_super(each, file.superclass)
                for receiver in map(named, receivers[each]) if each in receivers else [None]:
                    link = Link(span, member, owner, user, is_super, each in written, receiver)
                    faults += link_faults(runtime, link)
        for each in declared:
            if owner := named(each.to.owner):
                faults += class_faults(runtime, _at(place, each.line), owner, None)
        for one in converted:
            if (source := named(one.source)) and (target := named(one.target)):
                callee = named(one.callee) if one.callee else None
                faults += conversion_faults(runtime, _at(place, one.line), source, target, callee)
        yield from _once_for_each_class(faults)

    def _member(self, to: Referent) -> Member | None:
        """Where a bridge is called, the method that has its descriptor."""
        members = [m for m in self._before.members(to) if isinstance(m, FieldSymbol | MethodSymbol)]
        if not members or to.name == CONSTRUCTOR or to.kind is Kind.FIELD:
            return members[0] if members else None
        above = members[0].owner.ancestors.values()
        namesakes = [*members, *(m for a in above for m in a.symbol.methods.get(to.name, ()))]
        wanted = parsed(to.descriptor)
        return next((m for m in namesakes if are_same(descriptor_of(m), wanted)), members[0])


def _once_for_each_class(faults: list[Fault]) -> Iterator[Fault]:
    seen = set()
    for fault in faults:
        if set(fault.rules) != set(TYPE_GONE):
            yield fault
        elif fault.suspects not in seen:
            seen.add(fault.suspects)
            yield fault


def _is_super(reference: Reference, superclass: str | None) -> bool:
    to = reference.to
    if to.kind is not Kind.SPECIAL or to.name != CONSTRUCTOR:
        return to.kind is Kind.SPECIAL
    return reference.member == CONSTRUCTOR and to.owner == superclass


def _at(place: str, line: int) -> Span:
    """The line is that of the source that it was compiled from, where the file records one."""
    return Span(place, line or 1, 1, line or 1, 1)
