"""Which bodies an ownership annotation can affect. In all others every reference is a peer."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Set
from dataclasses import dataclass
from functools import partial
from typing import TypeVar

from upgradej_lint.checks.ownership.purity.side_effects import purity_of
from upgradej_lint.checks.ownership.typing.body import Typing
from upgradej_lint.engine.findings import Finding, Rule
from upgradej_lint.engine.hooks import Check, Visitor
from upgradej_lint.scanning.marks import Reach, annotation_pattern
from upgradej_lint.scanning.words import FUNCTION
from upgradej_lint.semantics.lookup.overriding import displaced_by, overrides
from upgradej_lint.semantics.model.annotations import OWNERSHIP_MARKS
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import FieldSymbol, MemberSymbol, MethodSymbol
from upgradej_lint.semantics.program.files import JavaFile
from upgradej_lint.semantics.program.program import Program
from upgradej_lint.semantics.typing.body import Body
from upgradej_lint.syntax.names import NameKind
from upgradej_lint.syntax.tree import CodeKind

T = TypeVar("T")
_ANNOTATIONS = OWNERSHIP_MARKS | {"Functional"}


@dataclass(frozen=True, slots=True)
class _Reach:
    """Code is affected if it holds an `annotation` or spells one of the `words`.

    The type arguments of an annotated supertype come with any expression of that class, whatever
    it spells, so one of those makes the reach `is_total`. The name of a private field or method is
    among the `private_words` of its own file alone.
    """

    annotation: re.Pattern[bytes]
    words: frozenset[bytes]
    is_total: bool
    method_names: frozenset[str]
    private_words: Mapping[str, set[bytes]]

    def members(self, file: JavaFile) -> Iterator[MemberSymbol]:
        words = self.words | self.private_words.get(file.path, set())
        is_spelled = bool(words) and file.spells(words)
        if self.is_total or is_spelled or self.annotation.search(file.source.code):
            for owner in file.classes():
                yield from (each for each in owner.members if self._affects(file, each, words))

    def _affects(self, file: JavaFile, member: MemberSymbol, words: Set[bytes]) -> bool:
        start, end = member.decl.start, member.decl.end
        is_constant = member.code is not None and member.code.kind is CodeKind.ENUM_CONSTANT
        # An enum constant calls a constructor without naming it.
        implied = [member.owner.name.encode()] if is_constant else []
        if member.is_generated and member.kind is NameKind.CONSTRUCTOR:
            implied = file.code_words(member)
        return (
            self.is_total
            or not words.isdisjoint(file.words(start, end) + implied)
            or self.annotation.search(file.source.code, start, end) is not None
        )


def _reach(program: Program) -> _Reach:
    marked = program.marked(_ANNOTATIONS)
    # A subclass's constructor reaches a marked one as `super`, but spells its own class's name.
    constructed = (name for kind, name in marked if kind is NameKind.CONSTRUCTOR)
    names = program.with_subtype_names(constructed)
    private: dict[str, set[bytes]] = {}
    for spelling in program.spellings(_ANNOTATIONS):
        names.update(
            each.name for library in program.libraries for each in library.marked(spelling)
        )
        for file in program.files_marked(_ANNOTATIONS):
            for each in file.outline.marked.get(spelling, ()):
                if each.reach is Reach.FILE:
                    private.setdefault(file.path, set()).add(each.name.encode())
                else:
                    names.add(each.name)
    words = {name.encode() for name in names}
    if any(kind is NameKind.FIELD for kind, _ in marked):
        words.add(b"clone")  # It copies every field.
    if _may_mark_a_function(program):
        words.add(FUNCTION)
    annotation = annotation_pattern(program.spellings(_ANNOTATIONS))
    is_total = any(kind is NameKind.TYPE for kind, _ in marked)
    methods = frozenset(name for kind, name in marked if kind is NameKind.METHOD)
    return _Reach(annotation, frozenset(words), is_total, methods, private)


def _may_mark_a_function(program: Program) -> bool:
    """A lambda implements a method without spelling its name."""
    in_sources = program.marked(_ANNOTATIONS, in_libraries=False)
    if any(kind is NameKind.METHOD for kind, _ in program.marked(_ANNOTATIONS) - in_sources):
        return True
    spellings = program.spellings(_ANNOTATIONS)
    return any(
        member.is_abstract and member.declared_name in in_sources
        for file in program.files_marked(_ANNOTATIONS)
        if any(
            each.kind is NameKind.METHOD and each.reach is Reach.EVERYWHERE
            for spelling in spellings
            for each in file.outline.marked.get(spelling, ())
        )
        for owner in file.classes()
        if owner.is_interface
        for member in owner.members
    )


def _members(file: JavaFile) -> list[MemberSymbol]:
    return list(file.program.derived(_reach).members(file))


def _typings(file: JavaFile) -> list[Typing]:
    return [Typing(member, purity_of) for member in file.derived(_members) if member.code]


def typings_of(file: JavaFile) -> list[Typing]:
    return file.derived(_typings)


def _local_classes(file: JavaFile) -> list[ClassSymbol]:
    return [each for typing in typings_of(file) for each in typing.body.classes()]


def _methods(file: JavaFile) -> Iterator[MethodSymbol]:
    local = (member for each in _local_classes(file) for member in each.members)
    return (each for each in (*file.derived(_members), *local) if isinstance(each, MethodSymbol))


def _annotated(file: JavaFile) -> Iterator[Body]:
    annotation = file.program.derived(_reach).annotation
    for member in file.derived(_members):
        if annotation.search(file.source.code, member.decl.start, member.decl.end):
            yield file.header(member)
            yield file.body(member)


@dataclass(frozen=True, slots=True)
class Inheritance:
    """`method` implements `implemented` only because `subclass` inherits both (JLS 8.4.8.1)."""

    subclass: ClassSymbol
    method: MethodSymbol
    implemented: MethodSymbol


def _inheritances(file: JavaFile) -> Iterator[Inheritance]:
    names = file.program.derived(_reach).method_names
    for subclass in (*file.classes(), *_local_classes(file)) if names else ():
        parent = (
            subclass.superclass if subclass.decl.superclass and subclass.decl.interfaces else None
        )
        for owner in parent.lineage() if parent else ():
            for name in sorted(names & owner.methods.keys()):
                for method in filter(partial(_runs_in, subclass), owner.methods[name]):
                    for other in displaced_by(method, subclass):
                        if parent and not parent.is_subclass_of(other.owner):
                            yield Inheritance(subclass, method, other)


def _runs_in(subclass: ClassSymbol, method: MethodSymbol) -> bool:
    rivals = (each for owner in subclass.lineage() for each in owner.methods.get(method.name, ()))
    return (
        method.is_virtual
        and not method.is_abstract
        and not any(overrides(each, method) for each in rivals)
    )


def _hook(
    find: Callable[[JavaFile], Iterable[T]], rules: tuple[Rule, ...]
) -> Callable[[Visitor[T]], Check]:
    def decorate(visit: Visitor[T]) -> Check:
        def run(file: JavaFile) -> Iterator[Finding]:
            for subject in find(file):
                yield from visit(subject)

        return Check(visit.__name__, rules, lambda program: run)

    return decorate


def on_affected_method(*rules: Rule) -> Callable[[Visitor[MethodSymbol]], Check]:
    """Sees each method that is annotated or may override one that is, with or without a body."""
    return _hook(_methods, rules)


def on_annotated(*rules: Rule) -> Callable[[Visitor[Body]], Check]:
    """Sees the header and the code of each member that holds one of the family's annotations."""
    return _hook(_annotated, rules)


def on_inheritance(*rules: Rule) -> Callable[[Visitor[Inheritance]], Check]:
    return _hook(_inheritances, rules)


def on_typing(*rules: Rule) -> Callable[[Visitor[Typing]], Check]:
    """Sees each affected body. It is found and typed once, for all the rules of the family."""
    return _hook(typings_of, rules)


def on_affected_field(*rules: Rule) -> Callable[[Visitor[FieldSymbol]], Check]:
    return _hook(lambda f: (m for m in f.derived(_members) if isinstance(m, FieldSymbol)), rules)
