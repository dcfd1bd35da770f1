"""Every look at the disk goes through here, so that a cached answer knows what it rests on."""

import os
import stat
from pathlib import Path
from typing import Final, TypeAlias

from upgradej_lint.workspace.errors import cause

Stamp: TypeAlias = tuple[int, int, int] | None
_MAX_BYTES: Final = 8 << 20


def stamp_of(path: str | Path) -> Stamp:
    try:
        status = os.stat(path)  # noqa: PTH116
    except (OSError, ValueError):
        return None
    return status.st_size, status.st_mtime_ns, status.st_ctime_ns


def normal(path: Path) -> Path:
    return Path(os.path.normpath(path))


class Inputs:
    """`stamps` has what was absent too. `faults` says why a file was passed over.

    `missing` names what the build needs and is not on this machine, or could not be followed.
    """

    def __init__(self) -> None:
        self.stamps: dict[str, Stamp] = {}
        self.environment: dict[str, str | None] = {}
        self.faults: dict[str, str] = {}
        self.missing: set[str] = set()

    def variable(self, name: str) -> str | None:
        return self.environment.setdefault(name, os.environ.get(name))

    def exists(self, path: Path) -> bool:
        return self.stamps.setdefault(str(path), stamp_of(path)) is not None

    def children(self, folder: Path) -> list[Path]:
        try:
            return sorted(folder.iterdir()) if self.exists(folder) else []
        except OSError:
            return []

    def read(self, path: Path) -> bytes | None:
        if not self.exists(path):
            return None
        try:
            status = path.stat()
            if stat.S_ISREG(status.st_mode) and status.st_size <= _MAX_BYTES:
                return path.read_bytes()
            self.pass_over(path, "not a regular file of at most 8 MB")
        except OSError as error:
            self.pass_over(path, cause(error))
        return None

    def text(self, path: Path) -> str:
        return (self.read(path) or b"").decode("utf-8-sig", "replace")

    def pass_over(self, path: Path, reason: str) -> None:
        self.faults.setdefault(str(path), reason)
