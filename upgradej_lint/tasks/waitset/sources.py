"""Surveys source files for the wait set: what they declare, and what they hold."""

from collections.abc import Sequence
from pathlib import Path

from upgradej_lint.checks.evolution.waitset.entries import Subjects, declarations_in, entry_of
from upgradej_lint.checks.evolution.waitset.holds import HoldFinder
from upgradej_lint.checks.evolution.waitset.model import Entry, Hold
from upgradej_lint.lazy import lazy
from upgradej_lint.running.checking.jobs import FileJob
from upgradej_lint.running.reading.sources import Sources
from upgradej_lint.semantics.program.files import JavaFile
from upgradej_lint.tasks.waitset.services import service_holds


def entries_of(sources: Sources, files: Sequence[Path]) -> list[Entry]:
    """The deprecated and forthcoming declarations in `files`."""
    found = _Entries(sources).over(files)
    return [entry for entries in found for entry in entries]


def holds_of(sources: Sources, files: Sequence[Path], entries: Sequence[Entry]) -> list[Hold]:
    """What `files` hold of `entries`."""
    if not entries:
        return []
    found = _Holds(sources, entries).over(files)
    found.append(list(service_holds(sources, files, Subjects(entries))))
    return [hold for holds in found for hold in holds]


class _Entries(FileJob[list[Entry]]):
    def visit(self, file: JavaFile) -> list[Entry]:
        if not file.outline.classes and file.outline.is_damaged:
            return []
        return [entry_of(each) for each in declarations_in(file)]


class _Holds(FileJob[list[Hold]]):
    def __init__(self, sources: Sources, entries: Sequence[Entry]) -> None:
        super().__init__(sources)
        self._entries = entries

    @lazy
    def _finder(self) -> HoldFinder:
        return HoldFinder(Subjects(self._entries))

    def visit(self, file: JavaFile) -> list[Hold]:
        return list(dict.fromkeys(self._finder.holds_in(file)))
