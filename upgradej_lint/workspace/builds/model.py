"""A build, whichever tool it is for."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import TypeAlias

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

    @property
    def key(self) -> Key:
        return self.group, self.artifact, self.classifier

    @property
    def label(self) -> str:
        return ":".join(filter(None, (self.group, self.artifact, self.version, self.classifier)))


@dataclass(frozen=True, slots=True)
class Module:
    """`managed` sets the versions of transitive dependencies too."""

    folder: Path
    source_roots: tuple[Path, ...]
    resource_folders: tuple[Path, ...]
    release: int | None
    dependencies: tuple[Dependency, ...]
    managed: Mapping[Key, Dependency] = field(default_factory=dict)


@dataclass(frozen=True, slots=True)
class Build:
    """`own` has the group and artifact of each module, whose sources need no jar."""

    tool: str
    modules: tuple[Module, ...]
    own: frozenset[tuple[str, str]] = frozenset()


def release_named(text: str) -> int | None:
    """`17`, or `1.8` for 8."""
    match = re.fullmatch(r"(?:1[._])?([0-9]{1,3})(?:\.0)?", text.strip())
    return int(match[1]) if match else None
