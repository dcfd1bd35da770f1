"""The copies of `ujlint.lock` that a library carries, in any folder under `META-INF`."""

import os
from pathlib import Path
from typing import Final

from upgradej_lint.readers.classfile.archives import Archive
from upgradej_lint.readers.classfile.stores import ClassFolder, Jar

MAX_LOCK_BYTES: Final = 2**28
_FOLDER: Final = "META-INF"
_NAME: Final = "ujlint.lock"


def lock_files(folder: Path) -> list[str]:
    """Those of a folder of classes."""
    walk = os.walk(folder / _FOLDER)
    return sorted(str(Path(each, _NAME)) for each, _, files in walk if _NAME in files)


def has_locks(archive: Archive, path: Path) -> bool:
    if isinstance(archive.own, ClassFolder):
        return bool(lock_files(path))
    return any(map(_is_lock, (name for jar in _jars(archive) for name in jar.entry_names())))


def locks_in(archive: Archive, path: Path) -> list[bytes]:
    """Raises `LibraryError`."""

    def limit_of(name: str) -> int:
        return MAX_LOCK_BYTES if _is_lock(name) else 0

    if isinstance(archive.own, ClassFolder):
        files = ClassFolder(path / _FOLDER).files(lambda name: limit_of(f"{_FOLDER}/{name}"))
        return [data for _, data in files]
    return [data for jar in _jars(archive) for _, data in jar.files(limit_of)]


def _jars(archive: Archive) -> list[Jar]:
    return [each for each in (archive.own, *archive.bundled) if isinstance(each, Jar)]


def _is_lock(name: str) -> bool:
    *folders, last = name.split("/")
    return last == _NAME and _FOLDER in folders
