"""Writes a file whole or not at all."""

import os
import shutil
import stat
import sys
import time
from pathlib import Path
from typing import Final

from upgradej_lint.workspace.disk.paths import shown_path
from upgradej_lint.workspace.disk.signals import uninterrupted
from upgradej_lint.workspace.errors import RunError, cause

_PAUSES_SECONDS: Final = 0.01, 0.05, 0.2, 0.5


def write_atomically(path: Path, data: bytes) -> None:
    """Keeps the file's permissions and the links to it. A device or a pipe is written in place."""
    try:
        if path.exists() and not path.is_file():
            path.write_bytes(data)
        else:
            _replace(Path(os.path.realpath(path)), data)
    except OSError as error:
        raise RunError(f"cannot write {shown_path(path)}: {cause(error)}") from error


@uninterrupted()
def _replace(path: Path, data: bytes) -> None:
    draft = path.with_name(f".ujlint-{os.urandom(6).hex()}.tmp")
    try:
        draft.write_bytes(data)
        if path.exists():
            shutil.copymode(path, draft)
        _rename(draft, path)
    finally:
        if draft.exists():
            draft.chmod(stat.S_IWRITE)  # Windows does not delete a read-only file.
            draft.unlink()


def _rename(draft: Path, path: Path) -> None:
    """Windows does not replace a file while another program, such as an indexer, has it open."""
    for pause in _PAUSES_SECONDS if sys.platform == "win32" else ():
        try:
            draft.replace(path)
            return
        except PermissionError:
            time.sleep(pause)
    draft.replace(path)
