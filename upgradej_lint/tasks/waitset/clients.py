"""The three things that `--client` may name: sources, compiled classes, or an export."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from upgradej_lint.checks.evolution.waitset.entries import Subjects
from upgradej_lint.checks.evolution.waitset.mentions.kinds import Kind, kind_of
from upgradej_lint.checks.evolution.waitset.model import Entry
from upgradej_lint.running.reading.sources import Sources
from upgradej_lint.running.settings import Settings
from upgradej_lint.tasks.clients import ClientSources, client_sources, is_compiled
from upgradej_lint.tasks.waitset.compiled import holds_of_compiled
from upgradej_lint.tasks.waitset.exports import ClientSurvey, read_export
from upgradej_lint.tasks.waitset.others import Others
from upgradej_lint.tasks.waitset.sources import holds_of
from upgradej_lint.workspace.disk.paths import shown_path


@dataclass(frozen=True, slots=True)
class SourceClient:
    path: Path
    own: ClientSources

    @property
    def files(self) -> tuple[Path, ...]:
        return self.own.files

    def survey(self, library: Sources, entries: Sequence[Entry]) -> list[ClientSurvey]:
        """It sees the library, but no other client. Its own deprecated code is live."""
        theirs = Sources.read(self.files, self.own.settings)
        sources = replace(theirs, readings=library.readings | theirs.readings)
        others = Others(sources, self.path.absolute())
        others.add_files(self.own.others)
        others.add_java(theirs.readings)
        holds = holds_of(sources, self.files, entries, of_client=True)
        holds += others.holds(Subjects(entries))
        return [ClientSurvey.of(shown_path(self.path), entries, holds)]


@dataclass(frozen=True, slots=True)
class CompiledClient:
    path: Path
    files: tuple[Path, ...] = ()

    def survey(self, library: Sources, entries: Sequence[Entry]) -> list[ClientSurvey]:
        holds = holds_of_compiled(library, self.path, entries)
        return [ClientSurvey.of(shown_path(self.path), entries, holds)]


@dataclass(frozen=True, slots=True)
class ExportedClient:
    surveys: list[ClientSurvey]
    files: tuple[Path, ...] = ()

    def survey(self, library: Sources, entries: Sequence[Entry]) -> list[ClientSurvey]:
        return self.surveys


def open_client(path: Path, settings: Settings) -> SourceClient | CompiledClient | ExportedClient:
    if own := client_sources(path, settings, _is_source):
        return SourceClient(path, own)
    return (
        CompiledClient(path.absolute()) if is_compiled(path) else ExportedClient(read_export(path))
    )


def _is_source(path: str) -> bool:
    return kind_of(path) in (Kind.KOTLIN, Kind.SCALA, Kind.DYNAMIC)
