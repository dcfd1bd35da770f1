"""The commit that a change starts from. Its files go by their names in the work tree.

So the config's patterns, the build's source sets and the cache hold for them as they do today.
"""

import os
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Final, Self

from upgradej_lint.readers.decoding import UnreadableFileError
from upgradej_lint.workspace.disk.paths import shown_path, with_revision
from upgradej_lint.workspace.errors import RunError
from upgradej_lint.workspace.files.blobs import Blob
from upgradej_lint.workspace.files.commits import CommitWalk
from upgradej_lint.workspace.files.git import LINK, SUBMODULE, Repository
from upgradej_lint.workspace.files.ignores import Patterns

_DEEPEN: Final = (
    "this is a shallow clone; run `git fetch --unshallow`, or set `fetch-depth: 0` for"
    " actions/checkout or `GIT_DEPTH: 0` in GitLab"
)


@dataclass(frozen=True, slots=True)
class Base:
    """`sources` are the Java files that a walk of it finds, and `blobs` all of its files."""

    repository: Repository
    commit: str
    sources: frozenset[str]
    blobs: Mapping[str, Blob]

    @classmethod
    def of(cls, ref: str, root: Path, encoding: str | None) -> Self:
        """The merge base of `ref` and HEAD."""
        if not os.path.lexists(root / ".git"):
            raise RunError(f"--since needs a git repository, and {shown_path(root)} is in none")
        repository = Repository(root, fetches=True)
        commit = _merge_base(repository, ref)
        walk = CommitWalk(repository, ref, Patterns(root, ()), encoding)
        files, origin = walk.files(commit, root)
        blobs = {
            str(root / name): Blob(repository, mode, blob)
            for name, mode, blob in repository.entries(commit)
            if mode not in (LINK, SUBMODULE)
        }
        blobs |= {with_revision(path)[0]: blob for path, blob in origin.blobs.items()}
        sources = frozenset(with_revision(each)[0] for each in files if each.endswith(".java"))
        return cls(repository, commit, sources, blobs)

    def read(self, path: str | Path) -> bytes | None:
        """None if it had no such file."""
        blob = self.blobs.get(os.fspath(path))
        try:
            return blob.read() if blob else None
        except UnreadableFileError as error:
            raise RunError(f"{self.commit[:12]}:{shown_path(path)}: {error}") from error

    def nearest(self, name: str, folder: Path) -> Path | None:
        """The file of this name that it had in the folder, or else in the closest one above."""
        files = (each / name for each in (folder, *folder.parents))
        return next((each for each in files if str(each) in self.blobs), None)

    def governs(self, path: str | Path) -> bool:
        """Whether the file lies in the repository. One outside it is taken to be unchanged."""
        return Path(os.path.realpath(path)).is_relative_to(self.repository.root.resolve())


def _merge_base(repository: Repository, ref: str) -> str:
    head, other = repository.commit("HEAD"), repository.commit(ref)
    if head is None:
        raise RunError("--since needs a commit, and this branch has none yet")
    if found := other and repository.merge_base(other, head):
        return found
    fault = "has no ancestor in common with HEAD" if other else "names no commit"
    raise RunError(
        f"--since: `{ref}` {fault}" + (f": {_DEEPEN}" if repository.is_shallow() else "")
    )
