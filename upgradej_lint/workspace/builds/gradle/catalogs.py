"""A Gradle version catalog."""

import re
import tomllib
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, Final

from upgradej_lint.workspace.builds.inputs import Inputs
from upgradej_lint.workspace.builds.model import Dependency

# At the end of a version, it makes that one win over a higher.
STRICT: Final = "!!"


@dataclass(frozen=True, slots=True)
class Catalog:
    """Both go by accessor: the alias `junit-api` is `junit.api`, and a bundle is `bundles.NAME`."""

    versions: dict[str, str]
    libraries: dict[str, list[Dependency]]


def dependency_named(notation: str) -> Dependency | None:
    """`group:artifact[:version[:classifier]][@type]`."""
    coordinates, _, kind = notation.partition("@")
    parts = coordinates.split(":")
    if not 2 <= len(parts) <= 4 or not all(re.fullmatch(r"[\w.-]+", p) for p in parts[:2]):
        return None
    group, artifact, version, classifier = (*parts, "", "")[:4]
    return Dependency(group, artifact, version, classifier, kind or "jar")


def read_catalog(path: Path, inputs: Inputs) -> Catalog:
    try:
        document = tomllib.loads(inputs.text(path))
    except (ValueError, RecursionError) as error:
        inputs.pass_over(path, f"not valid TOML: {error}")
        document = {}
    versions = {name: _version(value, {}) for name, value in _table(document, "versions").items()}
    libraries = {}
    for name, value in _table(document, "libraries").items():
        if library := _library(value, versions):
            libraries[name] = [library]
    for name, members in _table(document, "bundles").items():
        aliases = [_accessor(str(each)) for each in members] if isinstance(members, list) else []
        libraries[f"bundles.{name}"] = [d for alias in aliases for d in libraries.get(alias, ())]
    return Catalog(versions, libraries)


def _accessor(alias: str) -> str:
    return re.sub("[-_]", ".", alias)


def _table(document: dict[str, Any], name: str) -> dict[str, Any]:
    table = document.get(name)
    return {_accessor(k): v for k, v in table.items()} if isinstance(table, dict) else {}


def _version(value: object, versions: dict[str, str]) -> str:
    if not isinstance(value, dict):
        return value if isinstance(value, str) else ""
    if "ref" in value:
        return versions.get(_accessor(str(value["ref"])), "")
    stated = value.get("prefer") or value.get("strictly") or value.get("require") or ""
    return f"{stated}{STRICT * ('strictly' in value)}"


def _library(value: object, versions: dict[str, str]) -> Dependency | None:
    if not isinstance(value, dict):
        return dependency_named(str(value))
    module = value.get("module") or f"{value.get('group', '')}:{value.get('name', '')}"
    library = dependency_named(str(module))
    return library and replace(library, version=_version(value.get("version"), versions))
