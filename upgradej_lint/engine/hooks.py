"""The ways to hang a check on the code. Each says what it needs to see, so the rest goes unread."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import chain
from typing import TypeAlias, TypeVar

from upgradej_lint.engine.findings import Finding, Rule
from upgradej_lint.engine.suppressions import UnusedSuppression
from upgradej_lint.scanning.marks import marks_on
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import MethodSymbol
from upgradej_lint.semantics.program.files import JavaFile
from upgradej_lint.semantics.program.program import Program
from upgradej_lint.semantics.typing.body import Body
from upgradej_lint.semantics.uses.declarations import (
    Use,
    Wanted,
    marked_methods,
    marked_uses,
    uses_in,
)
from upgradej_lint.semantics.uses.inferred_types import Carriers, inferred_uses
from upgradej_lint.syntax.names import NameKind
from upgradej_lint.syntax.tree import ClassKind

T = TypeVar("T")
Visitor: TypeAlias = Callable[[T], Iterable[Finding]]
# The words of which code must spell one to be worth reading. Asked once a run.
Spelling: TypeAlias = Callable[[Program], Iterable[str]]


@dataclass(frozen=True, slots=True)
class Check:
    """`prepare` runs once for a program, and gives None if nothing in it can concern the check.

    `afterwards` runs once a file's findings are known, and nothing suppresses its own.
    """

    name: str
    rules: tuple[Rule, ...]
    prepare: Callable[[Program], Visitor[JavaFile] | None]
    afterwards: Visitor[UnusedSuppression] | None = None


def reported_elsewhere(name: str, *rules: Rule) -> Check:
    """Makes known the rules that do not judge one readable file, such as those of `compat`."""
    return Check(name, rules, lambda program: None)


def on_unused_suppression(*rules: Rule) -> Callable[[Visitor[UnusedSuppression]], Check]:
    return lambda visit: Check(visit.__name__, rules, lambda program: None, visit)


def on_file(*rules: Rule) -> Callable[[Visitor[JavaFile]], Check]:
    """Sees every checked file."""
    return lambda visit: Check(visit.__name__, rules, lambda program: visit)


def on_use(*rules: Rule, marked: str) -> Callable[[Visitor[Use]], Check]:
    """Sees each certain use of a declaration that is `marked` so, and some of its namesakes.

    `marked` is an annotation's simple name. The check itself tests `use.target`.
    """

    def decorate(visit: Visitor[Use]) -> Check:
        def prepare(program: Program) -> Visitor[JavaFile] | None:
            carriers = Carriers(program, marked)

            def run(file: JavaFile) -> Iterator[Finding]:
                uses = chain(marked_uses(file, marked), inferred_uses(file, carriers))
                return _visit_certain(uses, visit)

            return run if program.sieve(marked) else None

        return Check(visit.__name__, rules, prepare)

    return decorate


def on_name(*rules: Rule, names: Iterable[str]) -> Callable[[Visitor[Use]], Check]:
    """Sees each certain use of a class, constructor, method or field with one of these names."""
    wanted = Wanted([(kind, name) for name in names for kind in NameKind])

    def decorate(visit: Visitor[Use]) -> Check:
        def run(file: JavaFile) -> Iterator[Finding]:
            return _visit_certain(uses_in(file, wanted), visit)

        return Check(visit.__name__, rules, lambda program: run)

    return decorate


def _visit_certain(uses: Iterable[Use], visit: Visitor[Use]) -> Iterator[Finding]:
    for use in uses:
        if use.target:
            yield from visit(use)
        else:
            use.file.unresolved.add(use.node.start)


def on_namesake(*rules: Rule, marked: str) -> Callable[[Visitor[MethodSymbol]], Check]:
    """Sees each method, in local classes too, with the name and arity of one that is `marked` so.

    So it sees the marked methods themselves, and all that may override or hide one.
    """

    def decorate(visit: Visitor[MethodSymbol]) -> Check:
        def run(file: JavaFile) -> Iterator[Finding]:
            for method in marked_methods(file, marked):
                yield from visit(method)

        return Check(visit.__name__, rules, lambda program: run if program.sieve(marked) else None)

    return decorate


def on_body(*rules: Rule, spelling: Spelling) -> Callable[[Visitor[Body]], Check]:
    """Sees the code of each member that spells one of the words, there or in its header."""
    return _on_spelling(rules, spelling, _bodies)


def on_header(*rules: Rule, spelling: Spelling) -> Callable[[Visitor[Body]], Check]:
    """Sees each header of a top-level or member declaration that spells one of the words.

    The headers of local and anonymous classes are part of the body around them.
    """
    return _on_spelling(rules, spelling, _headers)


def on_class(*rules: Rule, spelling: Spelling) -> Callable[[Visitor[ClassSymbol]], Check]:
    """Sees every top-level and member class, and local ones in code that spells one of the words.

    With no words at all it sees nothing.
    """
    return _on_spelling(rules, spelling, _classes)


def on_marked_method(*rules: Rule, mark: str) -> Callable[[Visitor[MethodSymbol]], Check]:
    """Sees each method, in local classes too, that may have this annotation."""

    def spelling(program: Program) -> set[str]:
        return program.spellings([mark]) | ({"deprecated"} if mark == "Deprecated" else set())

    return _on_spelling(rules, spelling, _marked_methods)


def _marked_methods(file: JavaFile, words: frozenset[bytes]) -> Iterator[MethodSymbol]:
    for owner in _classes(file, words) if file.spells(words) else ():
        for method in (method for methods in owner.methods.values() for method in methods):
            if any(name.encode() in words for name in marks_on(method.decl)):
                yield method


def _on_spelling(
    rules: tuple[Rule, ...],
    spelling: Spelling,
    find: Callable[[JavaFile, frozenset[bytes]], Iterable[T]],
) -> Callable[[Visitor[T]], Check]:
    def decorate(visit: Visitor[T]) -> Check:
        def prepare(program: Program) -> Visitor[JavaFile] | None:
            words = frozenset(word.encode() for word in spelling(program))

            def run(file: JavaFile) -> Iterator[Finding]:
                for subject in find(file, words):
                    yield from visit(subject)

            return run if words else None

        return Check(visit.__name__, rules, prepare)

    return decorate


def _bodies(file: JavaFile, words: frozenset[bytes]) -> Iterator[Body]:
    return map(file.body, file.members_spelling(words))


def _headers(file: JavaFile, words: frozenset[bytes]) -> Iterator[Body]:
    for owner in file.classes() if file.spells(words) else ():
        for symbol in owner.with_members():
            if not words.isdisjoint(file.header_words(symbol)):
                yield file.header(symbol)


def _classes(file: JavaFile, words: frozenset[bytes]) -> Iterator[ClassSymbol]:
    yield from file.classes()
    # An enum constant's body extends its enum without naming it.
    enums = [
        c for c in file.classes() if c.decl.kind is ClassKind.ENUM and c.name.encode() in words
    ]
    constants = [each for c in enums for each in c.fields.values() if each.decl.is_enum_constant]
    for member in dict.fromkeys([*file.members_spelling(words), *constants]):
        if file.may_hold_class(member):
            yield from file.body(member).classes()
