"""Surveys a project and its clients for the wait set."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from upgradej_lint.checks.evolution.waitset.entries import Subjects, library_entries
from upgradej_lint.checks.evolution.waitset.model import Entry, Hold
from upgradej_lint.engine.findings import Finding
from upgradej_lint.running.reading.sources import Sources
from upgradej_lint.running.settings import Settings
from upgradej_lint.running.workers.pool import with_deep_stack
from upgradej_lint.tasks.clients import library_files
from upgradej_lint.tasks.waitset.clients import open_client
from upgradej_lint.tasks.waitset.exports import ClientSurvey
from upgradej_lint.tasks.waitset.neighbours import Neighbours, neighbours_of
from upgradej_lint.tasks.waitset.others import Others
from upgradej_lint.tasks.waitset.sources import entries_of, holds_of
from upgradej_lint.workspace.project import Project


@dataclass(frozen=True, slots=True)
class Survey:
    """`sources` are the project's Java files less its clients', and `others` the rest of its files.

    Those of the repository around it are among `others` or `neighbours`. `holds` are what all these
    hold, and `of_sources` those of them that resolving `sources` has found.
    """

    root: Path
    sources: Sources
    others: Others
    neighbours: Neighbours
    entries: tuple[Entry, ...]
    holds: tuple[Hold, ...]
    clients: tuple[ClientSurvey, ...]
    of_sources: frozenset[Hold] = frozenset()

    @property
    def faults(self) -> list[Finding]:
        """Why some of the project's files could not be read."""
        return [each.fault for each in self.sources.readings.values() if each.fault]

    def holds_from_afar(self, entries: Sequence[Entry]) -> list[Hold]:
        """On test code or private members, from all that is neither in `sources` nor a client."""
        near = self.neighbours.without_apart()
        return [*self.others.holds(Subjects(entries)), *near.holds(entries)]

    def every_hold(self) -> list[Hold]:
        theirs = (hold for client in self.clients for hold in client.holds_on(self.entries))
        return [*self.holds, *theirs]


def survey(project: Project, settings: Settings, client_paths: Sequence[Path] = ()) -> Survey:
    """The entries are those of the reported files. The rest of the project is live code."""
    clients = [open_client(path, settings) for path in dict.fromkeys(client_paths)]
    theirs = {file for client in clients for file in client.files}
    files = library_files(project, theirs)
    sources = Sources.read(files, settings).intact()
    entries = entries_of(sources, [file for file in project.reported if file not in theirs])
    near = neighbours_of(project, sources, client_paths, theirs) if entries else Neighbours(sources)
    holds, others = holds_of(sources, files, entries), Others(near.sources, project.root)
    of_sources = frozenset(holds)
    if entries:
        others.add_files(project.others, client_paths)
        others.add_files(near.others)
        others.add_java([*sources.readings, *near.files])
        near = near.sorted_out(sources, others.code)
        holds += [*others.holds(Subjects(entries)), *near.holds(entries)]
    return Survey(
        project.root,
        sources,
        others,
        near,
        tuple(entries),
        tuple(holds),
        tuple(each for client in clients for each in client.survey(sources, entries)),
        of_sources,
    )


def after_edits(found: Survey, texts: Mapping[str, bytes]) -> tuple[list[Entry], list[Hold]] | None:
    """The entries and holds once some bodies are rewritten. None if that takes a whole survey.

    What a file holds depends on other files' bodies only where it declares an entry itself.
    """
    if found.clients or found.neighbours.files or not found.sources.readings.keys() >= texts.keys():
        return None
    sources = found.sources.with_drafts(texts)
    sources = replace(sources, settings=replace(sources.settings, origin=sources.origin))
    declaring = sorted({each.path for each in found.entries})
    entries = entries_of(sources, list(map(Path, declaring)))
    if {each.key for each in entries} != {each.key for each in found.entries}:
        return None
    again = {*texts, *declaring}
    kept = [h for h in found.holds if h.path not in again or h not in found.of_sources]
    return entries, kept + holds_of(sources, sorted(map(Path, again)), entries)


def survey_as_client(project: Project, settings: Settings) -> ClientSurvey:
    """What the reported files hold of the classpath and of the rest of the project."""
    sources, reported = Sources.read(project.files, settings).intact(), set(project.reported)
    entries = entries_of(sources, [file for file in project.files if file not in reported])
    entries += with_deep_stack(lambda: _classpath_entries(sources))
    others = Others(sources, project.root)
    others.add_files(project.others)
    others.add_java(map(str, project.reported))
    holds = holds_of(sources, project.reported, entries, of_client=True)
    holds += others.holds(Subjects(entries))
    return ClientSurvey.of(_name_of(project), entries, holds).relative_to(project.root)


def _classpath_entries(sources: Sources) -> list[Entry]:
    program = sources.program()
    *classpath, _jdk = program.libraries
    return [entry for library in classpath for entry in library_entries(program, library)]


def _name_of(project: Project) -> str:
    return project.root.name or "client"
