"""Which bodies an ownership annotation can affect. In all others every reference is a peer."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from upgradej_lint.checks.ownership.typing import Typing
from upgradej_lint.engine.findings import Finding, Rule
from upgradej_lint.engine.hooks import Check, Visitor
from upgradej_lint.semantics.annotations import OWNERSHIP_MARKS
from upgradej_lint.semantics.files import JavaFile
from upgradej_lint.semantics.program import Program
from upgradej_lint.semantics.symbols import MemberSymbol
from upgradej_lint.syntax.marks import NameKind
from upgradej_lint.syntax.tree import CodeKind
from upgradej_lint.syntax.words import FUNCTION

_ANNOTATIONS = OWNERSHIP_MARKS | {"Functional"}


@dataclass(frozen=True, slots=True)
class _Reach:
    """Code is affected if it holds an `annotation` or spells one of the `words`.

    The type arguments of an annotated supertype come with any expression of that class, whatever
    it spells, so one of those makes the reach `is_total`.
    """

    annotation: re.Pattern[bytes]
    words: frozenset[bytes]
    is_total: bool

    def members(self, file: JavaFile) -> Iterator[MemberSymbol]:
        is_spelled = bool(self.words) and file.spells(self.words)
        if self.is_total or is_spelled or self.annotation.search(file.source.code):
            for owner in file.classes():
                yield from (each for each in owner.members if self._affects(file, each))

    def _affects(self, file: JavaFile, member: MemberSymbol) -> bool:
        if member.code is None:
            return False
        start, end = member.decl.start, member.decl.end
        # An enum constant calls a constructor without naming it.
        implied = [member.owner.name.encode()] if member.code.kind is CodeKind.ENUM_CONSTANT else []
        return (
            self.is_total
            or not self.words.isdisjoint(file.words(start, end) + implied)
            or self.annotation.search(file.source.code, start, end) is not None
        )


def _reach(program: Program) -> _Reach:
    marked = program.marked(_ANNOTATIONS)
    # A subclass's constructor reaches a marked one as `super`, but spells its own class's name.
    constructed = (name for kind, name in marked if kind is NameKind.CONSTRUCTOR)
    names = {name for _, name in marked} | program.with_subtype_names(constructed)
    words = {name.encode() for name in names}
    if _may_mark_a_function(program):
        words.add(FUNCTION)
    spellings = "|".join(map(re.escape, sorted(program.spellings(_ANNOTATIONS))))
    annotation = re.compile(rf"@\s*(?:[\w$]+\s*\.\s*)*(?:{spellings})\b".encode())
    return _Reach(annotation, frozenset(words), any(kind is NameKind.TYPE for kind, _ in marked))


def _may_mark_a_function(program: Program) -> bool:
    """A lambda implements a method without spelling its name."""
    in_sources = program.marked(_ANNOTATIONS, in_libraries=False)
    if any(kind is NameKind.METHOD for kind, _ in program.marked(_ANNOTATIONS) - in_sources):
        return True
    return any(
        member.is_abstract and member.declared_name in in_sources
        for file in program.files_marked(_ANNOTATIONS)
        for owner in file.classes()
        if owner.is_interface
        for member in owner.members
    )


def _typings(file: JavaFile) -> list[Typing]:
    return [Typing(file.body(member)) for member in file.program.derived(_reach).members(file)]


def on_typing(*rules: Rule) -> Callable[[Visitor[Typing]], Check]:
    """Sees each affected body. It is found and typed once, for all the rules of the family."""

    def decorate(visit: Visitor[Typing]) -> Check:
        def run(file: JavaFile) -> Iterator[Finding]:
            for typing in file.derived(_typings):
                yield from visit(typing)

        return Check(visit.__name__, rules, lambda program: run)

    return decorate
