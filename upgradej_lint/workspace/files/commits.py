"""The Java files of a commit: those that the walk of a checkout would find."""

import os
import posixpath
from collections import deque
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TypeAlias

from upgradej_lint.readers.decoding import UnreadableFileError, decode
from upgradej_lint.workspace.disk.origins import Disk
from upgradej_lint.workspace.disk.paths import committed_path, shown_path, with_revision
from upgradej_lint.workspace.disk.store import Store
from upgradej_lint.workspace.errors import RunError
from upgradej_lint.workspace.files import layout
from upgradej_lint.workspace.files.git import LINK, SUBMODULE, Entry, Repository
from upgradej_lint.workspace.files.ignores import Patterns, is_ignored
from upgradej_lint.workspace.files.walk import Ignores, Walk

Blob: TypeAlias = tuple[Repository, Entry]
Folder: TypeAlias = "dict[str, Folder | Blob]"
_SHA1_DIGITS = 40
_MAX_LINKS = 40


@dataclass(frozen=True, slots=True)
class Commit:
    """An `Origin`. A file that is not among the `blobs` lies outside the repository."""

    blobs: dict[str, Blob]

    def digests(self, paths: Sequence[str], store: Store) -> dict[str, bytes]:
        ids = ((path, self.blobs[path][1].id) for path in paths if path in self.blobs)
        return {path: bytes.fromhex(each) for path, each in ids if len(each) == _SHA1_DIGITS}

    def size(self, path: str) -> int:
        """The checkout's is near enough, and asking git would make a partial clone fetch."""
        return Disk().size(with_revision(path)[0])

    def read(self, path: str) -> bytes:
        if path not in self.blobs:
            return Disk().read(path)
        repository, entry = self.blobs[path]
        return repository.read(entry.id)

    def close(self) -> None:
        for repository in {repository for repository, _ in self.blobs.values()}:
            repository.close()


