"""`ujlint.toml`: its keys, and reading it.

`Config` is a plain dataclass that pydantic validates from outside, so a project with no settings
never imports pydantic. A family's table is one more dataclass, as a field of `Config`.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, fields, is_dataclass, replace
from difflib import get_close_matches
from functools import partial
from pathlib import Path
from typing import Any, Final

from upgradej_lint.checks.compat.options import CompatOptions
from upgradej_lint.checks.ownership.options import OwnershipOptions
from upgradej_lint.checks.upgrade.options import UpgradeOptions
from upgradej_lint.engine.findings import Level
from upgradej_lint.engine.registry import Registry
from upgradej_lint.project import choices
from upgradej_lint.project.bundled import annotation_names
from upgradej_lint.project.files import cause, shown_path
from upgradej_lint.project.ignores import check_pattern
from upgradej_lint.project.plugins import plugin_names, registry_with
from upgradej_lint.project.settings import RunError
from upgradej_lint.readers.decoding import UnreadableFileError, decode
from upgradej_lint.readers.front_end import DEFAULT_PARSER, PARSERS

CONFIG_NAME: Final = "ujlint.toml"
CONFIG_VERSION: Final = 1


@dataclass(frozen=True, slots=True)
class Config:
    """Each field is a key, in kebab-case. Paths and patterns are relative to the file's folder."""

    version: int = CONFIG_VERSION
    select: tuple[str, ...] | None = None
    ignore: tuple[str, ...] = ()
    fail_on: Level = Level.ERROR
    exclude: tuple[str, ...] = ()
    classpath: tuple[str, ...] = ()
    build_dependencies: bool = False
    release: int | None = None
    encoding: str | None = None
    parser: str = DEFAULT_PARSER
    baseline: str | None = None
    levels: dict[str, str] = field(default_factory=dict)
    per_path_ignores: dict[str, tuple[str, ...]] = field(default_factory=dict)
    aliases: dict[str, str] = field(default_factory=dict)
    compat: CompatOptions = field(default_factory=CompatOptions)
    ownership: OwnershipOptions = field(default_factory=OwnershipOptions)
    upgrade: UpgradeOptions = field(default_factory=UpgradeOptions)

    def family_tables(self) -> tuple[object, ...]:
        return tuple(filter(is_dataclass, (getattr(self, each.name) for each in fields(self))))


def read_config(path: Path, registry: Registry, *, has_plugins: bool = False) -> Config:
    """Unless the registry `has_plugins` loaded, what may name a custom rule is left out."""
    try:
        return _parse(decode(path.read_bytes()).text, registry, has_plugins)
    except OSError as error:
        raise RunError(f"cannot read {shown_path(path)}: {cause(error)}") from error
    except (ValueError, UnreadableFileError) as error:
        raise RunError(f"{shown_path(path)}: {error}") from error


def _parse(text: str, registry: Registry, has_plugins: bool) -> Config:
    import tomllib

    try:
        table = tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        raise ValueError(f"not valid TOML: {error}") from error
    if not table:
        return Config()

    from upgradej_lint.project.validation import validated

    # The version goes first: a newer format may have keys that this one does not know.
    _check_version(table.get("version"))
    if isinstance(table.get("aliases"), dict):
        table["aliases"] = dict(_dotted(table["aliases"]))
    upgrade = table.get("upgrade")
    if isinstance(upgrade, dict) and isinstance(upgrade.get("defaults"), dict):
        upgrade["defaults"] = dict(_dotted(upgrade["defaults"]))
    config = validated(Config, table)
    if not has_plugins:
        config = _without_custom_rules(config, registry)
    _check_values(config, registry)
    return config


def _without_custom_rules(config: Config, registry: Registry) -> Config:
    """What is nearly the name of a built-in rule stays, to be reported as a slip."""
    known = [*registry.rules, *registry.families]

    def is_custom(name: str) -> bool:
        if name in known:
            return False
        if not get_close_matches(name, known, n=1, cutoff=0.85):
            return True
        installed = registry_with(plugin_names())
        return name in installed.rules or name in installed.families

    def ours(names: tuple[str, ...]) -> tuple[str, ...]:
        return tuple(name for name in names if not is_custom(name))

    return replace(
        config,
        select=config.select and ours(config.select),
        ignore=ours(config.ignore),
        levels={name: level for name, level in config.levels.items() if not is_custom(name)},
        per_path_ignores={path: ours(names) for path, names in config.per_path_ignores.items()},
    )


def _check_version(version: object) -> None:
    if not isinstance(version, int) or version == CONFIG_VERSION:
        return
    advice = "upgrade ujlint" if version > CONFIG_VERSION else "change it"
    raise ValueError(
        f"`version` is {version}, but this ujlint reads format version {CONFIG_VERSION}; {advice}"
    )


def _dotted(table: dict[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    """TOML reads the unquoted key `com.acme.Owned` as three nested tables."""
    for key, value in table.items():
        if isinstance(value, dict):
            yield from _dotted(value, f"{prefix}{key}.")
        else:
            yield prefix + key, value


def _check_values(config: Config, registry: Registry) -> None:
    _check("select", registry.expand, *config.select or ())
    _check("ignore", registry.expand, *config.ignore)
    _check("levels", registry.expand, *config.levels)
    for name, level in config.levels.items():
        _check(f"levels.{name}", partial(choices.one_of, [each.value for each in Level]), level)
    _check("per-path-ignores", check_pattern, *config.per_path_ignores)
    for pattern, names in config.per_path_ignores.items():
        _check(f'per-path-ignores."{pattern}"', registry.expand, *names)
    _check("exclude", check_pattern, *config.exclude)
    _check("release", choices.java_release, config.release)
    _check("encoding", choices.text_encoding, config.encoding)
    _check("parser", partial(choices.one_of, PARSERS), config.parser)
    _check("aliases", _check_qualified_name, *config.aliases)
    for theirs, ours in config.aliases.items():
        _check(f"aliases.{theirs}", partial(choices.one_of, annotation_names()), ours)
    for key, fault in config.ownership.faults():
        raise ValueError(f"`ownership.{key}`: {fault}")
    for key, fault in config.upgrade.faults():
        raise ValueError(f"`upgrade.{key}`: {fault}")


def _check(key: str, check: Callable[[Any], object], *values: object) -> None:
    try:
        for value in values:
            if value is not None:
                check(value)
    except ValueError as error:
        raise ValueError(f"`{key}`: {error}") from error


def _check_qualified_name(name: str) -> None:
    parts = name.replace("$", "_").split(".")
    if len(parts) < 2 or not all(map(str.isidentifier, parts)):
        raise ValueError(f"`{name}` is not a qualified name such as `com.acme.Owned`")
