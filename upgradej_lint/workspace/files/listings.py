"""What git says a folder holds, in a commit or in the work tree."""

import os
from collections.abc import Iterable, Iterator
from enum import Enum, auto
from pathlib import Path
from typing import TypeAlias

from upgradej_lint.readers.decoding import UnreadableFileError, decode
from upgradej_lint.workspace.errors import RunError
from upgradej_lint.workspace.files import layout
from upgradej_lint.workspace.files.blobs import Blob
from upgradej_lint.workspace.files.git import LINK, SUBMODULE, Repository
from upgradej_lint.workspace.files.ignored_packages import files_of_packages


class OnDisk(Enum):
    """`OTHER` is what only the disk can explain: a link, a repository, or a closed folder."""

    TRACKED = auto()
    UNTRACKED = auto()
    OTHER = auto()


Node: TypeAlias = "Folder | Blob | OnDisk"
Folder: TypeAlias = dict[str, Node]


def nearest_with(name: str, folder: Path) -> Path | None:
    return next((f for f in (folder, *folder.parents) if os.path.lexists(f / name)), None)


def git_root(folder: Path) -> Path | None:
    return nearest_with(".git", folder)


def superproject(root: Path) -> Path | None:
    """The repository that has this one as a submodule."""
    outer = git_root(root.parent) if root != root.parent else None
    try:
        name = root.relative_to(outer or root).as_posix()
        return outer if outer and Repository(outer).has_submodule(name) else None
    except RunError:
        return None


class Listings:
    """The files that git tracks or would add. It is asked once for all the folders in `scope`.

    `is_sparse` says that an answer had a file which is not checked out.
    """

    def __init__(self, scope: Path | None = None, *, asks_git: bool = True) -> None:
        self._scope = scope and Path(os.path.realpath(scope))
        self._asks_git = asks_git
        self.is_sparse = False
        self._answers: dict[Path, Folder | None] = {}

    def of(self, real: str) -> Folder | None:
        """None outside git, if git is missing or refuses, and for a folder that it ignores."""
        folder = Path(real)
        root = git_root(folder) if self._asks_git else None
        if root is None:
            return None
        asked = folder
        if self._scope and folder.is_relative_to(self._scope):
            asked = self._scope if self._scope.is_relative_to(root) else root
        if asked not in self._answers:
            nodes = _work_tree(root, asked)
            self._answers[asked] = None if nodes is None else _nested(nodes.items())
            self.is_sparse |= Blob in map(type, (nodes or {}).values())
        node: Node | None = self._answers[asked]
        for part in folder.relative_to(root).parts:
            node = node.get(part) if isinstance(node, dict) else None
        return node if isinstance(node, dict) else None


def commit_listing(repository: Repository, commit: str) -> Folder:
    entries = repository.entries(commit)
    return _nested((name, Blob(repository, mode, blob)) for name, mode, blob in entries)


def tracked_in(folder: Folder) -> Folder:
    return {
        name: tracked_in(node) if isinstance(node, dict) else node
        for name, node in folder.items()
        if node not in (OnDisk.UNTRACKED, OnDisk.OTHER)
    }


def is_passed_over(path: str, folder: Folder, parent: Folder, encoding: str | None) -> bool:
    """Whether it holds a build's output or resources, and is no package or module of that name."""
    name = path.rpartition(os.sep)[2]
    if name in layout.BUILD_FOLDERS:
        is_package = not _is_module(parent) and _is_package(path, folder, (name,), encoding)
        return not (is_package or _is_module(folder))
    return layout.is_resources(path) and not _is_package(path, folder, (name,), encoding)


def _work_tree(root: Path, folder: Path) -> dict[str, Node] | None:
    """By the path from the root."""
    repository, asked = Repository(root), folder.relative_to(root).as_posix()
    try:
        lines, closed, ignored = repository.listing(asked)
    except RunError:
        return None
    prefix = os.path.join(root, "")  # noqa: PTH118
    nodes: dict[str, Node] = dict.fromkeys(closed, OnDisk.OTHER)
    for line in lines:
        if line[0] == "?":
            # A nested repository comes with a slash.
            is_plain = line[-1] != "/" and not os.path.islink(prefix + line[2:])  # noqa: PTH114
            nodes[line[2:].removesuffix("/")] = OnDisk.UNTRACKED if is_plain else OnDisk.OTHER
            continue
        about, _, name = line.partition("\t")
        is_plain = about[2:8] not in (LINK, SUBMODULE)
        # The tag is `R` for a deleted file, and `S` for one that need not be checked out.
        if line[0] not in "RS" or not _is_missing(prefix + name):
            nodes[name] = OnDisk.TRACKED if is_plain else OnDisk.OTHER
        elif line[0] == "S" and is_plain:
            nodes[name] = Blob(repository, *about.split()[1:3])
        else:
            nodes.pop(name, None)
    # With no lines the folder may be ignored as a whole, and then the disk answers for it.
    for name in files_of_packages(root, ignored if lines else ()):
        is_plain = os.path.isfile(prefix + name) and not os.path.islink(prefix + name)  # noqa: PTH113, PTH114
        nodes.setdefault(name, OnDisk.UNTRACKED if is_plain else OnDisk.OTHER)
    return nodes


def _is_missing(path: str) -> bool:
    """A file in a folder that cannot be entered is not missing, but unreadable."""
    try:
        os.lstat(path)
    except OSError as error:
        return isinstance(error, FileNotFoundError | NotADirectoryError)
    return False


def _nested(nodes: Iterable[tuple[str, Node]]) -> Folder:
    folders: dict[str, Folder] = {"": {}}

    def made(path: str) -> Folder:
        if path not in folders:
            parent, _, name = path.rpartition("/")
            folders[path] = {}
            # Where a link has taken the place of a tracked folder, the link counts.
            if made(parent).get(name) is not OnDisk.OTHER:
                folders[parent][name] = folders[path]
        return folders[path]

    for path, node in nodes:
        parent, _, name = path.rpartition("/")
        (folders.get(parent) or made(parent)).setdefault(name, node)
    return folders[""]


def _is_module(folder: Folder) -> bool:
    return any(script in folder for script in layout.BUILD_SCRIPTS)


def _is_package(
    path: str, folder: Folder, parts: tuple[str, ...], encoding: str | None
) -> bool | None:
    """As `layout.is_package`; None if there are no sources below it."""
    verdicts = _declare(path, folder, parts, encoding)
    if (first := next(verdicts, None)) is not None:
        return first or any(verdicts)
    inner = (
        _is_package(path + os.sep + name, node, (*parts, name), encoding)
        for name in sorted(folder)
        if isinstance(node := folder[name], dict)
    )
    return next((verdict for verdict in inner if verdict is not None), None)


def _declare(
    path: str, folder: Folder, parts: tuple[str, ...], encoding: str | None
) -> Iterator[bool]:
    """For each source in the folder, whether its package ends in `parts`."""
    for name, node in folder.items():
        if isinstance(node, dict) or not name.endswith(".java"):
            continue
        if isinstance(node, OnDisk):
            yield layout.package_of(Path(path, name), encoding)[-len(parts) :] == parts
            continue
        try:
            yield layout.package_in(decode(node.read(), encoding).code)[-len(parts) :] == parts
        except UnreadableFileError:
            yield not layout.is_resources(path)  # It may be a source, so it must count as unread.
