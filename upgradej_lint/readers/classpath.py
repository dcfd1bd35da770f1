"""From what the user gives as `--classpath` to libraries that read a class when it is asked for."""

import os
import re
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator
from functools import cache, cached_property
from pathlib import Path
from typing import Final

from upgradej_lint.readers.classfile import ClassReader
from upgradej_lint.readers.classfile.archives import Archive, Joined, open_archive
from upgradej_lint.readers.classfile.reader import FILES_KEPT
from upgradej_lint.readers.classfile.stores import Jar
from upgradej_lint.readers.library import Library, LibraryError
from upgradej_lint.scanning.marks import Marked, marked_names
from upgradej_lint.syntax import tree

# A string in the constant pool that is one class's descriptor, as an annotation's type always is.
_DESCRIPTOR: Final = re.compile(rb"\x01..L([^;<\x00-\x1f]{1,4096});", re.DOTALL)
_DOTTED: Final = bytes.maketrans(b"/$", b"..")
_OF_DEPRECATION: Final = ("Deprecated", "RuntimeVisibleAnnotations")
_OF_ANNOTATIONS: Final = tuple(
    f"Runtime{seen}{place}Annotations"
    for seen in ("Visible", "Invisible")
    for place in ("", "Parameter", "Type")
)
# A library that is compared has its nested classes read once to list them, and again later.
_OWN_FILES_KEPT: Final = 2048


def expand_classpath(
    entries: Iterable[str], base: Path, on_empty: Callable[[Path], None] = lambda path: None
) -> list[Path]:
    """The jars and folders named, in order and each once. Relative paths start at `base`.

    An entry is a list joined by `os.pathsep`. In it, `dir/*` stands for the jars in `dir` and
    `@file` for the lists that the file holds, one a line. `on_empty` gets a `dir/*` with no jar.
    """
    try:
        parts = [part for listed in _split(entries) for part in _with_file_read(listed, base)]
        return list(dict.fromkeys(path for part in parts for path in _paths(part, base, on_empty)))
    except OSError as error:
        raise LibraryError(f"cannot read {error.filename}: {error.strerror}") from None


def open_library(path: Path, release: int | None) -> Library:
    """An archive or a folder of classes. In a multi-release jar, no `release` means the newest."""
    return library_of(open_archive(path, release))


def library_of(archive: Archive) -> Library:
    return CompiledLibrary(Joined([archive.own, *archive.bundled]))


def open_apart(
    path: Path, release: int | None, layer: int | None = None
) -> tuple[Library, tree.ModuleDecl | None, Library]:
    """Its own classes, the module that it declares, and the libraries that it carries.

    With a `layer`, the classes are those which that release loads from a multi-release jar.
    """
    archive = open_archive(path, release)
    own = Joined([archive.own])
    module = ClassReader(own).module()
    if layer and isinstance(archive.own, Jar):
        own = Joined([archive.own.at(layer)])
    return CompiledLibrary(own, _OWN_FILES_KEPT), module, CompiledLibrary(Joined(archive.bundled))


def _split(lists: Iterable[str]) -> list[str]:
    return [part for joined in lists for part in joined.split(os.pathsep) if part]


def _with_file_read(part: str, base: Path) -> list[str]:
    if not part.startswith("@"):
        return [part]
    file = _existing(part[1:], base)
    try:
        lines = file.read_text(encoding="utf-8-sig").splitlines()
    except UnicodeDecodeError:
        raise LibraryError(f"the classpath file {file} is not UTF-8 text") from None
    return _split(line.strip() for line in lines)


def _paths(part: str, base: Path, on_empty: Callable[[Path], None]) -> list[Path]:
    if Path(part).name != "*":
        return [_existing(part, base)]
    files = _existing(part.removesuffix("*"), base).iterdir()
    jars = sorted(file for file in files if file.suffix.lower() == ".jar")
    if not jars:
        on_empty(base / part)
    return jars


