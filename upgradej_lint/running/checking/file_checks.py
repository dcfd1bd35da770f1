"""The second pass of `check`, for the files whose findings the cache does not have."""

from upgradej_lint.checks.source.rules.syntax_error import SYNTAX_ERROR
from upgradej_lint.engine.checker import Checker
from upgradej_lint.engine.results import FileResult
from upgradej_lint.readers.front_end import JavaSyntaxError
from upgradej_lint.running.checking.finding_cache import EVERY_FILE, WHOLE_CLASSES
from upgradej_lint.running.checking.jobs import FileJob
from upgradej_lint.running.plugins.loading import registry_with
from upgradej_lint.semantics.program.files import JavaFile
from upgradej_lint.semantics.program.program import Program


class CheckFile(FileJob[tuple[FileResult, list[str]]]):
    """Gives a file's result, and the other files whose text that took."""

    def _checker(self, program: Program) -> Checker:
        settings = self.sources.settings
        return Checker(program, registry_with(settings.plugins), settings.rules)

    def visit(self, file: JavaFile) -> tuple[FileResult, list[str]]:
        result, program = self._result(file), file.program
        if program.is_surveyed:
            return result, [EVERY_FILE]
        opened = [each.path for each in program.opened if each is not file]
        is_whole = (
            not file.outline.is_damaged and program.derived(self._checker).reads_whole_classes
        )
        return result, [*opened, WHOLE_CLASSES] if is_whole else opened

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
