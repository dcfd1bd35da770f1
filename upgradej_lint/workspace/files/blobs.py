"""Files that are read from git: those of a commit, and those that are not checked out."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from msgspec import Struct

from upgradej_lint.workspace.disk.origins import Disk
from upgradej_lint.workspace.disk.paths import with_revision
from upgradej_lint.workspace.disk.stamps import digest_of
from upgradej_lint.workspace.disk.store import Store
from upgradej_lint.workspace.files.git import Repository

_SHA1_DIGITS = 40


class Blob(NamedTuple):
    repository: Repository
    mode: str
    id: str

    def read(self) -> bytes:
        """Raises `UnreadableFileError`."""
        return self.repository.read(self.id)


class Overlay(Struct, frozen=True):
    """An `Origin`. A file that is not among the `blobs` is read from the disk.

    `drafts` are contents that stand in for those on the disk, to see what an edit would lead to.
    """

    blobs: Mapping[str, Blob] = {}
    drafts: Mapping[str, bytes] = {}

    def __or__(self, other: "Overlay") -> "Overlay":
        return Overlay({**self.blobs, **other.blobs}, {**self.drafts, **other.drafts})

    def digests(self, paths: Sequence[str], store: Store) -> dict[str, bytes]:
        if not self.blobs and not self.drafts:
            return Disk().digests(paths, store)
        on_disk = [path for path in paths if path not in self.blobs]
        found = Disk().digests(on_disk, store) if on_disk else {}
        found |= {path: digest_of(self.drafts[path]) for path in paths if path in self.drafts}
        ids = ((path, self.blobs[path].id) for path in paths if path in self.blobs)
        return found | {
            path: bytes.fromhex(each) for path, each in ids if len(each) == _SHA1_DIGITS
        }

    def size(self, path: str) -> int:
        """The checkout's is near enough."""
        return Disk().size(with_revision(path)[0])

    def read(self, path: str) -> bytes:
        if path in self.drafts:
            return self.drafts[path]
        return self.blobs[path].read() if path in self.blobs else Disk().read(path)
