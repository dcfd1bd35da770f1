"""The local caches of Maven and Gradle."""

import os
import re
from pathlib import Path
from typing import Final

from upgradej_lint.workspace.builds.inputs import Inputs
from upgradej_lint.workspace.builds.model import Dependency
from upgradej_lint.workspace.builds.xml_files import read_xml, text_at

# No separator and no leading dot, so coordinates cannot lead out of a cache.
_PART: Final = re.compile(r"\w[\w.+-]*", re.ASCII)
_REPO_LOCAL: Final = re.compile(r"""-Dmaven\.repo\.local=(?:"([^"]+)"|'([^']+)'|([^\s"']+))""")


def cache_folders(inputs: Inputs) -> tuple[Path, Path]:
    """Maven's and Gradle's."""
    home = Path(os.path.expanduser("~"))  # noqa: PTH111 (unlike `Path.home`, it never raises)
    gradle = Path(os.environ.get("GRADLE_USER_HOME") or home / ".gradle")
    return _maven(home, inputs).absolute(), gradle.absolute() / "caches/modules-2/files-2.1"


def _maven(home: Path, inputs: Inputs) -> Path:
    for variable in ("MAVEN_ARGS", "MAVEN_OPTS"):
        if match := _REPO_LOCAL.search(os.environ.get(variable, "")):
            return Path(match[1] or match[2] or match[3])
    settings = read_xml(home / ".m2/settings.xml", "settings", inputs)
    named = "" if settings is None else text_at(settings, "localRepository")
    named = named.replace("${user.home}", str(home))
    named = re.sub(r"\$\{env\.(\w+)\}", lambda match: os.environ.get(match[1], match[0]), named)
    return Path(named) if named else home / ".m2/repository"


class Repositories:
    def __init__(self, inputs: Inputs) -> None:
        self._inputs = inputs
        self._maven, self._gradle = cache_folders(inputs)

    def pom(self, dependency: Dependency) -> Path | None:
        return self._file(dependency, "", "pom")

    def jar(self, dependency: Dependency) -> Path | None:
        return self._file(dependency, dependency.classifier, "jar")

    def _file(self, dependency: Dependency, classifier: str, extension: str) -> Path | None:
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
