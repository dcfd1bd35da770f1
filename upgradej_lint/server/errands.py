"""The questions that take a survey of the project. Another process answers, so typing goes on."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path

from upgradej_lint.checks.evolution.waitset.model import Verdict
from upgradej_lint.engine.findings import Finding
from upgradej_lint.running.outcome import Outcome
from upgradej_lint.running.settings import Settings
from upgradej_lint.server.roots import Load, Roots
from upgradej_lint.workspace.files.blobs import Overlay
from upgradej_lint.workspace.project import Project


@dataclass(frozen=True, slots=True)
class Errand:
    """About the file `path`, with the buffers as `drafts`."""

    load: Load
    roots: Roots
    drafts: Mapping[str, bytes]
    path: str

    def _project(self) -> tuple[Project, Settings]:
        project, settings = self.load(self.roots)
        origin = project.origin | Overlay(drafts=self.drafts)
        files = tuple(dict.fromkeys([*project.files, *map(Path, self.drafts)]))
        project = replace(project, files=files, reported=(Path(self.path),), origin=origin)
        return project, replace(settings, origin=origin)

    def verdicts(self) -> list[Verdict]:
        """What `ujlint waitset` says of the file."""
        from upgradej_lint.checks.evolution.waitset.solve import solve
        from upgradej_lint.tasks.waitset.survey import survey

        found = survey(*self._project())
        return list(solve(found.entries, found.every_hold(), lambda entry: True))

    def with_replacements(self, findings: tuple[Finding, ...]) -> tuple[Finding, ...]:
        from upgradej_lint.running.checking.check import read_project
        from upgradej_lint.tasks.migrate.suggestions import with_suggestions

        project, settings = self._project()
        sources = read_project(project, settings)
        return with_suggestions(Outcome(findings, (), 1), project, sources)[0].findings
