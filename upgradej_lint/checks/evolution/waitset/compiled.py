"""Everything in a client's class files that holds up an entry."""

from collections.abc import Iterator, Sequence
from functools import cache
from typing import Final

from msgspec.structs import replace

from upgradej_lint.checks.evolution.waitset.annotation_names import annotation_holds
from upgradej_lint.checks.evolution.waitset.compiled_traces import (
    InlinedConstants,
    reflection_holds,
)
from upgradej_lint.checks.evolution.waitset.entries import Subjects, is_visible
from upgradej_lint.checks.evolution.waitset.inheritance import class_holds, function_holds
from upgradej_lint.checks.evolution.waitset.mentions.numbering import NumberedClasses
from upgradej_lint.checks.evolution.waitset.model import Cause, Entry, Hold, State
from upgradej_lint.checks.evolution.waitset.places import Site
from upgradej_lint.checks.evolution.waitset.roles import declaration_holds
from upgradej_lint.readers.classfile.bundle import Bundle, BundledClass
from upgradej_lint.readers.classfile.reader import blaming
from upgradej_lint.readers.classfile.references import references
from upgradej_lint.readers.classfile.structure import ACC_ENUM, ClassFile, enclosing_method
from upgradej_lint.readers.classfile.symbolic_references import Kind, Reference, Referent
from upgradej_lint.semantics.lookup.imports import FileScope
from upgradej_lint.semantics.lookup.linking import (
    CONSTRUCTOR,
    Linker,
    may_be_same,
    source_parameters,
)
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.scope import Scope
from upgradej_lint.semantics.program.program import Program
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.names import NameKind

# Holds are worked out once for each referent, with this in the place of whoever refers to it.
_USER: Final = "\0"
_NOWHERE: Final = Site("", 0)
_VERBS: Final = {Kind.FIELD: "uses", Kind.ELEMENT: "sets"}
_OF_INSTANCES: Final = (Cause.UNIMPLEMENTED, Cause.BECOMES_ABSTRACT)


