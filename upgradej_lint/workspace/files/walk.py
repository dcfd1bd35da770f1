"""Collects the Java files below folders, each real file once."""

import os
from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from upgradej_lint.workspace.files import layout
from upgradej_lint.workspace.files.ignores import Patterns, is_ignored

Ignores = tuple[Patterns, ...]


@dataclass(frozen=True, slots=True)
class _Entry:
    """`path` leads to it as the user would go; `real` has no symlinks."""

    path: str
    real: str
    is_folder: bool
    ignores: Ignores


class Walk:
    """What one call has returned, no later call returns, under that name or another.

    `top` is the outermost folder whose `.gitignore` counts.
    """

    def __init__(self, top: Path, exclude: Patterns, encoding: str | None) -> None:
        self._top = top
        self._exclude = exclude
        self._encoding = encoding
        self._seen: set[str] = set()
        self.unreadable: list[str] = []

    def files(self, path: Path, *, packages_only: bool = False) -> list[str]:
        """The path itself is left out only by `exclude`.

        With `packages_only` it is a source root, and folders that are not its packages are skipped.
        """
        real, is_folder = os.path.realpath(path), os.path.isdir(path)
        if real in self._seen or self._exclude.verdict(str(path), is_folder=is_folder):
            return []
        ignores = self.ignores_above(path) if is_folder else ()
        pending = deque([_Entry(str(path), real, is_folder, ignores)])
        found = []
        while pending:
            entry = pending.pop()
            if entry.real in self._seen:
                continue
            self._seen.add(entry.real)
            if not entry.is_folder:
                found.append(entry.path)
                continue
            for child, is_link in self._children(entry, path if packages_only else None):
                # Links wait until last, so that a file goes by its real name where it can.
                (pending.appendleft if is_link else pending.append)(child)
        return found

    def ignores_above(self, folder: Path) -> Ignores:
        """A folder that was asked for is freed from the ignore files that leave it out."""
        ignores: Ignores = (Patterns.read(self._top, ".git/info/exclude"),)
        for parent in reversed(folder.parents):
            if parent.is_relative_to(self._top):
                ignores += (Patterns.read(parent, ".gitignore"),)
        return self.without_those_ignoring(str(folder), ignores)

    @staticmethod
    def without_those_ignoring(folder: str, ignores: Ignores) -> Ignores:
        return tuple(file for file in ignores if not file.verdict(folder, is_folder=True))

    def _children(self, folder: _Entry, source_root: Path | None) -> Iterator[tuple[_Entry, bool]]:
        try:
            with os.scandir(folder.path) as listing:
                entries = sorted(listing, key=lambda entry: entry.name)
        except OSError:
            self.unreadable.append(folder.path)
            return
        if source_root and not self._is_package_of(source_root, Path(folder.path), entries):
            return
        ignores = folder.ignores
        if any(entry.name == ".gitignore" for entry in entries):
            ignores += (Patterns.read(Path(folder.path), ".gitignore"),)
        for entry in entries:
            if child := self._child(entry, folder.real, ignores):
                yield child, entry.is_symlink()

    def _child(self, entry: os.DirEntry[str], real_parent: str, ignores: Ignores) -> _Entry | None:
        is_folder = _is_folder(entry)
        if not is_folder and not _is_source(entry):
            return None
        if entry.name.startswith(".") or entry.name == "node_modules":
            return None
        if self._exclude.verdict(entry.path, is_folder=is_folder):
            return None
        if is_folder and entry.name in layout.BUILD_FOLDERS:
            if layout.is_package(Path(entry), self._encoding):
                # A `build/` in .gitignore is meant for output; such packages are added by force.
                ignores = self.without_those_ignoring(entry.path, ignores)
            elif not layout.is_module(Path(entry)):
                return None
        elif is_folder and self._holds_resources(entry.path):
            return None
        if is_ignored(ignores, entry.path, is_folder=is_folder):
            return None
        if not entry.is_symlink():
            return _Entry(entry.path, real_parent + os.sep + entry.name, is_folder, ignores)
        real = os.path.realpath(entry)
        leads_back = Path(real_parent).is_relative_to(real)
        return None if leads_back else _Entry(entry.path, real, is_folder, ignores)

    def _holds_resources(self, folder: str) -> bool:
        return layout.is_resources(folder) and not layout.is_package(Path(folder), self._encoding)

    def _is_package_of(self, root: Path, folder: Path, entries: list[os.DirEntry[str]]) -> bool:
        if folder == root:
            return True
        sources = [Path(entry) for entry in entries if _is_source(entry)]
        if not sources:
            return folder.name.isidentifier()
        return any(layout.source_root(file, self._encoding) == root for file in sources)


def _is_folder(entry: os.DirEntry[str]) -> bool:
    return os.path.isdir(entry) if entry.is_symlink() else entry.is_dir()


def _is_source(entry: os.DirEntry[str]) -> bool:
    """A broken link counts, so that it is reported; a pipe does not, as reading it could hang."""
    if not entry.name.endswith(".java"):
        return False
    if entry.is_symlink():
        return os.path.isfile(entry) or not os.path.exists(entry)
    return entry.is_file()
