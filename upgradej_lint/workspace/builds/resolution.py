"""From a project's folder to its builds, and from those to source sets."""

import zipfile
from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path
from typing import Final

from msgspec import structs

from upgradej_lint.workspace.builds.gradle.modules import SCRIPTS, read_gradle
from upgradej_lint.workspace.builds.inputs import Inputs
from upgradej_lint.workspace.builds.maven.modules import read_maven
from upgradej_lint.workspace.builds.model import Build
from upgradej_lint.workspace.builds.source_sets import SourceSet
from upgradej_lint.workspace.files.layout import BUILD_FOLDERS


@dataclass(frozen=True, slots=True)
class Tool:
    """Any of `files` marks a folder as its build."""

    files: tuple[str, ...]
    read: Callable[[Path, Inputs], Build]


TOOLS: Final = {"Maven": Tool(("pom.xml",), read_maven), "Gradle": Tool(SCRIPTS, read_gradle)}


def tools_at(folder: Path, inputs: Inputs) -> list[str]:
    return [n for n, tool in TOOLS.items() if any(inputs.exists(folder / f) for f in tool.files)]


def build_folders(root: Path, inputs: Inputs) -> list[Path]:
    """The folder itself, or else those directly in it that have a build."""
    if tools_at(root, inputs):
        return [root]
    children = inputs.children(root)
    folders = (f for f in children if not f.name.startswith(".") and f.name not in BUILD_FOLDERS)
    return [folder for folder in folders if tools_at(folder, inputs)]


def builds_in(root: Path, inputs: Inputs, without: Collection[str] = ()) -> list[Build]:
    folders = (f for f in build_folders(root, inputs) if str(f.resolve()) not in without)
    return [TOOLS[name].read(f, inputs) for f in folders for name in tools_at(f, inputs)]


def resolve(builds: Collection[Build], inputs: Inputs) -> list[SourceSet]:
    """A source set that may have more on its classpath gets, last, the jars of all the others."""
    is_usable = cache(partial(_is_usable, inputs))
    sets: dict[str, SourceSet] = {}
    for unit in (unit for build in builds for unit in build.units()):
        each = unit.source_set
        jars = [str(file) for file in unit.files if is_usable(file)]
        # One build may depend on another's modules, and two tools may describe the same ones.
        first = sets.get(each.name, each)
        sees = None if len(builds) > 1 else each.sees
        sets[each.name] = structs.replace(first, sees=sees, classpath=(*first.classpath, *jars))
    own = {name for build in builds for name in build.own}
    inputs.missing -= {label for label in inputs.missing if tuple(label.split(":")[:2]) in own}
    every = _once(jar for each in sets.values() for jar in each.classpath)
    return [
        structs.replace(each, classpath=_once(each.classpath + every * (each.sees is None)))
        for each in sets.values()
    ]


def _once(jars: Iterable[str]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(jars))


def _is_usable(inputs: Inputs, file: Path) -> bool:
    """A download that was cut short must not fail the run."""
    if not inputs.exists(file):
        inputs.missing.add(file.name)
        return False
    try:
        if file.is_dir():
            return any(file.rglob("*.class"))
        if file.is_file():
            zipfile.ZipFile(file).close()
            return True
    except (OSError, ValueError, NotImplementedError, zipfile.BadZipFile):
        pass
    inputs.pass_over(file, "not a jar")
    inputs.missing.add(file.name)
    return False
