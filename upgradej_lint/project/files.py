"""Naming files as the user sees them, and writing them whole or not at all."""

import os
import shutil
from pathlib import Path

from upgradej_lint.project.settings import RunError


def shown_path(path: str | Path) -> str:
    """Relative to the working directory, with `/`."""
    try:
        relative = os.path.relpath(path)
    except ValueError:  # On Windows, no relative path leads to another drive.
        relative = os.fspath(path)
    return relative.replace(os.sep, "/")


def cause(error: OSError) -> str:
    return (error.strerror or str(error)).lower()


def write_atomically(path: Path, data: bytes) -> None:
    """Keeps the file's permissions and the links to it. A device or a pipe is written in place."""
    try:
        if path.exists() and not path.is_file():
            path.write_bytes(data)
        else:
            _replace(Path(os.path.realpath(path)), data)
    except OSError as error:
        raise RunError(f"cannot write {shown_path(path)}: {cause(error)}") from error


def _replace(path: Path, data: bytes) -> None:
    draft = path.with_name(f".ujlint-{os.urandom(6).hex()}.tmp")
    try:
        draft.write_bytes(data)
        if path.exists():
            shutil.copymode(path, draft)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
