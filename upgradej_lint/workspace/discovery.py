"""From the paths on the command line to the project around them.

The project is the nearest folder above the paths with `ujlint.toml`, else the git root, else the
paths with their source roots. All of it is context, and only the paths are reported on.
"""

import os
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cache, partial
from pathlib import Path

from msgspec import Struct

from upgradej_lint.workspace.builds.source_sets import SourceSets
from upgradej_lint.workspace.config.keys import CONFIG_NAME
from upgradej_lint.workspace.errors import RunError, cause
from upgradej_lint.workspace.files.blobs import Overlay
from upgradej_lint.workspace.files.ignores import Patterns
from upgradej_lint.workspace.files.layout import source_root, with_resources
from upgradej_lint.workspace.files.listings import Listings, git_root, nearest_with
from upgradej_lint.workspace.files.others import OtherFiles
from upgradej_lint.workspace.files.path_lists import PathList, names_of
from upgradej_lint.workspace.files.walk import Walk
from upgradej_lint.workspace.project import Project

_SERVICES = f"{os.sep}META-INF{os.sep}services{os.sep}"


class Location(Struct, frozen=True):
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
    configured = nearest_with(CONFIG_NAME, folder)
    return Location(absolute, configured and configured / CONFIG_NAME, git_root(folder))


def divided(location: Location, reported: Sequence[Path]) -> tuple[Sequence[Path], list[Location]]:
    """The files that are the location's own, and the next projects down, which have the rest."""
    top = location.config and location.config.parent

    @cache
    def outermost(folder: str) -> str | None:
        parent = os.path.dirname(folder)
        if folder in (str(top), parent):
            return None
        is_configured = os.path.lexists(folder + os.sep + CONFIG_NAME)
        return outermost(parent) or (folder if is_configured else None)

    inner: dict[str, list[Path]] = {}
    for path in location.paths:
        if folder := outermost(str(path if os.path.isdir(path) else path.parent)):
            inner.setdefault(folder, []).append(path)
    owners = {file: outermost(file.rpartition(os.sep)[0] or os.sep) for file in names_of(reported)}
    named = set(location.paths)
    for folder in filter(None, set(owners.values())):
        if not named.isdisjoint(Path(folder).parents):
            inner.setdefault(folder, []).append(Path(folder))
    return PathList(file for file, owner in owners.items() if not owner), [
        Location(tuple(sorted(paths)), Path(folder, CONFIG_NAME), git_root(Path(folder)))
        for folder, paths in sorted(inner.items())
    ]


def discover(
    location: Location,
    exclude: Iterable[str],
    encoding: str | None,
    source_sets: SourceSets | None = None,
) -> Project:
    """What a build generates is context wherever it lies, and so is what is not checked out."""
    base = location.root or _common_folder(location.paths)
    top, patterns, listings = location.git_root or base, Patterns(base, exclude), Listings(base)
    walk = Walk(top, patterns, encoding, listings)
    # Real names first: a file that is also named through a link goes by its own name.
    paths = sorted(location.paths, key=os.path.islink)
    reported = [file for path in paths for file in walk.files(path)]
    if not location.git_root and git_root(base.parent) and git_root(base) != base:
        # The caller has said that what the repository above ignores does not count.
        plain = Walk(top, patterns, encoding, Listings(asks_git=False))
        reported += (file for path in paths for file in plain.files(path))
    reported = [file for file in reported if file not in walk.absent]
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
    names = [*reported, *context, *walk.absent]
    files = dict.fromkeys(sorted(names, key=_in_path_order))
    asked = {name for name in reported if not (source_sets and source_sets.is_generated(name))}
    folders = (location.root,) if location.root else (*paths, *map(with_resources, source_roots))
    others = OtherFiles(
        folders, files.keys(), partial(Walk, top, patterns, encoding, listings, every_kind=True)
    )
    absent = walk.absent
    if listings.is_sparse:
        # Service files name classes, and are looked for beside the sources.
        absent |= {k: v for k, v in others.origin.blobs.items() if _SERVICES in k}
    return Project(
        root,
        PathList(files),
        PathList(name for name in files if name in asked),
        Overlay(absent),
        others,
        patterns,
    )


def within(outer: Project, inner: Project) -> Project:
    """The inner project, with the outer one's files as more context."""
    files = sorted({*names_of(outer.files), *names_of(inner.files)}, key=_in_path_order)
    return replace(inner, files=PathList(files), origin=outer.origin | inner.origin)


def _in_path_order(name: str) -> str:
    """That of `Path`s, which compare part by part."""
    return name.replace(os.sep, "\0")


def around(project: Project, encoding: str | None) -> Project | None:
    """The whole git repository, under its real path, if the project is only a part of it."""
    root = Path(os.path.realpath(project.root))
    top = git_root(root)
    return discover(Location((top,), None, top), (), encoding) if top and top != root else None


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


def _source_roots(files: Iterable[str], encoding: str | None) -> set[Path]:
    one_per_folder = {os.path.dirname(file): file for file in files}
    return {source_root(Path(file), encoding) for file in one_per_folder.values()}
