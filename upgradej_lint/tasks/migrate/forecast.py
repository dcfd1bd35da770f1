"""What the wait set would be after `ujlint migrate`.

The sources are migrated in memory and surveyed again. So a line with a use that stays, an import
that goes with its uses, and a use that a replacement brings along all count as they really would.
"""

from collections.abc import Iterator, Mapping, Sequence, Set
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from msgspec import Struct

from upgradej_lint.checks.evolution.options import MigrateOptions
from upgradej_lint.checks.evolution.waitset.model import Cause, Hold, Status
from upgradej_lint.checks.evolution.waitset.solve import solve
from upgradej_lint.engine.findings import Edit
from upgradej_lint.running.reading.sources import Sources
from upgradej_lint.running.workers.pool import with_deep_stack
from upgradej_lint.syntax.source import LINE_END
from upgradej_lint.tasks.clients import client_sources
from upgradej_lint.tasks.migrate.inputs import java_key, other_languages_key
from upgradej_lint.tasks.migrate.model import describe_fault
from upgradej_lint.tasks.waitset.sources import is_editable, test_files
from upgradej_lint.tasks.waitset.survey import Survey, after_edits, survey
from upgradej_lint.tasks.waitset.with_tests import WithTests, judged
from upgradej_lint.workspace.disk.store import Store, key_of
from upgradej_lint.workspace.files.blobs import Overlay
from upgradej_lint.workspace.files.others import OtherFiles
from upgradej_lint.workspace.files.path_lists import names_of
from upgradej_lint.workspace.project import Project


class Forecast(Struct, frozen=True):
    """`ready` counts all that would be ready once the `cleared` blockers have gone.

    It is None if a `fault` kept it from being known.
    """

    cleared: frozenset[Hold] = frozenset()
    ready: int | None = None
    fault: str = ""


@dataclass(frozen=True, slots=True)
class _Run:
    """One run of `migrate`: what it sees, and the `paths` that it is to rewrite."""

    sources: Sources
    others: OtherFiles
    paths: Sequence[str]
    tests: frozenset[str]


def forecast(
    project: Project,
    clients: Sequence[Path],
    found: Survey,
    now: WithTests,
    *,
    removes_tests: bool,
) -> Forecast:
    """`now` are the verdicts on `found`. It writes no source, and raises nothing."""
    blockers = {hold for verdict in now.verdicts for hold in verdict.blockers}
    unchanged, settings = Forecast(ready=len(now.ready)), found.sources.settings
    if not any(each.cause is Cause.USE and each.line for each in blockers):
        return unchanged
    holds, store = found.every_hold(), Store(settings.cache)
    try:
        runs = list(_runs(project, clients, found, {h.path for h in holds if h.cause is Cause.USE}))
        state = _state(runs, found, holds) if store else b""
        key = (
            key_of("forecast", names_of(project.reported), clients, removes_tests) if store else b""
        )
        if (kept := store.get(key, tuple[bytes, Forecast])) and kept[0] == state:
            return kept[1]
        edits, texts = _migrated(runs)
        result = unchanged
        if texts and not removes_tests and (after := after_edits(found, texts)):
            ready = sum(each.status is Status.READY for each in solve(*after))
            result = Forecast(
                frozenset(_cleared(blockers & found.of_sources, after[1], edits)), ready
            )
        elif texts:
            drafted = replace(settings, origin=settings.origin | Overlay(drafts=texts))
            later = survey(project, drafted, clients)
            result = Forecast(
                frozenset(_cleared(blockers, later.every_hold(), edits)),
                _ready(later, removes_tests),
            )
    except Exception as error:  # The wait set stands without it.
        return Forecast(fault=describe_fault(error))
    store.put_all({key: (state, result)})
    return result


