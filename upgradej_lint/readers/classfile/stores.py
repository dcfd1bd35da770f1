"""Where class files lie: in a jar or in a folder."""

import copy
import io
import os
import re
import struct
import zipfile
import zlib
from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import Final

from upgradej_lint.readers.library import LibraryError, TooLargeError

MAX_CLASS_BYTES: Final = 32 * 2**20
MAX_JAR_BYTES: Final = 2**30
"""Bounds both the jar itself and its class files once unpacked."""

MODULE_INFO: Final = "module-info"

_SUFFIX: Final = ".class"
_MANIFEST: Final = "META-INF/MANIFEST.MF"
_LINE_END: Final = re.compile(rb"\r\n|\r")
_VERSIONED: Final = re.compile(r"META-INF/versions/([1-9][0-9]{0,8})/(.+)\.class")
_FIRST_VERSIONED_RELEASE: Final = 9
_LOCAL_SIZES: Final = struct.Struct("<26xHH")

# `zipfile` reports an encrypted entry or an unknown feature as a RuntimeError.
_ZIP_ERRORS: Final = (
    zipfile.BadZipFile, zlib.error, EOFError, OSError, OverflowError, RuntimeError, ValueError,
)  # fmt: skip


class Jar:
    """Held in memory: an open file would share its position with forked workers."""

    def __init__(self, path: Path, release: int | None, data: bytes | None = None) -> None:
        """`data` is given for a jar that is no file, but lies in another."""
        self._path, self._release = path, release
        data = _read_file(path, MAX_JAR_BYTES) if data is None else data
        self.is_jmod, self._data = data.startswith(b"JM"), data
        try:
            self._zip = zipfile.ZipFile(io.BytesIO(data))
        except _ZIP_ERRORS as error:
            raise LibraryError(f"{path} is not a valid jar: {error}") from None
        self._folder = ""
        self._entries = self._class_entries()
        self._limit(self._entries.values())

    def names(self) -> Collection[str]:
        return self._entries.keys()

    def read(self, name: str) -> bytes | None:
        return self._unpack(self._entries[name], MAX_CLASS_BYTES) if name in self._entries else None

    def describe(self, name: str) -> str:
        return self._describe(self._entries[name])

    def files(self, limit_of: Callable[[str], int]) -> Iterator[tuple[str, bytes]]:
        """Every entry whose name has a size limit above 0, with its content."""
        for entry in self._zip.infolist():
            if limit := limit_of(entry.filename):
                yield entry.filename, self._unpack(entry, limit)

    def entry_names(self) -> Collection[str]:
        return self._zip.namelist()

    def below(self, folder: str) -> "Jar":
        """The classes whose packages start in that folder."""
        return self._view(folder, self._release)

    def at(self, release: int) -> "Jar":
        """The classes that this release of Java loads."""
        return self._view(self._folder, release)

    def _view(self, folder: str, release: int | None) -> "Jar":
        view = copy.copy(self)
        view._folder, view._release = folder, release
        view._entries = view._class_entries()
        if folder and MODULE_INFO in self._entries:  # Spring Boot leaves it at the top.
            view._entries.setdefault(MODULE_INFO, self._entries[MODULE_INFO])
        return view

    def layers(self) -> dict[int, list[str]]:
        """For a multi-release jar, the classes that each release has a version of, oldest first."""
        names = (name for name in self.entry_names() if name.startswith(self._folder))
        found = (_VERSIONED.fullmatch(name, len(self._folder)) for name in names)
        versioned = sorted((int(each[1]), each[2]) for each in found if each)
        layers: dict[int, list[str]] = {}
        if versioned and self.attribute("Multi-Release").lower() == "true":
            for release, name in versioned:
                if release >= _FIRST_VERSIONED_RELEASE:
                    layers.setdefault(release, []).append(name)
        return layers

    def entry_of(self, name: str) -> str:
        return self._entries[name].filename

    def checksums(self) -> dict[str, int]:
        return {entry.filename: entry.CRC for entry in self._zip.infolist()}

    def nested(self, names: Iterable[str]) -> list["Jar"]:
        entries = [self._zip.getinfo(name) for name in names]
        self._limit(entries)
        jars = [
            Jar(Path(self._describe(each)), self._release, self._unpack(each, MAX_JAR_BYTES))
            for each in entries
        ]
        self._limit(entry for jar in jars for entry in jar._entries.values())
        return jars

    def attribute(self, name: str) -> str:
        """From the manifest's main section; empty if it is not there."""
        manifests = (entry for entry in self._zip.infolist() if entry.filename.upper() == _MANIFEST)
        if (manifest := next(manifests, None)) is None:
            return ""
        text = _LINE_END.sub(b"\n", self._unpack(manifest, MAX_CLASS_BYTES))
        # A long line goes on after one space, even in the middle of a character.
        main = text.partition(b"\n\n")[0].replace(b"\n ", b"").decode(errors="replace")
        pairs = (line.partition(":") for line in main.split("\n"))
        return next((value.strip() for key, _, value in pairs if key.lower() == name.lower()), "")

    def _limit(self, entries: Iterable[zipfile.ZipInfo]) -> None:
        if sum(entry.file_size for entry in entries) > MAX_JAR_BYTES:
            raise _too_large(f"{self._path}, once unpacked,", MAX_JAR_BYTES)

    def _class_entries(self) -> dict[str, zipfile.ZipInfo]:
        """In a multi-release jar, the newest version of a class that the release can use wins."""
        folder = self._folder
        entries = {
            entry.filename.removeprefix(folder).removesuffix(_SUFFIX): entry
            for entry in self._zip.infolist()
            if entry.filename.endswith(_SUFFIX) and entry.filename.startswith(folder)
        }
        for release, names in self.layers().items():
            if release <= (self._release or release):
                entries |= {name: entries[f"META-INF/versions/{release}/{name}"] for name in names}
        return {name: entry for name, entry in entries.items() if not name.startswith("META-INF/")}

    def _unpack(self, entry: zipfile.ZipInfo, limit: int) -> bytes:
        if entry.file_size <= limit and (data := _inflated(self._data, entry)) is not None:
            return data
        where = self._describe(entry)
        if entry.file_size > limit:
            raise _too_large(where, limit)
        if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise LibraryError(f"cannot read {where}: Java does not know its compression method")
        try:
            with self._zip.open(entry) as stream:
                # Naming a size bounds the unpacking even if the entry understates its own.
                return stream.read(entry.file_size + 1)
        except _ZIP_ERRORS as error:
            raise LibraryError(
                f"cannot read {where}: {str(error) or 'it ends too early'}"
            ) from None

    def _describe(self, entry: zipfile.ZipInfo) -> str:
        return f"{self._path}!/{entry.filename}"


