"""The files of a project, and those of them that a run is about."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    pass


@dataclass(frozen=True, slots=True)
class Project:
    """All of `files` is context; only `reported` is checked. Paths are absolute and sorted."""

    root: Path
    files: tuple[Path, ...]
    reported: tuple[Path, ...]
