"""Has Gradle fetch artifacts, from the repositories that the build declares."""

import json
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from upgradej_lint.tasks.compat.releases.artifacts import Artifact, Download, DownloadError
from upgradej_lint.tasks.sync.gradle import run_script
from upgradej_lint.tasks.sync.processes import BuildError, Runner, launcher_in


class Gradle:
    """It is slow to start, so one run lists the versions of every module."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._listed: dict[str, list[str]] = {}

    def published(self, folder: Path) -> list[Artifact]:
        """`folder` may also lie inside one project, as its source root does."""
        answer = self._listing("published", [])
        found = {Path(place): Artifact(*names) for place, *names in answer["modules"]}
        folder = folder.resolve()
        inside = [each for place, each in found.items() if place.is_relative_to(folder)]
        return (
            inside or [found[place] for place in sorted(found) if folder.is_relative_to(place)][-1:]
        )

    def versions(self, artifact: Artifact) -> list[str]:
        name = f"{artifact.group}:{artifact.name}"
        if name not in self._listed:
            self._listing("versions", [f"{name}:+"])
        return self._listed.get(name, [])

    def _listing(self, kind: str, artifacts: list[str]) -> Any:
        """Each candidate is turned down once it is noted, so every lookup ends in a failure."""
        answer = self._asked(kind, artifacts)
        for name, cause in answer["failures"]:
            if not cause.startswith("Could not find"):
                raise DownloadError(f"Gradle could not list the versions of {name}: {cause}")
            self._listed[name] = [version for each, version in answer["versions"] if each == name]
        return answer

    def download(self, artifacts: Sequence[Artifact]) -> Download:
        own = {f"{each.group}:{each.name}": each for each in artifacts}
        if absent := [
            a for name, a in own.items() if a.version not in self._listed.get(name, [a.version])
        ]:
            raise DownloadError(
                f"Gradle could not download {absent[0]}: no repository lists it", absent
            )
        answer = self._asked("download", list(map(str, artifacts)))
        if failures := answer["failures"]:
            is_absent = all(
                name in own and cause.startswith("Could not find") for name, cause in failures
            )
            name, cause = failures[0]
            absent = [own[each] for each, _ in failures] if is_absent else []
            raise DownloadError(
                f"Gradle could not download {own.get(name, name)}: {' '.join(cause.split())}",
                absent,
            )
        return Download(
            tuple(Path(file) for name, file in answer["files"] if name in own),
            tuple(Path(file) for name, file in answer["files"] if name not in own),
        )

    def _asked(self, kind: str, artifacts: list[str]) -> Any:
        runner = Runner(
            launcher_in(self._folder, "gradlew", "gradle"), self._folder, lambda line: None
        )
        with tempfile.TemporaryDirectory(prefix="ujlint-", ignore_cleanup_errors=True) as scratch:
            file = Path(scratch, "answer.json")
            question = json.dumps({"kind": kind, "artifacts": artifacts, "file": str(file)})
            try:
                run_script(
                    runner,
                    Path(__file__).with_name("fetch.gradle"),
                    [":ujlintFetch"],
                    {"UJLINT_QUESTION": question},
                )
            except BuildError as error:
                said = "\n".join(error.lines)
                cause = said.rpartition("* What went wrong:")[2].partition("* Try:")[0]
                raise DownloadError(f"{error}: {' '.join(cause.split())}") from error
            return json.loads(file.read_text("utf-8"))
