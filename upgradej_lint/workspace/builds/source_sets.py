"""The units that a build compiles, each against its own release, classpath and encoding."""

import os
from collections.abc import Iterable, Iterator
from pathlib import Path

from msgspec import Struct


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


class SourceSets:
    """Tells which one a file belongs to: the first that has the innermost root around it."""

    def __init__(self, sets: Iterable[SourceSet] = ()) -> None:
        self._sets = tuple(sets)
        self._by_folder: dict[str, SourceSet | None] = {}
        self._is_generated: dict[str, bool] = {}
        for each in self._sets:
            for root in (*each.generated, *each.roots):
                for folder in (root, os.path.realpath(root)):
                    self._by_folder.setdefault(folder, each)
                    self._is_generated.setdefault(folder, root in each.generated)

    def __iter__(self) -> Iterator[SourceSet]:
        return iter(self._sets)

    def __bool__(self) -> bool:
        return bool(self._sets)

    def __repr__(self) -> str:
        return repr(self._sets)

    def of(self, path: str | Path) -> SourceSet | None:
        return self._by_folder[self._folder(path)] if self._sets else None

    def is_generated(self, path: str | Path) -> bool:
        return bool(self._sets) and self._is_generated[self._folder(path)]

    def _folder(self, path: str | Path) -> str:
        """The folder that holds `path`, once both tables have it."""
        folder = os.path.dirname(path)  # noqa: PTH120
        if folder not in self._by_folder:
            above = self._folder(folder) if folder != os.fspath(path) else None
            self._by_folder[folder] = None if above is None else self._by_folder[above]
            self._is_generated[folder] = above is not None and self._is_generated[above]
        return folder
