"""Naming files as the user sees them, and writing them whole or not at all."""

import os
import shutil
from pathlib import Path

from upgradej_lint.project.settings import RunError
from upgradej_lint.project.signals import uninterrupted

# No work tree has a file below this, so a commit's files can go by such names.
_IN_COMMIT = f"{os.sep}.git{os.sep}@"


def committed_path(repository: Path, revision: str, name: str) -> str:
    """The name of a file of a commit, which `with_revision` takes apart."""
    folder = f"{os.fspath(repository).rstrip(os.sep)}{_IN_COMMIT}{os.fsencode(revision).hex()}"
    return folder + os.sep + name.replace("/", os.sep)


def with_revision(path: str) -> tuple[str, str | None]:
    """Where the file would be in the work tree, and the git ref that it is read from, if any."""
    repository, mark, rest = path.partition(_IN_COMMIT)
    if not mark:
        return path, None
    revision, _, name = rest.partition(os.sep)
    return repository + os.sep + name, os.fsdecode(bytes.fromhex(revision))


def shown_path(path: str | Path) -> str:
    """Relative to the working directory, with `/`. A commit's file has `REF:` in front."""
    path, revision = with_revision(os.fspath(path))
    try:
        relative = os.path.relpath(path)
    except ValueError:  # On Windows, no relative path leads to another drive.
        relative = os.fspath(path)
    return (f"{revision}:" if revision else "") + relative.replace(os.sep, "/")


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
