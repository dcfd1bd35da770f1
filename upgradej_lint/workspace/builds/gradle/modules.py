"""The projects of a Gradle build, and the source sets of each."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Final

from upgradej_lint.workspace.builds.gradle import scripts
from upgradej_lint.workspace.builds.gradle.catalogs import STRICT, read_catalog
from upgradej_lint.workspace.builds.gradle.declarations import Declaration, Reader, names_projects
from upgradej_lint.workspace.builds.gradle.graph import resolved
from upgradej_lint.workspace.builds.gradle.scripts import STRING, STRINGS
from upgradej_lint.workspace.builds.inputs import Inputs, normal
from upgradej_lint.workspace.builds.maven.poms import Poms
from upgradej_lint.workspace.builds.model import Build, Module, Unit, known_release
from upgradej_lint.workspace.builds.source_sets import STRAYS, SourceSet, set_name

SCRIPTS: Final = ("settings.gradle", "settings.gradle.kts", "build.gradle", "build.gradle.kts")
CONVENTION_BUILDS: Final = ("buildSrc", "build-logic")

_INCLUDE: Final = re.compile(rf"\binclude[\s(]*{STRINGS}")
_MOVED: Final = re.compile(rf"project\({STRING}\)\.projectDir\s*=[^\"'\n]*{STRING}")
_PROPERTY: Final = re.compile(r"^[ \t]*([\w.]+)[ \t]*[=:][ \t]*(\S+)", re.MULTILINE)
_APPLIED: Final = re.compile(rf"\bapply[\s(]*from\s*[:=][^\"'\n]*{STRING}")
_ROOT_FOLDER: Final = re.compile(r"^\$\{?(?:rootDir|settingsDir|rootProject\.\w+Dir)\}?/")
_FOR_OTHERS: Final = (
    r"subprojects|allprojects|(?:configure|project)\s*\([^{}\n]*(?:\{[^{}\n]*\}\s*)?\)"
)
# With any of these, a classpath may have more than the declarations say.
_REWIRES: Final = re.compile(
    r"extendsFrom|[cC]ompileClasspath|\.output\b|\badd\s*\(|\bsubstitute\b"
)
_PUBLISHES: Final = re.compile(r"(?i)publish")
_USUAL_SETS: Final = ("main", "test", "testFixtures")


@dataclass(frozen=True, slots=True)
class _Project:
    """`roots` go by source set. `is_sure` says that its scripts alone decide what it sees."""

    module: Module
    roots: dict[str, list[Path]]
    encoding: str | None
    declarations: list[Declaration]
    is_sure: bool
    is_platform: bool


def read_gradle(folder: Path, inputs: Inputs) -> Build:
    poms = Poms(folder, inputs)
    catalog = read_catalog(folder / "gradle/libs.versions.toml", inputs)
    settings = scripts.script_in(folder, "settings", inputs)
    root = _with_applied(folder, folder, inputs)
    for_others = scripts.split_blocks(root, _FOR_OTHERS)[0]
    conventions = "\n".join(_conventions(folder, inputs))
    common = dict(_PROPERTY.findall(inputs.text(folder / "gradle.properties")))
    common |= scripts.variables_of(f"{conventions}\n{root}")
    common |= {f"libs.versions.{n}": v.removesuffix(STRICT) for n, v in catalog.versions.items()}
    is_plain = "includeBuild" not in settings and not inputs.exists(folder / "buildSrc")
    projects, places = {}, _places(folder, settings)
    texts = {p: root if p == folder else _with_applied(p, folder, inputs) for p in places.values()}
    is_publishing = any(_PUBLISHES.search(text) for place, text in texts.items() if place != folder)
    for path, place in places.items():
        own = texts[place]
        # What the root and the conventions say for some projects is taken to hold for each.
        script = "\n".join((own, "" if place == folder else for_others, conventions))
        variables = common | scripts.variables_of(own)
        reader = Reader(place, folder, variables, catalog, poms)
        declarations = [*reader.declarations(script), *reader.spring_boot(f"{own}\n{root}")]
        roots = _roots(place, own, inputs)
        module = Module(
            place,
            (
                *(listed[0] for listed in roots.values()),
                *(each for _, each in scripts.folders_of(place, own, "java")),
            ),
            tuple(each for _, each in scripts.folders_of(place, own, "resources")),
            scripts.release_of(own, variables)
            or scripts.release_of(f"{root}\n{conventions}", variables),
            # A build that publishes nothing that can be seen may do so in some other way.
            bool(_PUBLISHES.search(script)) or not is_publishing,
        )
        is_sure = (
            is_plain
            and (bool(own) or not inputs.exists(place / "src") or place == folder)
            and not _REWIRES.search(script)
            and all(each.is_followed for each in declarations)
            and names_projects(script) == sum(len(each.projects) for each in declarations)
            and not names_projects(for_others)
        )
        encoding = scripts.encoding_of(own) or scripts.encoding_of(script)
        projects[_key(path)] = _Project(
            module, roots, encoding, declarations, is_sure, "java-platform" in own
        )
    modules = tuple(each.module for each in projects.values())
    return Build("Gradle", modules, partial(_units, projects, poms))


def _with_applied(place: Path, top: Path, inputs: Inputs) -> str:
    """A project's script, which may be named after it, and the scripts that it applies."""
    code = scripts.script_in(place, "build", inputs) or scripts.script_in(place, place.name, inputs)
    parts = [code]
    for match in _APPLIED.finditer(code):
        name = _ROOT_FOLDER.sub("", match[1])
        is_at_top = name != match[1] or "rootProject" in match[0]
        path = normal((top if is_at_top else place) / name)
        if inputs.exists(path):
            parts.append(scripts.code_of(path, inputs))
        else:
            inputs.missing.add(f"the script {match[1]}")
    return "\n".join(parts)


