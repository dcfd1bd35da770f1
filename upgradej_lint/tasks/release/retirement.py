"""`ujlint release --retire`: stops versioning a class, or accepts that it is gone."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from upgradej_lint.checks.upgrade.lock.entries import Lock
from upgradej_lint.checks.upgrade.model.versions import Version
from upgradej_lint.checks.upgrade.table.declarations import version_of
from upgradej_lint.editing.changes import Change, Snapshot, changes_from, write_changes
from upgradej_lint.editing.imports import orphaned_imports
from upgradej_lint.editing.tokens import Splice
from upgradej_lint.editing.whitespace import outermost, tidied
from upgradej_lint.engine.findings import Edit
from upgradej_lint.running.checking.jobs import FileJob
from upgradej_lint.running.reading.sources import Sources
from upgradej_lint.running.settings import Settings
from upgradej_lint.semantics.model.annotations import CLASS_MARKS
from upgradej_lint.semantics.program.files import JavaFile
from upgradej_lint.tasks.release.release import refuse_unread
from upgradej_lint.workspace.disk.paths import shown_path
from upgradej_lint.workspace.errors import RunError
from upgradej_lint.workspace.lock.file import LockFile
from upgradej_lint.workspace.project import Project


def retire(
    project: Project, settings: Settings, file: LockFile, written: Sequence[str]
) -> list[Version]:
    """The last version of each class, and of its member classes. The lock keeps their entries."""
    chosen = [_class_called(each, file) for each in written]
    versions = last_versions(file.lock, chosen)
    snapshot = Snapshot.of([*project.files, file.path])
    sources = Sources.read(project.files, settings).intact()
    refuse_unread(sources, "retired")
    marked = [each.path for each in sources.program().files_marked(["version"])]
    found = _Unversioning(sources, {each.name for each in versions}).over(marked)
    changes = changes_from((edit for edits in found for edit in edits), snapshot, settings)
    write_changes([*changes, *retiring(file, versions, snapshot)], snapshot, project.root)
    return versions


def last_versions(lock: Lock, names: Iterable[str]) -> list[Version]:
    highest = {version.name: version for version in sorted(lock.entries)}
    prefixes = tuple(f"{name}." for name in names)
    return [version for name, version in highest.items() if f"{name}.".startswith(prefixes)]


def retiring(file: LockFile, versions: Iterable[Version], snapshot: Snapshot) -> list[Change]:
    """The change to the lock, if there is one. `snapshot` must have the lock."""
    entries = {v: e for v in versions if not (e := file.lock.entries[v]).is_retired}
    if not entries:
        return []
    if (before := snapshot.read(file.path)) != file.data:
        raise RunError(f"{shown_path(file.path)} changed during the run; run again")
    after = file.with_entries({v: replace(e, is_retired=True) for v, e in entries.items()})
    return [Change(file.path, before, after)]


def _class_called(written: str, file: LockFile) -> str:
    known = {version.name for version in file.lock.entries}
    names = [written] if written in known else sorted(n for n in known if n.endswith(f".{written}"))
    if not names:
        raise RunError(f"--retire: {shown_path(file.path)} has no class `{written}`")
    if names[1:]:
        raise RunError(f"--retire: `{written}` may be {' or '.join(names)}; write one of those")
    return names[0]


class _Unversioning(FileJob[list[Edit]]):
    def __init__(self, sources: Sources, names: set[str]) -> None:
        super().__init__(sources)
        self._names = names

    def visit(self, file: JavaFile) -> list[Edit]:
        classes = (c for c in file.classes() if (v := version_of(c)) and v.name in self._names)
        marks = (m for c in classes for m in c.marks if m.name in ("version", *CLASS_MARKS))
        splices = outermost(Splice(each.annotation.start, each.annotation.end) for each in marks)
        imports = [Splice(each.start, each.end) for each in orphaned_imports(file, splices)]
        splices = tidied(file.source, outermost(splices + imports))
        return [Edit(file.span_between(each.start, each.end), each.text) for each in splices]
