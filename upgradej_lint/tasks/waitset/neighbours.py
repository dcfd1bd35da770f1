"""The rest of the git repository, around a project whose `ujlint.toml` lies below its root."""

import os
from collections.abc import Iterable, Iterator, Sequence, Set
from dataclasses import dataclass, field, replace
from pathlib import Path

from upgradej_lint.checks.evolution.options import WaitSetOptions
from upgradej_lint.checks.evolution.waitset.mentions.code import Code
from upgradej_lint.checks.evolution.waitset.model import Cause, Entry, Hold
from upgradej_lint.running.reading.sources import Sources
from upgradej_lint.scanning.words import spelled_words
from upgradej_lint.tasks.waitset.sources import holds_of
from upgradej_lint.workspace.discovery import around
from upgradej_lint.workspace.files.ignores import Patterns
from upgradej_lint.workspace.files.others import OtherFiles
from upgradej_lint.workspace.project import Project


@dataclass(frozen=True, slots=True)
class Neighbours:
    """`files` are their Java sources, and `others` the rest. Both are live, and never edited.

    `sources` has the library too, and all the Java through which `files` might come by its classes.
    Those of `files` that are `apart` show no way to the library.
    """

    sources: Sources
    files: Sequence[str] = ()
    others: OtherFiles = field(default_factory=OtherFiles)
    apart: Set[str] = frozenset()

    def sorted_out(self, library: Sources, code: Iterable[Code]) -> "Neighbours":
        """With `apart` filled in. The way may lead through the unresolved `code`."""
        reached = _reaching(library, _words(self.sources, library, code)) if self.files else ()
        readings = self.sources.readings
        apart = {path for path in self.files if readings[path].outline.package not in reached}
        return replace(self, apart=apart)

    def without_apart(self) -> "Neighbours":
        return replace(self, files=[path for path in self.files if path not in self.apart])

    def holds(self, entries: Sequence[Entry]) -> list[Hold]:
        """Their classpath is often not known, and a name alone is no reason to doubt one apart."""
        files = list(map(Path, self.files))
        found = holds_of(self.sources, files, entries, of_client=True) if files else []
        return [h for h in found if h.cause is not Cause.UNRESOLVED or h.path not in self.apart]


def neighbours_of(
    project: Project, library: Sources, clients: Sequence[Path], theirs: Set[Path]
) -> Neighbours:
    """Less the `clients`, whose Java files are `theirs`, and what holds nothing."""
    repository = around(project, library.settings.encoding)
    if repository is None:
        return Neighbours(library)
    root = Path(os.path.realpath(project.root))
    harmless = Patterns.upwards(root, library.program().options(WaitSetOptions).holds_nothing)
    folders = tuple(f"{os.path.realpath(each)}{os.sep}" for each in (root, *clients))
    known = set(map(os.path.realpath, (*project.files, *theirs)))

    def is_outside(path: str) -> bool:
        real = os.path.realpath(path)
        return real not in known and not f"{real}{os.sep}".startswith(folders)

    def may_hold(path: str) -> bool:
        return not harmless.verdict(path, is_folder=Path(path).is_dir())

    java = list(filter(is_outside, map(str, repository.files)))
    files = list(filter(may_hold, java))
    others = repository.others.only(lambda path: may_hold(path) and is_outside(path))
    if not files and not others.paths:
        return Neighbours(library)
    settings = replace(library.settings, origin=library.origin | repository.origin)
    read = Sources.read([*java, *sorted(theirs)], settings).intact()
    return Neighbours(replace(read, readings=library.readings | read.readings), files, others)


def _reaching(library: Sources, sources: Iterable[tuple[str, Set[str]]]) -> set[str]:
    """The library's packages, those that spell one of them, those that spell these, and so on."""
    words: dict[str, set[str]] = {}
    for package, spelled in sources:
        words.setdefault(package, set()).update(spelled)
    outlines = [each.outline for each in library.readings.values()]
    reached = {each.package for each in outlines}
    # A class of the unnamed package goes by its own name.
    unnamed = (name for each in outlines if not each.package for name in each.classes)
    pending = [*filter(None, reached), *unnamed]
    while pending:
        parts = set(pending.pop().split("."))
        more = [name for name in words.keys() - reached if parts <= words[name]]
        reached.update(more)
        pending += filter(None, more)
    return reached


def _words(
    sources: Sources, library: Sources, code: Iterable[Code]
) -> Iterator[tuple[str, Set[str]]]:
    """The package and the words of each source in any language, but for the library's Java."""
    for path, reading in sources.readings.items():
        if path not in library.readings and not reading.outline.is_damaged:
            spelled = set(spelled_words(sources.source(path).code))
            yield reading.outline.package, {word.decode(errors="replace") for word in spelled}
    yield from ((each.package, each.words) for each in code)
