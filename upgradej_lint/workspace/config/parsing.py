"""From the text of `ujlint.toml` to a `Config`, or to one line on what is wrong with it."""

from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any

from msgspec.structs import replace

from upgradej_lint.checks.evolution.options import MigrationRule
from upgradej_lint.data.bundled import annotation_names
from upgradej_lint.engine.findings import Level
from upgradej_lint.engine.registry import Registry
from upgradej_lint.readers.decoding import UnreadableFileError, decode
from upgradej_lint.readers.parsers import PARSERS
from upgradej_lint.workspace.config import choices
from upgradej_lint.workspace.config.keys import CONFIG_VERSION, Config
from upgradej_lint.workspace.config.validation import validated
from upgradej_lint.workspace.disk.paths import shown_path
from upgradej_lint.workspace.errors import RunError, cause
from upgradej_lint.workspace.files.ignores import check_pattern


def read_config(
    path: Path,
    registry: Registry,
    installed: Callable[[], Registry] | None = None,
    data: bytes | None = None,
) -> Config:
    """For a run without plugins, give `installed`, which loads them if a name is in doubt.

    What may name a custom rule is then left out. `data` stands in for the file's content.
    """
    try:
        return _parse(decode(path.read_bytes() if data is None else data).text, registry, installed)
    except OSError as error:
        raise RunError(f"cannot read {shown_path(path)}: {cause(error)}") from error
    except (ValueError, UnreadableFileError) as error:
        raise RunError(f"{shown_path(path)}: {error}") from error


def _parse(text: str, registry: Registry, installed: Callable[[], Registry] | None) -> Config:
    import tomllib

    try:
        table = tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        raise ValueError(f"not valid TOML: {error}") from error
    if not table:
        return Config()

    # The version goes first: a newer format may have keys that this one does not know.
    _check_version(table.get("version"))
    if isinstance(table.get("aliases"), dict):
        table["aliases"] = dict(_dotted(table["aliases"]))
    migrate = table.get("migrate")
    if isinstance(migrate, dict) and isinstance(migrate.get("rules"), dict):
        migrate["rules"] = dict(_dotted(migrate["rules"]))
    upgrade = table.get("upgrade")
    if isinstance(upgrade, dict) and isinstance(upgrade.get("defaults"), dict):
        upgrade["defaults"] = dict(_dotted(upgrade["defaults"]))
    config = validated(Config, table)
    if installed:
        config = _without_custom_rules(config, registry, installed)
    _check_values(config, registry)
    return config


def _without_custom_rules(
    config: Config, registry: Registry, installed: Callable[[], Registry]
) -> Config:
    """What is nearly the name of a built-in rule stays, to be reported as a slip."""
    from difflib import get_close_matches

    known = [*registry.family_of, *registry.families]

    def is_custom(name: str) -> bool:
        if name in known:
            return False
        if not get_close_matches(name, known, n=1, cutoff=0.85):
            return True
        return name in installed()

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
    _check("waitset.holds-nothing", check_pattern, *config.waitset.holds_nothing)
    _check("release", choices.java_release, config.release)
    _check("encoding", choices.text_encoding, config.encoding)
    _check("parser", partial(choices.one_of, PARSERS), config.parser)
    _check("aliases", _check_qualified_name, *config.aliases)
    for theirs, ours in config.aliases.items():
        _check(f"aliases.{theirs}", partial(choices.one_of, annotation_names()), ours)
    for key, fault in config.ownership.faults():
        raise ValueError(f"`ownership.{key}`: {fault}")
    for key, text in config.migrate.rules.items():
        _check(f'migrate.rules."{key}"', partial(MigrationRule.parse, key), text)
    _check("compat.include-paths", check_pattern, *config.compat.include_paths)
    _check("compat.exclude-paths", check_pattern, *config.compat.exclude_paths)
    for key, fault in config.compat.faults():
        raise ValueError(f"`compat.{key}`: {fault}")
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
