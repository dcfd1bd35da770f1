"""Surveys a jar or a folder of classes for the wait set."""

from collections.abc import Sequence
from pathlib import Path

from upgradej_lint.checks.evolution.waitset.model import Entry, Hold
from upgradej_lint.project.reading import Sources


def holds_of_compiled(library: Sources, path: Path, entries: Sequence[Entry]) -> list[Hold]:
    raise NotImplementedError
