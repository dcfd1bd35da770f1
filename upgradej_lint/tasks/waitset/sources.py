"""Surveys source files for the wait set: what they declare, and what they hold."""

import os
from collections.abc import Iterable, Sequence, Set
from pathlib import Path

from upgradej_lint.checks.evolution.waitset.entries import Subjects, declarations_in, entry_of
from upgradej_lint.checks.evolution.waitset.holds import HoldFinder
from upgradej_lint.checks.evolution.waitset.model import Entry, Hold
from upgradej_lint.lazy import lazy
from upgradej_lint.running.checking.jobs import FileJob
from upgradej_lint.running.checking.kept import kept
from upgradej_lint.running.reading.sources import Sources
from upgradej_lint.scanning.words import spelled_words
from upgradej_lint.semantics.program.files import JavaFile
from upgradej_lint.tasks.waitset.services import service_holds
from upgradej_lint.workspace.files.path_lists import names_of
from upgradej_lint.workspace.files.source_kinds import is_test


def entries_of(sources: Sources, files: Sequence[Path]) -> list[Entry]:
    """The deprecated and forthcoming declarations in `files`."""
    names = names_of(files)
    found = kept(
        sources, "entries", names, list[list[Entry]], lambda: _Entries(sources).over(names)
    )
    return [entry for entries in found for entry in entries]


def holds_of(
    sources: Sources,
    files: Sequence[Path],
    entries: Sequence[Entry],
    tests: Set[str] = frozenset(),
    *,
    of_client: bool = False,
) -> list[Hold]:
    """What those of `files` that parse hold of `entries`. `tests` are as for `Subjects`."""
    if not entries:
        return []
    job, names = _Holds(sources, entries, tests, of_client=of_client), names_of(files)
    slot, question = ("holds", names[:1], bool(tests), of_client), (names, entries, sorted(tests))
    found = kept(sources, slot, question, list[list[Hold]], lambda: job.over(names))
    found.append(list(service_holds(sources, files, Subjects(entries))))
    return [hold for holds in found for hold in holds]


def is_editable(sources: Sources, path: str) -> bool:
    """What a build generates is never edited, nor what is not checked out."""
    return not sources.settings.source_sets.is_generated(path) and path not in sources.origin.blobs


def test_files(sources: Sources, root: Path) -> list[Path]:
    """One that cannot be edited counts as main code."""
    sets, prefix = sources.settings.source_sets, f"{root}{os.sep}"

    def is_meant(path: str, package: str) -> bool:
        own = sets.of(path)
        named = is_test(path.removeprefix(prefix).replace(os.sep, "/"), package)
        return (own.is_test or (named and not own.is_published)) if own else named

    readings = sources.readings.items()
    editable = ((p, r) for p, r in readings if is_editable(sources, p) and not r.fault)
    return [Path(path) for path, each in editable if is_meant(path, each.outline.package)]


def files_spelling(sources: Sources, files: Iterable[Path], names: Iterable[str]) -> list[Path]:
    """Those that have one of the names anywhere, even in a string."""
    words = {name.encode() for name in names}
    readable = (each for each in files if not sources.readings[str(each)].outline.is_damaged)

    def spells(code: bytes) -> bool:
        parts = spelled_words(code.replace(b"$", b" ")) if b"$" in code else []
        return not words.isdisjoint(spelled_words(code) + parts)

    return [each for each in readable if spells(sources.source(str(each)).code)]


class _Entries(FileJob[list[Entry]]):
    def visit(self, file: JavaFile) -> list[Entry]:
        if not file.outline.classes and file.outline.is_damaged:
            return []
        return [entry_of(each) for each in declarations_in(file)]


class _Holds(FileJob[list[Hold]]):
    def __init__(
        self, sources: Sources, entries: Sequence[Entry], tests: Set[str], *, of_client: bool
    ) -> None:
        super().__init__(sources)
        self._entries, self._tests, self._of_client = entries, tests, of_client

    @lazy
    def _finder(self) -> HoldFinder:
        return HoldFinder(Subjects(self._entries, self._tests))

    def visit(self, file: JavaFile) -> list[Hold]:
        if file.outline.is_damaged:
            return []
        is_edited = not self._of_client and is_editable(self.sources, file.path)
        return list(dict.fromkeys(self._finder.holds_in(file, is_edited=is_edited)))