def _inflated(jar: bytes, entry: zipfile.ZipInfo) -> bytes | None:
    """An ordinary entry, in a third of `zipfile`'s time. That is left to explain any other."""
    with suppress(struct.error, zlib.error):
        name_size, extra_size = _LOCAL_SIZES.unpack_from(jar, entry.header_offset)
        start = entry.header_offset + _LOCAL_SIZES.size + name_size + extra_size
        packed = jar[start : start + entry.compress_size]
        if entry.compress_type == zipfile.ZIP_DEFLATED:
            data = zlib.decompressobj(-zlib.MAX_WBITS).decompress(packed, entry.file_size + 1)
            return data if (len(data), zlib.crc32(data)) == (entry.file_size, entry.CRC) else None
    return None


class ClassFolder:
    def __init__(self, root: Path) -> None:
        self._root = root
        self._names = _class_files_under(root)

    def names(self) -> Collection[str]:
        return self._names

    def read(self, name: str) -> bytes | None:
        return _read_file(self._file(name), MAX_CLASS_BYTES) if name in self._names else None

    def describe(self, name: str) -> str:
        return str(self._file(name))

    def files(self, limit_of: Callable[[str], int]) -> Iterator[tuple[str, bytes]]:
        """Every file whose name has a size limit above 0, with its content."""
        for name in sorted(_files_under(self._root, lambda folder: folder != ".git")):
            if limit := limit_of(name):
                yield name, _read_file(self._root / name, limit)

    def entry_of(self, name: str) -> str:
        return name + _SUFFIX

    def _file(self, name: str) -> Path:
        return self._root / f"{name}{_SUFFIX}"


def _class_files_under(root: Path) -> set[str]:
    # No package has a dot or a hyphen in the name of a folder: this skips .git and META-INF.
    names = _files_under(root, lambda folder: "." not in folder and "-" not in folder)
    return {name.removesuffix(_SUFFIX) for name in names if name.endswith(_SUFFIX)}


def _files_under(root: Path, enters: Callable[[str], bool]) -> set[str]:
    """Follows links, as javac does, but enters each folder once."""
    names: set[str] = set()
    entered: set[str] = set()
    for folder, subfolders, files in os.walk(root, onerror=_refuse, followlinks=True):
        if (real := os.path.realpath(folder)) in entered:
            subfolders.clear()
            continue
        entered.add(real)
        subfolders[:] = sorted(filter(enters, subfolders))
        prefix = "".join(f"{part}/" for part in Path(folder).relative_to(root).parts)
        names.update(prefix + name for name in files)
    return names


def _refuse(error: OSError) -> None:
    raise LibraryError(f"cannot read {error.filename}: {error.strerror}")


def _read_file(path: Path, limit: int) -> bytes:
    try:
        if path.stat().st_size > limit:
            raise _too_large(str(path), limit)
        if not path.is_file():
            raise LibraryError(f"cannot read {path}: it is not a regular file")
        return path.read_bytes()
    except OSError as error:
        raise LibraryError(f"cannot read {path}: {error.strerror}") from None


def _too_large(what: str, limit: int) -> LibraryError:
    return TooLargeError(f"{what} is larger than the limit of {limit // 2**20:,} MiB")
