"""From the paths on the command line to the project around them.

The project is the nearest folder above the paths with `ujlint.toml`, else the git root, else the
paths with their source roots. All of it is context, and only the paths are reported on.
"""

import os
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from upgradej_lint.workspace.builds.source_sets import SourceSets
from upgradej_lint.workspace.config.keys import CONFIG_NAME
from upgradej_lint.workspace.errors import RunError, cause
from upgradej_lint.workspace.files.ignores import Patterns
from upgradej_lint.workspace.files.layout import source_root
from upgradej_lint.workspace.files.walk import Walk
from upgradej_lint.workspace.project import Project


@dataclass(frozen=True, slots=True)
class Location:
    """Where a run is. `paths` exist, and they and the rest are absolute."""

    paths: tuple[Path, ...]
    config: Path | None
    git_root: Path | None

    @property
    def root(self) -> Path | None:
        return self.config.parent if self.config else self.git_root


def locate(paths: Sequence[Path]) -> Location:
    """No paths means the working directory."""
    absolute = tuple(sorted({_existing(path) for path in paths or [Path()]}))
    folder = _common_folder(absolute)
    configured = _nearest_with(CONFIG_NAME, folder)
    return Location(absolute, configured and configured / CONFIG_NAME, git_root(folder))


def git_root(folder: Path) -> Path | None:
    return _nearest_with(".git", folder)


def discover(
    location: Location,
    exclude: Iterable[str],
    encoding: str | None,
    source_sets: SourceSets | None = None,
) -> Project:
    """What a build generates is context wherever it lies, and is never reported on."""
    base = location.root or _common_folder(location.paths)
    walk = Walk(location.git_root or base, Patterns(base, exclude), encoding)
    # Real names first: a file that is also named through a link goes by its own name.
    paths = sorted(location.paths, key=os.path.islink)
    reported = [file for path in paths for file in walk.files(path)]
    # A source root may lie in a part of the project that its walk passes over.
    source_roots = set() if location.root in paths else _source_roots(reported, encoding)
    # A folder that cannot be listed is reported as a file that cannot be read.
    reported += walk.unreadable
    context = walk.files(location.root) if location.root else []
    for folder in sorted(source_roots):
        if not location.root or folder.is_relative_to(location.root):
            context += walk.files(folder, packages_only=True)
    for each in source_sets or ():
        context += (f for g in each.generated if os.path.isdir(g) for f in walk.files(Path(g)))
    root = location.root or _common_folder([base, *source_roots])
    # This is the order of `Path`s, at a fraction of the cost of comparing them.
    files = {name: Path(name) for name in sorted(reported + context, key=lambda n: n.split(os.sep))}
    asked = {name for name in reported if not (source_sets and source_sets.is_generated(name))}
    return Project(root, tuple(files.values()), tuple(files[n] for n in files if n in asked))


def _existing(path: Path) -> Path:
    """A broken link to a Java file exists: it is one finding, not the end of the run."""
    try:
        path.stat(follow_symlinks=path.suffix != ".java")
    except OSError as error:
        raise RunError(f"{path}: {cause(error)}") from error
    if path.is_fifo() or path.is_char_device():
        raise RunError(f"{path}: not a file or a folder")
    # Only the file system knows where `..` leads after a link.
    return Path(os.path.realpath(path)) if ".." in path.parts else path.absolute()


def _common_folder(paths: Iterable[Path]) -> Path:
    common = Path(os.path.commonpath(list(paths)))
    return common if os.path.isdir(common) else common.parent


def _nearest_with(name: str, folder: Path) -> Path | None:
    return next((f for f in (folder, *folder.parents) if os.path.lexists(f / name)), None)


def _source_roots(files: Iterable[str], encoding: str | None) -> set[Path]:
    one_per_folder = {os.path.dirname(file): file for file in files}
    return {source_root(Path(file), encoding) for file in one_per_folder.values()}