def _existing(part: str, base: Path) -> Path:
    if not (path := base / part).exists():
        raise LibraryError(f"the classpath entry {path} does not exist")
    return path


class CompiledLibrary:
    def __init__(self, store: Joined, files_kept: int = FILES_KEPT) -> None:
        self._store = store
        self.reader = ClassReader(store, files_kept=files_kept)
        self._class = cache(self.reader.top_level_class)
        self._outermost = cache(self.reader.outermost)
        self._files_in: dict[str, set[str]] = defaultdict(set)
        for binary_name in _class_files(store):
            folder, _, name = binary_name.rpartition("/")
            self._files_in[folder.replace("/", ".")].add(name)

    def packages(self) -> Collection[str]:
        return self._files_in.keys()

    def class_names(self, package: str) -> Collection[str]:
        return _TopLevelNames(self, package, self._files_in.get(package, ()))

    def find(self, package: str, name: str) -> tree.ClassDecl | None:
        if name == "package-info":  # No source can name it, and only its annotations matter.
            reader = ClassReader(self._store, with_synthetic=True)
            return reader.top_level_class(_binary_name(package, name))
        is_there = name in self._files_in.get(package, ())
        return self._class(_binary_name(package, name)) if is_there else None

    def marked(self, annotation: str) -> Collection[Marked]:
        """By its simple name or, to leave out its namesakes, by its qualified one."""
        name = annotation.rpartition(".")[2]
        key = annotation.encode() if "." in annotation else _last_part(name.encode())
        attributes = _OF_DEPRECATION if name == "Deprecated" else _OF_ANNOTATIONS
        parts = (
            self.reader.annotated_part(each, attributes) for each in self._mentions.get(key, ())
        )
        return marked_names(filter(None, parts)).get(name, set())

    def module(self, name: str) -> tree.ModuleDecl | None:
        module = self.reader.module()
        return module if module and module.name == name else None

    def class_files(self) -> Iterator[tuple[str, bytes]]:
        return ((name, self._store.read(name) or b"") for name in self._store.names())

    def is_top_level(self, package: str, name: str) -> bool:
        """A nested class has a `$` in its name (JLS 13.1), but so may any other."""
        binary_name = _binary_name(package, name)
        return "$" not in name or self._outermost(binary_name) == binary_name

    @cached_property
    def _mentions(self) -> dict[bytes, list[str]]:
        """By simple and by qualified name, the files that may use it as an annotation."""
        mentions: dict[bytes, list[str]] = defaultdict(list)
        for name in _class_files(self._store):
            for mentioned in _possible_annotations(self._store.read(name) or b""):
                mentions[mentioned].append(name)
        return mentions


class _TopLevelNames(Collection[str]):
    """Testing for one name reads at most that class's file, not all in the package."""

    def __init__(self, library: CompiledLibrary, package: str, files: Collection[str]) -> None:
        self._library = library
        self._package = package
        self._files = files

    def __contains__(self, name: object) -> bool:
        return name in self._files and self._library.is_top_level(self._package, str(name))

    def __iter__(self) -> Iterator[str]:
        return (name for name in sorted(self._files) if name in self)

    def __len__(self) -> int:
        return sum(1 for _ in self)


def _class_files(store: Joined) -> Iterator[str]:
    """Leaves out `module-info`, `package-info` and whatever else Java source cannot name."""
    return (name for name in store.names() if "-" not in name and "." not in name)


def _possible_annotations(data: bytes) -> set[bytes]:
    found = _DESCRIPTOR.findall(data) if b"Annotations" in data else []
    names = {*map(_last_part, found), *(each.translate(_DOTTED) for each in found)}
    if b"Deprecated" in data:  # The attribute, which the Javadoc tag alone leaves.
        names.add(b"Deprecated")
    return names


def _last_part(name: bytes) -> bytes:
    return name.rpartition(b"/")[2].rpartition(b"$")[2]


def _binary_name(package: str, name: str) -> str:
    return f"{package}.{name}".replace(".", "/") if package else name
