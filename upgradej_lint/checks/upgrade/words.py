"""The words of which code must spell one to meet a version type."""

from collections.abc import Iterator

from upgradej_lint.checks.upgrade.table import VersionTable
from upgradej_lint.semantics.annotations import VERSION_MARKS
from upgradej_lint.semantics.members import all_member_methods
from upgradej_lint.semantics.program import Program
from upgradej_lint.semantics.symbols import ClassSymbol
from upgradej_lint.semantics.types import ClassType, marks_of
from upgradej_lint.syntax.marks import NameKind
from upgradej_lint.syntax.words import FUNCTION


def versioned_words(program: Program) -> set[str]:
    """None at all unless some class has a version."""
    if not program.derived(VersionTable):
        return set()
    marked = program.marked(VERSION_MARKS)
    kinds = {kind for kind, _ in marked}
    words = program.spellings(VERSION_MARKS) | {name for _, name in marked}
    words |= program.with_subtype_names(name for kind, name in marked if kind is NameKind.TYPE)
    # A lambda implements a method, and a constructor calls another, without naming it.
    if NameKind.METHOD in kinds:
        words.add(FUNCTION.decode())
    if NameKind.CONSTRUCTOR in kinds:
        words |= {"this", "super"}
    for file in program.files_marked(VERSION_MARKS):
        for symbol in file.classes():
            words.update(_inherited_with_versions(symbol))
    return words


def _inherited_with_versions(symbol: ClassSymbol) -> Iterator[str]:
    """`extends ArrayList<@exact("1") B>` gives a version to members that are not marked."""
    for supertype in symbol.supertypes:
        if type(supertype) is ClassType and any(map(marks_of, supertype.arguments)):
            yield from (method.name for method in all_member_methods(supertype.symbol))
            yield from supertype.symbol.fields
