"""The units that a build compiles, each against its own release, classpath and encoding."""

import os
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Final

from msgspec import Struct

# In `sees`, the files that are in no source set.
STRAYS: Final = ""


class SourceSet(Struct, frozen=True):
    """One run of javac, such as the tests of one module. Paths are absolute.

    `name` is unique in the project. `generated` are further roots, which the build writes.
    `sees` names every other source set whose classes are on its compile classpath, in order; None
    means that this is not known, so it sees them all. `classpath` has the rest of that classpath.
    """

    name: str
    roots: tuple[str, ...]
    generated: tuple[str, ...] = ()
    sees: tuple[str, ...] | None = None
    classpath: tuple[str, ...] = ()
    release: int | None = None
    encoding: str | None = None
    is_test: bool = False
    is_published: bool = True


def set_name(module: str | Path, name: str) -> str:
    return f"{module}:{name}"


class SourceSets:
    """Tells which one a file belongs to: the first that has the innermost root around it."""

    def __init__(self, sets: Iterable[SourceSet] = ()) -> None:
        self._sets = tuple(sets)
        self._reals: dict[str, str] = {}
        self._roots: dict[str, str | None] = {}
        self._having: dict[str | None, list[SourceSet]] = {}
        for each in self._sets:
            for root in dict.fromkeys(map(self._real, (*each.roots, *each.generated))):
                self._having.setdefault(root, []).append(each)
        written = {self._real(root) for each in self._sets for root in each.roots}
        self._generated = self._having.keys() - written

    def __iter__(self) -> Iterator[SourceSet]:
        return iter(self._sets)

    def __bool__(self) -> bool:
        return bool(self._sets)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, SourceSets) and self._sets == other._sets

    def __hash__(self) -> int:
        return hash(self._sets)

    def __repr__(self) -> str:
        return repr(self._sets)

    def of(self, path: str | Path) -> SourceSet | None:
        return next(iter(self.all_of(path)), None)

    def all_of(self, path: str | Path) -> Sequence[SourceSet]:
        """Several modules may compile one root."""
        return self._having.get(self._root(path), ()) if self._sets else ()

    def is_generated(self, path: str | Path) -> bool:
        return bool(self._sets) and self._root(path) in self._generated

    def _root(self, path: str | Path) -> str | None:
        folder = os.path.dirname(path)  # noqa: PTH120
        if folder not in self._roots:
            if (real := self._real(folder)) in self._having:
                self._roots[folder] = real
            else:
                self._roots[folder] = self._root(folder) if folder != os.fspath(path) else None
        return self._roots[folder]

    def _real(self, folder: str) -> str:
        """A build names real paths, and a run may come through a link. One look for each folder."""
        if folder not in self._reals:
            above, name = os.path.split(folder)
            is_plain = name and not os.path.islink(folder)  # noqa: PTH114
            real = os.path.join(self._real(above), name) if is_plain else None  # noqa: PTH118
            self._reals[folder] = real or os.path.realpath(folder)
        return self._reals[folder]
