"""The words of a file that is not resolved, and the names under which an entry may stand there."""

import re
from collections.abc import Iterable
from functools import cache
from typing import Final, Generic, TypeVar

from upgradej_lint.checks.evolution.waitset.model import Entry
from upgradej_lint.checks.evolution.waitset.places import Site
from upgradej_lint.lazy import lazy
from upgradej_lint.syntax.names import NameKind

T = TypeVar("T")

_WORD: Final = re.compile(r"\w+")
_JOINED: Final = re.compile(r"\w+(?:-\w+)*")
_ACCESSOR: Final = re.compile(r"(?:get|is|set)([^a-z].*)")


class Text:
    def __init__(self, path: str, text: str) -> None:
        self.path, self.text = path, text

    @lazy
    def words(self) -> set[str]:
        """`$` parts words, since most languages put it before a name."""
        return set(_WORD.findall(self.text))

    @lazy
    def _properties(self) -> dict[str, str]:
        return {_folded(word): word for word in (*set(_JOINED.findall(self.text)), *self.words)}

    def spells(self, name: str) -> bool:
        return name in self.words or ("$" in name and name in self.text)

    def as_property(self, entry: Entry) -> str | None:
        """How the text spells the property of a field or an accessor: `maxSize`, `max-size`."""
        is_field = entry.kind is NameKind.FIELD and not entry.is_static
        if is_field or (entry.kind is NameKind.METHOD and entry.arity <= 2):
            for name in _property_names(entry.name, is_field=is_field):
                if name in self._properties:
                    return self._properties[name]
        return None

    def among(self, index: "NameIndex[T]") -> list[T]:
        """All that it may spell in any way, and some that it does not, in their order."""
        keys = index.places.keys() & self._properties.keys()
        return [
            index.items[at] for at in sorted(index.always.union(*(index.places[k] for k in keys)))
        ]

    def has_name(self, member: str) -> bool:
        """Whether it spells a member's name, or the property that this stands for."""
        accessor = _ACCESSOR.fullmatch(member)
        return _folded(accessor[1] if accessor else member) in self._properties or self.spells(
            member
        )

    @lazy
    def folded_words(self) -> set[str]:
        return {word.lower() for word in re.findall(r"[^\W_]+", self.text)}

    def site(self, word: str) -> Site:
        """The first line that spells it."""
        found = re.search(rf"(?<![^\W_]){re.escape(word)}(?![^\W_])", self.text)
        at = found.start() if found else max(0, self.text.find(word))
        return Site(self.path, self.text.count("\n", 0, at) + 1)


class NameIndex(Generic[T]):
    """Items by the members that they are named for, so that a text need not be asked about each.

    One with no name is among those of any text.
    """

    def __init__(self, named: Iterable[tuple[str | None, T]]) -> None:
        self.items: list[T] = []
        self.places: dict[str, list[int]] = {}
        self.always: set[int] = set()
        for at, (name, item) in enumerate(named):
            self.items.append(item)
            if name is None or "$" in name:
                self.always.add(at)
                continue
            for key in _folded(name), *_property_names(name, is_field=False):
                self.places.setdefault(key, []).append(at)


@cache
def _property_names(member: str, *, is_field: bool) -> tuple[str, ...]:
    if is_field:
        return (_folded(member),)
    accessor = _ACCESSOR.fullmatch(member)
    return (_folded(accessor[1]), _folded(f"is{accessor[1]}")) if accessor else ()


def _folded(word: str) -> str:
    return word.replace("-", "").replace("_", "").lower()
