"""An index of each jar, so that a run opens only those whose classes it needs."""

from collections.abc import Collection, Iterator, Sequence
from functools import partial
from pathlib import Path

from msgspec import Struct

from upgradej_lint.lazy import lazy
from upgradej_lint.readers.library import Library, TooLargeError
from upgradej_lint.running.settings import Settings
from upgradej_lint.running.workers.pool import run_all, worker_count
from upgradej_lint.scanning.marks import Marked
from upgradej_lint.semantics.model.annotations import BUILT_IN_ALIASES
from upgradej_lint.syntax import tree
from upgradej_lint.workspace.disk import stamps
from upgradej_lint.workspace.disk.store import Store, key_of

_MAX_HASHED_BYTES = 1 << 30


class JarIndex(Struct, frozen=True, array_like=True):
    """`key` stands for the library's content. `marks` has the annotations that rules ask about.

    A library that is past a limit counts as empty, and `refusal` says why.
    """

    key: bytes
    packages: frozenset[str]
    marks: dict[str, list[Marked]]
    refusal: str = ""


class IndexedLibrary:
    def __init__(self, path: Path, release: int | None, index: JarIndex) -> None:
        self._path, self._release, self._index = path, release, index

    @lazy
    def _opened(self) -> Library:
        return _open(self._path, self._release)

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


def jar_indexes(settings: Settings) -> list[JarIndex]:
    """One for each entry of the classpath, which may also be a folder of classes."""
    if not settings.classpath:
        return []
    store = Store(settings.cache)
    aliases = [*BUILT_IN_ALIASES, *settings.aliases]
    annotations = sorted({"Deprecated", *(name.rpartition(".")[2] for name in aliases)})
    keys = [
        key_of("jar", content, settings.release, annotations)
        for content in _contents(settings.classpath, store)
    ]
    known = store.get_all(keys, JarIndex)
    missing = [pair for pair in zip(keys, settings.classpath, strict=True) if pair[0] not in known]
    size = sum(path.stat().st_size for _, path in missing if path.is_file())
    job = partial(_index, settings.release, annotations)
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
    from upgradej_lint.readers.classfile.stores import ClassFolder

    folder = ClassFolder(entry)
    return [folder.describe(name) for name in sorted(folder.names())]


def _open(path: Path, release: int | None) -> Library:
    from upgradej_lint.readers.classpath import open_library

    return open_library(path, release)


def _index(release: int | None, annotations: list[str], entry: tuple[bytes, Path]) -> JarIndex:
    key, path = entry
    try:
        library = _open(path, release)
        marks = {name: sorted(library.marked(name)) for name in annotations}
    except TooLargeError as error:
        return JarIndex(key, frozenset(), {}, str(error))
    return JarIndex(key, frozenset(library.packages()), marks)
