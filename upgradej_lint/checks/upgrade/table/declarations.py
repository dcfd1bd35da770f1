"""Reads the version annotations of classes and types, and finds the classes that have them."""

from collections.abc import Iterator

from upgradej_lint.checks.upgrade.lock.entries import released_names
from upgradej_lint.checks.upgrade.lock.histories import Histories
from upgradej_lint.checks.upgrade.model.versions import (
    Number,
    Upgrade,
    UpgradeKind,
    Version,
    VersionType,
)
from upgradej_lint.readers.library import Library
from upgradej_lint.semantics.lookup.imports import FileScope
from upgradej_lint.semantics.model.annotations import VERSION_MARKS, Mark, element_values
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.types import ClassType, Unknown
from upgradej_lint.semantics.program.program import Program
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.names import NameKind


def numbers_in(mark: Mark) -> list[Number | None]:
    """None stands for a value that is no version. The empty string is the same as no value."""
    texts = (_text(value, mark) for value in element_values(mark.annotation, "value"))
    return [Number.parse(text) for text in texts if text]


def number_of(value: tree.Expression, mark: Mark) -> Number | None:
    return Number.parse(_text(value, mark))


def _text(value: tree.Expression, mark: Mark) -> str:
    # As a double, 2.10 would be 2.1.
    if isinstance(value, tree.Literal) and Number.parse(value.text):
        return value.text
    return str(mark.scope.constant(value))


def _number_in(mark: Mark | None) -> Number | None:
    numbers = numbers_in(mark) if mark else []
    return numbers[0] if len(numbers) == 1 else None


def version_of(symbol: ClassSymbol) -> Version | None:
    number = _number_in(symbol.mark("version"))
    return Version(versioned_name(symbol), number) if number and not symbol.is_local else None


def targets_of(symbol: ClassSymbol) -> tuple[Upgrade, ...]:
    """Its `@revises`, `@evolves` and `@replaces`."""
    marks = ((kind, symbol.mark(kind)) for kind in UpgradeKind)
    return tuple(Upgrade(kind, _number_in(mark)) for kind, mark in marks if mark)


def upgrades_of(symbol: ClassSymbol) -> tuple[Upgrade, ...]:
    return tuple(each for each in targets_of(symbol) if each.kind is not UpgradeKind.REPLACES)


def replaced_by(symbol: ClassSymbol) -> Number | None:
    return _number_in(symbol.mark(UpgradeKind.REPLACES))


def versioned_name(symbol: ClassSymbol) -> str:
    upgraded = upgraded_class(symbol)
    return upgraded if isinstance(upgraded, str) else upgraded.qualified_name


def upgraded_class(symbol: ClassSymbol) -> ClassSymbol | str:
    """Itself, or the class that `of` leads to, perhaps through other side-by-side names.

    Where the source of such a name is gone, a lock says which class it was a version of.
    """
    seen = set()
    while symbol not in seen and (written := _written_of(symbol)):
        seen.add(symbol)
        found = _class_called(written, symbol)
        if isinstance(found, str):
            program = symbol.outside.program
            released = program.derived(released_names).get(found)
            released = released or program.derived(Histories).names.get(found)
            return released.name if released else found
        symbol = found
    return symbol


def _written_of(symbol: ClassSymbol) -> str:
    marks = filter(None, map(symbol.mark, UpgradeKind))
    names = (name for mark in marks for name in mark.constants("of"))
    return next((name for name in names if name and isinstance(name, str)), "")


def _class_called(written: str, user: ClassSymbol) -> ClassSymbol | str:
    """A class whose source is gone is known by name only; a simple name is `user`'s sibling."""
    first, *rest = written.split(".")
    ref = tree.NamedTypeRef(0, 0, first, 0)
    for part in rest:
        ref = tree.NamedTypeRef(0, 0, part, 0, ref)
    match user.outside.class_of(ref):
        case ClassType(symbol):
            return symbol
        case Unknown(name) if "." in name:
            return name
    return user.qualified_name.removesuffix(user.name) + written


def version_type_of(type_: ClassType) -> VersionType | None:
    """What a use of a versioned class admits. None for any other class, or a malformed version."""
    declared = version_of(type_.symbol)
    if declared is None:
        return None
    written = {m.name: numbers_in(m) for m in type_.marks if m.name in VERSION_MARKS}
    if any(None in each for each in written.values()) or written.get("version") == []:
        return None
    numbers = {name: list(filter(None, each)) for name, each in written.items()}
    since = next(iter(numbers.get("latest") or numbers.get("version") or []), None)
    implied = declared.number if declared.name != type_.symbol.qualified_name else None
    if "exact" not in numbers:
        return VersionType(declared.name, (), since or implied)
    if numbers["exact"]:
        return VersionType(declared.name, tuple(sorted(set(numbers["exact"]))), since)
    beside = since or implied
    return VersionType(declared.name, (beside,)) if beside else None


def versioned_classes(program: Program) -> Iterator[tuple[Version, ClassSymbol]]:
    """Those of the sources, and then of each library, even where one shadows another."""
    classes = [each for file in program.files_marked(["version"]) for each in file.classes()]
    for library in program.libraries:
        classes += _marked_in(library, program)
    return ((version, each) for each in classes if (version := version_of(each)))


def _marked_in(library: Library, program: Program) -> Iterator[ClassSymbol]:
    marked = (each for name in program.spellings(["version"]) for each in library.marked(name))
    wanted = {each.name for each in marked if each.kind is NameKind.TYPE}
    if not wanted:
        return
    places = sorted((p, name) for p in library.packages() for name in library.class_names(p))
    # Only a member class makes it necessary to open the classes of other names.
    has_members = not wanted <= {name for _, name in places}
    for package, name in places:
        if (has_members or name in wanted) and (decl := library.find(package, name)):
            unit = tree.CompilationUnit(0, 0, package, classes=(decl,))
            yield from FileScope(program, unit, None).classes[0].with_nested()
