"""What has happened to a project's declarations since an earlier run, and whom it concerns."""

import os
import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from typing import Final

from upgradej_lint.checks.upgrade.lock.entries import Lock
from upgradej_lint.lazy import lazy
from upgradej_lint.readers.decoding import UnreadableFileError
from upgradej_lint.readers.jdk_index import JdkIndex
from upgradej_lint.running.checking.dependents import affected_words
from upgradej_lint.running.checking.member_changes import Changed, changed_members
from upgradej_lint.running.reading.outline_cache import Outlines
from upgradej_lint.running.reading.sources import Sources
from upgradej_lint.scanning.marks import Marked
from upgradej_lint.scanning.outline import Outline, unpacked
from upgradej_lint.scanning.words import spelled_words
from upgradej_lint.semantics.model.annotations import MARKS, OWNERSHIP_MARKS, spellings_of

_FEW_WORDS: Final = 12
_ESCAPE: Final = re.compile(rb"\\u+00([2-7][0-9a-fA-F])")


class Edits:
    """`digests` are those that the files had then, if they are still known.

    Unless it goes `by_member`, a change to any member is a change to its class.
    """

    def __init__(
        self,
        sources: Sources,
        digests: Mapping[bytes, bytes] | None,
        shared: set[str],
        *,
        by_member: bool,
    ) -> None:
        self._sources, self._shared = sources, shared
        self._jars = [each for jar in sources.jars for each in (jar, *jar.linked.values())]
        self._before = {os.fsdecode(path): digest for path, digest in (digests or {}).items()}
        self._new = {path: each.outline for path, each in sources.readings.items()}
        self._old = self._outlines_then()
        self._verdicts: dict[str, bool] = {}
        self._words = None
        # A custom rule may look at any declaration.
        if self._old and not sources.settings.plugins:
            members_of = self._members_of if by_member else lambda path: None
            self._words = affected_words(self._old, self._new, shared, members_of, self._is_marked)

    def _outlines_then(self) -> dict[str, Outline]:
        """Empty if the cache has lost one."""
        current = {each.digest: each.outline for each in self._sources.readings.values()}
        wanted = set(self._before.values()) - current.keys()
        outlines = Outlines(self._sources.settings).get_all(wanted) | current
        if not outlines.keys() >= wanted:
            return {}
        return {path: outlines[digest] for path, digest in self._before.items()}

    def may_concern(self, path: str) -> bool:
        if not self._words:
            return self._words is None
        if path not in self._verdicts:
            self._verdicts[path] = self._may_spell(path, self._words)
        return self._verdicts[path]

    def _may_spell(self, path: str, words: set[bytes]) -> bool:
        sources = self._sources
        if sources.readings[path].outline.is_damaged:
            return True
        if len(words) <= _FEW_WORDS and all(map(bytes.isascii, words)):
            # Most files can be ruled out undecoded. A zero byte may mean UTF-16.
            with suppress(UnreadableFileError):
                data = sources.origin.read(path)
                if b"\\" in data:
                    data = _ESCAPE.sub(lambda m: bytes([int(m[1], 16)]), data)
                if not any(each in data for each in (*words, b"\0")):
                    return False
        if not words.isdisjoint(sources.readings[path].outline.words.split()):
            return True
        return not words.isdisjoint(spelled_words(sources.source(path).code))

    def _members_of(self, path: str) -> list[Changed] | None:
        kept = Outlines(self._sources.settings).declarations(self._before[path])
        if kept is None or self._new[path].is_damaged or self._has_versions:
            return None
        owning = spellings_of([*OWNERSHIP_MARKS, "Functional"], self._sources.settings.aliases)
        if not owning.isdisjoint(self._new[path].marked):
            return None  # The first such annotation wakes rules that read whole classes.
        now = unpacked(self._sources.declarations(path))
        return changed_members((self._old[path], unpacked(kept)), (self._new[path], now))

    @lazy
    def _has_versions(self) -> bool:
        """A version's row takes in the members of its supertypes."""
        sources = self._sources
        marks = [each.outline.marked for each in sources.readings.values()]
        in_jars = (jar.marks.get(name) for jar in self._jars for name in self._shared)
        is_released = any(isinstance(e, Lock) and e.entries for e in sources.settings.options)
        return is_released or any(in_jars) or any(not self._shared.isdisjoint(m) for m in marks)

    def _is_marked(self, name: str) -> bool:
        return name in self._marked_names

    @lazy
    def _marked_names(self) -> set[str]:
        settings = self._sources.settings
        spellings = spellings_of([*MARKS, "Deprecated"], settings.aliases)
        tables: list[Mapping[str, Iterable[Marked]]] = [each.marked for each in self._new.values()]
        tables += (each.marks for each in self._jars)
        marked = [m for each in tables for name in spellings.intersection(each) for m in each[name]]
        for release in {settings.release, *(each.release for each in settings.source_sets)}:
            marked += JdkIndex(release).marked("Deprecated")
        return {each.name for each in marked}
