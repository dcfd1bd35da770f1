"""Renames everything, types the result, and takes back what fails until the rest holds."""

import re
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from contextlib import suppress
from functools import cache
from typing import Final, Generic, TypeVar

from upgradej_lint.editing.suppressions import suppressions_spent_since
from upgradej_lint.editing.text_edits import EditError, edited
from upgradej_lint.engine.findings import Edit
from upgradej_lint.lazy import lazy
from upgradej_lint.readers.decoding import UnreadableFileError
from upgradej_lint.running.checking.jobs import FileJob
from upgradej_lint.running.reading.programs import Programs
from upgradej_lint.running.reading.sources import Sources
from upgradej_lint.running.workers.pool import with_deep_stack
from upgradej_lint.scanning.words import spelled_words
from upgradej_lint.semantics.program.files import JavaFile
from upgradej_lint.syntax.span import Span
from upgradej_lint.tasks.migrate.renames.comparison import first_fault
from upgradej_lint.tasks.migrate.renames.model import Fault, Sighting, Unit
from upgradej_lint.tasks.migrate.renames.rules import Renames
from upgradej_lint.tasks.migrate.renames.survey import Survey, reached_from
from upgradej_lint.tasks.migrate.renames.ties import Ties
from upgradej_lint.tasks.migrate.renames.writing import Writer, edits_from
from upgradej_lint.workspace.disk.paths import shown_path
from upgradej_lint.workspace.errors import RunError
from upgradej_lint.workspace.files.others import OtherFiles

R = TypeVar("R")
_JVM_SOURCE: Final = re.compile(r"\.(?:kt|scala|groovy|clj|aj|jsp)$")


class Rounds:
    """After `run`, `left` has the place and the reason for each unit that was taken back."""

    def __init__(self, sources: Sources, others: OtherFiles, tests: frozenset[str]) -> None:
        self._sources, self._others, self._program = sources, others, sources.program()
        self._renames = with_deep_stack(lambda: self._program.derived(Renames))
        reached = with_deep_stack(
            lambda: {rule: reached_from(self._program, rule) for rule in self._renames.old}
        )
        self._survey, self._words = Survey(tests, reached), cache(self._read_words)
        names = {each.name.encode() for each in self._renames.old.values()}
        paths = [path for path in self._parsed if not names.isdisjoint(self._words(path))]
        found = zip(paths, _Sight(sources, self._survey).over(paths), strict=True)
        self.sightings: dict[Unit, list[Sighting]] = {
            Unit(path, rule): each for path, by_rule in found for rule, each in by_rule.items()
        }
        self.left: dict[Unit, tuple[Span, str]] = {}
        self._moving: set[Unit] = set()

    def run(self, paths: Collection[str], rules: Collection[str]) -> Sources:
        """The sources with those renames made that hold."""
        self._moving = {
            unit
            for unit, found in self.sightings.items()
            if unit.path in paths and unit.rule in rules and not all(e.fate for e in found)
        }
        ties, after = Ties(self._sources, self._program, self._opaque), self._sources
        changed, unchecked = set(self._moving), set[str]()
        self._leave_unseen()
        while changed:
            while broken := with_deep_stack(
                lambda: list(ties.broken(self.sightings, self._moving))
            ):
                for unit, span, reason in broken:
                    self._leave(unit, span, reason)
                    changed.add(unit)
            moving = set(self._moving)
            unchecked |= self._affected_by(changed)
            texts, faults = self._written(sorted({unit.path for unit in changed}))
            after = after.with_texts(texts)
            if not faults:
                checked = _Compare(self._sources, after, first_fault).over(sorted(unchecked))
                faults = list(filter(None, checked))
                unchecked = {each.span.path for each in faults}
            for fault, units in [(each, self._blamed(each)) for each in faults]:
                for unit in units:
                    self._leave(unit, fault.span, fault.reason)
            changed = moving - self._moving
        paths = sorted({unit.path for unit in self._moving})
        spent = _Compare(self._sources, after, _spent).over(paths)
        return with_edits(after, dict(zip(paths, spent, strict=True)))

    def _written(self, paths: Sequence[str]) -> tuple[dict[str, bytes], list[Fault]]:
        texts, faults, sources = {}, [], self._sources
        results = _Write(sources, self._survey, frozenset(self._moving)).over(paths)
        for path, result in zip(paths, results, strict=True):
            if isinstance(result, Fault):
                faults.append(result)
            else:
                texts[path] = _text_with(sources, path, result)
        return texts, faults

    def _leave(self, unit: Unit, span: Span, reason: str) -> None:
        self._moving.discard(unit)
        self.left.setdefault(unit, (span, reason))

    def _blamed(self, fault: Fault) -> list[Unit]:
        """The fewest units that may have caused it. If it comes back, the next are taken."""
        path, moving = fault.span.path, sorted(self._moving)
        named = [unit for unit in moving if unit.rule in fault.rules]
        exposed = [unit for unit in named if self._is_exposed(unit)]
        return (
            [unit for unit in named if unit.path == path]
            or [unit for unit in exposed if unit.path in fault.sources]
            or exposed
            or [unit for unit in moving if unit.path == path]
            or moving
        )

    def _is_exposed(self, unit: Unit) -> bool:
        return any(each.is_exposed and not each.fate for each in self.sightings[unit])

    def _affected_by(self, units: Collection[Unit]) -> set[str]:
        """Their files, and those that name a class whose signatures lead to theirs."""
        names = self._leading_to(unit.path for unit in units if self._is_exposed(unit))
        users = (p for p in self._parsed if names and not names.isdisjoint(self._words(p)))
        return {*(unit.path for unit in units), *users}

    def _leading_to(self, paths: Iterable[str]) -> set[bytes]:
        outlines = {path: each.outline for path, each in self._sources.readings.items()}
        names: set[bytes] = set()
        while found := [outlines.pop(path) for path in set(paths)]:
            names.update(name.encode() for each in found for name in each.classes)
            paths = [p for p, each in outlines.items() if not names.isdisjoint(each.words.split())]
        return names

    def _leave_unseen(self) -> None:
        """A signature stays if code that cannot be typed may use it."""
        words = {name: set(spelled_words(text)) for name, text in self._opaque.items()}
        for unit in [each for each in self._moving if words and self._is_exposed(each)]:
            names = self._leading_to([unit.path])
            for name in (name for name, each in words.items() if not names.isdisjoint(each)):
                span = next(each.span for each in self.sightings[unit] if each.is_exposed)
                self._leave(unit, span, f"{name} cannot be checked, and may use the signature")

    @lazy
    def _parsed(self) -> list[str]:
        return [p for p, each in self._sources.readings.items() if not each.outline.is_damaged]

    @lazy
    def _opaque(self) -> dict[str, bytes]:
        damaged = self._sources.readings.keys() - self._parsed
        origin, texts = self._sources.origin | self._others.origin, {}
        for path in sorted([*damaged, *filter(_JVM_SOURCE.search, self._others.paths)]):
            with suppress(UnreadableFileError):
                texts[shown_path(path)] = origin.read(path)
        return texts

    def _read_words(self, path: str) -> frozenset[bytes]:
        return frozenset(spelled_words(self._sources.source(path).code))


