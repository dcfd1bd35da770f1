"""What methods do to their receivers and arguments: from `@Functional` and the JDK's table."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from fnmatch import fnmatchcase
from functools import cache
from pathlib import Path
from typing import Final, Literal, cast

import msgspec

from upgradej_lint.semantics.overriding import overridden_by
from upgradej_lint.semantics.symbols import ClassSymbol, MethodSymbol
from upgradej_lint.syntax.tree import ClassKind

TABLE_PATH: Final = Path(__file__).parents[2] / "data" / "ownership.toml"


class Description(msgspec.Struct, frozen=True, forbid_unknown_fields=True):
    """One `[[library]]` entry. The table's own header explains the keys and the patterns."""

    package: str
    classes: str
    ownerless: bool = False
    functional: str = ""
    traverses: str = ""
    borrows: str = ""
    changes: str = ""
    copy: str = ""
    view: str = ""


class Table(msgspec.Struct, frozen=True, forbid_unknown_fields=True):
    format: Literal[1]
    library: tuple[Description, ...]


@dataclass(frozen=True, slots=True)
class Effects:
    """`promise` is the method, this or one it overrides, that is annotated `@Functional`.

    `changed` holds the indexes of the borrowed arguments that it writes to.
    """

    promise: MethodSymbol | None
    is_functional: bool
    traverses: bool
    borrows: bool
    changed: frozenset[int]
    returns_copy: bool
    returns_view: bool

    @property
    def allows_read_only(self) -> bool:
        return self.is_functional or self.traverses


@cache
def table() -> Table:
    return msgspec.toml.decode(TABLE_PATH.read_bytes(), type=Table)


@cache
def _descriptions(package: str, qualified_name: str) -> tuple[Description, ...]:
    name = qualified_name.removeprefix(f"{package}.")
    return tuple(
        each
        for each in table().library
        if each.package == package and any(fnmatchcase(name, p) for p in each.classes.split())
    )


def is_ownerless(symbol: ClassSymbol) -> bool:
    if symbol.decl.kind in (ClassKind.ENUM, ClassKind.ANNOTATION):
        return True
    return any(each.ownerless for each in _descriptions(symbol.package, symbol.qualified_name))


def effects_of(method: MethodSymbol) -> Effects:
    """Its own, with those of every method that it overrides."""
    memo, key = method.owner.memo, (Effects, method)
    if key not in memo:
        memo[key] = _effects([method, *overridden_by(method)])
    return cast(Effects, memo[key])


def _effects(methods: list[MethodSymbol]) -> Effects:
    def listed(key: str) -> list[str]:
        return [pattern for each in methods for pattern in _patterns_matching(each, key)]

    promise = next((each for each in methods if each.mark("Functional")), None)
    changed = frozenset(int(pattern.partition(":")[2]) - 1 for pattern in listed("changes"))
    is_described_functional = bool(listed("functional"))
    return Effects(
        promise=promise,
        is_functional=bool(promise) or is_described_functional or _is_accessor(methods[0]),
        traverses=bool(listed("traverses")),
        borrows=is_described_functional or bool(changed or listed("borrows") + listed("traverses")),
        changed=changed,
        returns_copy=bool(listed("copy")),
        returns_view=bool(listed("view")),
    )


def _is_accessor(method: MethodSymbol) -> bool:
    return method.is_implicit and not method.is_constructor and not method.arity


def _patterns_matching(method: MethodSymbol, key: str) -> Iterator[str]:
    name = "new" if method.is_constructor else method.name
    for description in _descriptions(method.owner.package, method.owner.qualified_name):
        for pattern in getattr(description, key).split():
            glob, _, arity = pattern.partition(":")[0].partition("/")
            if fnmatchcase(name, glob) and arity in ("", str(method.arity)):
                yield pattern
