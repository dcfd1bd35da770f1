"""What `--baseline` and `--update-baseline` do with an outcome."""

import os
from collections.abc import Collection, Sequence
from functools import cache
from pathlib import Path

from upgradej_lint.checks import built_in
from upgradej_lint.cli import streams
from upgradej_lint.reports.summary import counted
from upgradej_lint.running.baseline import Baseline, Entry
from upgradej_lint.running.outcome import Outcome
from upgradej_lint.workspace.disk.paths import shown_path
from upgradej_lint.workspace.project import Project


def update(
    baseline: Baseline,
    found: Sequence[Entry],
    outcome: Outcome,
    project: Project,
    paths: Sequence[Path],
    rules: Collection[str],
) -> Baseline:
    """Replaces the entries of `rules` in the files that were read, or are gone from `paths`."""
    read = {baseline.name_of(file) for file in project.reported if str(file) not in outcome.unread}
    folder, places = baseline.folder, [Path(os.path.realpath(each)) for each in paths or [Path()]]

    @cache
    def is_deleted(path: str) -> bool:
        file = Path(os.path.normpath(folder / path))
        return any(map(file.is_relative_to, places)) and not os.path.lexists(file)

    def was_checked(entry: Entry) -> bool:
        is_file = entry.rule not in _breaks()
        return is_file and ((entry.rule in rules and entry.path in read) or is_deleted(entry.path))

    return baseline.updated(found, was_checked)


@cache
def _breaks() -> set[str]:
    return built_in().expand("compat")


def write(old: Baseline, new: Baseline, *, has_failed: bool) -> None:
    name = shown_path(old.path)
    if has_failed:
        streams.warning(f"{name} was not updated, because the run failed")
        return
    new.write(has_breaks=any(each.rule in _breaks() for each in new.entries))
    added, removed = new.entries - old.entries, old.entries - new.entries
    streams.remark(
        f"Wrote {name}: {counted(new.entries.total(), 'finding')}"
        f" ({added.total():,} added, {removed.total():,} removed)."
    )