def with_edits(sources: Sources, edits: Mapping[str, Sequence[Edit]]) -> Sources:
    return sources.with_texts(
        {p: _text_with(sources, p, each) for p, each in edits.items() if each}
    )


def _text_with(sources: Sources, path: str, edits: Sequence[Edit]) -> bytes:
    try:
        return edited(sources.origin.read(path), sources.source(path), edits)
    except EditError as error:
        raise RunError(f"cannot edit {shown_path(path)}: {error}") from error


def _spent(before: JavaFile, after: JavaFile) -> tuple[Edit, ...]:
    return edits_from(after, list(suppressions_spent_since(before, after)))


class _Sight(FileJob[dict[str, list[Sighting]]]):
    activity = "Migrating"

    def __init__(self, sources: Sources, survey: Survey) -> None:
        super().__init__(sources)
        self._survey = survey

    def visit(self, file: JavaFile) -> dict[str, list[Sighting]]:
        return self._survey.sightings(file)


class _Write(FileJob[tuple[Edit, ...] | Fault]):
    activity = "Migrating"

    def __init__(self, sources: Sources, survey: Survey, units: frozenset[Unit]) -> None:
        super().__init__(sources)
        self._survey, self._units = survey, units

    def visit(self, file: JavaFile) -> tuple[Edit, ...] | Fault:
        rules = [unit.rule for unit in self._units if unit.path == file.path]
        return Writer(file, rules, self._survey).written() if rules else ()


class _Compare(FileJob[R], Generic[R]):
    activity = "Migrating"

    def __init__(
        self, sources: Sources, after: Sources, compare: Callable[[JavaFile, JavaFile], R]
    ) -> None:
        super().__init__(sources)
        self._after, self._compare = after, compare

    @lazy
    def _later(self) -> Programs:
        return self._after.programs()

    def visit(self, file: JavaFile) -> R:
        after = self._later.of(file.path).files[file.path]
        try:
            return self._compare(file, after)
        finally:
            after.program.release(after)
