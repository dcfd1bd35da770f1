"""The paths and flags of every command that reads a project, merged with `ujlint.toml`."""

import codecs
import os
from collections.abc import Callable, Sequence
from dataclasses import dataclass, fields, replace
from functools import partial, wraps
from pathlib import Path
from typing import Any, BinaryIO

import click
from msgspec import Struct

from upgradej_lint.cli import streams
from upgradej_lint.cli.builds import source_sets_of
from upgradej_lint.cli.classpaths import warn_of_empty
from upgradej_lint.cli.group import COMMANDS
from upgradej_lint.cli.values import Choice, checked_by
from upgradej_lint.editing.journal import unfinished
from upgradej_lint.engine.findings import Level
from upgradej_lint.engine.registry import Registry, UnknownRuleError
from upgradej_lint.readers.front_end import DEFAULT_PARSER
from upgradej_lint.readers.parsers import PARSERS
from upgradej_lint.running.levels import Policy
from upgradej_lint.running.plugins.loading import installed_registry
from upgradej_lint.running.settings import Settings
from upgradej_lint.workspace.builds.answers import Answers
from upgradej_lint.workspace.config import choices
from upgradej_lint.workspace.config.keys import Config
from upgradej_lint.workspace.config.parsing import read_config
from upgradej_lint.workspace.discovery import (
    Location,
    discover,
    divided,
    locate,
    within,
)
from upgradej_lint.workspace.disk.paths import shown_path
from upgradej_lint.workspace.disk.store import database_for, default_folder
from upgradej_lint.workspace.errors import RunError
from upgradej_lint.workspace.lock.file import LockFile, lock_path
from upgradej_lint.workspace.project import Project

_PATHS = click.argument(
    "paths", metavar="[PATH]...", nargs=-1, type=click.Path(path_type=Path, readable=False)
)
_PATHS_FROM = click.option(
    "--paths-from",
    metavar="FILE",
    type=click.File("rb"),
    help="More paths, one a line or separated by NUL. - is stdin.",
)
cache_dir_option = click.option(
    "--cache-dir",
    metavar="DIR",
    envvar="UJLINT_CACHE_DIR",
    type=click.Path(path_type=Path, readable=False),
    help="Where to keep the cache.  [default: the user's cache folder]",
)
_FLAGS = (
    click.option(
        "--classpath",
        metavar="ENTRIES",
        multiple=True,
        help=f"Jars, class folders, DIR/* or @FILE, separated by '{os.pathsep}'.",
    ),
    click.option(
        "--release",
        metavar="N",
        type=int,
        callback=checked_by(choices.java_release),
        help="The Java release whose API the code uses.  [default: the newest]",
    ),
    click.option(
        "--encoding",
        metavar="NAME",
        callback=checked_by(choices.text_encoding),
        help="The encoding of the sources.  [default: detected]",
    ),
    click.option(
        "--parser", type=Choice(PARSERS), help=f"The Java parser.  [default: {DEFAULT_PARSER}]"
    ),
    click.option(
        "--jobs",
        "-j",
        metavar="N",
        type=click.IntRange(min=1),
        help="The most processes to use.  [default: one a core]",
    ),
    click.option("--no-cache", is_flag=True, help="Neither read nor write the cache."),
    cache_dir_option,
)


class Selection(Struct, frozen=True):
    """The flags that choose rules and judge their findings. Empty leaves it to the config.

    `plugins` is None for a command that runs no custom rules.
    """

    select: Sequence[str] = ()
    ignore: Sequence[str] = ()
    fail_on: Level | None = None
    plugins: tuple[str, ...] | None = None

    def rules(self, registry: Registry, config: Config) -> frozenset[str]:
        """`--select` starts afresh, so that it can name a rule which the config ignores."""
        try:
            if self.select:
                return registry.select(self.select, self.ignore)
            return registry.select(config.select, [*config.ignore, *self.ignore])
        except UnknownRuleError as error:
            raise RunError(str(error)) from error


class Group(Struct, frozen=True):
    """The paths that share a config."""

    paths: tuple[Path, ...]
    project: Project
    settings: Settings


