"""The source files of a commit: those that the walk of a checkout would find."""

import os
import posixpath
from collections import deque
from collections.abc import Iterator
from pathlib import Path

from upgradej_lint.readers.decoding import UnreadableFileError
from upgradej_lint.workspace.disk.paths import committed_path, shown_path
from upgradej_lint.workspace.errors import RunError
from upgradej_lint.workspace.files import layout
from upgradej_lint.workspace.files.blobs import Blob, Overlay
from upgradej_lint.workspace.files.git import LINK, SUBMODULE, Repository
from upgradej_lint.workspace.files.ignores import Patterns
from upgradej_lint.workspace.files.listings import Folder, Node, commit_listing, is_passed_over
from upgradej_lint.workspace.files.source_kinds import JVM_SOURCES
from upgradej_lint.workspace.files.walk import Walk

_MAX_LINKS = 40


class CommitWalk:
    """The work tree's `exclude` decides, so that both sides lose the same files.

    `absent` are the submodules that could not be read because they are not checked out.
    """

    def __init__(
        self, repository: Repository, revision: str, exclude: Patterns, encoding: str | None
    ) -> None:
        self._repository, self._revision = repository, revision
        self._exclude, self._encoding = exclude, encoding
        self._disk = Walk(repository.root, exclude, encoding, suffixes=JVM_SOURCES)
        self._top: Folder = {}
        self.absent: list[Path] = []

    def files(self, commit: str, project: Path) -> tuple[list[str], Overlay]:
        root = self._repository.root
        self._top = commit_listing(self._repository, commit)
        start = "/".join(project.relative_to(root).parts)
        blobs: dict[str, Blob] = {}
        outside: list[str] = []
        seen: set[str] = set()
        pending = deque([(start, self._real(start))])
        while pending:
            name, real = pending.pop()
            if real is None or real in seen:
                continue
            seen.add(real)
            node = self._node(real)
            if os.path.isabs(real):  # noqa: PTH117
                outside += self._disk.files(root / name) if (root / name).exists() else []
            elif isinstance(node, dict):
                for child, is_link in self._children(name, real, node):
                    # Links wait until last, so that a file goes by its real name where it can.
                    (pending.appendleft if is_link else pending.append)(child)
            elif isinstance(node, Blob):
                blobs[committed_path(root, self._revision, name)] = node
        configs = {committed_path(root, self._revision, n): b for n, b in _configs(self._top, "")}
        return sorted([*blobs, *outside]), Overlay(blobs | configs)

    def _children(
        self, name: str, real: str, folder: Folder
    ) -> Iterator[tuple[tuple[str, str | None], bool]]:
        prefix = f"{self._repository.root / name}{os.sep}"
        for child, node in folder.items():
            target: str | None = f"{real}/{child}" if real else child
            mode = node.mode if isinstance(node, Blob) else None
            is_folder = mode in (None, SUBMODULE)
            if mode == LINK and (target := self._real(target or "")):
                is_folder = isinstance(self._node(target), dict) or _is_outside_folder(target)
                if f"{real}/".startswith(f"{target}/"):
                    continue
            path = prefix + child
            if layout.is_hidden(child) or not (is_folder or child.endswith(JVM_SOURCES)):
                continue
            if self._exclude.verdict(path, is_folder=is_folder):
                continue
            if not (isinstance(node, dict) and is_passed_over(path, node, folder, self._encoding)):
                yield (f"{name}/{child}" if name else child, target), mode == LINK

    def _node(self, real: str) -> "Node | None":
        node: Node | None = self._top
        parts = real.split("/") if real else []
        for depth, part in enumerate(parts, 1):
            if not isinstance(node, dict):
                return None
            holder, node = node, node.get(part)
            if isinstance(node, Blob) and node.mode == SUBMODULE:
                node = holder[part] = self._submodule("/".join(parts[:depth]), node.id)
        return node

    def _submodule(self, name: str, commit: str) -> Folder:
        repository = Repository(self._repository.root / name, self._repository.fetches)
        if not os.path.lexists(repository.root / ".git"):
            self.absent.append(repository.root)
            return {}
        if repository.commit(commit) is None:
            raise RunError(
                f"the submodule {shown_path(repository.root)} lacks the commit {commit[:12]} that "
                f"`{self._revision}` records; run `git fetch` in it"
            )
        return commit_listing(repository, commit)

    def _real(self, name: str) -> str | None:
        """With links followed: absolute if it leaves the repository, None if it never ends."""
        for _ in range(_MAX_LINKS):
            parts = name.split("/")
            for depth in range(1, len(parts) + 1):
                node = self._node("/".join(parts[:depth]))
                if isinstance(node, Blob) and node.mode == LINK:
                    target = os.fsdecode(self._target(node, name))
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

    def _target(self, link: Blob, name: str) -> bytes:
        try:
            return link.read()
        except UnreadableFileError as error:
            raise RunError(f"cannot follow the link {self._revision}:{name}: {error}") from error


def _configs(folder: Folder, prefix: str) -> Iterator[tuple[str, Blob]]:
    """`lombok.config`, and the files that one may import: they decide what a class declares."""
    for name, node in folder.items():
        if isinstance(node, dict):
            yield from _configs(node, f"{prefix}{name}/")
        elif isinstance(node, Blob) and name.endswith(".config"):
            yield prefix + name, node


def _is_outside_folder(real: str) -> bool:
    return Path(real).is_absolute() and Path(real).is_dir()
