"""`ujlint migrate`: works out the changes that move a project's uses of deprecated API."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from upgradej_lint.editing.changes import Change, Snapshot, changes_from
from upgradej_lint.engine.findings import Finding
from upgradej_lint.running.checking.jobs import FileJob
from upgradej_lint.running.checking.kept import kept
from upgradej_lint.running.reading.sources import Sources
from upgradej_lint.running.settings import Settings
from upgradej_lint.running.workers.pool import with_deep_stack
from upgradej_lint.semantics.program.files import JavaFile
from upgradej_lint.tasks.migrate.inputs import java_key, other_languages_key
from upgradej_lint.tasks.migrate.model import Dispatch, FileMigration, Move, describe_fault
from upgradej_lint.tasks.migrate.overriders import overridden
from upgradej_lint.tasks.migrate.renames.stages import Stages, has_renames
from upgradej_lint.tasks.migrate.rewrite import FileRewriter, Terms
from upgradej_lint.tasks.migrate.selection import Choice
from upgradej_lint.tasks.migrate.validation import check_only, check_rules
from upgradej_lint.tasks.waitset.sources import is_editable, test_files
from upgradej_lint.workspace.disk.store import Store
from upgradej_lint.workspace.files.others import OtherFiles
from upgradej_lint.workspace.project import Project


@dataclass(frozen=True, slots=True)
class Migration:
    """`faults` say why some files were not read. `unresolved` counts what may be further uses."""

    moves: Sequence[Move]
    unresolved: int
    faults: Sequence[Finding]
    changes: Sequence[Change]
    snapshot: Snapshot


def plan_migration(project: Project, settings: Settings, choice: Choice) -> Migration:
    """Writes nothing."""
    snapshot = Snapshot.of(project.files)
    sources = Sources.read(project.files, settings).intact()
    with_deep_stack(lambda: check_rules(sources))
    paths = [path for path in map(str, project.reported) if is_editable(sources, path)]
    terms = Terms(choice, frozenset(map(str, test_files(sources, project.root))))
    if has_renames(sources):
        stages = Stages(sources, project.others, terms, migrated)
        moves, unresolved, changes = stages.run(paths, snapshot)
    else:
        results = _kept_migration(sources, project.others, paths, terms)
        moves = [move for each in results for move in each.moves]
        unresolved = sum(each.unresolved for each in results)
        edits = [edit for each in results for edit in each.edits]
        changes = changes_from(edits, snapshot, settings)
    with_deep_stack(lambda: check_only(choice, moves, sources))
    return Migration(
        moves,
        unresolved,
        list(filter(None, (sources.readings[path].fault for path in paths))),
        changes,
        snapshot,
    )


def _kept_migration(
    sources: Sources, others: OtherFiles, paths: Sequence[str], terms: Terms
) -> list[FileMigration]:
    store = Store(sources.settings.cache)
    inputs = (java_key(sources), other_languages_key(others, store)) if store else ()
    question = inputs, paths, terms.choice, sorted(terms.tests)
    return kept(
        sources,
        "migration",
        question,
        list[FileMigration],
        lambda: list(migrated(sources, others, paths, terms).values()),
    )


def migrated(
    sources: Sources,
    others: OtherFiles,
    paths: Sequence[str],
    terms: Terms,
    lines: Mapping[str, set[int]] | None = None,
) -> dict[str, FileMigration]:
    """With `lines`, the uses on those are each moved on their own.

    It first assumes that nothing is overridden, since finding that out means reading every file
    and jar. Then it asks about what it assumed, and does again the files that were wrong.
    """
    results: dict[str, FileMigration] = {}
    asked: set[Dispatch] = set()
    while paths:
        results.update(zip(paths, _Migrate(sources, terms, lines).over(paths), strict=True))
        assumed = {call for path in paths for call in results[path].assumes} - asked
        wrong = overridden(assumed, sources, others)
        asked |= assumed
        terms = replace(terms, overridden={**terms.overridden, **wrong})
        paths = [path for path in paths if not wrong.keys().isdisjoint(results[path].assumes)]
    return results


class _Migrate(FileJob[FileMigration]):
    activity = "Migrating"

    def __init__(
        self, sources: Sources, terms: Terms, lines: Mapping[str, set[int]] | None
    ) -> None:
        super().__init__(sources)
        self._terms, self._lines = terms, lines

    def __call__(self, path: str) -> FileMigration:
        try:
            return super().__call__(path)
        except Exception as error:
            if self._lines is None:
                raise
            # Uses that are moved on their own do not depend on this file's.
            return FileMigration(fault=describe_fault(error))

    def visit(self, file: JavaFile) -> FileMigration:
        if file.outline.is_damaged:
            return FileMigration()
        rewriter = FileRewriter(file, self._terms)
        return (
            rewriter.together()
            if self._lines is None
            else rewriter.one_by_one(self._lines[file.path])
        )
