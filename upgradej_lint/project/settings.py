"""What a run is asked to do, once flags and `ujlint.toml` have been merged and validated."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

from upgradej_lint.engine.findings import Level
from upgradej_lint.readers.front_end import DEFAULT_PARSER


class RunError(Exception):
    """The run itself cannot go on. The message is one line that names the cause."""


@dataclass(frozen=True, slots=True)
class Settings:
    """`rules` holds the ids of the rules that are on.

    `aliases` maps another library's annotation, by qualified name, to the simple name of ours.
    `options` are the families' own tables, which a check gets from `Program.options`.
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


@dataclass(frozen=True, slots=True)
class Project:
    """All of `files` is context; only `reported` is checked. Paths are absolute and sorted."""

    root: Path
    files: tuple[Path, ...]
    reported: tuple[Path, ...]
