"""Edits to released classes, together with the version headers that they call for."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Final

from upgradej_lint.checks.upgrade.rules.evolution_signature import EVOLUTION_SIGNATURE
from upgradej_lint.checks.upgrade.rules.released_version_changed import RELEASED_VERSION_CHANGED
from upgradej_lint.checks.upgrade.rules.revision_signature import REVISION_SIGNATURE
from upgradej_lint.checks.upgrade.rules.upgrade_undeclared import UPGRADE_UNDECLARED
from upgradej_lint.editing.changes import Change, Snapshot
from upgradej_lint.editing.text_edits import edited
from upgradej_lint.engine.findings import Finding
from upgradej_lint.running.checking.check import check
from upgradej_lint.running.reading.sources import Sources
from upgradej_lint.tasks.fix.rounds import MAX_ROUNDS, compatible
from upgradej_lint.tasks.waitset.sources import is_editable
from upgradej_lint.workspace.errors import RunError
from upgradej_lint.workspace.project import Project

_RULES: Final = frozenset(
    each.id
    for each in (
        RELEASED_VERSION_CHANGED,
        REVISION_SIGNATURE,
        EVOLUTION_SIGNATURE,
        UPGRADE_UNDECLARED,
    )
)


@dataclass(frozen=True, slots=True)
class Headed:
    """`sources` are as the `changes` would leave them.

    `breaks` got a `@replaces`. `left` are the findings for which no header could be written.
    """

    changes: Sequence[Change]
    sources: Sources
    headers: int = 0
    breaks: Sequence[Finding] = ()
    left: Sequence[Finding] = ()


def with_headers(
    project: Project,
    sources: Sources,
    changes: Sequence[Change],
    snapshot: Snapshot,
    *,
    may_break: bool,
) -> Headed:
    """A break that was there before the `changes` is never given a header."""
    if not changes:
        return Headed(changes, sources)
    by_path = {str(each.path): each for each in changes}
    before = _findings(project, sources)
    broken = {_subject(each) for each in before if not each.fix}
    known = {(each.span.path, each.message) for each in before}
    headers, breaks = 0, list[Finding]()
    for _ in range(MAX_ROUNDS):
        drafted = _drafted(sources, by_path)
        found = [
            each
            for each in _findings(project, drafted)
            if each.span.path in by_path or (each.span.path, each.message) not in known
        ]
        offers = {
            fix: each
            for each in found
            if (fix := each.fix or (may_break and _subject(each) not in broken and each.suggestion))
        }
        edits, _ = compatible(offers)
        if not edits:
            break
        taken = [each for fix, each in offers.items() if set(fix.edits) <= set(edits)]
        headers += len(taken)
        breaks += (each for each in taken if not each.fix)
        for path in {each.span.path for each in edits}:
            old = by_path[path].before if path in by_path else snapshot.read(Path(path))
            own = [each for each in edits if each.span.path == path]
            by_path[path] = Change(
                Path(path), old, edited(drafted.origin.read(path), drafted.source(path), own)
            )
    return Headed(sorted(by_path.values(), key=lambda c: c.path), drafted, headers, breaks, found)


def _subject(finding: Finding) -> tuple[str, str]:
    """Its file and class, which stay while lines move. Each message names the class first."""
    return finding.span.path, finding.message.split("`")[1]


def _drafted(sources: Sources, changes: dict[str, Change]) -> Sources:
    own = {path: each.after for path, each in changes.items() if path in sources.readings}
    drafted = sources.with_texts({path: text for path, text in own.items() if text is not None})
    kept = {p: r for p, r in drafted.readings.items() if own.get(p, b"") is not None}
    return replace(drafted, readings=kept)


def _findings(project: Project, sources: Sources) -> Sequence[Finding]:
    files = tuple(Path(path) for path in sources.readings if is_editable(sources, path))
    settings = replace(sources.settings, rules=_RULES, policy=None)
    outcome = check(replace(project, reported=files), settings, replace(sources, settings=settings))
    if outcome.failures:
        raise RunError(outcome.failures[0])
    return outcome.findings
