"""The names of files, on the disk or in a commit, and how the user sees them."""

import os
from pathlib import Path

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
