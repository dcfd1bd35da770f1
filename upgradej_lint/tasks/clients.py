"""Tells what a path given as `--client` holds."""

import os
from collections.abc import Callable, Set
from dataclasses import dataclass, replace
from pathlib import Path

from upgradej_lint.checks import built_in
from upgradej_lint.checks.evolution.options import MigrateOptions
from upgradej_lint.running.plugins.loading import installed_registry
from upgradej_lint.running.settings import Settings
from upgradej_lint.workspace.builds.source_sets import SourceSet, SourceSets
from upgradej_lint.workspace.config.keys import CONFIG_NAME, Config
from upgradej_lint.workspace.config.parsing import read_config
from upgradej_lint.workspace.discovery import Location, discover, locate
from upgradej_lint.workspace.disk.store import Store
from upgradej_lint.workspace.errors import RunError, cause
from upgradej_lint.workspace.files.layout import with_resources
from upgradej_lint.workspace.files.others import OtherFiles
from upgradej_lint.workspace.project import Project


@dataclass(frozen=True, slots=True)
class ClientSources:
    """`settings` are the library's, with the client's own classpath, aliases and encoding.

    `others` are its files that are not Java sources. `migrate` is None if it has no config.
    """

    files: tuple[Path, ...]
    settings: Settings
    others: OtherFiles
    migrate: MigrateOptions | None


def client_sources(
    path: Path, settings: Settings, is_source: Callable[[str], bool] | None = None
) -> ClientSources | None:
    """None if it has no Java sources, nor any other file that `is_source`."""
    location = locate([path])
    [absolute] = location.paths
    if not absolute.is_dir() and absolute.suffix != ".java":
        return None
    own = absolute / CONFIG_NAME
    config = read_config(own, built_in(), installed_registry) if own.is_file() else Config()
    encoding = config.encoding or settings.encoding
    sets = SourceSets(_source_sets(location, config, settings))
    # The client was asked for by name, so what the folders above it ignore does not count.
    found = discover(Location(location.paths, None, None), config.exclude, encoding, sets)
    unseen = (f for f in found.files if str(f) in found.origin.blobs or sets.is_generated(f))
    files = tuple(sorted([*found.reported, *(f for f in unseen if f.is_relative_to(absolute))]))
    others = found.others.within(with_resources(absolute))
    if not files and (not is_source or not any(map(is_source, others.paths)) or _is_output(others)):
        return None
    classpath = settings.classpath
    if config.classpath:
        from upgradej_lint.readers.classpath import expand_classpath

        classpath += tuple(expand_classpath(config.classpath, absolute))
    classpath = tuple(dict.fromkeys([*classpath, *(Path(j) for s in sets for j in s.classpath)]))
    settings = replace(settings, origin=settings.origin | found.origin)
    aliases = {**settings.aliases, **config.aliases}
    return ClientSources(
        files,
        replace(settings, classpath=classpath, aliases=aliases, encoding=encoding),
        others,
        config.migrate if own.is_file() else None,
    )


def _source_sets(location: Location, config: Config, settings: Settings) -> list[SourceSet]:
    [folder] = location.paths
    synced = settings.answers.known_of(folder, location.git_root).sets if settings.answers else []
    if synced or not config.build_dependencies:
        return synced
    from upgradej_lint.workspace.builds.dependencies import build_dependencies

    return build_dependencies(folder, Store(settings.cache)).sets


def library_files(project: Project, theirs: Set[Path]) -> list[Path]:
    """The project's files, less those of its clients."""
    if project.reported and theirs >= set(project.reported):
        raise RunError("every file to report on belongs to a --client; name the library's folder")
    return [file for file in project.files if file not in theirs]


def is_compiled(path: Path) -> bool:
    """Whether it is a jar or a folder of classes. A folder with no Java at all is a mistake."""
    if path.is_dir():
        if not any(name.endswith(".class") for _, _, names in os.walk(path) for name in names):
            raise RunError(f"the client {path} has no Java sources or classes")
        return True
    try:
        with path.open("rb") as stream:
            return stream.read(2) == b"PK" or path.suffix.lower() == ".jar"
    except OSError as error:
        raise RunError(f"cannot read {path}: {cause(error)}") from error


def _is_output(others: OtherFiles) -> bool:
    """A folder of classes may hold scripts. A project's own classes lie where it is not walked."""
    return any(path.endswith(".class") for path in others.paths)
