"""The first pass: every file's declarations, and the `Program` that they make."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Generic, TypeVar

from msgspec import Struct

from upgradej_lint.engine.checker import describe_failure
from upgradej_lint.engine.findings import Finding
from upgradej_lint.engine.source_rules import SYNTAX_ERROR, UNREADABLE_FILE
from upgradej_lint.project.settings import RunError, Settings
from upgradej_lint.project.workers import run_all, worker_count
from upgradej_lint.readers.decoding import UnreadableFileError, read_source
from upgradej_lint.readers.front_end import JavaSyntaxError, front_end
from upgradej_lint.readers.jdk_index import JdkIndex
from upgradej_lint.readers.library import Library, LibraryError
from upgradej_lint.semantics.files import JavaFile, Outline
from upgradej_lint.semantics.lazy import lazy
from upgradej_lint.semantics.program import Program
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.span import Span

R = TypeVar("R")


class Reading(Struct, frozen=True):
    """`fault` says why the file could not be read in full, `failure` that the fault was ours."""

    outline: Outline
    fault: Finding | None = None
    failure: str | None = None


@dataclass(frozen=True, slots=True)
class Sources:
    """The files as read, by absolute path. Unlike a `Program`, it can be sent to a worker."""

    readings: dict[str, Reading]
    settings: Settings

    @classmethod
    def read(cls, files: Sequence[Path], settings: Settings) -> Sources:
        job = partial(_read, settings.parser, settings.encoding)
        readings = run_all(job, files, workers_for(files, settings))
        return cls(dict(zip(map(str, files), readings, strict=True)), settings)

    def program(self) -> Program:
        settings = self.settings
        libraries: list[Library] = []
        if settings.classpath:
            from upgradej_lint.readers.classpath import open_library

            libraries += [open_library(path, settings.release) for path in settings.classpath]
        return Program(
            {path: reading.outline for path, reading in self.readings.items()},
            [*libraries, JdkIndex(settings.release)],
            front_end(settings.parser),
            partial(read_source, encoding=settings.encoding),
            settings.aliases,
            settings.options,
        )


class FileJob(ABC, Generic[R]):
    """Work on one file at a time. Each worker's copy builds its own class table on first use."""

    def __init__(self, sources: Sources) -> None:
        self.sources = sources

    @lazy
    def program(self) -> Program:
        return self.sources.program()

    @abstractmethod
    def visit(self, file: JavaFile) -> R: ...

    def failed(self, failure: str) -> R:
        """What to give for a file on which `visit` raised. By default that ends the run."""
        raise RunError(failure)

    def __call__(self, path: str) -> R:
        file = self.program.files[path]
        try:
            return self.visit(file)
        except LibraryError:
            raise
        except Exception as error:
            return self.failed(describe_failure(path, "the checker", error))
        finally:
            file.release()


def workers_for(files: Sequence[Path], settings: Settings) -> int:
    return worker_count(settings.jobs, sum(map(_size, files)))


def _size(path: Path) -> int:
    try:
        return path.stat().st_size
    except OSError:
        return 0


def _read(parser: str, encoding: str | None, path: Path) -> Reading:
    nothing = Outline.of(tree.CompilationUnit(0, 0), b"", is_damaged=True)
    try:
        source = read_source(path, encoding)
    except UnreadableFileError as error:
        place = Span(str(path), 1, 1, 1, 1)
        return Reading(nothing, UNREADABLE_FILE.at(place, f"this file cannot be read: {error}"))
    try:
        return Reading(Outline.of(front_end(parser).declarations(source), source.code))
    except JavaSyntaxError as error:
        recovered = error.recovered
        outline = Outline.of(recovered, source.code, is_damaged=True) if recovered else nothing
        place = Span.of(str(path), source, error.start, error.end)
        return Reading(outline, SYNTAX_ERROR.at(place, error.message))
    except Exception as error:
        return Reading(nothing, failure=describe_failure(str(path), "the parser", error))
