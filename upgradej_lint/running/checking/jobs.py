"""Work that is done for one file at a time, here or in workers."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from pathlib import Path
from typing import Generic, TypeVar

from upgradej_lint.engine.results import describe_failure
from upgradej_lint.lazy import lazy
from upgradej_lint.readers.library import InputError
from upgradej_lint.running.reading.programs import Programs
from upgradej_lint.running.reading.sources import Sources
from upgradej_lint.running.workers.pool import run_all, worker_count
from upgradej_lint.semantics.program.files import JavaFile
from upgradej_lint.workspace.errors import RunError

R = TypeVar("R")


class FileJob(ABC, Generic[R]):
    """Each worker's copy builds its own class tables on first use."""

    activity = "Checking"

    def __init__(self, sources: Sources) -> None:
        self.sources = sources

    @lazy
    def _programs(self) -> Programs:
        return self.sources.programs()

    @abstractmethod
    def visit(self, file: JavaFile) -> R: ...

    def failed(self, failure: str) -> R:
        """What to give for a file on which `visit` raised. By default that ends the run."""
        raise RunError(failure)

    def over(self, files: Sequence[Path] | Sequence[str]) -> list[R]:
        paths = list(map(str, files))
        size = sum(map(self.sources.origin.size, paths))
        return run_all(self, paths, worker_count(self.sources.settings.jobs, size), self.activity)

    def __call__(self, path: str) -> R:
        file = self._programs.of(path).files[path]
        try:
            return self.visit(file)
        except InputError:
            raise
        except Exception as error:
            return self.failed(describe_failure(path, "the checker", error))
        finally:
            file.program.release(file)
