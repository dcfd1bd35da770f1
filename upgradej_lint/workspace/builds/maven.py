"""The modules of a Maven build."""

import os
from collections import deque
from collections.abc import Iterator
from pathlib import Path

from upgradej_lint.workspace.builds.inputs import normal
from upgradej_lint.workspace.builds.model import Build, Module, release_named
from upgradej_lint.workspace.builds.poms import Pom, Poms
from upgradej_lint.workspace.builds.xml_files import read_xml, text_at


def read_maven(folder: Path, poms: Poms) -> Build:
    found = []
    for path in _reactor(folder, poms):
        if pom := poms.at(path):
            poms.reactor[pom.name] = pom
            found.append(pom)
    modules = tuple(_module(pom, poms) for pom in found)
    return Build("Maven", modules, frozenset(pom.name for pom in found))


def _reactor(folder: Path, poms: Poms) -> Iterator[Path]:
    """The modules of every profile count, since their sources are checked too."""
    pending, seen = deque([folder / "pom.xml"]), set()
    while pending:
        path = pending.popleft()
        if (real := os.path.realpath(path)) in seen:
            continue
        seen.add(real)
        if not poms.inputs.exists(path):
            poms.inputs.pass_over(path, "the build names this module, but it is not there")
        if (root := read_xml(path, "project", poms.inputs)) is None:
            continue
        yield path
        for listing in ("modules/module", "subprojects/subproject", "profiles/*/modules/module"):
            for element in root.iterfind(listing):
                named = normal(path.parent / (element.text or "").strip())
                pending.append(named if named.suffix == ".xml" else named / "pom.xml")


def _module(pom: Pom, poms: Poms) -> Module:
    folder = pom.path.parent
    main = pom.texts("build/sourceDirectory") or ["src/main/java"]
    test = pom.texts("build/testSourceDirectory") or ["src/test/java"]
    resources = [
        *pom.texts("build/resources/resource/directory"),
        *pom.texts("build/testResources/testResource/directory"),
    ]
    return Module(
        folder,
        (normal(folder / main[0]), normal(folder / test[0])),
        tuple(normal(folder / name) for name in resources),
        next(filter(None, map(release_named, _stated_releases(pom))), None),
        poms.dependencies(pom),
        poms.managed(pom),
    )


def _stated_releases(pom: Pom) -> Iterator[str]:
    """As for the compiler plugin: `release` beats `source`, and configuration a property."""
    plugins = [*pom.all("build/plugins/plugin"), *pom.all("build/pluginManagement/plugins/plugin")]
    compilers = [each for each in plugins if text_at(each, "artifactId") == "maven-compiler-plugin"]
    for setting in ("release", "source", "target"):
        for plugin in compilers:
            for place in ("executions/execution[id='default-compile']/", ""):
                yield pom.expand(text_at(plugin, f"{place}configuration/{setting}"))
        yield pom.expand(f"${{maven.compiler.{setting}}}")
    # Spring Boot's parent reads this one, and that parent may not be on this machine.
    yield pom.expand("${java.version}")
