"""`ujlint check --fix` and `--diff`: chooses among the findings' fixes, and applies them."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import combinations
from pathlib import Path
from typing import Final

from upgradej_lint.editing.changes import Change, Snapshot, changes_from, write_changes
from upgradej_lint.editing.text_edits import collide
from upgradej_lint.engine.findings import Edit, Fix
from upgradej_lint.running.checking.check import check, read_project
from upgradej_lint.running.outcome import Outcome
from upgradej_lint.running.reading.sources import Sources
from upgradej_lint.running.settings import Settings
from upgradej_lint.tasks.fix.suppressions import suppression_fixes
from upgradej_lint.workspace.project import Project

# Two rules may undo each other's fixes for ever.
MAX_ROUNDS: Final = 10


@dataclass(frozen=True, slots=True)
class Round:
    """One check, and what its fixes would change. `deferred` counts those that overlap others."""

    outcome: Outcome
    changes: tuple[Change, ...]
    fixes: int
    deferred: int
    snapshot: Snapshot
    sources: Sources


@dataclass(frozen=True, slots=True)
class Fixed:
    """`outcome` is what remains in the `sources`."""

    outcome: Outcome
    fixes: int
    files: int
    is_stable: bool
    sources: Sources


def plan_fixes(project: Project, settings: Settings) -> Round:
    """Writes nothing. After an internal error no finding is trusted with an edit."""
    snapshot = Snapshot.of(project.reported)
    sources = read_project(project, settings)
    outcome = check(project, settings, sources)
    findings = () if outcome.failures else outcome.findings
    offered = [each.fix for each in findings if each.fix and each.fix.edits]
    offered += suppression_fixes(findings, snapshot, settings)
    fixes = [
        fix
        for fix in dict.fromkeys(offered)
        if all(Path(edit.span.path) in snapshot.digests for edit in fix.edits)
    ]
    edits, taken = compatible(fixes)
    changes = tuple(changes_from(edits, snapshot, settings))
    return Round(outcome, changes, taken if changes else 0, len(fixes) - taken, snapshot, sources)


def fix(project: Project, settings: Settings) -> Fixed:
    """Fixes and checks again, until nothing is left to fix."""
    fixes, files = 0, set[Path]()
    planned = plan_fixes(project, settings)
    for _ in range(MAX_ROUNDS):
        if not planned.changes:
            break
        write_changes(planned.changes, planned.snapshot, project.root)
        fixes += planned.fixes
        files.update(change.path for change in planned.changes)
        planned = plan_fixes(project, settings)
    return Fixed(planned.outcome, fixes, len(files), not planned.changes, planned.sources)


def compatible(fixes: Iterable[Fix]) -> tuple[list[Edit], int]:
    """The edits of each fix that collides with no earlier one, and the number of those fixes.

    An edit that two fixes share, such as a new import, is made once.
    """
    by_file: dict[str, set[Edit]] = {}
    taken = 0
    for each in fixes:
        new = {edit for edit in each.edits if edit not in by_file.get(edit.span.path, ())}
        earlier = [(edit, other) for edit in new for other in by_file.get(edit.span.path, ())]
        if any(collide(*pair) for pair in (*earlier, *combinations(new, 2))):
            continue
        taken += 1
        for edit in new:
            by_file.setdefault(edit.span.path, set()).add(edit)
    return sorted(edit for edits in by_file.values() for edit in edits), taken
