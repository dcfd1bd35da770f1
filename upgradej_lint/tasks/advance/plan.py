"""`ujlint advance`: works out the changes that remove and promote what is ready."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from upgradej_lint.checks.evolution.waitset.model import Entry, Status, Verdict
from upgradej_lint.editing.changes import Change, Snapshot, changes_from
from upgradej_lint.running.checking.jobs import FileJob
from upgradej_lint.running.reading.sources import Sources
from upgradej_lint.running.settings import Settings
from upgradej_lint.semantics.program.files import JavaFile
from upgradej_lint.tasks.advance.rewrite import Rewrite, Rewriter
from upgradej_lint.tasks.advance.selection import Narrowing
from upgradej_lint.tasks.waitset.survey import Survey, survey
from upgradej_lint.workspace.disk.paths import shown_path
from upgradej_lint.workspace.errors import RunError
from upgradej_lint.workspace.project import Project


@dataclass(frozen=True, slots=True)
class Advance:
    """`verdicts` are for the entries that were asked for, and `left_out` counts the others."""

    verdicts: tuple[Verdict, ...]
    left_out: int
    changes: tuple[Change, ...]
    snapshot: Snapshot


def plan_advance(
    project: Project, settings: Settings, clients: Sequence[Path], narrowing: Narrowing
) -> Advance:
    """Writes nothing."""
    snapshot = Snapshot.of(project.files)
    found = survey(project, settings, clients)
    _refuse_unread(found)
    verdicts = found.verdicts(narrowing.among(found.entries))
    rewrites = _rewrites(found.sources, [v.entry for v in verdicts if v.status is Status.READY])
    edits = [edit for each in rewrites.values() for edit in each.edits]
    deleted = [path for path, each in rewrites.items() if each.deletes_file]
    _refuse_absent([*(edit.span.path for edit in edits), *map(str, deleted)], project)
    changes = changes_from(edits, snapshot, settings, deleted)
    return Advance(tuple(verdicts), len(found.entries) - len(verdicts), tuple(changes), snapshot)


def _refuse_unread(found: Survey) -> None:
    if faults := found.faults:
        first = faults[0]
        place = f"{shown_path(first.span.path)}:{first.span.line}"
        more = f" (and {len(faults) - 1} more; see `ujlint check`)" if faults[1:] else ""
        raise RunError(f"nothing can be advanced while {place} is unread: {first.message}{more}")


def _refuse_absent(paths: Sequence[str], project: Project) -> None:
    for path in filter(project.origin.blobs.__contains__, paths):
        raise RunError(f"{shown_path(path)} would have to change, but is not checked out")


def _rewrites(sources: Sources, ready: Sequence[Entry]) -> dict[Path, Rewrite]:
    is_generated = sources.settings.source_sets.is_generated
    paths = [path for path in sources.readings if ready and not is_generated(path)]
    rewrites = _Rewrite(sources, ready).over(paths)
    return dict(zip(map(Path, paths), rewrites, strict=True))


class _Rewrite(FileJob[Rewrite]):
    def __init__(self, sources: Sources, ready: Sequence[Entry]) -> None:
        super().__init__(sources)
        self._rewriter = Rewriter(ready)

    def visit(self, file: JavaFile) -> Rewrite:
        return self._rewriter.rewrite(file)
