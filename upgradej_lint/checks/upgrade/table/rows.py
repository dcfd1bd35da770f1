"""The version table: the paper's class table CT, with one row for each version of a class."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Final

from upgradej_lint.checks.upgrade.lock.entries import Lock
from upgradej_lint.checks.upgrade.lock.histories import Histories
from upgradej_lint.checks.upgrade.lock.libraries import LibrarySubclasses
from upgradej_lint.checks.upgrade.lock.records import Released
from upgradej_lint.checks.upgrade.model.row import Row
from upgradej_lint.checks.upgrade.model.versions import Number, Version, VersionType
from upgradej_lint.checks.upgrade.table.declarations import (
    replaced_by,
    targets_of,
    upgrades_of,
    version_of,
    version_type_of,
    versioned_classes,
)
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.signatures import ClassSignature, Qualifier
from upgradej_lint.semantics.model.types import ClassType
from upgradej_lint.semantics.program.program import Program

# The term of a type whose version annotation cannot be read.
UNREADABLE: Final = "?"


class VersionTable(LibrarySubclasses):
    """Get it with `program.derived(VersionTable)`. A row is made when it is first asked for.

    A version that only the lock knows has a row but no declaration. Where it has both, the row is
    the declaration's, so that an edit to released code is one fault and not one for each use.

    A class in a library has the versions of the lock that the library carries. Beyond those, its
    annotations imply the version that it upgrades, of which only the number is known.
    """

    def __init__(self, program: Program) -> None:
        super().__init__()
        self._symbols: dict[str, dict[Number, list[ClassSymbol]]] = {}
        self._rows: dict[ClassSymbol, Row] = {}
        for version, symbol in versioned_classes(program):
            by_number = self._symbols.setdefault(version.name, {})
            by_number.setdefault(version.number, []).append(symbol)
        self._program = program
        self._lock = program.options(Lock)
        self._released: dict[Version, Released | None] = {}
        gone = self._lock.retired() - self._symbols.keys()
        for version in self._lock.entries:
            if version.name not in gone:
                self._symbols.setdefault(version.name, {}).setdefault(version.number, [])

        self._carried: dict[Version, Row] = {}
        self._implied: dict[Version, ClassSymbol] = {}
        self._compiled: dict[str, Number] = {}
        self._add_libraries()

    def _add_libraries(self) -> None:
        for name, by_number in self._symbols.items():
            for number, symbols in sorted(by_number.items()):
                if any(each.file is None for each in symbols):
                    self._compiled[name] = number
        self._histories = self._program.derived(Histories).released if self._compiled else {}
        for version in self._histories:
            # The lock of a build also has the classes of its other modules.
            if version.name in self._compiled:
                self._symbols[version.name].setdefault(version.number, [])
        for name in self._compiled:
            by_number = self._symbols[name]
            for number, symbols in sorted(by_number.items()):
                for symbol in (each for each in symbols if each.file is None):
                    for target in filter(None, (each.target for each in targets_of(symbol))):
                        if target < number and target not in by_number:
                            by_number[target] = []
                            self._implied[Version(name, target)] = symbol

    def __bool__(self) -> bool:
        return bool(self._symbols)

    def names(self) -> list[str]:
        return sorted(self._symbols)

    def is_locked(self, version: Version) -> bool:
        return version in self._lock.entries

    def is_implied(self, version: Version) -> bool:
        return version in self._implied

    def may_have(self, version: Version) -> bool:
        """Whether it may be in a library's past, after the last version that a lock has."""
        highest = self._compiled.get(version.name)
        if highest is None or version.number > highest:
            return False
        later = (Version(version.name, n) for n in self.numbers(version.name) if n > version.number)
        return not any(each in self._histories or self.is_locked(each) for each in later)

    def released(self, version: Version) -> Released | None:
        """As the lock has it, whatever its source says today."""
        if version not in self._released:
            recorded = self._lock.released(version)
            self._released[version] = recorded and self.with_libraries(recorded, self._program)
        return self._released[version]

    def released_after(self, one: Version, other: Version) -> bool:
        """Whether the lock has both, and `one` in a later release than `other`."""
        later, earlier = self._lock.entries.get(one), self._lock.entries.get(other)
        return later is not None and earlier is not None and later.release > earlier.release

    def numbers(self, name: str) -> list[Number]:
        return sorted(self._symbols.get(name, ()))

    def declarations(self, version: Version) -> list[ClassSymbol]:
        """Sources shadow libraries, so there are several only if the sources repeat a version."""
        found = self._symbols.get(version.name, {}).get(version.number, [])
        return [symbol for symbol in found if symbol.file] or found[:1]

    def declaration(self, version: Version) -> ClassSymbol | None:
        found = self.declarations(version)
        return found[0] if len(found) == 1 else None

    def row(self, version: Version) -> Row | None:
        """None for a version that is unknown, or declared twice."""
        if found := self.declarations(version):
            return None if found[1:] else self.row_of(found[0])
        released = self.released(version)
        return released.row if released else self._library_row(version)

    def _library_row(self, version: Version) -> Row | None:
        if version not in self._carried:
            if version.name in self._compiled and (recorded := self._histories.get(version)):
                self._carried[version] = self.with_libraries(recorded, self._program).row
            elif version in self._implied and (later := self.of(self._implied[version])):
                unknown = replace(
                    later, name="", superclasses=(), interfaces=(), members=(), is_complete=False
                )
                self._carried[version] = Row(version, (), False, (), unknown)
        return self._carried.get(version)

    def row_of(self, symbol: ClassSymbol) -> Row | None:
        if symbol in self._rows:
            return self._rows[symbol]
        version = version_of(symbol)
        if version is None or (signature := self.of(symbol)) is None:
            return None
        parents = tuple(parents_of(symbol))
        is_final = symbol.mark("finalversion") is not None
        self._rows[symbol] = Row(
            version, upgrades_of(symbol), is_final, parents, signature, replaced_by(symbol)
        )
        return self._rows[symbol]

    def knows(self, type_: VersionType) -> bool:
        return all(self.row(Version(type_.name, number)) for number in type_.numbers)

    def newest(self, name: str) -> Row | None:
        """What an unannotated use sees: the newest version declared under that very name."""
        for number in reversed(self.numbers(name)):
            version = Version(name, number)
            names = [each.qualified_name for each in self.declarations(version)]
            if not names and (row := self.row(version)):
                names = [row.signature.name]
            if name in names:
                return self.row(version)
        return None

    def qualifier(self, type_: ClassType) -> Qualifier | None:
        declared = version_of(type_.symbol)
        if declared is None:
            return None
        admitted = version_type_of(type_)
        return Qualifier(declared.name, admitted.terms if admitted else (UNREADABLE,))

    def inherited(self, supertype: ClassType) -> ClassSignature | None:
        """The version that the `extends` clause names, whichever declaration Java would find."""
        if supertype.symbol.mark("version") is None:
            return super().inherited(supertype)
        named = version_type_of(supertype)
        if named is None:
            return None
        earliest = min(named.numbers, default=None)
        row = self.row(Version(named.name, earliest)) if earliest else self.newest(named.name)
        return row.signature if row else None


def parents_of(symbol: ClassSymbol) -> Iterator[VersionType]:
    """Its nearest versioned supertypes, through unversioned ones and its own earlier versions."""
    own = version_of(symbol)
    for supertype in symbol.supertypes:
        if type(supertype) is not ClassType:
            continue
        declared = version_of(supertype.symbol)
        if declared is None or (own and declared.name == own.name):
            yield from parents_of(supertype.symbol)
        elif named := version_type_of(supertype):
            yield named
