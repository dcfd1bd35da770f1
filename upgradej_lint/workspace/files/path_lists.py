"""Many paths, kept as text. To make a `Path` of each is a tenth of a warm run."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import overload

from upgradej_lint.lazy import lazy


class PathList(Sequence[Path]):
    def __init__(self, names: Iterable[str]) -> None:
        self.names = tuple(names)

    @lazy
    def _paths(self) -> tuple[Path, ...]:
        return tuple(map(Path, self.names))

    @overload
    def __getitem__(self, at: int) -> Path: ...
    @overload
    def __getitem__(self, at: slice) -> Sequence[Path]: ...
    def __getitem__(self, at: int | slice) -> Path | Sequence[Path]:
        return self._paths[at]

    def __iter__(self) -> Iterator[Path]:
        return iter(self._paths)

    def __len__(self) -> int:
        return len(self.names)


def names_of(paths: Iterable[Path | str]) -> Sequence[str]:
    return paths.names if isinstance(paths, PathList) else list(map(str, paths))
