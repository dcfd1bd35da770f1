"""Has Maven fetch artifacts, so that the user's mirrors, proxies and credentials apply."""

import os
import re
import tempfile
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Final
from xml.sax.saxutils import escape

from upgradej_lint.tasks.compat.releases.artifacts import Artifact, Download, DownloadError
from upgradej_lint.tasks.sync.processes import BuildError, Runner, launcher_in
from upgradej_lint.workspace.builds.inputs import Inputs
from upgradej_lint.workspace.builds.maven.modules import is_published, reactor_of
from upgradej_lint.workspace.builds.maven.poms import Poms
from upgradej_lint.workspace.builds.maven.xml_files import text_at

_GOAL: Final = "org.apache.maven.plugins:maven-dependency-plugin:3.6.1:build-classpath"
_COLOUR: Final = re.compile(r"\x1b\[[0-9;]*m")
_TRANSFER_FAILED: Final = re.compile(
    r"(?i)could not transfer|failed to transfer|offline mode|could not be transferred"
)
_ABSENT: Final = re.compile(
    r"Could not find (?:artifact|metadata)|was not found in|"
    r"Failure to find|No versions available|Failed to resolve version"
)


class Maven:
    """`folder` has the build whose repositories count too, if it has one."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._poms = Poms(folder, Inputs())
        self._reactor = reactor_of(folder, self._poms) if (folder / "pom.xml").is_file() else []

    def published(self, folder: Path) -> list[Artifact]:
        """`folder` may also lie inside one module, as its source root does."""
        jars = [
            pom for pom in self._reactor if pom.packaging in ("", "jar", "bundle", "maven-plugin")
        ]
        inside = [pom for pom in jars if pom.path.is_relative_to(folder)]
        around = [pom for pom in jars if folder.is_relative_to(pom.path.parent)][-1:]
        chosen = filter(is_published, inside or around)
        return [Artifact(*pom.name, pom.expand("${project.version}")) for pom in chosen]

    def versions(self, artifact: Artifact) -> list[str]:
        """Asking for `RELEASE` brings each repository's list of versions into the local one."""
        try:
            [newest] = self._resolved(
                [replace(artifact, version="RELEASE", classifier="")], alone=True
            )
        except DownloadError as error:
            if error.absent:
                return []
            raise
        lists = (each for each in newest.parents[1].glob("maven-metadata-*.xml"))
        texts = (
            each.read_text("utf-8", "replace")
            for each in lists
            if each.stem != "maven-metadata-local"
        )
        return sorted(
            {name for text in texts for name in re.findall(r"<version>\s*([^<\s]+)", text)}
        )

    def download(self, artifacts: Sequence[Artifact]) -> Download:
        files = self._resolved(artifacts, alone=False)
        names = {
            ("-".join(filter(None, (a.name, a.version, a.classifier))) + ".jar") for a in artifacts
        }
        jars = tuple(each for each in files if each.name in names)
        if len(jars) < len(artifacts):
            raise DownloadError(f"{artifacts[0]} has been moved, or is not a jar")
        return Download(
            jars, tuple(each for each in files if each not in jars and each.suffix != ".pom")
        )

    def _resolved(self, artifacts: Sequence[Artifact], *, alone: bool) -> list[Path]:
        """In a project of its own, so that no module of the build stands in for its release."""
        with tempfile.TemporaryDirectory(prefix="ujlint-", ignore_cleanup_errors=True) as scratch:
            pom, listing = Path(scratch, "pom.xml"), Path(scratch, "classpath.txt")
            pom.write_text("".join(self._pom(artifacts, alone=alone)), encoding="utf-8")
            options = ["--batch-mode", "--update-snapshots", "--file", str(pom), *self._settings()]
            runner = Runner(
                launcher_in(self._folder, "mvnw", "mvn"), self._folder, lambda line: None
            )
            try:
                runner.build(
                    [*options, _GOAL, f"-Dmdep.outputFile={listing}", "-DincludeScope=compile"]
                )
            except BuildError as error:
                raise _failure(artifacts, error) from error
            return [Path(each) for each in listing.read_text("utf-8").split(os.pathsep) if each]

    def _settings(self) -> Iterator[str]:
        """What `.mvn/maven.config` says of repositories, which holds only for its own POM."""
        config = self._folder / ".mvn/maven.config"
        text = config.read_text("utf-8", "replace") if config.is_file() else ""
        for flag, name in re.findall(
            r"(?<!\S)(-s|-gs|--settings|--global-settings)[\s=]+(\S+)", text
        ):
            yield from (flag, str(self._folder / name))
        yield from re.findall(r"-Dmaven\.repo\.local=\S+|(?<!\S)(?:-o|--offline)(?!\S)", text)

    def _pom(self, artifacts: Sequence[Artifact], *, alone: bool) -> Iterator[str]:
        yield "<project><modelVersion>4.0.0</modelVersion>"
        yield _elements(groupId="ujlint", artifactId="download", version="1", packaging="pom")
        yield "<repositories>"
        places = "repositories/repository", "distributionManagement/repository"
        found = ((p, each) for p in self._reactor for path in places for each in p.all(path))
        urls = {p.expand(text_at(each, "id")): p.expand(text_at(each, "url")) for p, each in found}
        for name, url in urls.items():
            if (
                name
                and url.startswith(("http", "file:"))
                and "${" not in url
                and "/staging/" not in url
            ):
                yield f"<repository>{_elements(id=name, url=url)}</repository>"
        yield "</repositories><dependencies>"
        every = _elements(groupId="*", artifactId="*")
        nothing = f"<exclusions><exclusion>{every}</exclusion></exclusions>"
        for each in artifacts:
            own = _elements(
                groupId=each.group,
                artifactId=each.name,
                version=each.version,
                classifier=each.classifier,
            )
            yield f"<dependency>{own}{nothing * alone}</dependency>"
        yield "</dependencies></project>"


def _elements(**values: str) -> str:
    return "".join(f"<{name}>{escape(value)}</{name}>" for name, value in values.items() if value)


def _failure(artifacts: Sequence[Artifact], error: BuildError) -> DownloadError:
    lines = [_COLOUR.sub("", each) for each in error.lines]
    errors = [each.removeprefix("[ERROR]").strip() for each in lines if each.startswith("[ERROR]")]
    cause = next(filter(None, errors), lines[-1] if lines else str(error))
    cause = re.sub(r".*ujlint:download:pom:1:? *| -> \[Help.*", "", cause)
    is_absent = _ABSENT.search(cause) and not any(map(_TRANSFER_FAILED.search, lines))
    absent = [each for each in artifacts if is_absent and f"{each.group}:{each.name}" in cause]
    return DownloadError(f"Maven could not download {(absent or artifacts)[0]}: {cause}", absent)
