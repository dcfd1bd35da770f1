"""Collects the files below folders, each real file once.

Git says what a folder holds. Where it has no answer, the disk and the `.gitignore` files do.
"""

import os
from collections import deque
from collections.abc import Iterable, Iterator
from pathlib import Path

from msgspec import Struct

from upgradej_lint.workspace.files import layout
from upgradej_lint.workspace.files.blobs import Blob
from upgradej_lint.workspace.files.ignores import (
    Patterns,
    ignores_above,
    is_ignored,
    without_those_ignoring,
)
from upgradej_lint.workspace.files.listings import (
    Folder,
    Listings,
    OnDisk,
    is_passed_over,
    tracked_in,
)

Ignores = tuple[Patterns, ...]
_OnDisk = os.DirEntry[str] | Path


class _Entry(Struct, frozen=True):
    """`path` leads to it as the user would go; `real` has no symlinks.

    A folder has what git `listed` in it, or else the `ignores` that hold there.
    """

    path: str
    real: str
    is_folder: bool
    ignores: Ignores = ()
    listed: Folder | None = None


class Walk:
    """What one call has returned, no later call returns, under that name or another.

    `top` is the outermost folder whose `.gitignore` counts where git has no answer. With
    `every_kind` it gives all files, and passes over a folder only if git does not vouch for it.
    `absent` gathers the files that are not checked out, and `tracked` the others that git tracks.
    """

    def __init__(
        self,
        top: Path,
        exclude: Patterns,
        encoding: str | None,
        listings: Listings | None = None,
        *,
        every_kind: bool = False,
        suffixes: tuple[str, ...] = (".java",),
    ) -> None:
        self._suffixes = suffixes
        self._listings = listings or Listings()
        self._every_kind = every_kind
        self.absent: dict[str, Blob] = {}
        self.tracked: set[str] = set()
        self._top = top
        self._exclude = exclude
        self._encoding = encoding
        self._seen: set[str] = set()
        self._found: list[str] = []
        self.unreadable: list[str] = []

    def files(self, path: Path, *, packages_only: bool = False) -> list[str]:
        """The path itself is left out only by `exclude`.

        With `packages_only` it is a source root, and folders that are not its packages are skipped.
        """
        real, is_folder = os.path.realpath(path), os.path.isdir(path)
        if real in self._seen or self._exclude.verdict(str(path), is_folder=is_folder):
            return []
        listed = self._listings.of(real) if is_folder else None
        ignores = ignores_above(self._top, path) if is_folder and listed is None else ()
        pending = deque([_Entry(str(path), real, is_folder, ignores, listed)])
        self._found = []
        while pending:
            entry = pending.pop()
            if not entry.is_folder:
                self._take(entry.path, entry.real)
            elif entry.real not in self._seen:
                self._seen.add(entry.real)
                for child, is_link in self._children(entry, path if packages_only else None):
                    # Links wait until last, so that a file goes by its real name where it can.
                    (pending.appendleft if is_link else pending.append)(child)
        return self._found

    def _take(self, path: str, real: str) -> None:
        if real not in self._seen:
            self._seen.add(real)
            self._found.append(path)

    def _children(self, folder: _Entry, source_root: Path | None) -> Iterator[tuple[_Entry, bool]]:
        if folder.listed is None:
            return self._children_on_disk(folder, source_root)
        if source_root and not self._is_package_of(source_root, Path(folder.path), folder.listed):
            return iter(())
        return self._listed_children(folder, folder.listed)

    def _listed_children(self, folder: _Entry, listed: Folder) -> Iterator[tuple[_Entry, bool]]:
        """Plain files are taken at once."""
        prefix, real = os.path.join(folder.path, ""), folder.real + os.sep
        every_kind = self._every_kind
        # To ask an enum for a member is slow.
        other, tracked, excludes = OnDisk.OTHER, OnDisk.TRACKED, bool(self._exclude)
        for name, node in listed.items():
            if node is other:
                if child := self._child(Path(prefix + name), folder.real, ()):
                    yield child, os.path.islink(child.path)
                continue
            inner = node if type(node) is dict else None
            if inner is None and not (every_kind or name.endswith(self._suffixes)):
                continue
            path = prefix + name
            if excludes and self._exclude.verdict(path, is_folder=inner is not None):
                continue
            if layout.is_hidden(name) or (
                inner is not None and is_passed_over(path, inner, listed, self._encoding)
            ):
                if not every_kind:
                    continue
                if inner is not None and not layout.is_resources(path):
                    inner = tracked_in(inner)
            if inner is not None:
                yield _Entry(path, real + name, True, (), inner), False
                continue
            if node is tracked:
                self.tracked.add(path)
            elif isinstance(node, Blob):
                self.absent[path] = node
            self._take(path, real + name)

    def _children_on_disk(
        self, folder: _Entry, source_root: Path | None
    ) -> Iterator[tuple[_Entry, bool]]:
        try:
            with os.scandir(folder.path) as listing:
                entries = {each.name: each for each in sorted(listing, key=lambda e: e.name)}
        except OSError:
            self.unreadable.append(folder.path)
            return
        if source_root and not self._is_package_of(source_root, Path(folder.path), entries):
            return
        if ".git" in entries and (listed := self._listings.of(folder.real)) is not None:
            yield from self._listed_children(folder, listed)
            return
        ignores = folder.ignores
        if ".gitignore" in entries:
            ignores += (Patterns.read(Path(folder.path), ".gitignore"),)
        for entry in entries.values():
            if child := self._child(entry, folder.real, ignores):
                yield child, entry.is_symlink()

    def _child(self, entry: _OnDisk, real_parent: str, ignores: Ignores) -> _Entry | None:
        path, is_folder = os.fspath(entry), _is_folder(entry)
        is_source = _is_source(entry, self._suffixes)
        if not is_folder and not (is_source or (self._every_kind and _is_file(entry))):
            return None
        if layout.is_hidden(entry.name) or self._exclude.verdict(path, is_folder=is_folder):
            return None
        if is_folder and entry.name in layout.BUILD_FOLDERS:
            if layout.is_package(Path(path), self._encoding):
                # A `build/` in .gitignore is meant for output; such packages are added by force.
                ignores = without_those_ignoring(path, ignores)
            elif not layout.is_module(Path(path)):
                return None
        elif is_folder and not self._every_kind and self._holds_resources(path):
            return None
        if is_ignored(ignores, path, is_folder=is_folder):
            return None
        if not entry.is_symlink():
            return _Entry(path, real_parent + os.sep + entry.name, is_folder, ignores)
        real = os.path.realpath(path)
        if Path(real_parent).is_relative_to(real):
            return None
        return _Entry(
            path, real, is_folder, ignores, self._listings.of(real) if is_folder else None
        )

    def _holds_resources(self, folder: str) -> bool:
        return layout.is_resources(folder) and not layout.is_package(Path(folder), self._encoding)

    def _is_package_of(self, root: Path, folder: Path, names: Iterable[str]) -> bool:
        if folder == root:
            return True
        sources = [folder / name for name in names if _is_source(folder / name)]
        if not sources:
            return folder.name.isidentifier()
        return any(layout.source_root(file, self._encoding) == root for file in sources)


def _is_folder(entry: _OnDisk) -> bool:
    return os.path.isdir(entry) if isinstance(entry, Path) or entry.is_symlink() else entry.is_dir()


def _is_source(entry: _OnDisk, suffixes: tuple[str, ...] = (".java",)) -> bool:
    return entry.name.endswith(suffixes) and _is_file(entry)


def _is_file(entry: _OnDisk) -> bool:
    """A broken link counts, so that it is reported; a pipe does not, as reading it could hang."""
    if entry.is_symlink():
        return os.path.isfile(entry) or not os.path.exists(entry)
    return entry.is_file()
