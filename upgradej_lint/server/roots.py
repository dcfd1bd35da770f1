"""Which project a buffer belongs to, and what that project calls its file."""

import os
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import NamedTuple

from upgradej_lint.running.settings import Settings
from upgradej_lint.workspace.discovery import locate
from upgradej_lint.workspace.files.layout import BUILD_FOLDERS, is_hidden, source_root
from upgradej_lint.workspace.project import Project


class Roots(NamedTuple):
    """`own` is the folder of a file's project, and `outer` that of all that its names may mean."""

    own: Path
    outer: Path


# Gives the project that `check` would, if it were run on the outer folder. It must pickle.
Load = Callable[[Roots], tuple[Project, Settings]]


def roots_of(path: str, workspace: Iterable[Path]) -> Roots:
    """`workspace` has the folders that the editor has open. The file need not exist yet."""
    folder = next(each for each in Path(path).parents if each.is_dir())
    own = locate([folder])
    top = max((each for each in workspace if folder.is_relative_to(each)), default=None)
    if own.root is None:
        root = source_root(Path(path), None) if os.path.exists(path) else folder  # noqa: PTH110
        root = min(root, top or root)
        return Roots(root, root)
    outer = locate([top]) if top and own.root.is_relative_to(top) else own
    # A folder of unrelated repositories is no project.
    return Roots(
        own.root, outer.root if outer.root and outer.git_root == own.git_root else own.root
    )


def name_in_project(path: str) -> str:
    """A walk knows a file by its real name, unless only a link leads to it."""
    real = Path(os.path.realpath(path))
    if str(real) == path:
        return path
    root = roots_of(path, ()).own
    real_root = os.path.realpath(root)
    parts = real.relative_to(real_root).parts if real.is_relative_to(real_root) else ()
    is_walked = parts and not any(is_hidden(each) or each in BUILD_FOLDERS for each in parts)
    return str(root.joinpath(*parts)) if is_walked and real.suffix == ".java" else path
