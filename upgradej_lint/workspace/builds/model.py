"""A build, whichever tool it is for."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import TypeAlias

from upgradej_lint.workspace.builds.source_sets import SourceSet
from upgradej_lint.workspace.config.choices import text_encoding

# Group, artifact and classifier: a classpath holds one version of each.
Key: TypeAlias = tuple[str, str, str]


@dataclass(frozen=True, slots=True)
class Dependency:
    """What is not stated is empty. `kind` is Maven's `type`."""

    group: str
    artifact: str
    version: str = ""
    classifier: str = ""
    kind: str = "jar"
    scope: str = ""
    is_optional: bool = False
    exclusions: frozenset[tuple[str, str]] = frozenset()
    system_path: str = ""

    @property
    def key(self) -> Key:
        return self.group, self.artifact, self.classifier

    @property
    def label(self) -> str:
        return ":".join(filter(None, (self.group, self.artifact, self.version, self.classifier)))


@dataclass(frozen=True, slots=True)
class Unit:
    """A source set, and what may become its classpath once each file has been looked at."""

    source_set: SourceSet
    files: tuple[Path, ...]


@dataclass(frozen=True, slots=True)
class Module:
    folder: Path
    source_roots: tuple[Path, ...]
    resource_folders: tuple[Path, ...]
    release: int | None
    is_published: bool = True


@dataclass(frozen=True, slots=True)
class Build:
    """`units` resolves the dependencies, which not every caller needs.

    `own` has the group and artifact of each module, whose sources need no jar.
    """

    tool: str
    modules: tuple[Module, ...]
    units: Callable[[], Iterable[Unit]]
    own: frozenset[tuple[str, str]] = frozenset()


def release_named(text: str) -> int | None:
    """`17`, or `1.8` for 8."""
    match = re.fullmatch(r"(?:1[._])?([0-9]{1,3})(?:\.0)?", text.strip())
    return int(match[1]) if match else None


def known_release(release: int | None) -> int | None:
    """The nearest that the JDK index covers."""
    from upgradej_lint.readers.jdk_index import NEWEST_RELEASE, OLDEST_RELEASE

    return release and min(max(release, OLDEST_RELEASE), NEWEST_RELEASE)


def encoding_named(name: str) -> str | None:
    """None leaves it to detection."""
    try:
        return (
            text_encoding(re.sub(r"(?i)^(?:x-)?(?:windows-|ms)(?=\d+$)", "cp", name))
            if name
            else None
        )
    except ValueError:
        return None


def excludes(exclusions: Iterable[tuple[str, str]], dependency: Dependency) -> bool:
    return any(
        group in ("*", dependency.group) and artifact in ("*", dependency.artifact)
        for group, artifact in exclusions
    )
