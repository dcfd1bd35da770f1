"""Finds, reads and replaces `ujlint.lock`."""

from __future__ import annotations

import os
from codecs import BOM_UTF8
from collections.abc import Mapping
from hashlib import sha256
from pathlib import Path

from msgspec import Struct

from upgradej_lint.checks.upgrade.lock.entries import LOCK_NAME, Entry, Lock
from upgradej_lint.checks.upgrade.model.versions import Version
from upgradej_lint.workspace.config.keys import CONFIG_NAME
from upgradej_lint.workspace.discovery import Location
from upgradej_lint.workspace.disk.paths import shown_path
from upgradej_lint.workspace.disk.writing import write_atomically
from upgradej_lint.workspace.errors import RunError, cause
from upgradej_lint.workspace.files.path_lists import names_of
from upgradej_lint.workspace.lock.text import Join, LockError, parse_lock, write_lock
from upgradej_lint.workspace.project import Project


def lock_path(location: Location, project: Project) -> Path:
    """With no config and no git, the root varies with the paths, so a lock above it counts.

    So does one above a config, if it has released a class of the project.
    """
    folders = (project.root, *project.root.parents)
    if location.git_root in folders:
        folders = folders[: folders.index(location.git_root) + 1]
    own = project.root / LOCK_NAME
    nearest = next((f / LOCK_NAME for f in folders if os.path.lexists(f / LOCK_NAME)), own)
    return nearest if nearest == own or not location.root or _has_any(nearest, project) else own


def _has_any(lock: Path, project: Project) -> bool:
    """By the names alone, since the lock may be in the middle of a merge."""
    lines = (_content(lock) or b"").decode(errors="replace").splitlines()
    files: dict[str, set[str]] = {}
    for name in {line.partition(" ")[0] for line in lines}:
        files.setdefault(name.rpartition(".")[2] + ".java", set()).add(name.replace(".", os.sep))
    return any(
        path.endswith(f"{os.sep}{name}.java")
        for path in names_of(project.files)
        for name in files.get(path.rpartition(os.sep)[2], ())
    )


def locked_apart(project: Project) -> list[Path]:
    """The folders inside it that have a config and a lock of their own."""
    folders = {f for each in {file.parent for file in project.files} for f in (each, *each.parents)}
    inside = (each for each in folders if project.root in each.parents)
    return sorted(f for f in inside if (f / LOCK_NAME).exists() and (f / CONFIG_NAME).exists())


class LockFile(Struct, frozen=True):
    """`data` is None where there is no file yet."""

    path: Path
    data: bytes | None
    lock: Lock

    @classmethod
    def read(cls, path: Path, join: Join | None = None) -> LockFile:
        return cls.of(path, _content(path), join)

    @classmethod
    def of(cls, path: Path, data: bytes | None, join: Join | None = None) -> LockFile:
        if data is None:
            return cls(path, None, Lock())
        try:
            entries = parse_lock(data.decode("utf-8-sig").replace("\r\n", "\n"), join)
        except UnicodeDecodeError as error:
            raise RunError(f"{shown_path(path)} is damaged: it is not UTF-8 text") from error
        except LockError as error:
            raise RunError(f"{shown_path(path)} {error}") from error
        return cls(path, data, Lock(sha256(data).hexdigest(), entries, str(path)))

    def with_entries(self, entries: Mapping[Version, Entry]) -> bytes:
        """Keeps its other entries, its byte-order mark and its line ends."""
        old = self.data or b""
        data = write_lock({**self.lock.entries, **entries}).encode()
        if old.partition(b"\n")[0].endswith(b"\r"):
            data = data.replace(b"\n", b"\r\n")
        return (BOM_UTF8 if old.startswith(BOM_UTF8) else b"") + data

    def add(self, entries: Mapping[Version, Entry]) -> None:
        if _content(self.path) != self.data:
            raise RunError(f"{shown_path(self.path)} changed during the release; run again")
        write_atomically(self.path, self.with_entries(entries))


def _content(path: Path) -> bytes | None:
    if not os.path.lexists(path):
        return None
    try:
        if not path.is_file():
            raise RunError(f"cannot read {shown_path(path)}: it is not a file")
        return path.read_bytes()
    except OSError as error:
        raise RunError(f"cannot read {shown_path(path)}: {cause(error)}") from error
