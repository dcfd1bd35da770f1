"""`ujlint check`: reads the project, then checks the files that were asked for."""

from contextlib import nullcontext
from functools import partial

from upgradej_lint.checks.source.rules.syntax_error import SYNTAX_ERROR
from upgradej_lint.checks.source.rules.unreadable_file import UNREADABLE_FILE
from upgradej_lint.checks.upgrade.lock.entries import Lock
from upgradej_lint.engine.findings import Finding
from upgradej_lint.engine.registry import Rules
from upgradej_lint.engine.results import FileResult
from upgradej_lint.running.checking.finding_cache import Results
from upgradej_lint.running.outcome import Outcome, Unchecked
from upgradej_lint.running.plugins.guards import stdout_diverted
from upgradej_lint.running.plugins.loading import registry_with
from upgradej_lint.running.reading.services import with_providers
from upgradej_lint.running.reading.sources import Sources
from upgradej_lint.running.settings import Settings
from upgradej_lint.workspace.files.path_lists import names_of
from upgradej_lint.workspace.project import Project


def read_project(project: Project, settings: Settings) -> Sources:
    return with_providers(Sources.read(project.files, settings, skips_large_jars=True))


def check(
    project: Project, settings: Settings, sources: Sources | None = None, *, uses_cache: bool = True
) -> Outcome:
    """`sources` are those of `read_project`, from a caller that needs them afterwards."""
    sources = sources or read_project(project, settings)
    paths = list(names_of(project.reported))
    with stdout_diverted() if settings.plugins else nullcontext():
        results = (
            _results(sources, paths)
            if uses_cache
            else [result for result, _ in _checked(sources, paths)]
        )
    found = [finding for result in results for finding in result.findings]
    found += sources.skipped_jars()
    if any(isinstance(each, Lock) and each.entries for each in settings.options):
        in_lock = partial(_in_lock, sources)
        found += Results(sources).of_project(in_lock) if uses_cache else in_lock()
    findings = [each for each in found if each.rule in settings.rules]
    registry = registry_with(settings.plugins)
    failures = [each.failure for each in sources.readings.values() if each.failure]
    imports = {name for result in results for name in result.unresolved_imports}
    outcome = Outcome(
        tuple(sorted(findings, key=lambda finding: finding.sort_key)),
        Rules(lambda: (rule for rule in registry.rules.values() if rule.id in settings.rules)),
        len(paths),
        sum(result.suppressed for result in results),
        Unchecked(tuple(sorted(imports)), sum(result.unresolved_uses for result in results)),
        (*failures, *(failure for result in results for failure in result.failures)),
        unread=frozenset(
            each.span.path for each in found if each.rule in (SYNTAX_ERROR.id, UNREADABLE_FILE.id)
        ),
    )
    return settings.policy.applied_to(outcome) if settings.policy else outcome


def _results(sources: Sources, paths: list[str]) -> list[FileResult]:
    cache = Results(sources)

    def one_by_one() -> list[FileResult]:
        results = cache.get_all(paths)
        missing = [path for path in paths if path not in results]
        checked = dict(zip(missing, _checked(sources, missing), strict=True))
        cache.put_all(checked)
        return [results.get(path) or checked[path][0] for path in paths]

    return cache.of_all(paths, one_by_one)


def _in_lock(sources: Sources) -> list[Finding]:
    from upgradej_lint.checks.upgrade.rules.released_class_removed import deleted_classes
    from upgradej_lint.running.workers.pool import with_deep_stack

    return with_deep_stack(lambda: list(deleted_classes(sources.program())))


def _checked(sources: Sources, paths: list[str]) -> list[tuple[FileResult, list[str]]]:
    if not paths:
        return []
    from upgradej_lint.running.checking.file_checks import CheckFile

    return CheckFile(sources).over(paths)
