"""A POM with what it inherits and imports, as far as those POMs are on this machine."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Final
from xml.etree.ElementTree import Element

from upgradej_lint.workspace.builds.inputs import Inputs, normal
from upgradej_lint.workspace.builds.maven.profiles import Invocation
from upgradej_lint.workspace.builds.maven.repositories import Repositories
from upgradej_lint.workspace.builds.maven.xml_files import read_xml, text_at
from upgradej_lint.workspace.builds.model import Dependency, Key

_REFERENCE: Final = re.compile(r"\$\{([^${}]+)\}")
_JAR_KINDS: Final = frozenset(
    {"jar", "test-jar", "bundle", "ejb", "ejb-client", "maven-plugin", "aar"}
)
_MAX_DEPTH: Final = 32
_MAX_LENGTH: Final = 1024


@dataclass(frozen=True, slots=True)
class Pom:
    """`levels` are itself, then each parent: the first wins. Each has its active profiles first.

    `is_whole` says that every parent was found.
    """

    path: Path
    levels: tuple[tuple[Element, ...], ...]
    properties: dict[str, str]
    packaging: str
    is_whole: bool
    invocation: Invocation

    @property
    def name(self) -> tuple[str, str]:
        return self.expand("${project.groupId}"), self.expand("${project.artifactId}")

    def expand(self, text: str) -> str:
        """Bounded, as properties may refer to each other without end."""
        for _ in range(_MAX_DEPTH):
            if "${" not in text or len(text) > _MAX_LENGTH:
                break
            text = _REFERENCE.sub(self._value, text)
        return text

    def _value(self, reference: re.Match[str]) -> str:
        value = self.properties.get(reference[1])
        if value is None:
            value = self.invocation.property(reference[1])
        return reference[0] if value is None else value[:_MAX_LENGTH]

    def all(self, path: str) -> Iterator[Element]:
        return (
            found for level in self.levels for section in level for found in section.iterfind(path)
        )

    def texts(self, path: str) -> list[str]:
        return [self.expand(found.text.strip()) for found in self.all(path) if found.text]

    def listed(self, path: str) -> Iterator[Dependency]:
        """Of one that a POM declares twice, the last stands in the place of the first."""
        for level in self.levels:
            elements = (each for section in reversed(level) for each in section.iterfind(path))
            yield from {(d.key, d.kind): d for d in map(self.dependency, elements)}.values()

    def dependency(self, element: Element) -> Dependency:
        def value(tag: str, within: Element = element) -> str:
            return self.expand(text_at(within, tag))

        kind, excluded = value("type") or "jar", element.iterfind("exclusions/exclusion")
        return Dependency(
            value("groupId"),
            value("artifactId"),
            value("version"),
            value("classifier") or ("tests" if kind == "test-jar" else ""),
            kind,
            value("scope"),
            value("optional") == "true",
            frozenset((value("groupId", each), value("artifactId", each)) for each in excluded),
            value("systemPath"),
        )


class Poms:
    """Those of one build. `reactor` has the build's own."""

    def __init__(self, folder: Path, inputs: Inputs) -> None:
        self.inputs = inputs
        self.invocation = Invocation.of(folder, inputs)
        local = self.invocation.properties.get("maven.repo.local")
        self.repositories = Repositories(inputs, folder / local if local else None)
        self.reactor: dict[tuple[str, str], Pom] = {}
        self._dependencies: dict[Path, tuple[Dependency, ...]] = {}
        self._relocated: dict[Dependency, Dependency] = {}
        self._poms: dict[Path, Pom | None] = {}
        self._managed: dict[Path, dict[Key, Dependency]] = {}

    def at(self, path: Path, depth: int = 0) -> Pom | None:
        if path not in self._poms and depth < _MAX_DEPTH:
            self._poms[path] = None  # This ends a cycle of parents.
            self._poms[path] = self._read(path, depth)
        return self._poms.get(path)

    def of(self, dependency: Dependency, depth: int = 0) -> Pom | None:
        if own := self.reactor.get((dependency.group, dependency.artifact)):
            return own
        path = self.repositories.pom(dependency)
        return self.at(path, depth) if path else None

    def needed_by(self, dependency: Dependency) -> tuple[Dependency, ...]:
        """What a library hands on to those who use it."""
        pom = self.of(dependency)
        listed = self.dependencies(pom) if pom else ()
        return tuple(d for d in listed if d.scope not in ("test", "provided") and not d.is_optional)

    def relocated(self, dependency: Dependency) -> Dependency:
        if dependency not in self._relocated:
            self._relocated[dependency] = dependency  # This ends a cycle.
            pom = self.of(dependency)
            moved = pom.levels[0][-1].find("distributionManagement/relocation") if pom else None
            if pom and moved is not None:
                to = pom.dependency(moved)
                self._relocated[dependency] = self.relocated(
                    replace(
                        dependency,
                        group=to.group or dependency.group,
                        artifact=to.artifact or dependency.artifact,
                        version=to.version or dependency.version,
                    )
                )
        return self._relocated[dependency]

    def jars(self, libraries: Iterable[Dependency]) -> Iterator[Path]:
        """Notes as missing those that are not there, and a POM without which others may be."""
        for each in libraries:
            if each.system_path:
                yield Path(each.system_path)
                continue
            pom = self.of(each)
            jar = self.repositories.jar(each) if each.kind in _JAR_KINDS else None
            if jar:
                yield jar
            if not pom:
                self.inputs.missing.add(f"the POM of {each.label}" if jar else each.label)
            elif not jar and each.kind in _JAR_KINDS and pom.packaging != "pom":
                self.inputs.missing.add(each.label)

    def dependencies(self, pom: Pom) -> tuple[Dependency, ...]:
        if pom.path not in self._dependencies:
            self._dependencies[pom.path] = self._completed(pom)
        return self._dependencies[pom.path]

    def _completed(self, pom: Pom) -> tuple[Dependency, ...]:
        found: dict[Key, Dependency] = {}
        for each in pom.listed("dependencies/dependency"):
            rule = self.managed(pom).get(each.key, each)
            completed = replace(
                each,
                version=each.version or rule.version,
                scope=each.scope or rule.scope,
                exclusions=each.exclusions or rule.exclusions,
                system_path=each.system_path or rule.system_path,
            )
            found.setdefault(each.key, completed)
        return tuple(found.values())

    def managed(self, pom: Pom, depth: int = 0) -> dict[Key, Dependency]:
        """What a POM states wins over what it imports, and an earlier import over a later."""
        if pom.path not in self._managed:
            found = self._managed[pom.path] = {}
            listed = pom.listed("dependencyManagement/dependencies/dependency")
            for each in sorted(listed, key=lambda each: each.scope == "import"):
                if each.scope != "import":
                    found.setdefault(each.key, each)
                elif depth < _MAX_DEPTH:
                    found.update(self.imported(each, depth + 1) | found)
        return self._managed[pom.path]

    def imported(self, bom: Dependency, depth: int = 0) -> dict[Key, Dependency]:
        if pom := self.of(bom):
            return self.managed(pom, depth)
        self.inputs.missing.add(bom.label)
        return {}

    def _read(self, path: Path, depth: int) -> Pom | None:
        if (root := read_xml(path, "project", self.inputs)) is None:
            return None
        own = (*reversed(self.invocation.active(root, path)), root)
        parent = self._parent(path, root, depth)
        properties = dict(parent.properties) if parent else {}
        for section in reversed(own):
            properties |= {p.tag: (p.text or "").strip() for p in section.iterfind("properties/*")}
        if path.suffix != ".pom":
            properties |= self.invocation.properties
        levels = (own, *(parent.levels if parent else ()))
        folders = (text_at(section, "build/directory") for level in levels for section in level)
        model = {"basedir": str(path.parent)}
        model["build.directory"] = next(filter(None, folders), "${project.basedir}/target")
        for tag in ("groupId", "artifactId", "version"):
            model[f"parent.{tag}"] = text_at(root, f"parent/{tag}")
            model[tag] = text_at(root, tag) or model[f"parent.{tag}"]
        for name, value in model.items():
            properties[f"project.{name}"] = properties[f"pom.{name}"] = value
            # The old spelling with no prefix yields to a property of that name.
            properties.setdefault(name, f"${{project.{name}}}")
        is_whole = parent.is_whole if parent else root.find("parent") is None
        return Pom(path, levels, properties, text_at(root, "packaging"), is_whole, self.invocation)

    def _parent(self, path: Path, root: Element, depth: int) -> Pom | None:
        if (element := root.find("parent")) is None:
            return None
        group, artifact = text_at(element, "groupId"), text_at(element, "artifactId")
        relative = element.findtext("relativePath", "..").strip()
        if relative and path.suffix != ".pom":
            near = normal(path.parent / relative)
            pom = self.at(near if near.suffix == ".xml" else near / "pom.xml", depth + 1)
            if pom and (pom.name == (group, artifact) or not artifact):
                return pom
        wanted = Dependency(group, artifact, text_at(element, "version"))
        if not (pom := self.of(wanted, depth + 1)):
            self.inputs.missing.add(wanted.label)
        return pom
