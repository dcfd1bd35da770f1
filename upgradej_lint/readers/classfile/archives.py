"""Where each kind of archive keeps its classes: jar, jmod, aar, war and Spring Boot jar."""

import os
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Final
from urllib.parse import unquote, urlsplit

from upgradej_lint.readers.classfile.stores import MODULE_INFO, ClassFolder, Jar

_AAR_CLASSES: Final = "classes.jar"
CODE: Final = (".class", ".jar", ".war", ".dex")


@dataclass(frozen=True, slots=True)
class Archive:
    """`own` has the classes that it was built from, and `bundled` the libraries that it carries.

    `class_path` is what its manifest adds. `is_resources` says that it has no code of any kind.
    If `own` is a jar in another, it is the entry `own_entry` of `outer`.
    """

    own: Jar | ClassFolder
    bundled: Sequence[Jar] = ()
    class_path: Sequence[str] = ()
    is_resources: bool = True
    outer: Jar | None = None
    own_entry: str = ""


def open_archive(path: Path, release: int | None) -> Archive:
    # Unlike `Path.is_dir`, this never raises, and `Jar` then says what is wrong with the path.
    if os.path.isdir(path):  # noqa: PTH112
        return Archive(ClassFolder(path))
    jar, suffix = Jar(path, release), path.suffix.lower()
    names = jar.entry_names()

    def has(folder: str) -> bool:
        return any(name.startswith(folder) for name in names)

    if jar.is_jmod:
        return Archive(jar.below("classes/"))
    if _AAR_CLASSES in names and (suffix == ".aar" or "AndroidManifest.xml" in names):
        own, *libraries = jar.nested([_AAR_CLASSES, *_jars_in(names, "libs/")])
        return Archive(own, libraries, outer=jar, own_entry=_AAR_CLASSES)
    if has("BOOT-INF/classes/") or has("BOOT-INF/lib/"):
        own, folders = jar.below("BOOT-INF/classes/"), ["BOOT-INF/lib/"]
    elif has("WEB-INF/") and (suffix == ".war" or all("-" in name for name in jar.names())):
        own, folders = jar.below("WEB-INF/classes/"), ["WEB-INF/lib/", "WEB-INF/lib-provided/"]
    else:
        code = (name for name in names if name.endswith(CODE) and "-info." not in name)
        return Archive(jar, (), _class_path(jar, path), not any(code))
    # The classes at the top are a launcher's.
    return Archive(own, [*jar.nested(_jars_in(names, *folders)), jar], _class_path(jar, path))


class Joined:
    """An archive's classes and its libraries', as on a classpath: the first of a name wins."""

    def __init__(self, stores: Sequence[Jar | ClassFolder]) -> None:
        self._stores = {name: store for store in reversed(stores) for name in store.names()}
        if stores and MODULE_INFO not in stores[0].names():
            self._stores.pop(MODULE_INFO, None)

    def names(self) -> Collection[str]:
        return self._stores.keys()

    def read(self, name: str) -> bytes | None:
        return self._stores[name].read(name) if name in self._stores else None

    def describe(self, name: str) -> str:
        return self._stores[name].describe(name)


def _jars_in(names: Collection[str], *folders: str) -> list[str]:
    jars = (name for name in names if name.lower().endswith(".jar"))
    return [name for name in jars if f"{name.rpartition('/')[0]}/" in folders]


def _class_path(jar: Jar, path: Path) -> list[str]:
    """The entries are URLs, relative to the jar. As for javac, only files on this machine count."""
    found = []
    for entry in jar.attribute("Class-Path").split():
        try:
            url = urlsplit(entry)
        except ValueError:
            continue
        name = unquote(url.path).replace("\\", "/")
        if os.name == "nt" and name[2:3] == ":":
            name = name.removeprefix("/")
        # On Windows, `//host/share` would reach the network.
        if url.scheme in ("", "file") and not url.netloc and not name.startswith("//"):
            found.append(os.path.normpath(path.parent / name))
    return found
