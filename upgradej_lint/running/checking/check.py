"""`ujlint check`: reads the project, then checks the files that were asked for."""

from contextlib import nullcontext

from upgradej_lint.checks.source.rules.syntax_error import SYNTAX_ERROR
from upgradej_lint.checks.source.rules.unreadable_file import UNREADABLE_FILE
from upgradej_lint.engine.checker import Checker, FileResult
from upgradej_lint.readers.front_end import JavaSyntaxError
from upgradej_lint.running.checking.finding_cache import EVERY_FILE, Results
from upgradej_lint.running.checking.jobs import FileJob
from upgradej_lint.running.outcome import Outcome, Unchecked
from upgradej_lint.running.plugins.guards import stdout_diverted
from upgradej_lint.running.plugins.loading import registry_with
from upgradej_lint.running.reading.services import with_providers
from upgradej_lint.running.reading.sources import Sources
from upgradej_lint.running.settings import Settings
from upgradej_lint.semantics.program.files import JavaFile
from upgradej_lint.semantics.program.program import Program
from upgradej_lint.workspace.project import Project


def read_project(project: Project, settings: Settings) -> Sources:
    return with_providers(Sources.read(project.files, settings, skips_large_jars=True))


def check(
    project: Project, settings: Settings, sources: Sources | None = None, *, uses_cache: bool = True
) -> Outcome:
    """`sources` are those of `read_project`, from a caller that needs them afterwards."""
    sources = sources or read_project(project, settings)
    paths = [str(path) for path in project.reported]
    with stdout_diverted() if settings.plugins else nullcontext():
        results = (
            _results(sources, paths)
            if uses_cache
            else [result for result, _ in _CheckFile(sources).over(paths)]
        )
    found = [finding for result in results for finding in result.findings]
    found += sources.skipped_jars()
    findings = [each for each in found if each.rule in settings.rules]
    rules = registry_with(settings.plugins).rules.values()
    failures = [each.failure for each in sources.readings.values() if each.failure]
    imports = {name for result in results for name in result.unresolved_imports}
    outcome = Outcome(
        tuple(sorted(findings, key=lambda finding: finding.sort_key)),
        tuple(rule for rule in rules if rule.id in settings.rules),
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
    results = cache.get_all(paths)
    missing = [path for path in paths if path not in results]
    checked = dict(zip(missing, _CheckFile(sources).over(missing), strict=True))
    cache.put_all(checked)
    return [results.get(path) or checked[path][0] for path in paths]


class _CheckFile(FileJob[tuple[FileResult, list[str]]]):
    """Gives a file's result, and the other files whose text that took."""

    def _checker(self, program: Program) -> Checker:
        settings = self.sources.settings
        return Checker(program, registry_with(settings.plugins), settings.rules)

    def visit(self, file: JavaFile) -> tuple[FileResult, list[str]]:
        result, program = self._result(file), file.program
        if program.is_surveyed:
            return result, [EVERY_FILE]
        return result, [each.path for each in program.opened if each is not file]

    def _result(self, file: JavaFile) -> FileResult:
        if file.outline.is_damaged:
            fault = self.sources.readings[file.path].fault
            return FileResult((fault,) if fault else ())
        try:
            return file.program.derived(self._checker).check(file)
        except JavaSyntaxError as error:
            place = file.span_between(error.start, error.end)
            return FileResult((SYNTAX_ERROR.at(place, error.message),))

    def failed(self, failure: str) -> tuple[FileResult, list[str]]:
        return FileResult(failures=(failure,)), []
