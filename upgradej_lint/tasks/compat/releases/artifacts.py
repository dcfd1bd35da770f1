"""What a build tool is asked for, whichever it is."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Final, Protocol

from upgradej_lint.workspace.errors import RunError

LATEST: Final = "latest"
_PART: Final = r"(\w[\w.+-]*)"
_COORDINATES: Final = re.compile(rf"{_PART}:{_PART}:{_PART}(?::{_PART})?", re.ASCII)


class DownloadError(RunError):
    """`absent` are the artifacts that every repository answered for, and does not have."""

    def __init__(self, message: str, absent: Sequence[Artifact] = ()) -> None:
        super().__init__(message)
        self.absent = absent


@dataclass(frozen=True, slots=True)
class Artifact:
    group: str
    name: str
    version: str
    classifier: str = ""

    @classmethod
    def parse(cls, text: str) -> Artifact | None:
        match = _COORDINATES.fullmatch(text)
        return cls(*(each or "" for each in match.groups())) if match else None

    def __str__(self) -> str:
        return ":".join(filter(None, (self.group, self.name, self.version, self.classifier)))


@dataclass(frozen=True, slots=True)
class Download:
    """`classpath` has what the `jars` depend on."""

    jars: tuple[Path, ...]
    classpath: tuple[Path, ...]


class Fetcher(Protocol):
    """Each method may raise `DownloadError`."""

    def published(self, folder: Path) -> list[Artifact]:
        """The jars that the modules in this folder publish, with the versions that they declare."""

    def versions(self, artifact: Artifact) -> list[str]:
        """Empty if it has never been published."""

    def download(self, artifacts: Sequence[Artifact]) -> Download: ...