@dataclass(frozen=True, slots=True)
class ProjectOptions:
    paths: tuple[Path, ...]
    classpath: tuple[str, ...]
    release: int | None
    encoding: str | None
    parser: str | None
    jobs: int | None
    no_cache: bool
    cache_dir: Path | None

    def load(self, registry: Registry, selection: Selection) -> tuple[Project, Settings]:
        return self.load_with_lock(registry, selection)[:2]

    def load_with_lock(
        self, registry: Registry, selection: Selection
    ) -> tuple[Project, Settings, LockFile]:
        """One project around all the paths, so that no use in it is missed."""
        _refuse_mistyped_command(self.paths)
        project, settings, file = self._load(locate(self.paths), registry, selection)
        if not project.reported:
            self._warn_of_no_files()
        return project, settings, file

    def lock_path(self, registry: Registry) -> Path:
        """Without reading the lock, which may be in no state for that."""
        location = locate(self.paths)
        config, settings = self.configured(location, registry, Selection())
        return lock_path(location, discover(location, config.exclude, settings.encoding))

    def load_each(self, registry: Registry, selection: Selection) -> list[Group]:
        """A project for each `ujlint.toml` that is the nearest to some file of the paths."""
        _refuse_mistyped_command(self.paths)
        groups = self._groups(locate(self.paths), None, registry, selection)
        if not any(each.project.reported for each in groups):
            self._warn_of_no_files()
        return groups

    def _groups(
        self, location: Location, outer: Group | None, registry: Registry, selection: Selection
    ) -> list[Group]:
        """An inner project has the `outer` one as context, and its baseline if it sets none."""
        project, settings, _ = self._load(location, registry, selection)
        if outer:
            project, baseline = within(outer.project, project), outer.settings.baseline
            settings = replace(
                settings, origin=project.origin, baseline=settings.baseline or baseline
            )
        own, inner = divided(location, project.reported)
        group = Group(location.paths, replace(project, reported=own), settings)
        groups = [group] if own or settings.baseline or not inner else []
        return groups + [
            g for each in inner for g in self._groups(each, group, registry, selection)
        ]

    def _warn_of_no_files(self) -> None:
        places = ", ".join(map(shown_path, locate(self.paths).paths))
        streams.warning(f"no Java files to check in {places}")

    def _load(
        self, location: Location, registry: Registry, selection: Selection
    ) -> tuple[Project, Settings, LockFile]:
        config, settings = self.configured(location, registry, selection)
        # These need two versions. With them off, a suppression that names one is not unused.
        compat = registry.expand("compat")
        if selection.select and settings.rules and settings.rules <= compat:
            raise RunError("the rules of `compat` need two versions; run `ujlint compat OLD`")
        settings = replace(settings, rules=settings.rules - compat)
        find = partial(discover, location, config.exclude, settings.encoding, settings.source_sets)
        project = find()
        if mend_unfinished_edits(project.root, project.files):
            project = find()
        cache = self.cache_for(project.root)
        file = LockFile.read(lock_path(location, project))
        lock = replace(file.lock, is_covered=file.path.parent == project.root)
        options = (*settings.options, lock)
        return project, replace(settings, cache=cache, origin=project.origin, options=options), file

    def configured(
        self,
        location: Location,
        registry: Registry,
        selection: Selection,
        data: bytes | None = None,
    ) -> tuple[Config, Settings]:
        """`data` stands in for the content of the config."""
        config, folder = Config(), location.root or Path.cwd()
        if location.config:
            installed = installed_registry if selection.plugins is None else None
            config = read_config(location.config, registry, installed, data)
        policy = Policy.of(config.levels, config.per_path_ignores, folder, registry)
        classpath = self._classpath(config, location)
        settings = Settings(
            rules=selection.rules(registry, config),
            fail_on=selection.fail_on or config.fail_on,
            classpath=classpath,
            answers=Answers(cache) if (cache := self._cache_folder()) else None,
            on_empty=partial(warn_of_empty, classpath),
            release=self.release or config.release,
            encoding=self.encoding or config.encoding,
            parser=self.parser or config.parser,
            aliases=config.aliases,
            jobs=self.jobs,
            options=config.family_tables(),
            plugins=selection.plugins or (),
            policy=policy if policy.levels or policy.ignored else None,
            baseline=folder / config.baseline if config.baseline else None,
        )
        # With `--classpath`, the caller has described the compilation, and no build is read.
        sets = (
            ()
            if self.classpath
            else source_sets_of(location, config, self._cache_folder(), self.no_cache)
        )
        return config, settings.with_source_sets(sets)

    def cache_for(self, root: Path) -> Path | None:
        folder = None if self.no_cache else self._cache_folder()
        return folder and database_for(root, folder)

    def _cache_folder(self) -> Path | None:
        return self.cache_dir or default_folder()

    def _classpath(self, config: Config, location: Location) -> tuple[Path, ...]:
        if not self.classpath and not config.classpath:
            return ()
        from upgradej_lint.readers.classpath import expand_classpath

        entries: Sequence[str] = self.classpath or config.classpath
        base = location.config.parent if location.config and not self.classpath else Path.cwd()
        return tuple(expand_classpath(entries, base, lambda path: warn_of_empty((), {path: False})))


def mend_unfinished_edits(root: Path, files: Sequence[Path] = ()) -> bool:
    """Whether there was one, which a run that was killed had left."""
    said = [line for journal in unfinished(root, files) for line in journal.recover()]
    for line in said:
        streams.warning(line)
    return bool(said)


def project_options(command: Callable[..., int]) -> Callable[..., int]:
    """Adds the paths and the flags to a command, which gets them as its first argument."""
    with_flags = project_flags(command)

    @wraps(with_flags)
    def with_paths(paths: tuple[Path, ...], paths_from: BinaryIO | None, **values: Any) -> int:
        if paths_from:
            paths += _listed_paths(paths_from.read())
            if not paths:  # No paths would mean the whole working directory.
                raise RunError("the file given to --paths-from lists no paths")
        return with_flags(paths=paths, **values)

    return _PATHS(_PATHS_FROM(with_paths))


def _listed_paths(listing: bytes) -> tuple[Path, ...]:
    listing = listing.removeprefix(codecs.BOM_UTF8)
    names = listing.split(b"\0") if b"\0" in listing else listing.splitlines()
    return tuple(Path(os.fsdecode(name)) for name in names if name)


def project_flags(command: Callable[..., int]) -> Callable[..., int]:
    """The same without the paths, for a command that has arguments of its own."""

    @wraps(command)
    def with_options(**values: Any) -> int:
        values.setdefault("paths", ())
        shared = {field.name: values.pop(field.name) for field in fields(ProjectOptions)}
        return command(ProjectOptions(**shared), **values)

    decorated: Callable[..., int] = with_options
    for parameter in reversed(_FLAGS):
        decorated = parameter(decorated)
    return decorated


def _refuse_mistyped_command(paths: Sequence[Path]) -> None:
    """`check` is the default command, so a mistyped command arrives here as a path."""
    if not paths or os.path.lexists(paths[0]):
        return
    if command := choices.nearest(str(paths[0]), COMMANDS):
        raise RunError(f"{paths[0]}: no such file or directory; did you mean `ujlint {command}`?")
