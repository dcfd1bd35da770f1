"""The local caches of Maven and Gradle."""

import os
import re
from pathlib import Path
from typing import Final
from xml.etree.ElementTree import Element

from upgradej_lint.workspace.builds.inputs import Inputs
from upgradej_lint.workspace.builds.maven.xml_files import read_xml, text_at
from upgradej_lint.workspace.builds.model import Dependency

# No separator and no leading dot, so coordinates cannot lead out of a cache.
_PART: Final = re.compile(r"\w[\w.+-]*", re.ASCII)
_REPO_LOCAL: Final = re.compile(r"""-Dmaven\.repo\.local=(?:"([^"]+)"|'([^']+)'|([^\s"']+))""")


def home_folder() -> Path:
    return Path(os.path.expanduser("~"))  # noqa: PTH111 (unlike `Path.home`, it never raises)


def read_settings(inputs: Inputs) -> Element | None:
    return read_xml(home_folder() / ".m2/settings.xml", "settings", inputs)


def _maven(home: Path, inputs: Inputs) -> Path:
    if match := _REPO_LOCAL.search(inputs.variable("MAVEN_OPTS") or ""):
        return Path(match[1] or match[2] or match[3])
    settings = read_settings(inputs)
    named = "" if settings is None else text_at(settings, "localRepository")
    named = named.replace("${user.home}", str(home))
    named = re.sub(r"\$\{env\.(\w+)\}", lambda match: inputs.variable(match[1]) or match[0], named)
    return Path(named) if named else home / ".m2/repository"


class Repositories:
    """`local` is Maven's, if the build's arguments name it."""

    def __init__(self, inputs: Inputs, local: Path | None = None) -> None:
        self._inputs, home = inputs, home_folder()
        self._found: dict[tuple[str, ...], Path | None] = {}
        self._maven = (local or _maven(home, inputs)).absolute()
        gradle = Path(inputs.variable("GRADLE_USER_HOME") or home / ".gradle")
        self._gradle = gradle.absolute() / "caches/modules-2/files-2.1"

    def pom(self, dependency: Dependency) -> Path | None:
        return self._file(dependency, "", "pom")

    def jar(self, dependency: Dependency) -> Path | None:
        """Gradle takes an aar unasked, where the library is packaged as one."""
        found = (self._file(dependency, dependency.classifier, kind) for kind in ("jar", "aar"))
        return next(filter(None, found), None)

    def _file(self, dependency: Dependency, classifier: str, extension: str) -> Path | None:
        """Every source set asks for much the same."""
        key = dependency.group, dependency.artifact, dependency.version, classifier, extension
        if key not in self._found:
            self._found[key] = self._search(dependency, classifier, extension)
        return self._found[key]

    def _search(self, dependency: Dependency, classifier: str, extension: str) -> Path | None:
        group, artifact = dependency.group, dependency.artifact
        version = dependency.version.removeprefix("[").removesuffix("]")
        name = "-".join(filter(None, (artifact, version, classifier))) + f".{extension}"
        if not all(map(_PART.fullmatch, (*group.split("."), artifact, version, name))):
            return None
        path = self._maven.joinpath(*group.split("."), artifact, version, name)
        if self._inputs.exists(path):
            return path
        by_checksum = self._inputs.children(self._gradle / group / artifact / version)
        return next((f / name for f in by_checksum if self._inputs.exists(f / name)), None)
