"""Writes a file whole or not at all."""

import os
import shutil
from pathlib import Path

from upgradej_lint.workspace.disk.paths import shown_path
from upgradej_lint.workspace.disk.signals import uninterrupted
from upgradej_lint.workspace.errors import RunError, cause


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
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
