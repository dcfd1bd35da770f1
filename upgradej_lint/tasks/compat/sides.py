"""One version of the library, as read from a folder, a jar or a commit."""

import os
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path

from upgradej_lint.checks.compat.api.options import CompatOptions
from upgradej_lint.checks.compat.api.sides import Side
from upgradej_lint.running.reading.sources import Sources
from upgradej_lint.running.settings import Settings
from upgradej_lint.tasks.compat.arguments import Argument, Jars, Ref
from upgradej_lint.workspace.disk.paths import committed_path, shown_path, with_revision
from upgradej_lint.workspace.errors import RunError
from upgradej_lint.workspace.files.blobs import Overlay
from upgradej_lint.workspace.files.commits import CommitWalk
from upgradej_lint.workspace.files.ignores import Patterns, is_ignored
from upgradej_lint.workspace.files.layout import BUILD_FOLDERS
from upgradej_lint.workspace.files.source_kinds import (
    JVM_SOURCES,
    OTHER_LANGUAGES,
    TEST_FILE,
    is_test,
)
from upgradej_lint.workspace.files.walk import Ignores, Walk


@dataclass(frozen=True, slots=True)
class Version:
    """`compiled` are its jars or class folders, if it has no sources. It can be sent to a worker.

    The files in `context` are not API. Neither its `absent` submodules nor its `foreign` sources,
    in another language, are read. With a `layer`, its classes are those of that release of Java.
    """

    label: str
    root: str
    sources: Sources
    compiled: tuple[Path, ...] = ()
    context: frozenset[str] = frozenset()
    absent: tuple[Path, ...] = ()
    foreign: tuple[str, ...] = ()
    layer: int | None = None

    def side(self) -> Side:
        program = self.sources.program()
        if not self.compiled:
            return Side(program, context=self.context)
        from upgradej_lint.readers.classpath import open_apart

        release = self.sources.settings.release
        parts = [open_apart(each, release, self.layer) for each in self.compiled]
        own, bundled = [each[0] for each in parts], [each[2] for each in parts]
        program.libraries = [*own, *bundled, *program.libraries]
        return Side(program, [(library, module) for library, module, _ in parts])

    def name_of(self, path: str) -> str:
        """What a file is called on either side."""
        return _relative(path, self.root)


@dataclass(frozen=True, slots=True)
class Opener:
    """`project` is the folder that a ref stands for. `exclude` is relative to `configured`."""

    project: Path
    configured: Path
    exclude: Sequence[str]
    options: CompatOptions
    settings: Settings

    def open(self, argument: Argument, other: Argument, classpath: Sequence[Path] = ()) -> Version:
        """`classpath` is this side's own, and comes before the one that both sides have."""
        own = (*classpath, *(argument.classpath if isinstance(argument, Jars) else ()))
        opener = replace(self, settings=self.settings.with_classpath_first(own)) if own else self
        version = opener._opened(argument, other)
        return replace(version, context=self._context(version, argument, other))

    def _context(self, version: Version, argument: Argument, other: Argument) -> frozenset[str]:
        include, exclude = self.options.include_paths, self.options.exclude_paths
        if version.compiled or not (include or exclude):
            return frozenset()
        base = self._base(argument if isinstance(argument, Path) else self.project, other)
        included, excluded = Patterns(base, include), Patterns(base, exclude)
        return frozenset(
            path
            for path in (*version.sources.readings, *version.foreign)
            for place in [with_revision(path)[0]]
            if excluded.verdict(place, is_folder=False)
            or (include and not included.verdict(place, is_folder=False))
        )

    def _opened(self, argument: Argument, other: Argument) -> Version:
        if isinstance(argument, Jars):
            return self._compiled(argument.label, argument.paths)
        if isinstance(argument, Ref):
            return self._committed(argument)
        if not argument.is_dir() and argument.suffix != ".java":
            return self._compiled(shown_path(argument), (argument,))
        walk = self._walk(argument, other)
        files = walk.files(argument) + walk.unreadable
        if isinstance(other, Path) and other != argument and other.is_dir() and argument.is_dir():
            # One side may lie inside the other, as a release unpacked into the work tree does.
            inner = f"{other}{os.sep}" if other.is_relative_to(argument) else "\0"
            files = [
                f for f in self._agreed(files, walk, argument, other) if not f.startswith(inner)
            ]
        if not files and any(argument.rglob("*.class")):
            return self._compiled(shown_path(argument), (argument,))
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

    def _base(self, folder: Path, other: Argument) -> Path:
        """Sibling folders are two projects, so one's patterns are the other's too."""
        is_project = other == self.configured or not folder.is_relative_to(self.configured)
        return folder if is_project else self.configured

    def _patterns(self, folder: Path, other: Argument) -> Patterns:
        patterns = Patterns(self._base(folder, other), self.exclude)
        is_excluded = patterns.verdict(str(folder), is_folder=folder.is_dir())
        return Patterns(folder, ()) if is_excluded else patterns

    def _walk(self, folder: Path, other: Argument) -> Walk:
        top = other.repository.root if isinstance(other, Ref) else folder
        return Walk(
            top, self._patterns(folder, other), self.settings.encoding, suffixes=JVM_SOURCES
        )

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
        version = self._read(ref.name, root, files, origin)
        for path, reading in version.sources.readings.items():
            # With no digest, not a byte was read: the fault is the clone's, and not the code's.
            if reading.fault and not reading.digest and path in origin.blobs:
                raise RunError(f"{ref.name}:{version.name_of(path)}: {reading.fault.message}")
        return replace(version, absent=tuple(walk.absent))

    def _compiled(self, label: str, paths: tuple[Path, ...]) -> Version:
        version = Version(label, str(paths[0]), Sources.read((), self.settings), paths)
        if not any(library.packages() for library, _ in version.side().compiled):
            raise NoJavaError(version.label)
        return version

    def _read(self, label: str, root: str, files: list[str], origin: Overlay) -> Version:
        if not self.options.include_tests:
            files = [file for file in files if not TEST_FILE.search(_relative(file, root))]
        foreign = tuple(file for file in files if file.endswith(OTHER_LANGUAGES))
        files = [file for file in files if not file.endswith(OTHER_LANGUAGES)]
        sources = Sources.read(files, self.settings, origin)
        readings = {
            path: reading
            for path, reading in sources.readings.items()
            if self.options.include_tests or not self._is_test(path, root, reading.outline.package)
        }
        if not readings:
            raise NoJavaError(label)
        return Version(label, root, replace(sources, readings=readings), foreign=foreign)

    def _is_test(self, path: str, root: str, package: str) -> bool:
        """By its usual name, or because the build says so and it was not asked for by name."""
        own = self.settings.source_sets.of(with_revision(path)[0])
        is_asked_for = own and any(
            Path(with_revision(root)[0]).is_relative_to(r) for r in own.roots
        )
        return is_test(_relative(path, root), package) or bool(
            own and own.is_test and not is_asked_for
        )


class NoJavaError(RunError):
    def __init__(self, label: str) -> None:
        super().__init__(f"{label} has no Java sources or classes to compare")


def _relative(path: str, root: str) -> str:
    return path.removeprefix(root).lstrip(os.sep).replace(os.sep, "/")
