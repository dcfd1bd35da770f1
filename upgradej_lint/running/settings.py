"""What a run is asked to do, once flags and `ujlint.toml` have been merged and validated."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path

from upgradej_lint.engine.findings import Level
from upgradej_lint.readers.front_end import DEFAULT_PARSER
from upgradej_lint.running.levels import Policy


@dataclass(frozen=True, slots=True)
class Settings:
    """`rules` holds the ids of the rules that are on.

    `aliases` maps another library's annotation, by qualified name, to the simple name of ours.
    `options` are the families' own tables, which a check gets from `Program.options`.
    `cache` is the database file, if one is to be used.
    `policy` and `baseline` act on what comes out of the cache, so they are not in the fingerprint.
    """

    rules: frozenset[str]
    fail_on: Level = Level.ERROR
    classpath: tuple[Path, ...] = ()
    release: int | None = None
    encoding: str | None = None
    parser: str = DEFAULT_PARSER
    aliases: Mapping[str, str] = field(default_factory=dict)
    jobs: int | None = None
    options: tuple[object, ...] = ()
    plugins: tuple[str, ...] = ()
    policy: Policy | None = field(default=None, repr=False)
    baseline: Path | None = field(default=None, repr=False)
    cache: Path | None = field(default=None, compare=False)

    def fingerprint(self) -> str:
        """All that can change a finding, apart from the content of the sources and the jars."""
        return repr((sorted(self.rules), replace(self, rules=frozenset(), jobs=None, cache=None)))
