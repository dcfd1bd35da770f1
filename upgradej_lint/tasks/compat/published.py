"""From `latest`, or Maven coordinates, to the jars of one release."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path

from upgradej_lint.lazy import lazy
from upgradej_lint.tasks.compat.arguments import Jars, NoCommitError
from upgradej_lint.tasks.compat.releases.artifacts import LATEST, Artifact, DownloadError, Fetcher
from upgradej_lint.tasks.compat.releases.gradle import Gradle
from upgradej_lint.tasks.compat.releases.maven import Maven
from upgradej_lint.tasks.compat.releases.numbers import Release
from upgradej_lint.tasks.sync.run import jobs_in
from upgradej_lint.workspace.builds.inputs import Inputs
from upgradej_lint.workspace.builds.resolution import tools_at
from upgradej_lint.workspace.errors import RunError

_DATES = 19_700_101


class Published:
    """`project` is the folder whose releases are meant. `tell` gets a line before each download."""

    def __init__(self, project: Path, tell: Callable[[str], None]) -> None:
        self._project, self._tell = project, tell
        self._versions: dict[tuple[str, str], list[Release]] = {}

    @lazy
    def _fetcher(self) -> Fetcher:
        """The project's own tool, or else Maven with the user's settings."""
        places = (self._project, *self._project.parents)
        build = next((each for each in places if tools_at(each, Inputs())), None)
        job = jobs_in(build, None)[0] if build else None
        self._tell(f"Running {job.tool if job else 'Maven'} to download a release.")
        if job and job.tool == "Gradle":
            return Gradle(job.folder)
        return Maven(job.folder if job else Path.cwd())

    def named(self, artifacts: Sequence[Artifact]) -> Jars:
        chosen = [self._newest([e], None)[0] if e.version == LATEST else e for e in artifacts]
        return self._downloaded(chosen)

    def latest(self, built: Path | None = None) -> Jars:
        """The newest release that is not after the declared version, so a branch finds its own.

        If `built` is a jar or a class folder inside a module, only that module is meant.
        """
        is_inside = built and self._project in built.parents
        own = self._fetcher.published(built) if built and is_inside else []
        modules = own or self._fetcher.published(self._project)
        if not modules:
            raise RunError("`latest` needs a Maven or Gradle build that publishes a jar")
        by_version: dict[str, list[Artifact]] = {}
        for each in modules:
            by_version.setdefault(each.version, []).append(each)
        chosen = []
        for version, alike in by_version.items():
            try:
                chosen += self._newest(alike, Release.parse(version))
            except NoCommitError:
                if len(by_version) == 1:
                    raise
        if not chosen:
            raise NoCommitError("no module of this build has been released yet")
        return self._downloaded(chosen, may_lack=True)

    def before(self, jars: Jars, count: int) -> Jars | None:
        """The release that is `count` releases older. None if there were not so many."""
        first = jars.artifacts[0]
        own = Release.parse(first.version)
        older = {
            e.parts: e for e in self._releases(first) if own and e.parts < own.parts and e.is_final
        }
        if len(older) < count:
            return None
        version = str(older[sorted(older)[-count]])
        alike = [
            replace(each, version=version)
            for each in jars.artifacts
            if each.version == first.version
        ]
        return self._downloaded(alike, may_lack=True)

    def _releases(self, artifact: Artifact) -> list[Release]:
        key = artifact.group, artifact.name
        if key not in self._versions:
            names = (each for each in self._fetcher.versions(artifact) if "SNAPSHOT" not in each)
            known = sorted(filter(None, map(Release.parse, names)))
            # An old build that is named by its date would always be the newest.
            self._versions[key] = [each for each in known if each.parts[0] < _DATES] or known
        return self._versions[key]

    def _newest(self, alike: Sequence[Artifact], limit: Release | None) -> list[Artifact]:
        """Modules that share a version are released together, so one's history is enough."""
        for artifact in alike:
            known = [each for each in self._releases(artifact) if limit is None or each <= limit]
            if known:
                newest = max(known, key=lambda each: (each.is_final, each))
                return [replace(each, version=str(newest)) for each in alike]
        raise NoCommitError(
            f"no repository has an earlier release of {alike[0].group}:{alike[0].name}"
        )

    def _downloaded(self, artifacts: Sequence[Artifact], *, may_lack: bool = False) -> Jars:
        """A module that is newer than the release has no jar in it."""
        while True:
            try:
                found = self._fetcher.download(artifacts)
            except DownloadError as error:
                rest = [each for each in artifacts if each not in error.absent]
                if not (may_lack and error.absent and rest):
                    raise
                absent = ", ".join(map(str, error.absent))
                self._tell(f"Taken to be new, as no repository has it: {absent}.")
                artifacts = rest
                continue
            more = f" and {len(artifacts) - 1} more" * (len(artifacts) > 1)
            return Jars(f"{artifacts[0]}{more}", found.jars, found.classpath, tuple(artifacts))
