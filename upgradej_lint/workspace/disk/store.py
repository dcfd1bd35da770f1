"""A table of values by key in one SQLite file, which forgets whatever it cannot vouch for."""

from __future__ import annotations

import os
import sqlite3
import sys
import time
import zlib
from collections.abc import Iterable, Mapping
from contextlib import closing, suppress
from functools import cache
from hashlib import sha1
from pathlib import Path
from typing import Final, TypeVar

import msgspec
from msgspec import Struct

from upgradej_lint import __version__

T = TypeVar("T")

# To fetch an entry costs more than to decode it, so more than this many are also kept as one.
FEW_ENTRIES: Final = 200
_PACKAGE: Final = Path(__file__).parents[2]
_KEYS_PER_QUERY: Final = 900
_WAIT_SECONDS: Final = 2.0
# Past this size the file is started afresh, which is how old entries go.
_MAX_BYTES: Final = 1 << 30
_MAX_IDLE_SECONDS: Final = 30 * 24 * 3600
_NAME: Final = "ujlint-{}.sqlite"


def default_folder() -> Path | None:
    """Outside the project, so that a checked repository cannot bring its own findings."""
    if base := os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA"):
        return Path(base, "ujlint")
    try:
        return Path.home() / ("Library/Caches" if sys.platform == "darwin" else ".cache") / "ujlint"
    except RuntimeError:
        return None


def database_for(root: Path, folder: Path) -> Path:
    return folder.absolute() / _NAME.format(sha1(os.fsencode(root)).hexdigest()[:16])


@cache
def _tool() -> bytes:
    """Its code and data, and not only its version, so that a changed checkout starts afresh."""
    digest = sha1(sys.version.encode())
    if installed := _installed_files():
        digest.update(b"\n".join(installed))
        return digest.digest()
    for folder, subfolders, names in os.walk(_PACKAGE):
        subfolders[:] = sorted(set(subfolders) - {"__pycache__", "bundled"})
        for name in sorted(names):
            # Every run reads hundreds of these, so a `Path` and a buffer for each would show.
            with open(folder + os.sep + name, "rb", buffering=0) as file:  # noqa: PTH123
                digest.update(file.read())
    return digest.digest()


def _installed_files() -> list[bytes]:
    """Each with its hash, as the installer has recorded them. An editable install has none."""
    record = _PACKAGE.with_name(f"{_PACKAGE.name}-{__version__}.dist-info") / "RECORD"
    try:
        lines = record.read_bytes().splitlines()
    except OSError:
        return []
    own = f"{_PACKAGE.name}/".encode()
    return sorted(each for each in lines if each.startswith(own) and b".pyc," not in each)


def key_of(*parts: object) -> bytes:
    """`parts` must have a `repr` that says all there is to them."""
    return sha1(_tool() + ascii(parts).encode()).digest()


def _sealed(key: bytes, data: bytes) -> bytes:
    return zlib.crc32(data, zlib.crc32(key)).to_bytes(4) + data


def _unsealed(key: bytes, value: object) -> memoryview | None:
    """SQLite checks the structure of its file, but not the values in it."""
    if not isinstance(value, bytes):
        return None
    data = memoryview(value)[4:]
    return data if zlib.crc32(data, zlib.crc32(key)).to_bytes(4) == value[:4] else None


class Store(Struct, frozen=True):
    """With no `path` it keeps nothing. It holds no connection, so it survives a fork."""

    path: Path | None

    def __bool__(self) -> bool:
        return self.path is not None

    def get(self, key: bytes, shape: type[T]) -> T | None:
        return self.get_all([key], shape).get(key)

    def get_all(self, keys: Iterable[bytes], shape: type[T]) -> dict[bytes, T]:
        wanted, found = list(set(keys)), {}
        if not wanted or not self.path or not os.path.exists(self.path):  # noqa: PTH110
            return {}
        decode = msgspec.msgpack.Decoder(shape).decode
        try:
            with closing(sqlite3.connect(self.path, _WAIT_SECONDS)) as database:
                for start in range(0, len(wanted), _KEYS_PER_QUERY):
                    part = wanted[start : start + _KEYS_PER_QUERY]
                    query = (
                        f"SELECT key, value FROM kept WHERE key IN ({','.join('?' * len(part))})"
                    )
                    for key, value in database.execute(query, part):
                        if isinstance(key, bytes) and (data := _unsealed(key, value)) is not None:
                            found[key] = decode(data)
        except (sqlite3.Error, msgspec.DecodeError, UnicodeError, MemoryError):
            return {}
        return found

    def put_all(self, values: Mapping[bytes, object]) -> None:
        """In one transaction. If another run holds the file for long, this one keeps nothing."""
        if not self.path or not values:
            return
        rows = []
        for key, value in values.items():
            # A file's name may hold bytes that are not UTF-8; such a file is never cached.
            with suppress(UnicodeError):
                rows.append((key, _sealed(key, msgspec.msgpack.encode(value))))
        with suppress(OSError, sqlite3.Error, UnicodeError):
            _make_room(self.path)
            try:
                _write(self.path, rows)
            except sqlite3.DatabaseError as error:
                if getattr(error, "sqlite_errorcode", 0) & 0xFF in _NOT_ITS_FAULT:
                    raise
                self.path.unlink()
                _write(self.path, rows)


_NOT_ITS_FAULT: Final = (sqlite3.SQLITE_BUSY, sqlite3.SQLITE_LOCKED, sqlite3.SQLITE_FULL)


def _write(path: Path, rows: list[tuple[bytes, bytes]]) -> None:
    with closing(sqlite3.connect(path, _WAIT_SECONDS)) as database, database:
        database.execute("PRAGMA synchronous = OFF")
        database.execute("CREATE TABLE IF NOT EXISTS kept (key BLOB PRIMARY KEY, value BLOB)")
        database.executemany("INSERT OR REPLACE INTO kept VALUES (?, ?)", rows)


def _make_room(path: Path) -> None:
    if path.exists():
        if path.stat().st_size > _MAX_BYTES:
            path.unlink()
        return
    path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    for other in path.parent.glob(_NAME.format("?" * 16)):
        with suppress(OSError):
            if time.time() - other.stat().st_mtime > _MAX_IDLE_SECONDS:
                other.unlink()
