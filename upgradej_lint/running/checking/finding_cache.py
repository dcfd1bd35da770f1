"""Each file's findings, kept for as long as nothing that they depend on changes."""

import os
from collections.abc import Callable, Mapping, Sequence
from hashlib import sha1
from typing import TYPE_CHECKING, Final

from msgspec import Struct

from upgradej_lint.engine.findings import Finding
from upgradej_lint.engine.results import FileResult
from upgradej_lint.lazy import lazy
from upgradej_lint.running.checking.kept import kept
from upgradej_lint.running.plugins.loading import plugin_digests
from upgradej_lint.running.reading.sources import Sources
from upgradej_lint.semantics.model.annotations import spellings_of
from upgradej_lint.workspace.disk.store import FEW_ENTRIES, Store, key_of

if TYPE_CHECKING:
    from upgradej_lint.running.checking.edits import Edits

# The version table holds these classes whole, bodies included, and any file may look into it.
_SHARED_MARKS: Final = ("version", "revises", "evolves", "replaces")
# Among the files that a check has read, this stands for them all.
EVERY_FILE: Final = ""
# And this says that it depends on every member of the classes that it leads to.
WHOLE_CLASSES: Final = "*"


class _Kept(Struct, frozen=True, array_like=True):
    """`state` names the declarations it was found under, `opened` the other files it read."""

    state: bytes
    opened: dict[str, bytes | None]
    result: FileResult


class Results:
    def __init__(self, sources: Sources) -> None:
        settings = sources.settings
        self._sources = sources
        self._store = Store(settings.cache)
        self._edits: dict[tuple[bytes, bool], Edits] = {}
        self._shared = spellings_of(_SHARED_MARKS, settings.aliases)

    @lazy
    def _settings_key(self) -> bytes:
        settings, readings = self._sources.settings, self._sources.readings.items()
        shared = [
            (p, r.digest) for p, r in readings if not self._shared.isdisjoint(r.outline.marked)
        ]
        libraries = [index.key for index in self._sources.jars]
        code = plugin_digests(settings.plugins)
        return key_of("results", settings.fingerprint(), libraries, shared, code)

    @lazy
    def _state(self) -> bytes:
        shapes = [each.outline.shape for each in self._sources.readings.values()]
        return key_of("state", self._names, sha1(b"".join(shapes)).digest())

    @lazy
    def _names(self) -> bytes:
        return sha1(os.fsencode("\0".join(self._sources.readings))).digest()

    @lazy
    def _every_digest(self) -> bytes:
        digests = [each.digest for each in self._sources.readings.values()]
        return sha1(self._names + b"\0".join(digests)).digest()

    def _digest(self, path: str) -> bytes | None:
        if path == EVERY_FILE:
            return self._every_digest
        reading = self._sources.readings.get(path)
        return reading.digest if reading else None

    def _key(self, path: str) -> bytes:
        digest = self._sources.readings[path].digest
        return sha1(self._settings_key + digest + os.fsencode(path)).digest()

    def get_all(self, paths: Sequence[str]) -> dict[str, FileResult]:
        """Those that still hold."""
        if not self._store:
            return {}
        keys = {path: self._key(path) for path in paths}
        kept = self._store.get_all(keys.values(), _Kept)
        valid = {p: each for p, k in keys.items() if (each := kept.get(k)) and self._holds(p, each)}
        self.put_all(
            {
                p: (each.result, list(each.opened))
                for p, each in valid.items()
                if each.state != self._state
            }
        )
        return {path: each.result for path, each in valid.items()}

    def put_all(self, results: Mapping[str, tuple[FileResult, Sequence[str]]]) -> None:
        """Each with the other files whose text its check read."""
        readings = self._sources.readings
        if not self._store or not results:
            return
        rows: dict[bytes, object] = {
            self._key(path): _Kept(self._state, {p: self._digest(p) for p in opened}, result)
            for path, (result, opened) in results.items()
            if not result.failures and not readings[path].outline.is_damaged
        }
        if self._store.get(self._state + b"?", bool) is None:
            rows[self._state] = {os.fsencode(p): each.digest for p, each in readings.items()}
            rows[self._state + b"?"] = True
        self._store.put_all(rows)

    def of_all(
        self, paths: Sequence[str], find: Callable[[], list[FileResult]]
    ) -> list[FileResult]:
        """`find()`, less the results that say nothing. While no file changes, it is one entry."""
        if len(paths) <= FEW_ENTRIES or not self._store or self._has_damaged:
            return find()
        nothing = FileResult()
        return kept(
            self._sources,
            "all results",
            (self._settings_key, paths),
            list[FileResult],
            lambda: [each for each in find() if each != nothing],
            lambda found: not any(each.failures for each in found),
        )

    @property
    def _has_damaged(self) -> bool:
        return any(each.outline.is_damaged for each in self._sources.readings.values())

    def of_project(self, find: Callable[[], list[Finding]]) -> list[Finding]:
        """Findings that belong to no source file, and depend on declarations only."""
        if not self._store or self._has_damaged:
            return find()
        key = sha1(self._settings_key + self._state).digest()
        found = self._store.get(key, list[Finding])
        if found is None:
            found = find()
            self._store.put_all({key: found})
        return found

    def _holds(self, path: str, kept: _Kept) -> bool:
        if kept.opened and any(self._digest(p) != digest for p, digest in kept.opened.items()):
            return False
        if kept.state == self._state:
            return True
        by_member = WHOLE_CLASSES not in kept.opened
        if (key := (kept.state, by_member)) not in self._edits:
            from upgradej_lint.running.checking.edits import Edits

            digests = self._store.get(kept.state, dict[bytes, bytes])
            self._edits[key] = Edits(self._sources, digests, self._shared, by_member=by_member)
        files = (each for each in (path, *kept.opened) if each != WHOLE_CLASSES)
        return not any(map(self._edits[key].may_concern, files))
