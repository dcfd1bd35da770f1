"""What a jar or a class folder holds, whether or not Java would load it from there."""

import re
import zlib
from collections.abc import Collection, Sequence
from pathlib import Path
from typing import Final

from upgradej_lint.readers.classfile.archives import CODE, Archive, open_archive
from upgradej_lint.readers.classfile.reader import ClassReader, blaming
from upgradej_lint.readers.classfile.stores import MAX_JAR_BYTES, ClassFolder, Jar
from upgradej_lint.readers.classfile.structure import parse
from upgradej_lint.syntax import tree

BASE_LAYER: Final = 8
"""The last release that sees none of a multi-release jar's versioned classes."""

_JAVA_0: Final = 44


class Inventory:
    """`checksums` has each entry that holds code, by its path in the archive."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._archive: Archive = open_archive(path, None)
        self._own = own = self._archive.own
        if isinstance(own, Jar):
            found = (own if self._archive.outer is None else self._archive.outer).checksums()
        else:
            files = own.files(lambda name: MAX_JAR_BYTES if name.endswith(CODE) else 0)
            found = {name: zlib.crc32(data) for name, data in files}
        self.checksums = {
            name: checksum
            for name, checksum in found.items()
            if name.endswith(CODE) and not name.endswith("-info.class") and "/._" not in f"/{name}"
        }
        self.layers = own.layers() if isinstance(own, Jar) else {}

    @property
    def has_libraries(self) -> bool:
        return bool(self._archive.bundled)

    def at(self, release: int) -> Jar | ClassFolder:
        """Its own classes, as that release of Java loads them."""
        return self._own.at(release) if isinstance(self._own, Jar) and self.layers else self._own

    def unread(self) -> set[str]:
        """The entries that are not its own classes in any layer."""
        stores = map(self.at, (BASE_LAYER, *self.layers))
        read = {store.entry_of(name) for store in stores for name in store.names()}
        return self.checksums.keys() - read - {self._archive.own_entry}

    def module(self, release: int) -> tree.ModuleDecl | None:
        return ClassReader(self.at(release)).module()

    def automatic_name(self) -> tuple[str, bool] | None:
        """As `ModuleFinder` names a jar, and whether the manifest says so. A folder has none."""
        if not isinstance(self._own, Jar):
            return None
        if name := self._own.attribute("Automatic-Module-Name"):
            return name, True
        stem = re.split(r"-\d+(?:\.|$)", self.path.stem)[0]
        return ".".join(re.findall(r"[A-Za-z0-9]+", stem)), False


def packages_of(names: Collection[str]) -> tuple[str, ...]:
    folders = {name.rpartition("/")[0].replace("/", ".") for name in names}
    return tuple(sorted(folders - {""}))


def java_needed(data: bytes) -> int:
    """The release that a class file was compiled for (JVMS 4.1)."""
    return int.from_bytes(data[6:8]) - _JAVA_0


def is_in_place(store: Jar | ClassFolder, name: str, data: bytes) -> bool:
    """Whether the class in this file has the name that its path gives."""
    spelled = name.encode(errors="replace")
    if "/" in name and len(spelled).to_bytes(2) + spelled in data:
        return True
    with blaming(store.describe(name)):
        return parse(data).name == name


def with_subclasses(names: set[str], stores: Sequence[Jar | ClassFolder]) -> set[str]:
    """These binary names, and those of the classes that inherit from one, at any depth."""
    files = [(store, name, store.read(name) or b"") for store in stores for name in store.names()]
    found, fresh = set(names), names
    while fresh:
        mention = re.compile(b"|".join(re.escape(each.encode(errors="replace")) for each in fresh))
        parents, fresh = fresh, set()
        for store, name, data in files:
            if name not in found and mention.search(data):
                with blaming(store.describe(name)):
                    file = parse(data)
                if not parents.isdisjoint([file.superclass, *file.interfaces]):
                    fresh.add(name)
        found |= fresh
    return found
