"""Reads the locks that a library carries."""

from pathlib import Path

from upgradej_lint.checks.upgrade.lock.entries import LOCK_NAME, Lock
from upgradej_lint.readers.classfile.archives import open_archive
from upgradej_lint.readers.classfile.locks import locks_in
from upgradej_lint.readers.library import LibraryError
from upgradej_lint.workspace.lock.text import LockError, parse_lock


def carried_locks(library: Path) -> list[Lock]:
    """Raises `LibraryError`."""
    try:
        texts = (
            data.decode("utf-8-sig") for data in locks_in(open_archive(library, None), library)
        )
        return [Lock(entries=parse_lock(text.replace("\r\n", "\n"))) for text in texts]
    except (LockError, UnicodeDecodeError) as error:
        # What follows the semicolon is advice for the lock's owner.
        cause = str(error).partition(";")[0] if type(error) is LockError else "is not UTF-8 text"
        raise LibraryError(f"the {LOCK_NAME} in {library.name} {cause}") from None
