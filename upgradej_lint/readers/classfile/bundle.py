"""All the code in a jar or a folder: every version of each class, and the jars inside it."""

import re
from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Final

from upgradej_lint.readers.classfile.reader import ClassReader, blaming
from upgradej_lint.readers.classfile.stores import MAX_CLASS_BYTES, MAX_JAR_BYTES, ClassFolder, Jar
from upgradej_lint.readers.classfile.structure import ClassFile, parse
from upgradej_lint.readers.classfile.symbolic_references import Kind, Reference, Referent
from upgradej_lint.readers.library import LibraryError
from upgradej_lint.scanning.marks import Marked
from upgradej_lint.syntax import tree

_ARCHIVES: Final = (".jar", ".war", ".ear", ".aar", ".jmod", ".zip")
_SERVICE: Final = re.compile(r"(?:^|/)META-INF/services/[^/]+$")
_MAX_DEPTH: Final = 8


@dataclass(frozen=True, slots=True)
class BundledClass:
    """`place` is a file, or `outer.jar!/lib/inner.jar!/p/A.class`."""

    name: str
    place: str
    data: bytes

    def parse(self) -> ClassFile:
        with blaming(self.place):
            return parse(self.data)


class Bundle:
    """As a `Library`, it has local and anonymous classes too, under their binary names.

    A class goes by the name that it gives itself, so `WEB-INF/classes` needs no special case.
    `services` has what each file in `META-INF/services` refers to, by its place. `resources`
    has the content of each other file whose name `is_wanted`.
    """

    def __init__(self, path: Path, is_wanted: Callable[[str], bool] = lambda name: False) -> None:
        self._is_wanted = is_wanted
        self.resources: dict[str, bytes] = {}
        self.classes: list[BundledClass] = []
        self.services: dict[str, list[Reference]] = {}
        self._unpacked = 0
        if path.is_dir():
            self._add(ClassFolder(path), f"{path}/", 0)
        else:
            self._add(Jar(path, None), f"{path}!/", 0)
        if not self.classes:
            raise LibraryError(f"{path} has no class files")
        self._index()
        self.reader = ClassReader(self, with_synthetic=True)

    def leave_out(self, is_unwanted: Callable[[str], bool]) -> None:
        """Forgets classes by their binary names."""
        self.classes = [each for each in self.classes if not is_unwanted(each.name)]
        self._index()

    def _index(self) -> None:
        self._first = {each.name: each for each in reversed(self.classes)}
        self._packages: dict[str, set[str]] = {}
        for name in self._first:
            folder, _, simple = name.rpartition("/")
            self._packages.setdefault(folder.replace("/", "."), set()).add(simple)

    def _add(self, store: Jar | ClassFolder, prefix: str, depth: int) -> None:
        for name, data in store.files(self._size_limit):
            place = prefix + name
            self._unpacked += len(data)
            if self._unpacked > MAX_JAR_BYTES:
                raise LibraryError(f"with {place}, more than {MAX_JAR_BYTES >> 20:,} MiB unpack")
            if name.endswith(".class"):
                with blaming(place):
                    self.classes.append(BundledClass(parse(data).name, place, data))
            elif _SERVICE.search(name):
                self.services[place] = list(_service_references(name, data))
            elif not name.lower().endswith(_ARCHIVES):
                self.resources[place] = data
            elif depth == _MAX_DEPTH:
                raise LibraryError(f"{place} lies more than {_MAX_DEPTH} archives deep")
            else:
                self._add(Jar(Path(place), None, data), f"{place}!/", depth + 1)

    def _size_limit(self, name: str) -> int:
        if name.rpartition("/")[2].startswith("._"):  # What macOS keeps beside a file.
            return 0
        if name.endswith(".class") or _SERVICE.search(name):
            return MAX_CLASS_BYTES
        return MAX_JAR_BYTES if name.lower().endswith(_ARCHIVES) or self._is_wanted(name) else 0

    def is_first(self, bundled: BundledClass) -> bool:
        """Whether it is the one that its name stands for."""
        return self._first[bundled.name] is bundled

    def read(self, name: str) -> bytes | None:
        return self._first[name].data if name in self._first else None

    def describe(self, name: str) -> str:
        return self._first[name].place

    def packages(self) -> Collection[str]:
        return self._packages.keys()

    def class_names(self, package: str) -> Collection[str]:
        return self._packages.get(package, ())

    def find(self, package: str, name: str) -> tree.ClassDecl | None:
        bundled = self._first.get(f"{package}.{name}".lstrip(".").replace(".", "/"))
        file = bundled.parse() if bundled else None
        if file is None or (file.nesting and file.nesting.outer):
            return None
        return self.reader.detached(file)

    def marked(self, annotation: str) -> Collection[Marked]:
        """What a client marks is no concern of its library."""
        return ()

    def module(self, name: str) -> tree.ModuleDecl | None:
        """No source is compiled against a client, so none imports its module."""
        return None


def _service_references(name: str, data: bytes) -> Iterator[Reference]:
    yield Reference(Referent(Kind.CLASS, name.rpartition("/")[2].replace(".", "/")))
    for number, line in enumerate(data.decode("utf-8-sig", "replace").splitlines(), 1):
        if provider := line.partition("#")[0].strip().replace(".", "/"):
            yield Reference(Referent(Kind.CLASS, provider), line=number)
            yield Reference(Referent(Kind.PROVIDER, provider), line=number)