def _conventions(folder: Path, inputs: Inputs) -> Iterator[str]:
    for build in CONVENTION_BUILDS:
        for language in ("groovy", "kotlin"):
            for path in inputs.children(folder / build / "src/main" / language):
                if path.name.endswith((".gradle", ".gradle.kts")):
                    yield scripts.code_of(path, inputs)


def _places(folder: Path, settings: str) -> dict[str, Path]:
    """The folder of each project, by its path."""
    moved = {name.strip(":"): place for name, place in _MOVED.findall(settings)}
    lists = _INCLUDE.findall(settings)
    names = [name.strip(":") for listed in lists for name in re.findall(STRING, listed)]
    places = {n: _ROOT_FOLDER.sub("", moved.get(n, n.replace(":", "/"))) for n in names}
    return {"": folder} | {n: normal(folder / p) for n, p in places.items() if "$" not in p}


def _key(path: str) -> str:
    """The same for `:my-lib:core` and for its accessor, `myLib:core`."""
    return re.sub("[-_]", "", path.strip(":")).lower()


def _roots(place: Path, script: str, inputs: Inputs) -> dict[str, list[Path]]:
    there = [f.name for f in inputs.children(place / "src") if inputs.exists(f / "java")]
    roots = {name: [place / "src" / name / "java"] for name in ("main", "test", *there)}
    for owner, folder in scripts.folders_of(place, script, "java"):
        # Any other folder is in no source set, so it is seen by all and sees all.
        if owner in roots:
            roots[owner].append(folder)
    return roots


def _units(projects: Mapping[str, _Project], poms: Poms) -> Iterator[Unit]:
    platforms = [d for each in projects.values() if each.is_platform for d in each.declarations]
    for project in projects.values():
        folder, built = project.module.folder, project.module.folder / "build"
        for name, roots in project.roots.items():
            sees, declarations, is_sure = _compile_classpath(project, name, projects)
            if not is_sure:
                # The build's own platform is usually applied by code that is not read.
                declarations += (replace(each, libraries=[], files=[]) for each in platforms)
            declared = [each for d in declarations for each in d.libraries]
            # Spring's plugin puts its versions in the place of any that the script does not state.
            stated = {each.key for each in declared if each.version}
            constraints = [
                replace(each, version=each.version + STRICT) if d.kind == "mavenbom" else each
                for d in declarations
                for each in d.constraints
                if d.kind != "mavenbom" or each.key not in stated
            ]
            generated = [root for root in roots if root.is_relative_to(built)]
            generated += _generated(built, name, poms.inputs)
            is_test = "test" in name.lower()
            source_set = SourceSet(
                set_name(folder, name),
                tuple(str(root) for root in roots if root not in generated),
                tuple(map(str, generated)),
                (*sees, STRAYS) if is_sure else None,
                release=known_release(project.module.release) if name in _USUAL_SETS else None,
                encoding=project.encoding,
                is_test=is_test,
                is_published=not is_test,
            )
            files = (file for each in declarations for file in each.files)
            yield Unit(source_set, (*files, *poms.jars(resolved(declared, constraints, poms))))


def _generated(built: Path, name: str, inputs: Inputs) -> Iterator[Path]:
    """Where annotation processors and the usual plugins write."""
    for parent in ("generated/sources", "generated/source", "generated-src"):
        for tool in inputs.children(built / parent):
            yield from (f for f in (tool / name, tool / "java" / name) if inputs.exists(f))


def _compile_classpath(
    project: _Project, name: str, projects: Mapping[str, _Project]
) -> tuple[list[str], list[Declaration], bool]:
    """The source sets that it sees, the declarations that hold for it, and whether that is all."""
    found = [
        each
        for each in project.declarations
        if each.owner == name
        or (name != "main" and each.owner == "main" and each.kind != "compileonly")
    ]
    pending = [] if name == "main" else [(project, "main")]
    if name == "test" and "testFixtures" in project.roots:
        pending.append((project, "testFixtures"))
    is_sure = project.is_sure and name in _USUAL_SETS
    sees, unread = [], list(found)
    while pending or unread:
        for path, part in unread.pop(0).projects if unread else ():
            if other := projects.get(_key(path)):
                pending += (other, part), (other, "main")
            else:
                is_sure = False
        while pending:
            other, part = pending.pop(0)
            if (seen := set_name(other.module.folder, part)) not in sees:
                sees.append(seen)
                is_sure &= other.is_sure
                exported = [d for d in other.declarations if d.owner == part and d.is_exported]
                found += exported
                unread += exported
    return sees, found, is_sure
