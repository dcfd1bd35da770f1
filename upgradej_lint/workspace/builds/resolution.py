"""From a project's folder to its builds, and from those to jars."""

import zipfile
from collections import deque
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Final

from upgradej_lint.workspace.builds.gradle import read_gradle
from upgradej_lint.workspace.builds.maven import read_maven
from upgradej_lint.workspace.builds.model import Build, Dependency, Key
from upgradej_lint.workspace.builds.poms import Poms
from upgradej_lint.workspace.files.layout import BUILD_FOLDERS

_GRADLE_FILES: Final = (
    "settings.gradle",
    "settings.gradle.kts",
    "build.gradle",
    "build.gradle.kts",
)
_JAR_KINDS: Final = frozenset({"jar", "test-jar", "bundle", "ejb", "maven-plugin"})


def builds_in(root: Path, poms: Poms) -> list[Build]:
    """The folder's own, or else those of the folders directly in it."""
    if builds := list(_builds_at(root, poms)):
        return builds
    children = poms.inputs.children(root)
    folders = (f for f in children if not f.name.startswith(".") and f.name not in BUILD_FOLDERS)
    return [build for folder in folders for build in _builds_at(folder, poms)]


def _builds_at(folder: Path, poms: Poms) -> Iterator[Build]:
    if poms.inputs.exists(folder / "pom.xml"):
        yield read_maven(folder, poms)
    if any(poms.inputs.exists(folder / name) for name in _GRADLE_FILES):
        yield read_gradle(folder, poms)


def resolve(builds: Sequence[Build], poms: Poms) -> tuple[list[str], list[str]]:
    """The jars, and the coordinates of what is missing."""
    jars, missing = [], set()
    for dependency in _closure(builds, poms):
        if dependency.kind not in _JAR_KINDS:
            continue
        jar = poms.repositories.jar(dependency)
        if jar and _is_whole(jar):
            jars.append(str(jar))
        elif jar:
            poms.inputs.pass_over(jar, "not a jar")
            missing.add(dependency.label)
        elif not (pom := poms.of(dependency)) or pom.packaging != "pom":
            missing.add(dependency.label)
    own = {":".join(name) for build in builds for name in build.own}
    missing |= {label for label in poms.absent if label.rpartition(":")[0] not in own}
    return jars, sorted(missing)


def _is_whole(jar: Path) -> bool:
    """A download that was cut short must not fail the run."""
    try:
        if not jar.is_file():
            return False
        zipfile.ZipFile(jar).close()
    except (OSError, ValueError, NotImplementedError, zipfile.BadZipFile):
        return False
    return True


def _closure(builds: Sequence[Build], poms: Poms) -> Iterator[Dependency]:
    """Breadth first over all modules at once, so the nearest version wins, as in Maven."""
    own = {name for build in builds for name in build.own}
    modules = [module for build in builds for module in build.modules]
    pending = deque((each, module) for module in modules for each in module.dependencies)
    chosen: dict[Key, Dependency] = {}
    while pending:
        dependency, module = pending.popleft()
        if (dependency.group, dependency.artifact) in own or dependency.scope == "system":
            continue
        if earlier := chosen.get(dependency.key):
            # What one way to a library excludes, another may still need.
            if earlier.exclusions <= dependency.exclusions:
                continue
            dependency = replace(earlier, exclusions=earlier.exclusions & dependency.exclusions)
        else:
            yield dependency
        chosen[dependency.key] = dependency
        pom = poms.of(dependency)
        for each in poms.dependencies(pom) if pom else ():
            if each.scope in ("", "compile") and not each.is_optional and _allows(dependency, each):
                rule = module.managed.get(each.key, each)
                exclusions = dependency.exclusions | each.exclusions | rule.exclusions
                version = rule.version or each.version
                pending.append((replace(each, version=version, exclusions=exclusions), module))


def _allows(dependent: Dependency, needed: Dependency) -> bool:
    return not any(
        group in ("*", needed.group) and artifact in ("*", needed.artifact)
        for group, artifact in dependent.exclusions
    )
