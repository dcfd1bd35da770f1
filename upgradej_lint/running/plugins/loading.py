"""Custom rules: those of installed packages, and those that `--plugin` names.

Nothing in the checked repository can make code load, its config included.
"""

from __future__ import annotations

import os
import re
import sys
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cache
from importlib import import_module, util
from pathlib import Path
from typing import TYPE_CHECKING, Final

from upgradej_lint.checks import built_in
from upgradej_lint.engine.findings import Level, Rule
from upgradej_lint.engine.registry import Registry
from upgradej_lint.running.plugins.guards import guarded, stdout_diverted
from upgradej_lint.workspace.disk.stamps import digest_of
from upgradej_lint.workspace.errors import RunError

if TYPE_CHECKING:
    from upgradej_lint.engine.hooks import Check

GROUP: Final = "ujlint.rules"
_FILES: Final[dict[str, set[str]]] = {}
_NAME: Final = re.compile(r"[a-z][a-z0-9]*(?:-[a-z0-9]+)*")


def plugin_names(asked: Sequence[str] = ()) -> tuple[str, ...]:
    """Each is `module`, `module:attribute`, or the absolute path of a Python file."""
    files = (str(Path(each).absolute()) if each.endswith(".py") else each for each in asked)
    return tuple(dict.fromkeys([*_installed(), *files]))


def _installed() -> list[str]:
    """`importlib.metadata` costs a tenth of a hook's time, so it is asked only if need be."""
    folders = [each for each in sys.path if each and Path(each) != Path.cwd()]
    if not any(GROUP.encode() in text for text in _entry_point_files(folders)):
        return []
    from importlib.metadata import distributions

    points = (p for each in distributions(path=folders) for p in each.entry_points)
    return sorted(point.value for point in points if point.group == GROUP)


def _entry_point_files(folders: Sequence[str]) -> Iterator[bytes]:
    for folder in folders:
        with suppress(OSError), os.scandir(folder) as entries:
            for entry in (each for each in entries if each.name.endswith("-info")):
                with suppress(OSError):
                    yield Path(entry, "entry_points.txt").read_bytes()


@cache
def registry_with(plugins: tuple[str, ...]) -> Registry:
    registry = built_in()
    loaded: list[Check] = []
    for name in plugins:
        # An installed plugin may be named by `--plugin` as well.
        checks = [each for each in _checks_of(name) if each not in loaded]
        loaded += checks
        _check_rules([rule for check in checks for rule in check.rules], name, registry)
        registry = Registry([*registry.custom, *map(guarded, checks)], registry.built_in)
    return registry


def installed_registry() -> Registry:
    return registry_with(plugin_names())


def _checks_of(name: str) -> list[Check]:
    from upgradej_lint.engine.hooks import Check

    try:
        with stdout_diverted():
            known = set(sys.modules)
            found = _load(name)
            _note_files(name, sys.modules.keys() - known)
    except (Exception, SystemExit) as error:
        raise RunError(f"cannot load the plugin {name}: {type(error).__name__}: {error}") from error
    checks = getattr(found, "CHECKS", found)
    checks = [checks] if isinstance(checks, Check) else checks
    if not isinstance(checks, list | tuple) or not all(isinstance(c, Check) for c in checks):
        raise RunError(f"the plugin {name} must have `CHECKS`, a tuple of decorated functions")
    return list(checks)


def _note_files(plugin: str, imported: set[str]) -> None:
    """Its own file or package, and whatever else loading it has imported."""
    files = _FILES.setdefault(plugin, set())
    top = plugin.partition(":")[0].strip().partition(".")[0]
    if plugin.endswith(".py"):
        files.add(plugin)
    else:
        imported.add(top)
        folders = map(Path, getattr(sys.modules[top], "__path__", ()))
        files.update(str(p) for each in folders for p in each.rglob("*") if p.suffix != ".pyc")
    for name in imported:
        if name.partition(".")[0] not in (*sys.stdlib_module_names, "upgradej_lint"):
            files.update(filter(None, [getattr(sys.modules.get(name), "__file__", None)]))


def plugin_digests(plugins: tuple[str, ...]) -> list[bytes]:
    """Of their code, for the cache's keys."""
    registry_with(plugins)
    files = sorted(Path(file) for name in plugins for file in _FILES[name])
    return [digest_of(each.read_bytes()) for each in files if each.is_file()]


def _load(name: str) -> object:
    if not name.endswith(".py"):
        module, _, attribute = map(str.strip, name.partition(":"))
        return getattr(import_module(module), attribute) if attribute else import_module(module)
    spec = util.spec_from_file_location(f"ujlint_plugin_{Path(name).stem}", name)
    assert spec and spec.loader
    sys.modules[spec.name] = loaded = util.module_from_spec(spec)
    spec.loader.exec_module(loaded)
    return loaded


def _check_rules(rules: list[Rule], plugin: str, known: Registry) -> None:
    for rule in rules:
        _check_rule(rule, plugin, known)
    for rule in rules:
        if any(
            rule.id == other.family or (rule.id == other.id and rule != other) for other in rules
        ):
            raise RunError(f"the plugin {plugin} gives the name `{rule.id}` to two things")
        if rule.family == "compat":
            raise RunError(f"the plugin {plugin} has a rule in `compat`, which `check` never runs")


def _check_rule(rule: object, plugin: str, known: Registry) -> None:
    if not isinstance(rule, Rule) or not isinstance(rule.level, Level):
        raise RunError(f"the plugin {plugin} has {rule!r} where a `Rule` with a `Level` belongs")
    for name in rule.id, rule.family:
        if not _NAME.fullmatch(name):
            raise RunError(f"the plugin {plugin} must spell `{name}` in lower case with hyphens")
    if rule.id in known or rule.family in known.family_of:
        raise RunError(f"the plugin {plugin} has the rule `{rule.id}`, whose name is taken")
