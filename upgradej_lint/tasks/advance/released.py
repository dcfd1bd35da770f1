"""Keeps `ujlint check` clean where `advance` edits or deletes a released class."""

from collections.abc import Sequence
from dataclasses import replace

from upgradej_lint.checks.upgrade.releases.missing import missing_classes
from upgradej_lint.editing.changes import Change, Snapshot
from upgradej_lint.running.reading.sources import Sources
from upgradej_lint.tasks.release.headers import Headed, with_headers
from upgradej_lint.tasks.release.retirement import last_versions, retiring
from upgradej_lint.workspace.lock.file import LockFile
from upgradej_lint.workspace.project import Project


def with_releases(
    project: Project,
    sources: Sources,
    changes: Sequence[Change],
    snapshot: Snapshot,
    lock: LockFile,
) -> Headed:
    """What the lock does not show as announced is a break, which the command has asked for."""
    if not changes or not lock.lock.entries:
        return Headed(changes, sources)
    headed = with_headers(project, sources, changes, snapshot, may_break=True)
    gone = last_versions(lock.lock, _unannounced(headed.sources) - _unannounced(sources))
    return replace(headed, changes=[*headed.changes, *retiring(lock, gone, snapshot)])


def _unannounced(sources: Sources) -> set[str]:
    missing = sources.program().derived(missing_classes)
    return {each.released.row.version.name for each in missing if each.is_unannounced}
