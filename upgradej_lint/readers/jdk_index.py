"""The API of the JDK in each release, from the index that ships with the package.

The file is a header, a catalog and blocks of zlib-compressed MessagePack. Whatever differs between
releases is stored once, beside the set of releases that have it. See `docs/jdk-index.md`.
"""

import struct
import zlib
from collections.abc import Collection, Iterable, Mapping
from functools import cache
from pathlib import Path
from typing import Final, TypeAlias, TypeVar

import msgspec
from msgspec.structs import replace

from upgradej_lint.readers.library import LibraryError
from upgradej_lint.scanning.marks import Marked
from upgradej_lint.syntax import tree

OLDEST_RELEASE: Final = 8
NEWEST_RELEASE: Final = 25

INDEX_PATH: Final = Path(__file__).parent.parent / "data" / "jdk.index"
MAGIC: Final = b"UJDK"
FORMAT: Final = 2
HEADER: Final = struct.Struct(">4sHI")
"""The magic bytes, the format number and the size of the catalog."""

_FIRST_RELEASE_WITH_MODULES: Final = 9

T = TypeVar("T")
Releases: TypeAlias = int
"""A set of releases: the sum of their `release_bit`s."""
Block: TypeAlias = tuple[int, int]
"""An offset from the end of the catalog, and a size."""
Dated: TypeAlias = list[tuple[Releases, T]]


class ClassHistory(msgspec.Struct, frozen=True, array_like=True):
    """A class in all releases. Each of `headers` is the class without its members."""

    headers: Dated[tree.ClassDecl]
    members: Dated[tree.FieldDecl | tree.MethodDecl]
    member_classes: list["ClassHistory"]


class PackageEntry(msgspec.Struct, frozen=True, array_like=True):
    module: Dated[str]
    directory: Block


class Catalog(msgspec.Struct, frozen=True):
    """`layout` has the field names of each kind of node, since nodes are stored as arrays."""

    layout: dict[str, tuple[str, ...]]
    packages: dict[str, PackageEntry]
    modules: Block
    marks: dict[str, Block]


Directory: TypeAlias = dict[str, tuple[Releases, Block]]
"""For each class of a package, the releases that have it and its `ClassGroup`."""
ClassGroup: TypeAlias = dict[str, msgspec.Raw]
"""A few neighbouring classes, compressed together. Each value is a `ClassHistory`."""
Modules: TypeAlias = Dated[tree.ModuleDecl]
Marks: TypeAlias = dict[str, Dated[Marked]]
"""For each module, the names that carry one annotation."""


def release_bit(release: int) -> Releases:
    return 1 << (release - OLDEST_RELEASE)


class JdkIndex:
    """The JDK as of one release. One outside the index's range reads as the nearest inside it."""

    def __init__(self, release: int | None = None, path: Path = INDEX_PATH) -> None:
        wanted = NEWEST_RELEASE if release is None else release
        self.release: Final = min(max(wanted, OLDEST_RELEASE), NEWEST_RELEASE)
        self._bit = release_bit(self.release)
        self._file = _IndexFile(path)
        self._module_of = {
            package: module
            for package, entry in self._file.catalog.packages.items()
            for module in self._current(entry.module)
        }
        self._directory = cache(self._read_directory)
        self._class = cache(self._read_class)
        self._modules = cache(self._read_modules)
        self._marks = cache(self._read_marks)

    def packages(self) -> Collection[str]:
        return self._module_of.keys()

    def class_names(self, package: str) -> Collection[str]:
        return self._directory(package).keys()

    def find(self, package: str, name: str) -> tree.ClassDecl | None:
        return self._class(package, name) if name in self._directory(package) else None

    def marked(self, annotation: str) -> Collection[Marked]:
        return {name for names in self._marks(annotation).values() for name in names}

    def marked_by_module(self, annotation: str) -> Mapping[str, Collection[Marked]]:
        return self._marks(annotation)

    def module(self, name: str) -> tree.ModuleDecl | None:
        return self._modules(self.release).get(name)

    def module_of(self, package: str) -> str | None:
        """In release 8, which has no modules, the module that the package went to in 9."""
        return self._module_of.get(package)

    def reachable_modules(self, modules: Iterable[str]) -> set[str]:
        """`modules`, `java.base` and all that they require transitively."""
        graph = self._modules(max(self.release, _FIRST_RELEASE_WITH_MODULES))
        reached: set[str] = set()
        pending = ["java.base", *modules]
        while pending:
            name = pending.pop()
            if name not in reached and name in graph:
                pending += graph[name].requires_transitive
            reached.add(name)
        return reached

    def _current(self, dated: Dated[T]) -> list[T]:
        return [value for releases, value in dated if releases & self._bit]

    def _read_directory(self, package: str) -> dict[str, Block]:
        if package not in self._module_of:
            return {}
        directory = self._file.read(self._file.catalog.packages[package].directory, Directory)
        return {name: at for name, (releases, at) in directory.items() if releases & self._bit}

    def _read_class(self, package: str, name: str) -> tree.ClassDecl:
        group = self._file.read(self._directory(package)[name], ClassGroup)
        return self._as_of_release(self._file.decode(group[name], ClassHistory))[0]

    def _as_of_release(self, history: ClassHistory) -> list[tree.ClassDecl]:
        """Empty if the release lacks the class."""
        classes = [found for each in history.member_classes for found in self._as_of_release(each)]
        members = (*self._current(history.members), *classes)
        return [replace(header, members=members) for header in self._current(history.headers)]

    def _read_modules(self, release: int) -> dict[str, tree.ModuleDecl]:
        modules, bit = self._file.read(self._file.catalog.modules, Modules), release_bit(release)
        return {module.name: module for releases, module in modules if releases & bit}

    def _read_marks(self, annotation: str) -> dict[str, frozenset[Marked]]:
        block = self._file.catalog.marks.get(annotation)
        marks = self._file.read(block, Marks) if block else {}
        current = {module: frozenset(self._current(names)) for module, names in marks.items()}
        return {module: names for module, names in current.items() if names}


class _IndexFile:
    def __init__(self, path: Path) -> None:
        self._path = path
        try:
            data = memoryview(path.read_bytes())
            magic, number, catalog_size = HEADER.unpack_from(data)
        except (OSError, struct.error) as error:
            raise self._unusable(str(error)) from None
        if (magic, number) != (MAGIC, FORMAT):
            raise self._unusable(f"it is not in format {FORMAT}")
        self._blocks = data[HEADER.size :]
        self.catalog = self.read((0, catalog_size), Catalog)
        self._blocks = self._blocks[catalog_size:]
        self._check_layout()

    def read(self, block: Block, shape: type[T]) -> T:
        offset, size = block
        try:
            return self.decode(zlib.decompress(self._blocks[offset : offset + size]), shape)
        except zlib.error as error:
            raise self._unusable(str(error)) from None

    def decode(self, data: bytes | msgspec.Raw, shape: type[T]) -> T:
        try:
            return msgspec.msgpack.decode(data, type=shape)
        except msgspec.DecodeError as error:
            raise self._unusable(str(error)) from None

    def _check_layout(self) -> None:
        """A node may gain fields at its end; any other change needs a new index."""
        for node, stored in self.catalog.layout.items():
            current = getattr(getattr(tree, node, None), "__struct_fields__", ())
            if current[: len(stored)] != stored:
                raise self._unusable(f"it was built for another layout of {node}")

    def _unusable(self, cause: str) -> LibraryError:
        return LibraryError(f"cannot use the JDK index {self._path}: {cause}")
