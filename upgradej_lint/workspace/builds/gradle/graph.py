"""A classpath's libraries as Gradle picks them: of each, the highest version that is asked for."""

import re
from collections import deque
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cache
from typing import Final, TypeAlias

from upgradej_lint.workspace.builds.gradle.catalogs import STRICT
from upgradej_lint.workspace.builds.maven.poms import Poms
from upgradej_lint.workspace.builds.model import Dependency, Key, excludes

_Name: TypeAlias = tuple[str, str]
_MAX_ROUNDS: Final = 20
# Any other word sorts between `dev` and `rc`.
_QUALIFIERS: Final = {"dev": -1, "rc": 1, "snapshot": 2, "final": 3, "ga": 4, "release": 5, "sp": 6}


def resolved(
    declared: Sequence[Dependency], constraints: Iterable[Dependency], poms: Poms
) -> list[Dependency]:
    """A winner has other needs than the version that it beat, so it repeats until none changes."""
    asked: dict[_Name, list[str]] = {}
    for each in constraints:
        asked.setdefault(_name(each), []).append(each.version)
    selected: dict[_Name, str] = {}
    for _ in range(_MAX_ROUNDS):
        found, requests = _walk(declared, selected, poms)
        winners = {n: max(v + asked.get(n, []), key=_precedence) for n, v in requests.items()}
        if winners == selected:
            break
        selected = winners
    return found


def _walk(
    declared: Sequence[Dependency], selected: Mapping[_Name, str], poms: Poms
) -> tuple[list[Dependency], dict[_Name, list[str]]]:
    found: dict[Key, Dependency] = {}
    requests: dict[_Name, list[str]] = {}
    pending = deque(declared)
    while pending:
        wanted = pending.popleft()
        requests.setdefault(_name(wanted), []).append(wanted.version)
        version = selected.get(_name(wanted), wanted.version).removesuffix(STRICT)
        dependency = replace(wanted, version=version)
        if _name(moved := poms.relocated(dependency)) != _name(dependency):
            pending.appendleft(moved)
            continue
        if earlier := found.get(dependency.key):
            # What one way to a library excludes, another may still need.
            if earlier.exclusions <= dependency.exclusions:
                continue
            dependency = replace(earlier, exclusions=earlier.exclusions & dependency.exclusions)
        found[dependency.key] = dependency
        pending += (
            replace(each, exclusions=dependency.exclusions | each.exclusions)
            for each in poms.needed_by(dependency)
            if each.scope in ("", "compile") and not excludes(dependency.exclusions, each)
        )
    return list(found.values()), requests


def _name(dependency: Dependency) -> _Name:
    return dependency.group, dependency.artifact


@cache
def _precedence(version: str) -> tuple[bool, bool, list[tuple[int, int, str]]]:
    """Gradle's order: a number beats the end of a version, which beats a word.

    A range or a variable loses to any version that is spelled out.
    """
    parts = [
        (2, int(part), "") if part.isdigit() else (0, _QUALIFIERS.get(part.lower(), 0), part)
        for part in re.findall(r"[0-9]{1,18}|[A-Za-z]+", version)
    ]
    is_plain = bool(re.fullmatch(r"\[?[\w.-]+\]?", version.removesuffix(STRICT)))
    return is_plain, version.endswith(STRICT), [*parts, (1, 0, "")]
