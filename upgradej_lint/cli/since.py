"""What `check --since` does with an outcome. The base is judged by its own config and lock."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache, partial
from pathlib import Path

from upgradej_lint.checks.upgrade.lock.entries import LOCK_NAME, Lock
from upgradej_lint.cli import streams
from upgradej_lint.cli.project_options import Group, ProjectOptions, Selection
from upgradej_lint.cli.reporting import repository_of
from upgradej_lint.engine.findings import Finding
from upgradej_lint.reports.fingerprint import digest_of
from upgradej_lint.reports.lines import SourceLines
from upgradej_lint.running.outcome import Outcome, merged
from upgradej_lint.running.plugins.loading import registry_with
from upgradej_lint.running.settings import Settings
from upgradej_lint.tasks.since.base import Base
from upgradej_lint.tasks.since.libraries import changed_build_files
from upgradej_lint.tasks.since.past import Past
from upgradej_lint.tasks.since.run import check_past, preexisting
from upgradej_lint.workspace.config.keys import CONFIG_NAME
from upgradej_lint.workspace.config.parsing import read_config
from upgradej_lint.workspace.discovery import Location
from upgradej_lint.workspace.disk.paths import shown_path
from upgradej_lint.workspace.errors import RunError
from upgradej_lint.workspace.files.ignores import Patterns
from upgradej_lint.workspace.files.listings import git_root
from upgradej_lint.workspace.lock.file import LockFile


class Change:
    """From the merge base of a ref and HEAD to the work tree."""

    def __init__(
        self, ref: str, groups: Sequence[Group], options: ProjectOptions, selection: Selection
    ) -> None:
        root = repository_of([group.project for group in groups])
        self._base = Base.of(ref, root, groups[0].settings.encoding)
        self._options, self._selection = options, selection
        self._registry = registry_with(selection.plugins or ())
        self._name = f"the merge base {self._base.commit[:12]}"

    def preexisting(self, outcome: Outcome, group: Group) -> frozenset[int]:
        """The indexes of the findings that the change did not bring in."""
        if not outcome.findings:
            return frozenset()
        past, outcomes = Past.of(self._base, group.project, group.settings), []
        for config, asked in self._by_config(past, group).items():
            settings, exclude = self._configured(group, config)
            tables = (each for each in settings.options if not isinstance(each, Lock))
            options = *tables, self._lock(group, config)
            settings = replace(settings, origin=past.project.origin, options=options)
            outcomes.append(check_past(past.under(exclude, asked), settings, outcome))
        before = merged(outcomes)
        # Two configs may share a lock, and so the findings in it.
        before = replace(before, findings=tuple({f.sort_key: f for f in before.findings}.values()))
        if before.failures:
            streams.warning(f"old findings may be shown: at {self._name}, {before.failures[0]}")
        found = preexisting(past, (before, settings), (outcome, group.settings), _codes)
        if found and (files := changed_build_files(self._base, group.project, group.settings)):
            streams.warning(
                f"{shown_path(files[0])} has changed, but {self._name} was checked against today's"
                " build; run without --since to see what a new library or release brings"
            )
        return found

    def _by_config(self, past: Past, group: Group) -> dict[Path | None, list[str]]:
        """The files that were asked for, by the config that was the nearest to them then."""
        nearest = cache(partial(self._base.nearest, CONFIG_NAME))
        found: dict[Path | None, list[str]] = {nearest(group.project.root): []}
        for file in past.project.reported:
            found.setdefault(nearest(file.parent), []).append(str(file))
        return found

    def _configured(self, group: Group, file: Path | None) -> tuple[Settings, Patterns]:
        """With no usable config at the base, today's holds for both sides."""
        root, today = group.project.root, group.settings
        own = root / CONFIG_NAME
        data = self._base.read(file) if file else None
        if file and (file != own or not own.is_file() or data != own.read_bytes()):
            location = Location(group.paths, file, git_root(root))
            try:
                config, settings = self._options.configured(
                    location, self._registry, self._selection, data
                )
            except RunError as error:
                streams.warning(f"today's config is used for {self._name}, where {error}")
            else:
                rules = settings.rules - self._registry.expand("compat")
                exclude = Patterns(file.parent, config.exclude)
                return replace(settings, rules=rules, cache=today.cache), exclude
        return today, Patterns(
            root, read_config(own, self._registry).exclude if own.is_file() else ()
        )

    def _lock(self, group: Group, config: Path | None) -> Lock:
        today = next(each for each in group.settings.options if isinstance(each, Lock))
        file = Path(today.path or group.project.root / LOCK_NAME)
        if config and str(config.with_name(LOCK_NAME)) in self._base.blobs:
            file = config.with_name(LOCK_NAME)
        if not self._base.governs(file):
            return today
        data = self._base.read(file)
        try:
            return replace(LockFile.of(file, data).lock, is_covered=today.is_covered)
        except RunError as error:
            streams.warning(f"today's lock is used for {self._name}, where {error}")
            return today


def _codes(findings: Sequence[Finding], settings: Settings) -> list[str]:
    """A baseline's digests, less the path."""
    lines = SourceLines(settings.encoding_of, settings.origin)
    return [digest_of(finding, "", lines) for finding in findings]
