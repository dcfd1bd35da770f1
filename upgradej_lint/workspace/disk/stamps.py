"""The digest of each file's content, without reading the files that cannot have changed."""

import os
import time
from collections.abc import Iterable
from hashlib import sha1
from pathlib import Path
from typing import Final, TypeAlias

from upgradej_lint.workspace.disk.store import Store, key_of

Stamp: TypeAlias = tuple[int, int, int, int]
# The coarsest clock of a file system, FAT's. A younger file could change again and keep its stamp.
SETTLED_NS: Final = 2_500_000_000


def digest_of(data: bytes) -> bytes:
    """Git's name for the content, so that a commit's files share the work tree's entries."""
    digest = sha1(b"blob %d\0" % len(data))
    digest.update(data)
    return digest.digest()


def digests(paths: Iterable[str], store: Store, group: str, max_bytes: int) -> dict[str, bytes]:
    """A file that cannot be read, or is larger than `max_bytes`, is left out."""
    key, settled = key_of("stamps", group), time.time_ns() - SETTLED_NS
    kept = store.get(key, dict[bytes, tuple[Stamp, bytes]]) or {}
    found, learnt = {}, {}
    for path in paths:
        name = os.fsencode(path)
        try:
            status = os.stat(path)  # noqa: PTH116
            stamp = (
                status.st_size,
                status.st_mtime_ns,
                status.st_ctime_ns,
                status.st_ino % (1 << 63),
            )
            if (known := kept.get(name)) and known[0] == stamp:
                found[path] = known[1]
            elif status.st_size <= max_bytes and Path(path).is_file():
                found[path] = digest_of(Path(path).read_bytes())
                if max(status.st_mtime_ns, status.st_ctime_ns) < settled:
                    learnt[name] = stamp, found[path]
        except OSError:
            continue
    if learnt:
        store.put_all({key: kept | learnt})
    return found
