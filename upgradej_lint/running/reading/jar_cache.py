"""An index of each jar, so that a run opens only those whose classes it needs."""

from __future__ import annotations

import os
from collections.abc import Collection, Iterator, Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from msgspec import Struct
from msgspec.structs import replace

from upgradej_lint.lazy import lazy
from upgradej_lint.readers.library import Library, LibraryError, TooLargeError
from upgradej_lint.running.settings import Settings
from upgradej_lint.running.workers.pool import run_all, worker_count
from upgradej_lint.scanning.marks import Marked
from upgradej_lint.semantics.model.annotations import BUILT_IN_ALIASES, MARKS
from upgradej_lint.syntax import tree
from upgradej_lint.workspace.disk import stamps
from upgradej_lint.workspace.disk.store import Store, key_of

if TYPE_CHECKING:
    from upgradej_lint.checks.upgrade.lock.entries import Lock

_MAX_HASHED_BYTES = 1 << 30


class JarIndex(Struct, frozen=True, array_like=True):
    """`key` stands for the library's content. `marks` has the annotations that rules ask about.

    A library that is past a limit counts as empty, and `refusal` says why. `class_path` is what its
    manifest names. `linked` is what that leads to, by path and in order, and is never stored.
    """

    key: bytes
    packages: frozenset[str]
    marks: dict[str, list[Marked]]
    refusal: str = ""
    class_path: tuple[bytes, ...] = ()
    is_resources: bool = False
    has_locks: bool = False
    linked: dict[str, JarIndex] = {}


class IndexedLibrary:
    def __init__(self, path: Path, release: int | None, index: JarIndex) -> None:
        self.path, self._release, self._index = path, release, index

    @lazy
    def _opened(self) -> Library:
        return _open(self.path, self._release)

    def packages(self) -> Collection[str]:
        return self._index.packages

    def class_names(self, package: str) -> Collection[str]:
        return self._opened.class_names(package) if package in self._index.packages else ()

    def find(self, package: str, name: str) -> tree.ClassDecl | None:
        return self._opened.find(package, name) if package in self._index.packages else None

    def marked(self, annotation: str) -> Collection[Marked]:
        marks = self._index.marks
        if annotation in marks or self._index.refusal:
            return marks.get(annotation, ())
        return self._opened.marked(annotation)

    def module(self, name: str) -> tree.ModuleDecl | None:
        return None if self._index.refusal else self._opened.module(name)

    def locks(self) -> list[Lock]:
        if not self._index.has_locks:
            return []
        from upgradej_lint.workspace.lock.carried import carried_locks

        return carried_locks(self.path)


def jar_indexes(settings: Settings) -> list[JarIndex]:
    """One for each entry of the classpath, which may also be a folder of classes."""
    if not settings.classpath:
        return []
    named = _indexes(settings.classpath, settings, must_open=True)
    every = dict(zip(map(str, settings.classpath), named, strict=True))
    found = named
    # As for javac, what a manifest names need not exist.
    while names := {os.fsdecode(name) for each in found for name in each.class_path} - every.keys():
        paths = [Path(name) for name in sorted(names) if os.path.exists(name)]  # noqa: PTH110
        found = _indexes(paths, settings, must_open=False)
        every.update(zip(map(str, paths), found, strict=True))
    indexes = [_with_linked(str(path), every) for path in settings.classpath]
    if settings.on_empty:
        pairs = zip(settings.classpath, indexes, strict=True)
        settings.on_empty({path: each.is_resources for path, each in pairs if _is_empty(each)})
    return indexes


def _with_linked(path: str, every: Mapping[str, JarIndex]) -> JarIndex:
    """Each entry of a `Class-Path` comes right after the jar that names it."""
    if not every[path].class_path:
        return every[path]
    reached: dict[str, JarIndex] = {}
    pending = [path]
    while pending:
        if (name := pending.pop()) in every and name not in reached:
            reached[name] = every[name]
            pending += map(os.fsdecode, reversed(every[name].class_path))
    key = key_of("linked", [each.key for each in reached.values()])
    return replace(reached.pop(path), key=key, linked=reached)


def _is_empty(index: JarIndex) -> bool:
    return not index.refusal and not any(each.packages for each in (index, *index.linked.values()))


def _indexes(classpath: Sequence[Path], settings: Settings, *, must_open: bool) -> list[JarIndex]:
    store = Store(settings.cache)
    aliases = [*BUILT_IN_ALIASES, *settings.aliases]
    # An alias goes by its whole name, or any library's `@Pure` would wake the ownership rules.
    foreign = (name for name in aliases if name.rpartition(".")[2] not in MARKS)
    annotations = sorted({"Deprecated", *MARKS, *foreign})
    keys = [
        key_of("jar", content, settings.release, annotations, must_open)
        for content in _contents(classpath, store)
    ]
    known = store.get_all(keys, JarIndex)
    missing = [pair for pair in zip(keys, classpath, strict=True) if pair[0] not in known]
    size = sum(path.stat().st_size for _, path in missing if path.is_file())
    job = partial(_index, settings.release, annotations, must_open)
    built = {each.key: each for each in run_all(job, missing, worker_count(settings.jobs, size))}
    store.put_all(built)
    return [known.get(key) or built[key] for key in keys]


def _contents(classpath: Sequence[Path], store: Store) -> Iterator[object]:
    if not store:
        yield from classpath
        return
    files = [_files_of(entry) for entry in classpath]
    every = (file for each in files for file in each)
    found = stamps.digests(every, store, "classpath", _MAX_HASHED_BYTES)
    for entry, each in zip(classpath, files, strict=True):
        yield entry, [(file, found.get(file)) for file in each]


def _files_of(entry: Path) -> list[str]:
    if not entry.is_dir():
        return [str(entry)]
    from upgradej_lint.readers.classfile.locks import lock_files
    from upgradej_lint.readers.classfile.stores import ClassFolder

    try:
        folder = ClassFolder(entry)
    except LibraryError:
        return []  # Indexing it will meet the same fault.
    return [folder.describe(name) for name in sorted(folder.names())] + lock_files(entry)


def _open(path: Path, release: int | None) -> Library:
    from upgradej_lint.readers.classpath import open_library

    return open_library(path, release)


def _index(
    release: int | None, annotations: list[str], must_open: bool, entry: tuple[bytes, Path]
) -> JarIndex:
    from upgradej_lint.readers.classfile.archives import open_archive
    from upgradej_lint.readers.classfile.locks import has_locks
    from upgradej_lint.readers.classpath import library_of

    key, path = entry
    try:
        archive = open_archive(path, release)
        library = library_of(archive)
        marks: dict[str, list[Marked]] = {}
        for name in annotations:
            marks.setdefault(name.rpartition(".")[2], []).extend(sorted(library.marked(name)))
    except LibraryError as error:
        if must_open and not isinstance(error, TooLargeError):
            raise
        return JarIndex(key, frozenset(), {}, str(error))
    class_path = tuple(map(os.fsencode, archive.class_path))
    packages, locked = frozenset(library.packages()), has_locks(archive, path)
    return JarIndex(key, packages, marks, "", class_path, archive.is_resources, locked)