class CommitWalk:
    """The work tree's `exclude` and ignore files decide, so that both sides lose the same files.

    `absent` are the submodules that could not be read because they are not checked out.
    """

    def __init__(
        self, repository: Repository, revision: str, exclude: Patterns, encoding: str | None
    ) -> None:
        self._repository, self._revision = repository, revision
        self._exclude, self._encoding = exclude, encoding
        self._disk = Walk(repository.root, exclude, encoding)
        self._top: Folder = {}
        self.absent: list[Path] = []

    def files(self, commit: str, project: Path) -> tuple[list[str], Commit]:
        root = self._repository.root
        self._top = _tree(self._repository, commit)
        start = "/".join(project.relative_to(root).parts)
        blobs: dict[str, Blob] = {}
        outside: list[str] = []
        seen: set[str] = set()
        pending = deque([(start, self._real(start), self._disk.ignores_above(project))])
        while pending:
            name, real, ignores = pending.pop()
            if real is None or real in seen:
                continue
            seen.add(real)
            node = self._node(real)
            if os.path.isabs(real):  # noqa: PTH117
                outside += self._disk.files(root / name) if (root / name).exists() else []
            elif isinstance(node, dict):
                for child, is_link in self._children(name, real, node, ignores):
                    # Links wait until last, so that a file goes by its real name where it can.
                    (pending.appendleft if is_link else pending.append)(child)
            elif node:
                blobs[committed_path(root, self._revision, name)] = node
        return sorted([*blobs, *outside]), Commit(blobs)

    def _children(
        self, name: str, real: str, folder: Folder, ignores: Ignores
    ) -> Iterator[tuple[tuple[str, str | None, Ignores], bool]]:
        here = self._repository.root / name
        ignores += (Patterns.read(here, ".gitignore"),)
        prefix = f"{here}{os.sep}"
        for child, entry in folder.items():
            target: str | None = f"{real}/{child}" if real else child
            is_link = not isinstance(entry, dict) and entry[1].mode == LINK
            is_folder = isinstance(entry, dict) or entry[1].mode == SUBMODULE
            if is_link and (target := self._real(target or "")):
                is_folder = isinstance(self._node(target), dict) or _is_outside_folder(target)
                if f"{real}/".startswith(f"{target}/"):
                    continue
            path, inner = prefix + child, ignores
            if child.startswith(".") or child == "node_modules":
                continue
            if not (is_folder or child.endswith(".java")):
                continue
            if self._exclude.verdict(path, is_folder=is_folder):
                continue
            if isinstance(entry, dict) and child in layout.BUILD_FOLDERS:
                if not _is_module(folder) and self._is_package(entry, (child,)):
                    inner = Walk.without_those_ignoring(path, ignores)
                elif not _is_module(entry):
                    continue
            elif isinstance(entry, dict) and self._holds_resources(path, entry):
                continue
            if not is_ignored(inner, path, is_folder=is_folder):
                yield (f"{name}/{child}" if name else child, target, inner), is_link

    def _holds_resources(self, path: str, folder: Folder) -> bool:
        return layout.is_resources(path) and not self._is_package(folder, ("resources",))

    def _is_package(self, folder: Folder, parts: tuple[str, ...]) -> bool | None:
        """As `layout.is_package`; None if there are no sources below it."""
        blobs = [b for n, b in folder.items() if n.endswith(".java") and not isinstance(b, dict)]
        if blobs:
            return any(self._package(each)[-len(parts) :] == parts for each in blobs)
        inner = (self._is_package(f, (*parts, n)) for n, f in folder.items() if isinstance(f, dict))
        return next((verdict for verdict in inner if verdict is not None), None)

    def _package(self, blob: Blob) -> tuple[str, ...]:
        try:
            return layout.package_in(decode(blob[0].read(blob[1].id), self._encoding).code)
        except UnreadableFileError:
            return ()

    def _node(self, real: str) -> "Folder | Blob | None":
        node: Folder | Blob | None = self._top
        parts = real.split("/") if real else []
        for depth, part in enumerate(parts, 1):
            if not isinstance(node, dict):
                return None
            holder, node = node, node.get(part)
            if isinstance(node, tuple) and node[1].mode == SUBMODULE:
                node = holder[part] = self._submodule("/".join(parts[:depth]), node[1].id)
        return node

    def _submodule(self, name: str, commit: str) -> Folder:
        repository = Repository(self._repository.root / name)
        if not os.path.lexists(repository.root / ".git"):
            self.absent.append(repository.root)
            return {}
        if repository.commit(commit) is None:
            raise RunError(
                f"the submodule {shown_path(repository.root)} lacks the commit {commit[:12]} that "
                f"`{self._revision}` records; run `git fetch` in it"
            )
        return _tree(repository, commit)

    def _real(self, name: str) -> str | None:
        """With links followed: absolute if it leaves the repository, None if it never ends."""
        for _ in range(_MAX_LINKS):
            parts = name.split("/")
            for depth in range(1, len(parts) + 1):
                node = self._node("/".join(parts[:depth]))
                if isinstance(node, tuple) and node[1].mode == LINK:
                    target = os.fsdecode(node[0].read(node[1].id))
                    break
            else:
                return name
            root = self._repository.root
            joined = posixpath.join(*parts[: depth - 1], target, *parts[depth:])
            path = Path(os.path.normpath(root / joined))
            if not path.is_relative_to(root):
                return str(path)
            name = "/".join(path.relative_to(root).parts)
        return None


def _tree(repository: Repository, commit: str) -> Folder:
    top: Folder = {}
    for name, entry in repository.entries(commit).items():
        *folders, last = name.split("/")
        folder = top
        for each in folders:
            inner = folder.setdefault(each, {})
            folder = inner if isinstance(inner, dict) else {}
        folder[last] = repository, entry
    return top


def _is_module(folder: Folder) -> bool:
    return any(script in folder for script in layout.BUILD_SCRIPTS)


def _is_outside_folder(real: str) -> bool:
    return Path(real).is_absolute() and Path(real).is_dir()
