"""Surveys a project and its clients for `ujlint versions`."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from upgradej_lint.checks.upgrade.collection.dispatch import dispatches
from upgradej_lint.checks.upgrade.collection.graph import VersionGraph
from upgradej_lint.checks.upgrade.collection.liveness import Chains, Liveness, trace
from upgradej_lint.checks.upgrade.collection.model import Creation, Dispatch, Keep, Place
from upgradej_lint.checks.upgrade.collection.sources import FileSurvey
from upgradej_lint.checks.upgrade.collection.subjects import Subjects
from upgradej_lint.checks.upgrade.model.versions import Number, UpgradeKind, Version
from upgradej_lint.checks.upgrade.table.declarations import version_of
from upgradej_lint.engine.findings import Finding
from upgradej_lint.running.reading.services import with_providers
from upgradej_lint.running.reading.sources import Sources
from upgradej_lint.running.settings import Settings
from upgradej_lint.running.workers.pool import with_deep_stack
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.program.program import Program
from upgradej_lint.tasks.clients import ClientSources, client_sources, is_compiled, library_files
from upgradej_lint.workspace.disk.paths import shown_path
from upgradej_lint.workspace.errors import RunError
from upgradej_lint.workspace.project import Project


@dataclass(frozen=True, slots=True)
class VersionEntry:
    """`origin` is `source`, `jar` or `lock`. `kept_by` leads from a root, if it is live."""

    version: Version
    declared_as: str
    origin: str
    place: Place | None
    is_locked: bool
    revises: Number | None
    evolves: Number | None
    replaces: Number | None
    extends: tuple[Version, ...]
    newest_revision: Number
    latest: Number
    kept_by: tuple[Keep, ...]

    @property
    def is_collectable(self) -> bool:
        return not self.kept_by


@dataclass(frozen=True, slots=True)
class Explanation:
    name: str
    method: str
    dispatches: tuple[Dispatch, ...]


@dataclass(frozen=True, slots=True)
class VersionSurvey:
    """`faults` say why some files could not be read."""

    classes: dict[str, list[VersionEntry]]
    creations: tuple[Creation, ...]
    explanation: Explanation | None
    clients: tuple[str, ...]
    faults: tuple[Finding, ...]


def survey(
    project: Project, settings: Settings, client_paths: Sequence[Path], explain: str | None
) -> VersionSurvey:
    """Lists the classes that the reported files declare or create. The rest is live code."""
    clients = {path: _open(path, settings) for path in client_paths}
    theirs = {file for client in clients.values() if client for file in client.files}
    sources = Sources.read(library_files(project, theirs), settings).intact()
    reported = set(map(str, project.reported))

    def run() -> VersionSurvey:
        program = with_providers(sources).program()
        graph, own = program.derived(VersionGraph), program.surveyed(Liveness)
        keeps, readings = list(own.keeps), dict(sources.readings)
        creations = [each for each in own.creations if each.place.path in reported]
        for path, client in clients.items():
            name = shown_path(path)
            if client is None:
                keeps += [replace(each, client=name) for each in _compiled(program, path)]
                continue
            read = Sources.read(client.files, client.settings).intact()
            readings |= read.readings
            for file in _surveyed(sources, read):
                keeps += [replace(each, holder=None, client=name) for each in file.keeps]
                made = (each for each in file.creations if each.name in graph.versions)
                creations += [replace(each, client=name) for each in made]
        chains, created = trace(keeps), {each.name for each in creations}
        is_whole = len(reported) == len(project.files)
        classes = {
            name: entries
            for name, versions in graph.versions.items()
            for entries in [[_entry(graph, each, chains) for each in versions]]
            if name in created or any(_is_reported(e, reported, is_whole) for e in entries)
        }
        return VersionSurvey(
            classes,
            tuple(sorted(creations, key=lambda c: (c.place.path, c.place.line, c.column))),
            _explained(program, explain) if explain else None,
            tuple(map(shown_path, clients)),
            tuple(each.fault for each in readings.values() if each.fault),
        )

    return with_deep_stack(run)


def _is_reported(entry: VersionEntry, reported: set[str], is_whole: bool) -> bool:
    return entry.place.path in reported if entry.place else is_whole and entry.is_locked


def _open(path: Path, settings: Settings) -> ClientSources | None:
    """None for a compiled client."""
    found = client_sources(path, settings)
    if found is None and not is_compiled(path):
        raise RunError(f"the client {path} is neither Java sources nor a jar")
    return found


def _surveyed(library: Sources, client: Sources) -> list[FileSurvey]:
    """A client sees the library, but no other client."""
    program = replace(client, readings=library.readings | client.readings).program()
    return [FileSurvey(program.derived(Subjects), program.files[path]) for path in client.readings]


def _compiled(program: Program, path: Path) -> list[Keep]:
    from upgradej_lint.checks.upgrade.collection.compiled import compiled_keeps
    from upgradej_lint.readers.classfile.bundle import Bundle

    return list(compiled_keeps(program, Bundle(path.absolute())))


def _entry(graph: VersionGraph, version: Version, chains: Chains) -> VersionEntry:
    row, symbol = graph.table.row(version), next(iter(graph.table.declarations(version)), None)
    span = symbol.span if symbol else None
    targets = {each.kind: each.target for each in row.upgrades} if row else {}
    return VersionEntry(
        version,
        symbol.qualified_name if symbol else (row and row.signature.name) or version.name,
        "source" if span else "jar" if symbol or graph.table.is_implied(version) else "lock",
        Place(span.path, span.line) if span else None,
        graph.table.is_locked(version),
        targets.get(UpgradeKind.REVISES),
        targets.get(UpgradeKind.EVOLVES),
        row.replaces if row else None,
        tuple(dict.fromkeys(filter(None, map(graph.start, row.parents)))) if row else (),
        graph.newest_revision(version).number,
        graph.latest(version).number,
        chains.get(version, ()),
    )


def _explained(program: Program, member: str) -> Explanation:
    graph = program.derived(VersionGraph)
    written, _, method = member.partition("#")
    name, subjects = _subjects_called(program, written)
    found = [each for subject in subjects for each in dispatches(graph, subject, method)]
    if not found:
        raise RunError(f"--explain: `{name}` has no method `{method}` that is not private")
    return Explanation(name, method, tuple(found))


def _subjects_called(program: Program, written: str) -> tuple[str, list[Version | ClassSymbol]]:
    """Every version of a class, the one behind a side-by-side name, or a plain class."""
    known: dict[str, list[Version | ClassSymbol]] = {}
    simple = written.rpartition(".")[2]
    for file in program.files.values():
        if simple in file.outline.classes or simple in file.outline.member_classes:
            known |= {each.qualified_name: [version_of(each) or each] for each in file.classes()}
    known |= {name: [*each] for name, each in program.derived(VersionGraph).versions.items()}
    names = [written] if written in known else sorted(n for n in known if n.endswith(f".{written}"))
    if not names:
        raise RunError(f"--explain: there is no class `{written}`")
    if names[1:]:
        raise RunError(f"--explain: `{written}` may be {' or '.join(names)}; write one of those")
    return names[0], known[names[0]]
