"""The `[ownership]` table of `ujlint.toml`, which describes classes that have no annotations."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from msgspec import Struct

from upgradej_lint.checks.ownership.libraries.patterns import (
    MethodPattern,
    glob_matches,
    is_class_pattern,
    method_pattern,
)

if TYPE_CHECKING:
    from upgradej_lint.semantics.model.class_symbols import ClassSymbol
    from upgradej_lint.semantics.model.member_symbols import MethodSymbol


class OwnershipOptions(Struct, frozen=True):
    """`immutable` lists classes; the others list methods, as `com.acme.Geo#distance`."""

    immutable: tuple[str, ...] = ()
    functional: tuple[str, ...] = ()
    traverses: tuple[str, ...] = ()
    borrows: tuple[str, ...] = ()
    changes: tuple[str, ...] = ()
    copy: tuple[str, ...] = ()
    view: tuple[str, ...] = ()

    def is_immutable(self, symbol: ClassSymbol) -> bool:
        return any(glob_matches(each, symbol.qualified_name) for each in self.immutable)

    def matching(self, key: str, method: MethodSymbol) -> Iterator[MethodPattern]:
        for entry in getattr(self, key):
            owner, _, member = entry.partition("#")
            if glob_matches(owner, method.owner.qualified_name):
                pattern = method_pattern(member)
                if pattern and pattern.matches(method):
                    yield pattern

    def faults(self) -> Iterator[tuple[str, str]]:
        """The key of each malformed entry, and what is wrong with it."""
        for key in self.__struct_fields__:
            for entry in getattr(self, key):
                if fault := _fault(key, entry):
                    yield key, f"`{entry}` {fault}"


def _fault(key: str, entry: str) -> str | None:
    if key == "immutable":
        return None if is_class_pattern(entry) else "is not a class such as `com.acme.Money`"
    owner, _, member = entry.partition("#")
    pattern = method_pattern(member)
    if pattern is None or not is_class_pattern(owner):
        example = "com.acme.Geo#fill:1" if key == "changes" else "com.acme.Geo#distance"
        return f"is not a method such as `{example}`"
    if key != "changes":
        return None if pattern.argument is None else "names an argument, which only `changes` does"
    if pattern.argument is None:
        return f"does not say which argument is changed; for the first, write `{entry}:1`"
    if pattern.arity is not None and pattern.argument >= pattern.arity:
        return "names an argument that the method does not have"
    return None
