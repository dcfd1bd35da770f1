"""A `Program` for each source set: what javac would see when it compiles that one."""

from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Final

from upgradej_lint.lazy import lazy
from upgradej_lint.readers.jdk_index import JdkIndex
from upgradej_lint.readers.library import Library
from upgradej_lint.readers.parsers import front_end
from upgradej_lint.running.reading.jar_cache import IndexedLibrary, JarIndex
from upgradej_lint.running.reading.shelf import Shelf
from upgradej_lint.running.settings import Settings
from upgradej_lint.scanning.outline import Outline
from upgradej_lint.semantics.model.annotations import spellings_of
from upgradej_lint.semantics.program.program import Loader, Program
from upgradej_lint.workspace.builds.source_sets import STRAYS, SourceSet

# Files come in the order of their paths, so those of one source set come together.
_PROGRAMS_KEPT: Final = 2


class Programs:
    """They share their libraries, so a jar is opened once however many source sets have it."""

    def __init__(
        self,
        outlines: Mapping[str, Outline],
        settings: Settings,
        jars: Sequence[JarIndex],
        loader: Loader,
        shelf: Shelf,
    ) -> None:
        sets = settings.source_sets
        if any(each.generated for each in sets):
            # A build may write a copy of a class, as delombok does: the original comes first.
            outlines = {path: outlines[path] for path in sorted(outlines, key=sets.is_generated)}
        self._outlines, self._settings, self._loader = outlines, settings, loader
        self._named = dict(zip(map(str, settings.classpath), jars, strict=True))
        self._indexes = {k: v for each in jars for k, v in each.linked.items()} | self._named
        self._libraries = shelf.libraries
        self._kept: dict[str, Program] = {}

    @lazy
    def whole(self) -> Program:
        return self._program(self._outlines, self._named, self._settings.release)

    def of(self, path: str) -> Program:
        own = self._settings.source_sets.of(path)
        if own is None:
            return self.whole
        if own.name not in self._kept:
            if len(self._kept) == _PROGRAMS_KEPT:
                del self._kept[next(iter(self._kept))]
            files = {p: o for name in self._seen_by(own) for p, o in self._files.get(name, ())}
            self._kept[own.name] = self._program(files, own.classpath, own.release, is_part=True)
        return self._kept[own.name]

    @lazy
    def _files(self) -> dict[str, list[tuple[str, Outline]]]:
        """By the name of their source set."""
        files: dict[str, list[tuple[str, Outline]]] = {}
        for path, outline in self._outlines.items():
            for name in [each.name for each in self._settings.source_sets.all_of(path)] or [STRAYS]:
                files.setdefault(name, []).append((path, outline))
        return files

    def _seen_by(self, own: SourceSet) -> Iterable[str]:
        """The versions of a class are judged together, even if each has a module of its own."""
        seen = [own.name, *(self._files if own.sees is None else own.sees)]
        if not self._with_versions.keys().isdisjoint(seen):
            for name, sees in self._with_versions.items():
                seen += name, *sees
        return dict.fromkeys(seen)

    @lazy
    def _with_versions(self) -> dict[str, tuple[str, ...]]:
        """The source sets that declare a version, with what each of them sees."""
        spellings = spellings_of(["version"], self._settings.aliases)
        sees = {each.name: each.sees or () for each in self._settings.source_sets}
        return {
            name: sees.get(name, ())
            for name, files in self._files.items()
            if any(not spellings.isdisjoint(outline.marked) for _, outline in files)
        }

    def _program(
        self,
        outlines: Mapping[str, Outline],
        classpath: Iterable[str],
        release: int | None,
        *,
        is_part: bool = False,
    ) -> Program:
        settings = self._settings
        paths = dict.fromkeys(p for each in classpath for p in (each, *self._named[each].linked))
        return Program(
            outlines,
            [self._library(each, release) for each in (*paths, None)],
            front_end(settings.parser),
            self._loader,
            settings.aliases,
            settings.options,
            (lambda: self.whole) if is_part else None,
        )

    def _library(self, path: str | None, release: int | None) -> Library:
        """With no path, the JDK."""
        if (path, release) not in self._libraries:
            self._libraries[path, release] = (
                IndexedLibrary(Path(path), release, self._indexes[path])
                if path
                else JdkIndex(release)
            )
        return self._libraries[path, release]
