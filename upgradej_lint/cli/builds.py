"""Gets a project's source sets from its build, and says what could not be found."""

import os
from collections.abc import Sequence
from pathlib import Path

from upgradej_lint.cli import streams
from upgradej_lint.workspace.builds.answers import Answers
from upgradej_lint.workspace.builds.source_sets import SourceSet
from upgradej_lint.workspace.config.keys import Config
from upgradej_lint.workspace.discovery import Location
from upgradej_lint.workspace.disk.store import Store, database_for


def source_sets_of(
    location: Location, config: Config, cache_folder: Path | None, no_cache: bool
) -> Sequence[SourceSet]:
    """What `sync` was told is no cache, as nothing else can learn it: `no_cache` leaves it on."""
    sets: list[SourceSet] = []
    synced: list[str] = []
    if cache_folder:
        project = location.root or Path(os.path.commonpath(location.paths))
        known = Answers(cache_folder).known_of(project, location.git_root)
        sets, synced = known.sets, known.folders
        for line in known.warnings:
            streams.warning(line)
    if not config.build_dependencies or not location.config:
        return sets
    root = location.config.parent
    if any(root.resolve().is_relative_to(folder) for folder in synced):
        return sets
    from upgradej_lint.workspace.builds.dependencies import build_dependencies

    store = Store(database_for(root, cache_folder) if cache_folder and not no_cache else None)
    found = build_dependencies(root, store, synced)
    for line in found.warnings():
        streams.warning(line)
    return [*sets, *found.sets]
