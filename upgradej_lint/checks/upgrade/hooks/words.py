"""The words of which code must spell one to meet a version type."""

from collections.abc import Iterator

from upgradej_lint.checks.upgrade.model.versions import UpgradeKind, Version
from upgradej_lint.checks.upgrade.table.declarations import versioned_classes
from upgradej_lint.checks.upgrade.table.rows import VersionTable
from upgradej_lint.scanning.words import FUNCTION
from upgradej_lint.semantics.lookup.members import all_member_methods
from upgradej_lint.semantics.model.annotations import VERSION_MARKS
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.signatures import CONSTRUCTOR
from upgradej_lint.semantics.model.types import ClassType, marks_of
from upgradej_lint.semantics.program.program import Program
from upgradej_lint.syntax.names import NameKind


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


def annotation_words(program: Program) -> set[str]:
    """`version` is a common word, so none unless some declaration has one of the annotations."""
    marks = VERSION_MARKS | set(UpgradeKind)
    is_used = bool(program.files_marked(marks)) or bool(program.derived(VersionTable))
    return program.spellings(marks) if is_used else set()


def naming_words(program: Program) -> set[str]:
    """The annotations, and the side-by-side names that stand for one."""
    words = annotation_words(program)
    classes = versioned_classes(program) if words else ()
    return words | {each.name for version, each in classes if version.name != each.qualified_name}


def declared_names(program: Program) -> set[str]:
    """The simple names of the classes that have a version. A creation must spell one."""
    table = program.derived(VersionTable)
    versions = (Version(name, each) for name in table.names() for each in table.numbers(name))
    return {each.name for version in versions for each in table.declarations(version)}


def upgraded_names(program: Program) -> set[str]:
    """None at all unless some class has two versions."""
    table = program.derived(VersionTable)
    is_upgraded = any(table.numbers(name)[1:] for name in table.names())
    return declared_names(program) if is_upgraded else set()


def changing_members(program: Program) -> set[str]:
    """The names of the members that some version of a class has, and another has not."""
    table, names = program.derived(VersionTable), set[str]()
    for name in table.names():
        numbers = table.numbers(name)
        rows = (table.row(Version(name, each)) for each in numbers) if numbers[1:] else ()
        members = [set(row.signature.members) for row in rows if row]
        names.update(each.name for others in members[1:] for each in others ^ members[0])
    return names


def member_words(program: Program) -> set[str]:
    names = program.derived(changing_members)
    return names | versioned_words(program) if CONSTRUCTOR in names else names
