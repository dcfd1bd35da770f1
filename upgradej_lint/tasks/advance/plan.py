"""`ujlint advance`: works out the changes that remove and promote what is ready."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from upgradej_lint.checks.evolution.waitset.model import Cause, Entry, Verdict
from upgradej_lint.checks.evolution.waitset.suites import TestCode
from upgradej_lint.editing.changes import Change, Snapshot, changes_from
from upgradej_lint.engine.findings import Finding
from upgradej_lint.running.checking.jobs import FileJob
from upgradej_lint.running.reading.sources import Sources
from upgradej_lint.running.settings import Settings
from upgradej_lint.running.workers.pool import with_deep_stack
from upgradej_lint.semantics.program.files import JavaFile
from upgradej_lint.tasks.advance.leftovers import leftovers
from upgradej_lint.tasks.advance.pages import page_edits, pages_of
from upgradej_lint.tasks.advance.released import with_releases
from upgradej_lint.tasks.advance.rewrite import Rewrite, Rewriter
from upgradej_lint.tasks.advance.selection import Narrowing
from upgradej_lint.tasks.waitset.sources import is_editable
from upgradej_lint.tasks.waitset.survey import survey
from upgradej_lint.tasks.waitset.with_tests import exercised, judged
from upgradej_lint.workspace.disk.paths import shown_path
from upgradej_lint.workspace.errors import RunError
from upgradej_lint.workspace.lock.file import LockFile
from upgradej_lint.workspace.project import Project


@dataclass(frozen=True, slots=True)
class Advance:
    """`verdicts` are for the entries that were asked for, and `left_out` counts the others.

    `tests` and `leftovers` go with them. `exercising` has, for a test, the live code that it calls.
    `more_with_tests` counts the further entries that `--with-tests` would make ready.
    `headers` counts the new version headers, of which the `breaks` say `@replaces`.
    """

    verdicts: Sequence[Verdict]
    left_out: int
    tests: Sequence[TestCode]
    exercising: Mapping[str, str]
    leftovers: Sequence[Entry]
    made_private: int
    more_with_tests: int
    faults: Sequence[Finding]
    changes: Sequence[Change]
    snapshot: Snapshot
    headers: int
    breaks: Sequence[Finding]
    unheaded: Sequence[Finding]


def plan_advance(
    project: Project,
    settings: Settings,
    lock: LockFile,
    clients: Sequence[Path],
    narrowing: Narrowing,
    *,
    removes_tests: bool = False,
) -> Advance:
    """Writes nothing."""
    pages = pages_of(project, clients)
    snapshot = Snapshot.of([*project.files, *pages, lock.path])
    found = survey(project, settings, clients)
    for hold in (each for each in found.holds if each.cause is Cause.UNREAD and not each.targets):
        place = f"{shown_path(hold.path)}:{hold.line}"
        raise RunError(f"nothing is ready while {place} is unread: {hold.reason}")
    chosen = judged(found, narrowing.among(found.entries), removes_tests=removes_tests)
    gone = [*chosen.ready, *(each.entry for each in chosen.removed)]
    private = leftovers(found, gone) if gone else []
    rewriter = Rewriter([*gone, *private])
    paths = [path for path in found.sources.readings if gone and is_editable(found.sources, path)]
    rewrites = dict(zip(paths, _Rewrite(found.sources, rewriter).over(paths), strict=True))
    edits = [edit for each in rewrites.values() for edit in each.edits]
    if gone and pages:
        mended = page_edits(pages, found.sources, snapshot, rewriter.is_gone)
        edits += with_deep_stack(lambda: list(mended))
    deleted = [Path(path) for path, each in rewrites.items() if each.deletes_file]
    changes = changes_from(edits, snapshot, settings, deleted)
    headed = with_releases(project, found.sources, changes, snapshot, lock)
    return Advance(
        chosen.verdicts,
        len(found.entries) - len(chosen.verdicts),
        chosen.removed,
        exercised(found, chosen),
        private,
        sum(each.made_private for each in rewrites.values()),
        chosen.more,
        found.faults,
        headed.changes,
        snapshot,
        headed.headers,
        headed.breaks,
        headed.left,
    )


class _Rewrite(FileJob[Rewrite]):
    def __init__(self, sources: Sources, rewriter: Rewriter) -> None:
        super().__init__(sources)
        self._rewriter = rewriter

    def visit(self, file: JavaFile) -> Rewrite:
        return self._rewriter.rewrite(file)
