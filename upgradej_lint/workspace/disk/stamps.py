"""The digest of each file's content, without reading the files that cannot have changed."""

import os
import time
from collections.abc import Iterable
from hashlib import sha1
from stat import S_ISREG
from typing import Final, TypeAlias

from upgradej_lint.workspace.disk.store import Store, key_of

Stamp: TypeAlias = tuple[int, int, int, int]
# The coarsest clock of a file system, FAT's. A younger file could change again and keep its stamp.
SETTLED_NS: Final = 2_500_000_000
_63_BITS: Final = (1 << 63) - 1


def digest_of(data: bytes) -> bytes:
    """Git's name for the content, so that a commit's files share the work tree's entries."""
    digest = sha1(b"blob %d\0" % len(data))
    digest.update(data)
    return digest.digest()


def digests(paths: Iterable[str], store: Store, group: str, max_bytes: int) -> dict[str, bytes]:
    """A file that cannot be read, or is larger than `max_bytes`, is left out."""
    key, settled = key_of("stamps", group), time.time_ns() - SETTLED_NS
    kept = store.get(key, dict[str, tuple[Stamp, bytes]]) or {}
    found, learnt = {}, {}
    for path in paths:
        try:
            status = os.stat(path)  # noqa: PTH116
            stamp = status.st_size, status.st_mtime_ns, status.st_ctime_ns, status.st_ino & _63_BITS
            if (known := kept.get(path)) and known[0] == stamp:
                found[path] = known[1]
            elif status.st_size <= max_bytes and S_ISREG(status.st_mode):
                with open(path, "rb", buffering=0) as file:  # noqa: PTH123
                    found[path] = digest_of(file.read())
                if max(stamp[1:3]) < settled and path.isprintable():  # Or it may not be UTF-8.
                    learnt[path] = stamp, found[path]
        except OSError:
            continue
    if learnt:
        store.put_all({key: kept | learnt})
    return found