class CompiledHoldFinder:
    """`program` must have `bundle` among its libraries."""

    def __init__(self, program: Program, bundle: Bundle, subjects: Subjects) -> None:
        self._program = program
        self._bundle = bundle
        self._subjects = subjects
        self._linker = Linker(program)
        self._constants = InlinedConstants(program, self._linker, subjects)
        self._numbered = NumberedClasses(subjects)
        self._holds_on = cache(lambda to, package: list(self._referent_holds(to, package)))

    def holds(self) -> Iterator[Hold]:
        for bundled in self._bundle.classes:
            yield from self._class_file_holds(bundled)
        for place, found in self._bundle.services.items():
            yield from self._reference_holds(place, "", found)

    def _class_file_holds(self, bundled: BundledClass) -> Iterator[Hold]:
        file, place, subjects = bundled.parse(), bundled.place, self._subjects
        is_nested = file.nesting is not None
        if self._linker.is_in_sources(file.name, is_nested=is_nested):
            return
        with blaming(place):
            found = references(file)
            owner = None if "-" in file.name else self._symbol(bundled, file)
            texts = list(file.pool.texts()) if self._numbered else []
        yield from self._numbered.compiled_holds(place, texts)
        yield from self._reference_holds(place, file.name, found)
        yield from reflection_holds(place, found, self._linker, subjects)
        yield from self._constants.holds_in(place, file, found)
        if owner:
            holds = class_holds(owner, Site(place, 0), subjects)
            if _has_only_constants_with_bodies(file, found):
                holds = (each for each in holds if each.cause not in _OF_INSTANCES)
            yield from holds
            yield from declaration_holds(owner, Site(place, 0), subjects)
            yield from annotation_holds(owner, Site(place, 0), subjects)

    def _symbol(self, bundled: BundledClass, file: ClassFile) -> ClassSymbol:
        """A local class is put back in its method, whose type variables it may use."""
        enclosing = enclosing_method(file)
        named = self._linker.class_named(file.name)
        if named and not enclosing and self._bundle.is_first(bundled):
            return named
        outside: Scope = FileScope(
            self._program, tree.CompilationUnit(0, 0, _package_of(file.name)), None
        )
        if enclosing and (outer := self._linker.class_named(enclosing[0])):
            methods = self._linker.members(Referent(Kind.METHOD, *enclosing))
            outside = methods[0].scope if methods else outer.scope
        elif named:
            outside = named.outside
        return ClassSymbol(self._bundle.reader.detached(file), outside)

    def _reference_holds(self, place: str, name: str, found: Sequence[Reference]) -> Iterator[Hold]:
        package = _package_of(name)
        for each in found:
            for hold in self._holds_on(each.to, package):
                reason = hold.reason.replace(_USER, _user(name, each.member))
                yield replace(hold, path=place, line=each.line, reason=reason)

    def _referent_holds(self, to: Referent, package: str) -> Iterator[Hold]:
        subjects = self._subjects
        match to.kind:
            case Kind.CLASS:
                for key in subjects.around(self._linker.class_named(to.owner)):
                    yield _NOWHERE.hold(Cause.USE, f"{_USER} uses it", key)
            case Kind.PROVIDER:
                constructor = Referent(Kind.METHOD, to.owner, CONSTRUCTOR, "()V")
                for key in filter(None, map(subjects.removable, self._linker.members(constructor))):
                    yield _NOWHERE.hold(Cause.USE, "the service loader calls it", key)
            case Kind.FUNCTION:
                yield from self._function_holds(to, package)
            case Kind.FIELD | Kind.METHOD | Kind.SPECIAL | Kind.ELEMENT:
                yield from self._member_holds(to, package)

    def _function_holds(self, to: Referent, package: str) -> Iterator[Hold]:
        what = f"a lambda or method reference in {_USER}"
        if interface := self._linker.class_named(to.owner):
            yield from function_holds(interface, what, _NOWHERE, self._subjects)
        if self._may_inherit_unseen(to.owner):
            reason = f"the type of {what} is not known, and may be its interface"
            for entry in self._subjects.entries.values():
                if entry.is_functional and is_visible(entry, package, ""):
                    yield _NOWHERE.doubt(Cause.UNRESOLVED, reason, entry.key)

    def _member_holds(self, to: Referent, package: str) -> Iterator[Hold]:
        subjects = self._subjects
        kind = NameKind.FIELD if to.kind is Kind.FIELD else NameKind.METHOD
        if to.name != CONSTRUCTOR and (kind, to.name) not in subjects.by_name:
            return
        members = self._linker.members(to)
        for entry in filter(None, map(subjects.entry, members)):
            if _is_needed_by(to, entry):
                reason = f"{_USER} {_VERBS.get(to.kind, 'calls')} it"
                yield _NOWHERE.hold(Cause.USE, reason, entry.key)
        for entry in () if members else self._possible_members(to, kind, package):
            if _is_needed_by(to, entry):
                name = _user(to.owner, to.name)
                reason = f"{_USER} refers to {name}, which could not be resolved and may be it"
                yield _NOWHERE.doubt(Cause.UNRESOLVED, reason, entry.key)

    def _possible_members(self, to: Referent, kind: NameKind, package: str) -> Iterator[Entry]:
        """Namesakes in its class, as from another version, and what an unseen class may inherit."""
        owner = self._linker.class_named(to.owner)
        if to.name == CONSTRUCTOR:
            yield from filter(None, map(self._subjects.entry, owner.constructors if owner else ()))
            return
        parameters = source_parameters(to.descriptor)
        for entry in self._subjects.named(kind, to.name, package, ""):
            holder, _, signature = entry.symbol.partition("#")
            declared = list(filter(None, signature.partition("(")[2][:-1].split(",")))
            if (owner and holder in owner.ancestors) or (
                self._may_inherit_unseen(to.owner) and may_be_same(declared, parameters)
            ):
                yield entry

    def _may_inherit_unseen(self, binary_name: str) -> bool:
        owner = self._linker.class_named(binary_name)
        return owner.has_unknown_members if owner else not binary_name.startswith(("java/", "["))


def _is_needed_by(to: Referent, entry: Entry) -> bool:
    """Only a call on `super` needs the body that promotion takes away."""
    return entry.state is State.DEPRECATED or (entry.needs_implementing and to.kind is Kind.SPECIAL)


def _has_only_constants_with_bodies(file: ClassFile, found: Sequence[Reference]) -> bool:
    """Such an enum leaves its abstract methods to them (JLS 8.9)."""
    return any(field.flags & ACC_ENUM for field in file.fields) and not any(
        (each.to.owner, each.to.name) == (file.name, CONSTRUCTOR) and each.member != CONSTRUCTOR
        for each in found
    )


def _package_of(binary_name: str) -> str:
    return binary_name.rpartition("/")[0].replace("/", ".")


def _user(binary_name: str, member: str) -> str:
    name = binary_name.rpartition("/")[2]
    if member.startswith("lambda$"):
        member = member.split("$")[1]
        member = {"new": CONSTRUCTOR, "static": "<clinit>"}.get(member, member)
    if member == CONSTRUCTOR:
        return f"a constructor of `{name}`"
    if member == "<clinit>":
        return f"an initializer of `{name}`"
    return f"`{name}.{member}`" if member else f"`{name}`" if name else "this file"
