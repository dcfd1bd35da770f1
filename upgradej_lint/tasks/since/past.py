"""A project as it was at the base: its files, and what became of each."""

import os
from collections.abc import Collection, Iterable
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Final, Self

from upgradej_lint.readers.decoding import UnreadableFileError
from upgradej_lint.running.settings import Settings
from upgradej_lint.tasks.since.base import Base
from upgradej_lint.tasks.since.renames import renames
from upgradej_lint.workspace.disk.store import Store
from upgradej_lint.workspace.files.blobs import Overlay
from upgradej_lint.workspace.files.ignores import Patterns
from upgradej_lint.workspace.files.path_lists import PathList, names_of
from upgradej_lint.workspace.project import Project

_LOMBOK: Final = "lombok.config"


@dataclass(frozen=True, slots=True)
class Past:
    """`project` reports on every file that is checked today or has been deleted.

    `renamed` has old names by new ones. `changed` has the old names of the files that differ.
    """

    project: Project
    renamed: dict[str, str]
    changed: frozenset[str]

    @classmethod
    def of(cls, base: Base, project: Project, settings: Settings) -> Self:
        """`settings` are today's."""
        today = list(names_of(project.files))
        unknown = (path for path in today if path not in base.blobs)
        # What a build generates is in no commit, so today's copy has to serve.
        added = {p for p in unknown if not settings.source_sets.is_generated(p) and base.governs(p)}
        kept = [path for path in today if path not in added]
        gone = [path for path in base.sources.difference(today) if not os.path.lexists(path)]
        deleted = {path: base.read(path) or b"" for path in gone} if added else {}
        renamed = renames(deleted, _contents(added, project.origin)) if deleted else {}

        top = os.path.commonpath([project.root, *today]) + os.sep
        gone = list({*(path for path in gone if path.startswith(top)), *renamed.values()})
        files = {*kept, *gone}
        asked = {renamed.get(path, path) for path in names_of(project.reported)}
        asked |= set(gone).difference(renamed.values())

        digests = project.origin.digests(kept, Store(settings.cache))
        same = {
            p for p in kept if p not in base.blobs or digests.get(p, b"").hex() == base.blobs[p].id
        }
        # An unchanged file is read from the checkout, which a partial clone need not fetch again.
        blobs = {path: blob for path, blob in base.blobs.items() if path not in same}
        origin = project.origin | Overlay(blobs, _blanks(base, files))
        past = replace(
            project, files=_listed(files), reported=_listed(files & asked), origin=origin
        )
        return cls(past, renamed, frozenset(files - same))

    def under(self, exclude: Patterns, asked: Collection[str]) -> Self:
        """As one config of the base saw it, which had these of the files."""
        files = {p for p in names_of(self.project.files) if not exclude.verdict(p, is_folder=False)}
        reported = _listed(files.intersection(asked))
        return replace(self, project=replace(self.project, files=_listed(files), reported=reported))


def _listed(paths: Iterable[str]) -> PathList:
    return PathList(sorted(paths, key=lambda path: path.replace(os.sep, "\0")))


def _contents(paths: Iterable[str], origin: Overlay) -> dict[str, bytes]:
    found = {}
    for path in paths:
        with suppress(UnreadableFileError):
            found[path] = origin.read(path)
    return found


def _blanks(base: Base, files: Collection[str]) -> dict[str, bytes]:
    """A `lombok.config` that the change added has no say in the base."""
    holders = {Path(path.rpartition(os.sep)[0]) for path in files}
    configs = (str(f / _LOMBOK) for f in holders.union(*(each.parents for each in holders)))
    return {
        p: b"" for p in configs if p not in base.blobs and os.path.lexists(p) and base.governs(p)
    }
