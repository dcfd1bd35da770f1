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
from upgradej_lint.checks.evolution.waitset.model import Entry, State
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import FieldSymbol, MethodSymbol
from upgradej_lint.semantics.model.types import classes_in
from upgradej_lint.semantics.program.files import JavaFile
from upgradej_lint.semantics.typing.body import Body
from upgradej_lint.syntax import tree

# Those of JUnit, TestNG, jqwik and JMH, and what is composed from them by the usual name.
_TEST_ANNOTATION: Final = re.compile(
    r"(?!Before|After)\w*Test|TestFactory|TestTemplate|Theory|Property|Example|Benchmark"
)


class Part(Enum):
    """A `SUITE` is a class that has tests. One that `INHERITS` some is never left with none."""

    TEST = "test"
    SUITE = "test class"
    INHERITS = "inherits"
    SUPPORT = "support"


class TestCode(Struct, frozen=True):
    """`around` are the keys of the classes that it is in, and `names` the entries in its header.

    While it stays, so must one of `runnable`.
    """

    entry: Entry
    part: Part
    around: tuple[str, ...]
    names: frozenset[str]
    runnable: tuple[str, ...] = ()


def test_code_in(file: JavaFile, subjects: Subjects) -> Iterator[TestCode]:
    for symbol in written_declarations(file):
        if isinstance(symbol, MethodSymbol) and symbol.is_constructor:
            continue
        around = [each for each in symbol.enclosing() if isinstance(each, ClassSymbol)]
        yield TestCode(
            replace(entry_of(symbol), state=State.DEPRECATED),
            _part(symbol),
            tuple(key_of(each) for each in around if each is not symbol),
            frozenset(subjects.around(*_named_in_header(symbol))),
            _runnable(symbol, file) if isinstance(symbol, ClassSymbol) else (),
        )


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


def _runnable(owner: ClassSymbol, file: JavaFile) -> tuple[str, ...]:
    """JUnit 3 and 4 fail a class that has no test, whatever the classes inside it have."""
    above = (each.symbol for each in owner.ancestors.values() if each.symbol is not owner)
    if owner.is_abstract or owner.is_interface or any(map(_has_tests, above)):
        return ()
    tests = [each for methods in owner.methods.values() for each in methods if _is_test(each)]
    is_old = file.spells({b"junit"}) or not any(each.decl.annotations for each in tests)
    return tuple(map(key_of, tests)) if is_old and not file.spells({b"jupiter"}) else ()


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
