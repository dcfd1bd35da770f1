"""Gets a project's source sets from its build, and says what could not be found."""

from collections.abc import Sequence
from pathlib import Path

from upgradej_lint.cli import streams
from upgradej_lint.workspace.builds.source_sets import SourceSet
from upgradej_lint.workspace.config.keys import Config
from upgradej_lint.workspace.discovery import Location
from upgradej_lint.workspace.disk.store import Store, database_for


def source_sets_of(
    location: Location, config: Config, cache_folder: Path | None, no_cache: bool
) -> Sequence[SourceSet]:
    if not config.build_dependencies or not location.config:
        return ()
    from upgradej_lint.workspace.builds.dependencies import build_dependencies

    root = location.config.parent
    store = Store(database_for(root, cache_folder) if cache_folder and not no_cache else None)
    found = build_dependencies(root, store)
    for line in found.warnings():
        streams.warning(line)
    return [SourceSet("", (str(root),), classpath=tuple(found.jars))]
