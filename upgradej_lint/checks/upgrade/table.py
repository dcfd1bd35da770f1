"""The version table: the paper's class table CT, with one row for each version of a class."""

from collections.abc import Iterator
from typing import Final

from upgradej_lint.checks.upgrade.declarations import (
    upgrades_of,
    version_of,
    version_type_of,
    versioned_classes,
)
from upgradej_lint.checks.upgrade.versions import Number, Row, Version, VersionType
from upgradej_lint.semantics.program import Program
from upgradej_lint.semantics.signatures import ClassSignature, Qualifier, Signatures
from upgradej_lint.semantics.symbols import ClassSymbol
from upgradej_lint.semantics.types import ClassType

# The term of a type whose version annotation cannot be read.
UNREADABLE: Final = "?"


class VersionTable(Signatures):
    """Get it with `program.derived(VersionTable)`. A row is made when it is first asked for."""

    def __init__(self, program: Program) -> None:
        super().__init__()
        self._symbols: dict[str, dict[Number, list[ClassSymbol]]] = {}
        self._rows: dict[ClassSymbol, Row] = {}
        for version, symbol in versioned_classes(program):
            by_number = self._symbols.setdefault(version.name, {})
            by_number.setdefault(version.number, []).append(symbol)

    def __bool__(self) -> bool:
        return bool(self._symbols)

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
        symbol = self.declaration(version)
        return self.row_of(symbol) if symbol else None

    def row_of(self, symbol: ClassSymbol) -> Row | None:
        if symbol in self._rows:
            return self._rows[symbol]
        version = version_of(symbol)
        if version is None or (signature := self.of(symbol)) is None:
            return None
        parents = tuple(parents_of(symbol))
        is_final = symbol.mark("finalversion") is not None
        self._rows[symbol] = Row(version, upgrades_of(symbol), is_final, parents, signature)
        return self._rows[symbol]

    def knows(self, type_: VersionType) -> bool:
        return all(self.row(Version(type_.name, number)) for number in type_.numbers)

    def newest(self, name: str) -> Row | None:
        """What an unannotated use sees: the newest version declared under that very name."""
        for number in reversed(self.numbers(name)):
            version = Version(name, number)
            if any(each.qualified_name == name for each in self.declarations(version)):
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
