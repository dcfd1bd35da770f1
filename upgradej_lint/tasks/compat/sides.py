"""One version of the library, as read from a folder, a jar or a commit."""

import os
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path

from upgradej_lint.checks.compat.api.sides import Side
from upgradej_lint.running.reading.sources import Sources
from upgradej_lint.running.settings import Settings
from upgradej_lint.tasks.compat.arguments import Argument, Ref
from upgradej_lint.workspace.disk.paths import committed_path, shown_path
from upgradej_lint.workspace.errors import RunError
from upgradej_lint.workspace.files.blobs import Overlay
from upgradej_lint.workspace.files.commits import CommitWalk
from upgradej_lint.workspace.files.ignores import Patterns, is_ignored
from upgradej_lint.workspace.files.layout import BUILD_FOLDERS
from upgradej_lint.workspace.files.source_kinds import TEST_FILE, is_test
from upgradej_lint.workspace.files.walk import Ignores, Walk


@dataclass(frozen=True, slots=True)
class Version:
    """`compiled` is its jar or class folder, if it has no sources. It can be sent to a worker."""

    label: str
    root: str
    sources: Sources
    compiled: Path | None = None
    gaps: tuple[str, ...] = ()

    def side(self) -> Side:
        program = self.sources.program()
        if self.compiled is None:
            return Side(program)
        from upgradej_lint.readers.classpath import open_apart

        library, module, bundled = open_apart(self.compiled, self.sources.settings.release)
        program.libraries = [library, bundled, *program.libraries]
        return Side(program, [(library, module)])

    def name_of(self, path: str) -> str:
        """What a file is called on either side."""
        return _relative(path, self.root)


@dataclass(frozen=True, slots=True)
class Opener:
    """`project` is the folder that a ref stands for. `exclude` is relative to `configured`."""

    project: Path
    configured: Path
    exclude: Sequence[str]
    include_tests: bool
    settings: Settings

    def open(self, argument: Argument, other: Argument) -> Version:
        if isinstance(argument, Ref):
            return self._committed(argument)
        if not argument.is_dir() and argument.suffix != ".java":
            return self._compiled(argument)
        walk = self._walk(argument, other)
        files = walk.files(argument) + walk.unreadable
        if isinstance(other, Path) and other != argument and other.is_dir() and argument.is_dir():
            # One side may lie inside the other, as a release unpacked into the work tree does.
            inner = f"{other}{os.sep}" if other.is_relative_to(argument) else "\0"
            files = [
                f for f in self._agreed(files, walk, argument, other) if not f.startswith(inner)
            ]
        if not files and any(argument.rglob("*.class")):
            return self._compiled(argument)
        return self._read(shown_path(argument), str(argument), sorted(files), Overlay(walk.absent))

    def _agreed(self, files: list[str], walk: Walk, folder: Path, other: Path) -> set[str]:
        """What one side ignores, both lose, unless git tracks it on either."""
        theirs, is_left_out = self._walk(other, folder), self._left_out(other, folder)
        theirs.files(other)
        inner = f"{folder}{os.sep}" if folder.is_relative_to(other) else "\0"
        names = (f for f in (*theirs.tracked, *theirs.absent) if not f.startswith(inner))
        twins = (str(folder / _relative(name, str(other))) for name in names)
        tracked = {*walk.tracked, *walk.absent, *filter(os.path.isfile, twins)}
        return tracked | {f for f in files if not is_left_out(_relative(f, str(folder)))}

    def _patterns(self, folder: Path, other: Argument) -> Patterns:
        """Sibling folders are two projects, so one's `exclude` is the other's too."""
        is_project = other == self.configured or not folder.is_relative_to(self.configured)
        patterns = Patterns(folder if is_project else self.configured, self.exclude)
        is_excluded = patterns.verdict(str(folder), is_folder=folder.is_dir())
        return Patterns(folder, ()) if is_excluded else patterns

    def _walk(self, folder: Path, other: Argument) -> Walk:
        top = other.repository.root if isinstance(other, Ref) else folder
        return Walk(top, self._patterns(folder, other), self.settings.encoding)

    def _left_out(self, folder: Path, other: Path) -> Callable[[str], bool]:
        """Whether the walk of `folder` would pass over a file of this name."""
        exclude = self._patterns(folder, other)

        @cache
        def ignores_in(name: str) -> Ignores:
            above = ignores_in(name.rpartition("/")[0]) if name else ()
            return (*above, Patterns.read(folder / name, ".gitignore"))

        @cache
        def is_left_out(name: str, is_folder: bool = False) -> bool:
            parent = name.rpartition("/")[0]
            path = f"{folder}{os.sep}{name.replace('/', os.sep)}"
            if exclude.verdict(path, is_folder=is_folder) or (parent and is_left_out(parent, True)):
                return True
            is_package = not BUILD_FOLDERS.isdisjoint(name.split("/"))
            return not is_package and is_ignored(ignores_in(parent), path, is_folder=is_folder)

        return is_left_out

    def _committed(self, ref: Ref) -> Version:
        repository, encoding = ref.repository, self.settings.encoding
        walk = CommitWalk(repository, ref.name, self._patterns(self.project, ref), encoding)
        files, origin = walk.files(ref.commit, self.project)
        inside = "/".join(self.project.relative_to(repository.root).parts)
        root = committed_path(repository.root, ref.name, inside).rstrip(os.sep)
        gaps = tuple(
            f"The submodule {shown_path(each)} is not checked out, so it was not compared."
            for each in walk.absent
        )
        version = self._read(ref.name, root, files, origin)
        for path, reading in version.sources.readings.items():
            # With no digest, not a byte was read: the fault is the clone's, and not the code's.
            if reading.fault and not reading.digest and path in origin.blobs:
                raise RunError(f"{ref.name}:{version.name_of(path)}: {reading.fault.message}")
        return replace(version, gaps=gaps)

    def _compiled(self, path: Path) -> Version:
        version = Version(shown_path(path), str(path), Sources.read((), self.settings), path)
        if not any(library.packages() for library, _ in version.side().compiled):
            raise NoJavaError(version.label)
        return version

    def _read(self, label: str, root: str, files: list[str], origin: Overlay) -> Version:
        if not self.include_tests:
            files = [file for file in files if not TEST_FILE.search(_relative(file, root))]
        sources = Sources.read(files, self.settings, origin)
        readings = {
            path: reading
            for path, reading in sources.readings.items()
            if self.include_tests or not is_test(_relative(path, root), reading.outline.package)
        }
        if not readings:
            raise NoJavaError(label)
        return Version(label, root, replace(sources, readings=readings))


class NoJavaError(RunError):
    def __init__(self, label: str) -> None:
        super().__init__(f"{label} has no Java sources or classes to compare")


def _relative(path: str, root: str) -> str:
    return path.removeprefix(root).lstrip(os.sep).replace(os.sep, "/")
