"""The modules of a Maven build, and the two source sets of each."""

import os
from collections import deque
from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import Final
from xml.etree.ElementTree import Element

from upgradej_lint.workspace.builds.inputs import Inputs, normal
from upgradej_lint.workspace.builds.maven.graph import resolved
from upgradej_lint.workspace.builds.maven.poms import Pom, Poms
from upgradej_lint.workspace.builds.maven.xml_files import read_xml, text_at
from upgradej_lint.workspace.builds.model import (
    Build,
    Module,
    Unit,
    encoding_named,
    known_release,
    release_named,
)
from upgradej_lint.workspace.builds.source_sets import STRAYS, SourceSet, set_name

_SKIPS: Final = {
    "maven-deploy-plugin": "skip",
    "central-publishing-maven-plugin": "skipPublishing",
    "nexus-staging-maven-plugin": "skipNexusStagingDeployMojo",
}


def read_maven(folder: Path, inputs: Inputs) -> Build:
    poms = Poms(folder, inputs)
    found = reactor_of(folder, poms)
    return Build(
        "Maven", tuple(map(_module, found)), partial(_units, found, poms), frozenset(poms.reactor)
    )


def reactor_of(folder: Path, poms: Poms) -> list[Pom]:
    found = []
    for path in _reactor(folder, poms):
        if pom := poms.at(path):
            poms.reactor[pom.name] = pom
            found.append(pom)
    return found


def is_published(pom: Pom) -> bool:
    """Unless the plugin that would upload it is told to skip it."""
    settings = [pom.expand("${maven.deploy.skip}")]
    for name, key in _SKIPS.items():
        plugins = (p for p in pom.all("build/plugins/plugin") if text_at(p, "artifactId") == name)
        stated = (
            text_at(each, f"configuration/{key}")
            for each in plugins
            if text_at(each, "inherited") != "false"
        )
        settings.append(pom.expand(next(filter(None, stated), "")))
    return "true" not in settings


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


def _module(pom: Pom) -> Module:
    folder = pom.path.parent
    resources = [
        *pom.texts("build/resources/resource/directory"),
        *pom.texts("build/testResources/testResource/directory"),
    ]
    return Module(
        folder,
        (*_roots(pom, "main"), *_roots(pom, "test")),
        tuple(normal(folder / name) for name in resources),
        _release(pom, "main"),
        is_published(pom),
    )


def _units(reactor: Sequence[Pom], poms: Poms) -> Iterator[Unit]:
    unsure = {pom.name for pom in reactor if not _knows_its_siblings(pom, poms)}
    for pom in reactor:
        graph, folder = resolved(pom, poms), pom.path.parent
        built = normal(folder / pom.expand("${project.build.directory}"))
        is_sure = unsure.isdisjoint([pom.name, *((each.group, each.artifact) for each in graph)])
        encodings = [*_settings(pom, "encoding", "main"), "${project.build.sourceEncoding}"]
        for name in ("main", "test"):
            is_test = name == "test"
            sees, libraries = [set_name(folder, "main")] * is_test, []
            for each in graph:
                if each.scope in ("test", "runtime") and not is_test:
                    continue
                if sibling := poms.reactor.get((each.group, each.artifact)):
                    part = "test" if each.classifier == "tests" else "main"
                    sees.append(set_name(sibling.path.parent, part))
                else:
                    libraries.append(each)
            roots = _roots(pom, name)
            generated = [root for root in roots if root.is_relative_to(built)]
            generated.append(built / ("generated-test-sources" if is_test else "generated-sources"))
            source_set = SourceSet(
                set_name(folder, name),
                tuple(str(root) for root in roots if root not in generated),
                tuple(map(str, generated)),
                (*sees, STRAYS) if is_sure else None,
                release=known_release(_release(pom, name)),
                encoding=encoding_named(pom.expand(next(filter(None, encodings)))),
                is_test=is_test,
                is_published=not is_test and is_published(pom),
            )
            yield Unit(source_set, tuple(poms.jars(libraries)))


def _knows_its_siblings(pom: Pom, poms: Poms) -> bool:
    """A parent that is not here, or a profile that is off here, may add one."""
    declared = poms.dependencies(pom)
    elements = pom.all("profiles/profile/dependencies/dependency")
    more = {(each.group, each.artifact) for each in map(pom.dependency, elements)}
    more -= {(each.group, each.artifact) for each in declared}
    is_spelled = not any("${" in each.group + each.artifact for each in declared)
    return pom.is_whole and is_spelled and more.isdisjoint(poms.reactor)


def _roots(pom: Pom, name: str) -> list[Path]:
    tag, goal = {
        "main": ("sourceDirectory", "add-source"),
        "test": ("testSourceDirectory", "add-test-source"),
    }[name]
    roots = pom.texts(f"build/{tag}")[:1] or [f"src/{name}/java"]
    for plugin in _plugins(pom, "build-helper-maven-plugin"):
        for execution in plugin.iterfind("executions/execution"):
            if any((each.text or "").strip() == goal for each in execution.iterfind("goals/goal")):
                added = execution.iterfind("configuration/sources/*")
                roots += (pom.expand(each.text.strip()) for each in added if each.text)
    return [normal(pom.path.parent / root) for root in roots]


def _plugins(pom: Pom, name: str) -> list[Element]:
    plugins = [*pom.all("build/plugins/plugin"), *pom.all("build/pluginManagement/plugins/plugin")]
    return [each for each in plugins if text_at(each, "artifactId") == name]


def _settings(pom: Pom, setting: str, name: str) -> Iterator[str]:
    """The compiler plugin's, for its run over that source set."""
    run = "default-testCompile" if name == "test" else "default-compile"
    for place in (f"executions/execution[id='{run}']/", ""):
        for plugin in _plugins(pom, "maven-compiler-plugin"):
            yield text_at(plugin, f"{place}configuration/{setting}")


def _release(pom: Pom, name: str) -> int | None:
    """As for the compiler plugin: `release` beats `source`, and configuration a property."""
    stated: list[str] = []
    for setting in ("release", "source", "target"):
        for each in [f"test{setting.title()}"] * (name == "test") + [setting]:
            stated += *_settings(pom, each, name), f"${{maven.compiler.{each}}}"
    # Spring Boot's parent reads this one, and that parent may not be on this machine.
    stated.append("${java.version}")
    return next(filter(None, (release_named(pom.expand(each)) for each in stated)), None)
