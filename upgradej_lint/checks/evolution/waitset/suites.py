"""The declarations of a test source, as entries that may go with the API that they test."""

import re
from collections.abc import Iterator
from enum import Enum
from typing import Final

from msgspec import Struct
from msgspec.structs import replace

from upgradej_lint.checks.evolution.waitset.entries import (
    Declaration,
    Subjects,
    entry_of,
    key_of,
    written_declarations,
)
from upgradej_lint.checks.evolution.waitset.model import Cause, Entry, Hold, State
from upgradej_lint.checks.evolution.waitset.places import Site
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import FieldSymbol, MethodSymbol
from upgradej_lint.semantics.model.types import classes_in
from upgradej_lint.semantics.program.files import JavaFile, file_of
from upgradej_lint.semantics.typing.body import Body
from upgradej_lint.syntax import tree

# Those of JUnit, TestNG, jqwik and JMH, and what is composed from them by the usual name.
_TEST_ANNOTATION: Final = re.compile(
    r"(?!Before|After)\w*Test|TestFactory|TestTemplate|Theory|Property|Example|Benchmark"
)
_ORDERING: Final = ("FixMethodOrder", "TestMethodOrder")
_STRICT_RUNNER: Final = re.compile(r"\bMockitoJUnitRunner\b(?!\s*\.\s*Silent)")
_STUBBING: Final = frozenset({b"when", b"given"})


class Part(Enum):
    """A `SUITE` is a class that has tests. One that `INHERITS` some is never left with none."""

    TEST = "test"
    SUITE = "test class"
    INHERITS = "inherits"
    SUPPORT = "support"


class TestCode(Struct, frozen=True):
    """`around` are the keys of the classes that it is in, and `names` the entries in its header."""

    entry: Entry
    part: Part
    around: tuple[str, ...]
    names: frozenset[str]


def test_code_in(file: JavaFile, subjects: Subjects) -> Iterator[TestCode]:
    for symbol in written_declarations(file):
        # JUnit finds `suite` by its name, so that is no helper.
        if isinstance(symbol, MethodSymbol) and (symbol.is_constructor or symbol.name == "suite"):
            continue
        around = [each for each in symbol.enclosing() if isinstance(each, ClassSymbol)]
        yield TestCode(
            replace(entry_of(symbol), state=State.DEPRECATED),
            _part(symbol),
            tuple(key_of(each) for each in around if each is not symbol),
            frozenset(subjects.around(*_named_in_header(symbol))),
        )


def suite_holds(owner: ClassSymbol, site: Site, subjects: Subjects) -> Iterator[Hold]:
    """What a test class that stays needs of its tests, its own or inherited."""
    if not subjects.tests or owner.is_abstract or owner.is_interface:
        return
    classes = [each for each in owner.lineage() if each.file]
    tests = [m for c in classes for methods in c.methods.values() for m in methods if _is_test(m)]
    keys = list(map(key_of, tests))
    if tests and _needs_a_test(tests) and all(key in subjects.entries for key in keys):
        reason = f"`{owner.name}` stays, and JUnit fails a class that has no test"
        yield site.hold(Cause.DECLARATION, reason, *keys)
    if tie := next(filter(None, map(_tie, classes)), None):
        for key in (each for each in keys if each in subjects.entries):
            yield site.doubt(Cause.REFLECTION, f"`{owner.name}` stays, and {tie}", key)


def _needs_a_test(tests: list[MethodSymbol]) -> bool:
    """JUnit 3 and 4 fail a class that has none, whatever the classes inside it have."""
    files = {file_of(each) for each in tests}
    is_old = any(f.spells({b"junit"}) for f in files) or not any(m.decl.annotations for m in tests)
    return is_old and not any(each.spells({b"jupiter"}) for each in files)


def _tie(owner: ClassSymbol) -> str | None:
    """Why one of its tests may depend on another."""
    file = file_of(owner)
    for each in owner.decl.annotations:
        if each.type.name in _ORDERING:
            return "its tests run in a set order"
        if each.type.name == "RunWith" and _STRICT_RUNNER.search(file.text(each)):
            shared = (m for m in file.members_spelling(_STUBBING) if m.owner is owner)
            if not all(isinstance(m, MethodSymbol) and _is_test(m) for m in shared):
                return "its runner fails if no test uses a stub that they share"
    return None


def calls_in(body: Body) -> Iterator[MethodSymbol]:
    """The methods that it calls. To create an object is only to set the test up."""
    calls = [n for n in body.bindings.scopes if isinstance(n, tree.Call | tree.MethodReference)]
    return filter(None, (body.selection(each).method for each in calls))


def _part(symbol: Declaration) -> Part:
    if not isinstance(symbol, ClassSymbol):
        return Part.TEST if isinstance(symbol, MethodSymbol) and _is_test(symbol) else Part.SUPPORT
    classes = list(symbol.with_nested())
    above = {a.symbol for each in classes for a in each.ancestors.values()}.difference(classes)
    has_own = any(map(_has_tests, classes))
    if any(map(_has_tests, above)) or (symbol.has_unknown_supertype and not has_own):
        return Part.INHERITS
    return Part.SUITE if has_own else Part.SUPPORT


def _has_tests(owner: ClassSymbol) -> bool:
    return any(_is_test(each) for methods in owner.methods.values() for each in methods)


def _is_test(method: MethodSymbol) -> bool:
    if any(_TEST_ANNOTATION.fullmatch(each.type.name) for each in method.decl.annotations):
        return True
    # JUnit 3 goes by the name.
    parents = (
        getattr(each.symbol.decl.superclass, "name", "") for each in method.owner.ancestors.values()
    )
    return method.name.startswith("test") and not method.arity and "TestCase" in parents


def _named_in_header(symbol: Declaration) -> Iterator[ClassSymbol]:
    if isinstance(symbol, FieldSymbol):
        return classes_in([symbol.type])
    if isinstance(symbol, MethodSymbol):
        return classes_in([symbol.result, *symbol.parameter_types])
    return classes_in(symbol.supertypes)
