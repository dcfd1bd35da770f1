"""The packages that a `build/` in `.gitignore` hides from git, though it is meant for output."""

import os
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Final

from upgradej_lint.workspace.files import layout
from upgradej_lint.workspace.files.ignores import Patterns, ignores_above, is_ignored

# A package shows a source at once, and a folder of output may be huge.
_FOLDERS_TRIED: Final = 32


def files_of_packages(root: Path, ignored: Iterable[str]) -> Iterator[str]:
    """Of the packages among or around what git has `ignored`. All go by the path from `root`."""
    folders = {
        "/".join(parts[:depth])
        for name in ignored
        if name.endswith(("/", ".java"))
        for parts in [name.split("/")[:-1]]
        for depth, part in enumerate(parts, 1)
        if part in layout.BUILD_FOLDERS
    }
    for name in sorted(folders):
        if layout.is_package(root / name, None, _FOLDERS_TRIED):
            files = _files(root / name, ignores_above(root, root / name))
            yield from (file.relative_to(root).as_posix() for file in files)


def _files(folder: Path, ignores: tuple[Patterns, ...]) -> Iterator[Path]:
    """A link, and a folder that cannot be listed, count as files: the walk explains them."""
    try:
        with os.scandir(folder) as listing:
            entries = list(listing)
    except OSError:
        yield folder
        return
    ignores += (Patterns.read(folder, ".gitignore"),)
    for entry in entries:
        is_folder = entry.is_dir(follow_symlinks=False)
        if layout.is_hidden(entry.name) or is_ignored(ignores, entry.path, is_folder=is_folder):
            continue
        if is_folder:
            yield from _files(Path(entry), ignores)
        elif (entry.is_file() or entry.is_symlink()) and not entry.name.endswith(".class"):
            yield Path(entry)
