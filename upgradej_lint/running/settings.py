"""What a run is asked to do, once flags and `ujlint.toml` have been merged and validated."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path

from msgspec import structs

from upgradej_lint.engine.findings import Level
from upgradej_lint.readers.front_end import DEFAULT_PARSER
from upgradej_lint.running.levels import Policy
from upgradej_lint.workspace.builds.answers import Answers
from upgradej_lint.workspace.builds.source_sets import SourceSet, SourceSets
from upgradej_lint.workspace.disk.paths import with_revision
from upgradej_lint.workspace.files.blobs import Overlay


@dataclass(frozen=True, slots=True)
class Settings:
    """`rules` holds the ids of the rules that are on.

    `classpath`, `release` and `encoding` hold for the project as a whole, and for each file that is
    in none of the `source_sets`.
    `aliases` maps another library's annotation, by qualified name, to the simple name of ours.
    `options` are the families' own tables, which a check gets from `Program.options`.
    `origin` reads the sources, even those that are not checked out.
    `on_empty` gets the classpath's entries that have no class, and whether each is only resources.
    `cache` is the database file, if one is to be used. `answers` has what `sync` was told.
    `policy` and `baseline` act on what comes out of the cache, so they are not in the fingerprint.
    """

    rules: frozenset[str]
    fail_on: Level = Level.ERROR
    classpath: tuple[Path, ...] = ()
    release: int | None = None
    encoding: str | None = None
    source_sets: SourceSets = field(default_factory=SourceSets)
    parser: str = DEFAULT_PARSER
    aliases: Mapping[str, str] = field(default_factory=dict)
    jobs: int | None = None
    options: tuple[object, ...] = ()
    plugins: tuple[str, ...] = ()
    policy: Policy | None = field(default=None, repr=False)
    baseline: Path | None = field(default=None, repr=False)
    cache: Path | None = field(default=None, compare=False)
    answers: Answers | None = field(default=None, repr=False, compare=False)
    on_empty: Callable[[Mapping[Path, bool]], None] | None = field(
        default=None, repr=False, compare=False
    )
    origin: Overlay = field(default_factory=Overlay, repr=False, compare=False)

    def with_source_sets(self, found: Iterable[SourceSet]) -> Settings:
        """What the user has set holds for every source set, and their classpath comes first."""
        own = tuple(map(str, self.classpath))
        sets = [
            structs.replace(
                each,
                classpath=tuple(dict.fromkeys(own + each.classpath)),
                release=self.release or each.release,
                # Detection tries UTF-8 first, and gets past a stray byte as builds do.
                encoding=self.encoding or (None if each.encoding == "utf-8" else each.encoding),
            )
            for each in found
        ]
        jars = dict.fromkeys([*own, *(jar for each in sets for jar in each.classpath)])
        releases = [each.release or 0 for each in sets]
        return replace(
            self,
            classpath=tuple(map(Path, jars)),
            release=max(releases) if releases and all(releases) else self.release,
            source_sets=SourceSets(sets),
        )

    def with_classpath_first(self, entries: Iterable[Path]) -> Settings:
        first = tuple(entries)
        sets = [
            structs.replace(s, classpath=(*map(str, first), *s.classpath)) for s in self.source_sets
        ]
        classpath = tuple(dict.fromkeys(first + self.classpath))
        return replace(self, classpath=classpath, source_sets=SourceSets(sets))

    def encoding_of(self, path: str | Path) -> str | None:
        """A commit's file has the encoding of its place in the work tree."""
        found = self.source_sets and self.source_sets.of(with_revision(os.fspath(path))[0])
        return found.encoding if found else self.encoding

    def fingerprint(self) -> str:
        """All that can change a finding, apart from the content of the sources and the jars."""
        return repr((sorted(self.rules), replace(self, rules=frozenset(), jobs=None, cache=None)))
