"""Surveys a jar or a folder of classes for the wait set."""

from collections.abc import Sequence
from pathlib import Path

from upgradej_lint.checks.evolution.waitset.entries import Subjects
from upgradej_lint.checks.evolution.waitset.mentions.kinds import Kind, kind_of
from upgradej_lint.checks.evolution.waitset.model import Entry, Hold
from upgradej_lint.running.reading.sources import Sources
from upgradej_lint.running.workers.pool import with_deep_stack
from upgradej_lint.tasks.waitset.others import Others


def holds_of_compiled(library: Sources, path: Path, entries: Sequence[Entry]) -> list[Hold]:
    """Its classes shadow those of the classpath, and the library's sources shadow both."""
    from upgradej_lint.checks.evolution.waitset.compiled import CompiledHoldFinder
    from upgradej_lint.readers.classfile.bundle import Bundle

    def survey() -> list[Hold]:
        bundle, program = Bundle(path, _may_name_code), library.program()
        program.libraries = [bundle, *program.libraries]
        subjects, others = Subjects(entries), Others(library, path, program)
        for place, data in bundle.resources.items():
            others.add_entry(place, data)
        found = CompiledHoldFinder(program, bundle, subjects).holds()
        return list(dict.fromkeys([*found, *others.holds(subjects)]))

    return with_deep_stack(survey)


def _may_name_code(name: str) -> bool:
    return not name.endswith("/") and kind_of(f"!/{name}") is not Kind.NOTHING
