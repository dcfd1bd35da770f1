"""Checks the base, and tells which of today's findings it already had."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache
from typing import TypeAlias

from upgradej_lint.engine.findings import Finding
from upgradej_lint.readers.decoding import UnreadableFileError, decode
from upgradej_lint.running.checking.check import check, read_project
from upgradej_lint.running.outcome import Outcome
from upgradej_lint.running.settings import Settings
from upgradej_lint.tasks.since.alignment import stretches
from upgradej_lint.tasks.since.matching import Sighting, matched
from upgradej_lint.tasks.since.past import Past
from upgradej_lint.workspace.disk.paths import shown_path
from upgradej_lint.workspace.errors import RunError
from upgradej_lint.workspace.files.path_lists import PathList, names_of

# For each finding, something that stands for the text of its line.
Coder: TypeAlias = Callable[[Sequence[Finding], Settings], Sequence[str]]


def check_past(past: Past, settings: Settings, today: Outcome) -> Outcome:
    """Only of the files that have findings today, or that code may have been moved out of."""
    wanted = past.changed | {past.renamed.get(f.span.path, f.span.path) for f in today.findings}
    reported = PathList(path for path in names_of(past.project.reported) if path in wanted)
    project = replace(past.project, reported=reported)
    sources = read_project(project, settings)
    for path, reading in sources.readings.items():
        # With no digest, not a byte was read: the fault is the clone's, and not the code's.
        if reading.fault and not reading.digest and path in project.origin.blobs:
            raise RunError(f"--since: {shown_path(path)}: {reading.fault.message}")
    return check(project, settings, sources)


def preexisting(
    past: Past, before: tuple[Outcome, Settings], today: tuple[Outcome, Settings], coder: Coder
) -> frozenset[int]:
    """Indexes of today's findings."""
    new_names = {old: new for new, old in past.renamed.items()}

    @cache
    def aligned(file: str) -> tuple[list[int], list[int]]:
        return stretches(_lines(past.renamed.get(file, file), before[1]), _lines(file, today[1]))

    def sightings(side: int) -> list[Sighting]:
        outcome, settings = (before, today)[side]
        found = []
        for finding, code in zip(outcome.findings, coder(outcome.findings, settings), strict=True):
            path, line = finding.span.path, finding.span.line
            file = new_names.get(path, path)
            stretch = next(iter(aligned(file)[side][line - 1 : line]), None)
            found.append(Sighting(finding, file, code, stretch))
        return found

    return matched(sightings(0), sightings(1))


def _lines(path: str, settings: Settings) -> list[str]:
    if path.lower().endswith((".class", ".jar")):
        return []
    try:
        text = decode(settings.origin.read(path), settings.encoding_of(path)).text
    except UnreadableFileError:
        return []
    return text.replace("\r\n", "\n").replace("\r", "\n").split("\n")