def _runs(
    project: Project, clients: Sequence[Path], found: Survey, using: Set[str]
) -> Iterator[_Run]:
    """A client with a config is migrated on its own, and any other together with the project."""
    library = found.sources
    joint, inside = dict(library.readings), set(project.files)
    origin, paths = library.origin, list(library.readings)
    for path in dict.fromkeys(clients):
        if (client := client_sources(path, library.settings)) is None:
            continue
        settings = client.settings
        if client.migrate is not None:
            rest = (each for each in settings.options if not isinstance(each, MigrateOptions))
            settings = replace(settings, options=(*rest, client.migrate))
        own = Sources.read(client.files, settings)
        if client.migrate is None:
            joint, origin = joint | own.readings, origin | own.origin
            if inside.issuperset(client.files):
                paths += own.readings
                continue
        tests = test_files(own, path.absolute()) if client.migrate is None else []
        sources = replace(own, readings=library.readings | own.readings)
        yield _run(sources, client.others, using & set(own.readings), tests)
    sources = replace(library, readings=joint, origin=origin)
    yield _run(sources, project.others, using & set(paths), test_files(sources, project.root))


def _run(sources: Sources, others: OtherFiles, paths: Set[str], tests: Sequence[Path]) -> _Run:
    editable = sorted(path for path in paths if is_editable(sources, path))
    return _Run(sources, others, editable, frozenset(map(str, tests)))


def _state(runs: Sequence[_Run], found: Survey, holds: list[Hold]) -> bytes:
    store = Store(found.sources.settings.cache)
    return key_of(
        [(java_key(r.sources), other_languages_key(r.others, store), r.paths) for r in runs],
        [(path, each.digest) for path, each in found.neighbours.sources.readings.items()],
        found.others.digest(),
        found.entries,
        sorted(holds),
    )


def _migrated(runs: Sequence[_Run]) -> tuple[dict[str, Sequence[Edit]], dict[str, bytes]]:
    """By path, the edits and the new content."""
    from upgradej_lint.editing.changes import Snapshot, changes_from
    from upgradej_lint.tasks.migrate.plan import migrated
    from upgradej_lint.tasks.migrate.rewrite import Terms
    from upgradej_lint.tasks.migrate.validation import check_rules

    edits: dict[str, Sequence[Edit]] = {}
    texts: dict[str, bytes] = {}
    for run in (each for each in runs if each.paths):
        snapshot = Snapshot.of(map(Path, run.paths))
        with_deep_stack(partial(check_rules, run.sources))
        results = migrated(run.sources, run.others, run.paths, Terms(tests=run.tests))
        edits |= {path: sorted(each.edits) for path, each in results.items() if each.edits}
        every = [edit for each in results.values() for edit in each.edits]
        changes = changes_from(every, snapshot, run.sources.settings)
        texts |= {str(each.path): each.after for each in changes if each.after is not None}
    return edits, texts


def _ready(later: Survey, removes_tests: bool) -> int:
    if removes_tests:
        return len(judged(later, removes_tests=True).ready)
    return sum(each.status is Status.READY for each in solve(later.entries, later.every_hold()))


def _cleared(
    blockers: Set[Hold], later: Sequence[Hold], edits: Mapping[str, Sequence[Edit]]
) -> Iterator[Hold]:
    """Those whose like is gone from the lines that theirs became. A doubt is alike enough."""
    left: dict[tuple[object, ...], list[Hold]] = {}
    for hold in later:
        left.setdefault(_subject(hold), []).append(hold)
    for hold in (each for each in blockers if each.path in edits):
        lines = _lines_after(hold.line, edits[hold.path])
        there = (each for each in left.get(_subject(hold), ()) if each.line in lines)
        if not any(each.cause is hold.cause or not each.is_certain for each in there):
            yield hold


def _subject(hold: Hold) -> tuple[object, ...]:
    """The key of a local class's member ends in its place, which an edit may move."""
    return hold.client, hold.path, *(key.partition("@")[0] for key in hold.targets)


def _lines_after(line: int, edits: Sequence[Edit]) -> range:
    """Where the text of a line may be once the sorted `edits` are made."""
    first, last, shift = line, line, 0
    for edit in (each for each in edits if each.span.line <= line):
        span, added = edit.span, len(LINE_END.findall(edit.text))
        start = span.line + shift
        shift += added - (span.end_line - span.line)
        if (span.end_line, span.end_column) <= (line, 1):
            first = line + shift
        elif span.line < line:
            first = start
        last = start + added if span.end_line > line else line + shift
    return range(first, last + 1)
