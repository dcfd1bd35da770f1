"""The files of a project, and those of them that a run is about."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from upgradej_lint.workspace.files.blobs import Overlay
from upgradej_lint.workspace.files.ignores import Patterns
from upgradej_lint.workspace.files.others import OtherFiles


@dataclass(frozen=True, slots=True)
class Project:
    """All of `files` is context; only `reported` is checked. Paths are absolute and sorted.

    `origin` reads `files`, even those that are not checked out. `others` are all the other files.
    `exclude` is what the config leaves out.
    """

    root: Path
    files: Sequence[Path]
    reported: Sequence[Path]
    origin: Overlay = field(default_factory=Overlay)
    others: OtherFiles = field(default_factory=OtherFiles)
    exclude: Patterns | None = None
