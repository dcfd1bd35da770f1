"""Surveys a jar or a folder of classes for the wait set."""

from collections.abc import Sequence
from pathlib import Path

from upgradej_lint.checks.evolution.waitset.entries import Subjects
from upgradej_lint.checks.evolution.waitset.model import Entry, Hold
from upgradej_lint.running.reading.sources import Sources
from upgradej_lint.running.workers.pool import with_deep_stack


def holds_of_compiled(library: Sources, path: Path, entries: Sequence[Entry]) -> list[Hold]:
    """Its classes shadow those of the classpath, and the library's sources shadow both."""
    from upgradej_lint.checks.evolution.waitset.compiled import CompiledHoldFinder
    from upgradej_lint.readers.classfile.bundle import Bundle

    def survey() -> list[Hold]:
        bundle, program = Bundle(path), library.program()
        program.libraries = [bundle, *program.libraries]
        return list(dict.fromkeys(CompiledHoldFinder(program, bundle, Subjects(entries)).holds()))

    return with_deep_stack(survey)
