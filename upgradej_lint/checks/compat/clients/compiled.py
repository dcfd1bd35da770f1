"""The class files of a client: what would no longer link."""

from collections.abc import Iterator

from upgradej_lint.checks.compat.clients import linkage, subclasses
from upgradej_lint.checks.compat.clients.blame import Fault
from upgradej_lint.checks.compat.rules.abstract_method_added import ABSTRACT_METHOD_ADDED
from upgradej_lint.checks.compat.rules.method_now_abstract import METHOD_NOW_ABSTRACT
from upgradej_lint.checks.compat.rules.supertype_removed import SUPERTYPE_REMOVED
from upgradej_lint.readers.classfile.bundle import BundledClass
from upgradej_lint.readers.classfile.reader import blaming
from upgradej_lint.readers.classfile.references import references, written_fields
from upgradej_lint.readers.classfile.structure import ClassFile
from upgradej_lint.readers.classfile.symbolic_references import Kind, Reference, Referent
from upgradej_lint.semantics.lookup.linking import (
    CONSTRUCTOR,
    Linker,
    may_be_same,
    source_parameters,
)
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import FieldSymbol, MethodSymbol
from upgradej_lint.semantics.program.program import Program
from upgradej_lint.semantics.typing.functions import abstract_methods
from upgradej_lint.syntax.span import Span


class CompiledClient:
    """Both programs have the client's classes among their libraries."""

    def __init__(self, old: Program, new: Program) -> None:
        self._new = new
        self._before, self._after = Linker(old), Linker(new)

    def link_faults(self, bundled: BundledClass) -> Iterator[Fault]:
        file, place = bundled.parse(), bundled.place
        with blaming(place):
            found, written = references(file), written_fields(file)
        named = set()
        for each in found:
            span, to = _at(place, each.line), each.to
            owner = self._before.class_named(to.owner) if to.owner else None
            if owner and to.kind is Kind.CLASS and to.owner not in named:
                named.add(to.owner)
                yield from linkage.class_faults(span, owner, _package(file), self._new)
            elif owner and to.kind in (Kind.FIELD, Kind.METHOD, Kind.SPECIAL):
                link = self._link(file, each, owner, span, is_write=each in written)
                yield from linkage.link_faults(link, self._new) if link else ()

    def exposures(self, bundled: BundledClass) -> Iterator[Fault]:
        """Places that are at fault only if the API has a binary break of one of these kinds."""
        file, place = bundled.parse(), bundled.place
        was, now = self._before.class_named(file.name), self._after.class_named(file.name)
        if was and now:
            known = {each.problem for each in subclasses.class_faults(was, _at(place, 0))}
            yield from (
                f for f in subclasses.class_faults(now, _at(place, 0)) if f.problem not in known
            )
        found = references(file)
        lines = {each.to.owner: each.line for each in reversed(found) if each.to.kind is Kind.CLASS}
        named = {each.key for name in lines if (each := self._before.class_named(name))}
        for name, line in lines.items():
            was, now = self._before.class_named(name), self._after.class_named(name)
            # Which values flow where is not traced: naming both classes counts as converting.
            if (
                was
                and now
                and not named.isdisjoint(was.ancestors.keys() - now.ancestors.keys() - {was.key})
            ):
                yield Fault(
                    _at(place, line),
                    "may be used as its old supertype",
                    (SUPERTYPE_REMOVED,),
                    (was,),
                )
        for function in (each for each in found if each.to.kind is Kind.FUNCTION):
            yield from self._function_faults(function.to, _at(place, function.line))

    def _function_faults(self, to: Referent, span: Span) -> Iterator[Fault]:
        was, now = self._before.class_named(to.owner), self._after.class_named(to.owner)
        if was and now:
            had = {(m.name, *linkage.erased_types(m)) for m in abstract_methods(was)}
            lacking = [
                m for m in abstract_methods(now) if (m.name, *linkage.erased_types(m)) not in had
            ]
            causes = ABSTRACT_METHOD_ADDED, METHOD_NOW_ABSTRACT
            yield from (
                Fault(span, f"does not implement `{m.label}`", causes, (m, now)) for m in lacking
            )

    def _link(
        self,
        file: ClassFile,
        reference: Reference,
        owner: ClassSymbol,
        span: Span,
        *,
        is_write: bool,
    ) -> linkage.Link | None:
        to = reference.to
        members = [m for m in self._before.members(to) if isinstance(m, FieldSymbol | MethodSymbol)]
        if not members:
            return None
        parameters, _, result = to.descriptor.removeprefix("(").rpartition(")")
        types = source_parameters(f"({parameters}{result})")
        exact = (
            m
            for m in linkage.namesakes(owner, members[0])
            if may_be_same(linkage.erased_types(m), types)
        )
        member = members[0] if to.name == CONSTRUCTOR else next(exact, members[0])
        user = self._before.class_named(file.name)
        is_super = to.kind is Kind.SPECIAL and (
            to.name != CONSTRUCTOR
            or (reference.member == CONSTRUCTOR and to.owner == file.superclass)
        )
        by_subclass = user is None or user.is_subclass_of(member.owner)
        return linkage.Link(span, member, owner, _package(file), by_subclass, is_super, is_write)


def _package(file: ClassFile) -> str:
    return file.name.rpartition("/")[0].replace("/", ".")


def _at(place: str, line: int) -> Span:
    """The line is that of the source that it was compiled from, where the file records one."""
    return Span(place, line or 1, 1, line or 1, 1)
