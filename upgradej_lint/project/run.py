"""`ujlint check`: reads the project, then checks the files that were asked for."""

from upgradej_lint.checks import built_in
from upgradej_lint.engine.checker import Checker, FileResult, describe_failure
from upgradej_lint.engine.source_rules import SYNTAX_ERROR
from upgradej_lint.project.outcome import Outcome, Unchecked
from upgradej_lint.project.reading import Sources, workers_for
from upgradej_lint.project.settings import Project, Settings
from upgradej_lint.project.workers import run_all
from upgradej_lint.readers.front_end import JavaSyntaxError
from upgradej_lint.readers.library import LibraryError
from upgradej_lint.semantics.lazy import lazy
from upgradej_lint.semantics.program import Program


def check(project: Project, settings: Settings) -> Outcome:
    sources = Sources.read(project.files, settings)
    paths = [str(path) for path in project.reported]
    results = run_all(_CheckFile(sources), paths, workers_for(project.reported, settings))
    findings = [f for result in results for f in result.findings if f.rule in settings.rules]
    failures = [each.failure for each in sources.readings.values() if each.failure]
    imports = {name for result in results for name in result.unresolved_imports}
    return Outcome(
        tuple(sorted(findings, key=lambda finding: finding.sort_key)),
        tuple(rule for rule in built_in().rules.values() if rule.id in settings.rules),
        len(paths),
        sum(result.suppressed for result in results),
        Unchecked(tuple(sorted(imports)), sum(result.unresolved_uses for result in results)),
        (*failures, *(failure for result in results for failure in result.failures)),
    )


class _CheckFile:
    """Builds its class table on first use, so that each worker builds its own."""

    def __init__(self, sources: Sources) -> None:
        self._sources = sources

    @lazy
    def _program(self) -> Program:
        return self._sources.program()

    @lazy
    def _checker(self) -> Checker:
        return Checker(self._program, built_in(), self._sources.settings.rules)

    def __call__(self, path: str) -> FileResult:
        reading = self._sources.readings[path]
        if reading.outline.is_damaged:
            return FileResult((reading.fault,) if reading.fault else ())
        checker, file = self._checker, self._program.files[path]
        try:
            return checker.check(file)
        except JavaSyntaxError as error:
            place = file.span_between(error.start, error.end)
            return FileResult((SYNTAX_ERROR.at(place, error.message),))
        except LibraryError:
            raise
        except Exception as error:
            return FileResult(failures=(describe_failure(path, "the checker", error),))
        finally:
            file.release()
