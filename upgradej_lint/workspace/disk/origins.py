"""Where the bytes of source files come from."""

import os
from collections.abc import Sequence
from typing import Protocol

from msgspec import Struct

from upgradej_lint.readers.decoding import MAX_FILE_BYTES, read_bytes
from upgradej_lint.workspace.disk import stamps
from upgradej_lint.workspace.disk.store import Store


class Origin(Protocol):
    """The disk, or git. It is sent to workers, so it must pickle."""

    def digests(self, paths: Sequence[str], store: Store) -> dict[str, bytes]:
        """`stamps.digest_of` each file's content. One that is left out is not looked up."""

    def size(self, path: str) -> int:
        """In bytes; 0 if that is not known."""

    def read(self, path: str) -> bytes:
        """Raises `UnreadableFileError`."""


class Disk(Struct, frozen=True):
    def digests(self, paths: Sequence[str], store: Store) -> dict[str, bytes]:
        return stamps.digests(paths, store, "sources", MAX_FILE_BYTES)

    def size(self, path: str) -> int:
        try:
            return os.stat(path).st_size  # noqa: PTH116
        except OSError:
            return 0

    def read(self, path: str) -> bytes:
        return read_bytes(path)
