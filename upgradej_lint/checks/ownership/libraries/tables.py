"""Reads the tables in `data`. The header of `ownership.toml` explains their keys and patterns."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Final, Literal

import msgspec

from upgradej_lint.checks.ownership.libraries.patterns import (
    MethodPattern,
    glob_matches,
    method_pattern,
)
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import MethodSymbol

JDK_TABLE: Final = Path(__file__).parents[3] / "data" / "ownership.toml"
LIBRARY_TABLE: Final = JDK_TABLE.with_name("ownership-libraries.toml")


class Description(msgspec.Struct, frozen=True, forbid_unknown_fields=True):
    """One `[[library]]` entry."""

    package: str
    classes: str
    ownerless: bool = False
    partial: bool = False
    functional: str = ""
    traverses: str = ""
    borrows: str = ""
    changes: str = ""
    copy: str = ""
    view: str = ""

    def covers(self, name: str) -> bool:
        """`name` is a class's name within the package."""
        listed, excepted = _split(self.classes)
        is_listed = any(glob_matches(each, name) for each in listed)
        return is_listed and not any(glob_matches(each, name) for each in excepted)

    def matching(self, key: str, method: MethodSymbol) -> list[MethodPattern]:
        listed, excepted = _split(getattr(self, key))
        return [] if any(_matching(excepted, method)) else list(_matching(listed, method))


class Table(msgspec.Struct, frozen=True, forbid_unknown_fields=True):
    format: Literal[1]
    library: tuple[Description, ...]


@cache
def table(path: Path) -> Table:
    return msgspec.toml.decode(path.read_bytes(), type=Table)


def descriptions_of(symbol: ClassSymbol) -> tuple[Description, ...]:
    return _descriptions(symbol.package, symbol.qualified_name)


@cache
def _descriptions(package: str, qualified_name: str) -> tuple[Description, ...]:
    name = qualified_name.removeprefix(f"{package}.")
    entries = table(JDK_TABLE if package.startswith("java.") else LIBRARY_TABLE).library
    return tuple(each for each in entries if each.package == package and each.covers(name))


@cache
def _split(patterns: str) -> tuple[list[str], list[str]]:
    """Those that list, and those that make an exception."""
    words = patterns.split()
    return [w for w in words if w[0] != "!"], [w[1:] for w in words if w[0] == "!"]


def _matching(patterns: list[str], method: MethodSymbol) -> Iterator[MethodPattern]:
    return (each for each in map(method_pattern, patterns) if each and each.matches(method))
