"""A POM with what it inherits and imports, as far as those POMs are on this machine."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Final
from xml.etree.ElementTree import Element

from upgradej_lint.workspace.builds.inputs import Inputs, normal
from upgradej_lint.workspace.builds.model import Dependency, Key
from upgradej_lint.workspace.builds.repositories import Repositories
from upgradej_lint.workspace.builds.xml_files import read_xml, text_at

_REFERENCE: Final = re.compile(r"\$\{([^${}]+)\}")
_MAX_DEPTH: Final = 32
_MAX_LENGTH: Final = 1024


@dataclass(frozen=True, slots=True)
class Pom:
    """`sections` are its default profiles and itself, then those of each parent: the first wins."""

    path: Path
    sections: tuple[Element, ...]
    properties: dict[str, str]
    packaging: str

    @property
    def name(self) -> tuple[str, str]:
        return self.expand("${project.groupId}"), self.expand("${project.artifactId}")

    def expand(self, text: str) -> str:
        """Bounded, as properties may refer to each other without end."""
        for _ in range(_MAX_DEPTH):
            if "${" not in text or len(text) > _MAX_LENGTH:
                break
            text = _REFERENCE.sub(
                lambda match: self.properties.get(match[1], match[0])[:_MAX_LENGTH], text
            )
        return text

    def all(self, path: str) -> Iterator[Element]:
        return (found for section in self.sections for found in section.iterfind(path))

    def texts(self, path: str) -> list[str]:
        return [self.expand(found.text.strip()) for found in self.all(path) if found.text]

    def listed(self, path: str) -> Iterator[Dependency]:
        return map(self._dependency, self.all(path))

    def _dependency(self, element: Element) -> Dependency:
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
        )


class Poms:
    """`reactor` has the project's own POMs. `absent` gathers the parents and BOMs not found."""

    def __init__(self, inputs: Inputs) -> None:
        self.inputs = inputs
        self.repositories = Repositories(inputs)
        self.reactor: dict[tuple[str, str], Pom] = {}
        self.absent: set[str] = set()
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

    def dependencies(self, pom: Pom) -> tuple[Dependency, ...]:
        found: dict[Key, Dependency] = {}
        for each in pom.listed("dependencies/dependency"):
            rule = self.managed(pom).get(each.key, each)
            completed = replace(
                each,
                version=each.version or rule.version,
                scope=each.scope or rule.scope,
                exclusions=each.exclusions | rule.exclusions,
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
        self.absent.add(bom.label)
        return {}

    def _read(self, path: Path, depth: int) -> Pom | None:
        if (root := read_xml(path, "project", self.inputs)) is None:
            return None
        profiles = root.iterfind("profiles/profile")
        own = (*(p for p in profiles if text_at(p, "activation/activeByDefault") == "true"), root)
        parent = self._parent(path, root, depth)
        properties = dict(parent.properties) if parent else {}
        for section in reversed(own):
            properties |= {p.tag: (p.text or "").strip() for p in section.iterfind("properties/*")}
        for tag in ("groupId", "artifactId", "version"):
            inherited = properties[f"project.parent.{tag}"] = text_at(root, f"parent/{tag}")
            properties[f"project.{tag}"] = properties[f"pom.{tag}"] = (
                text_at(root, tag) or inherited
            )
        properties["basedir"] = properties["project.basedir"] = str(path.parent)
        sections = own + (parent.sections if parent else ())
        return Pom(path, sections, properties, text_at(root, "packaging"))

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
            self.absent.add(wanted.label)
        return pom
