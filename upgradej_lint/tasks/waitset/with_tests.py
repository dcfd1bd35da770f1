"""`--with-tests`: what is ready if the tests that use it may go with it."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from upgradej_lint.checks.evolution.waitset.entries import (
    Declaration,
    Subjects,
    key_of,
    written_declarations,
)
from upgradej_lint.checks.evolution.waitset.model import Entry, Hold, Status, Verdict
from upgradej_lint.checks.evolution.waitset.solve import solve
from upgradej_lint.checks.evolution.waitset.suites import Part, TestCode, calls_in, test_code_in
from upgradej_lint.lazy import lazy
from upgradej_lint.running.checking.jobs import FileJob
from upgradej_lint.running.reading.sources import Sources
from upgradej_lint.semantics.model.member_symbols import MethodSymbol
from upgradej_lint.semantics.program.files import JavaFile
from upgradej_lint.syntax.names import NameKind
from upgradej_lint.tasks.waitset.sources import files_spelling, holds_of, test_files
from upgradej_lint.tasks.waitset.survey import Survey
from upgradej_lint.workspace.disk import store

Advances = Callable[[Entry], bool]


@dataclass(frozen=True, slots=True)
class WithTests:
    """`verdicts` are for the survey's entries. `removed` is the test code that has to go.

    Where tests have to stay, `more` counts the further entries that their removal would free.
    """

    verdicts: Sequence[Verdict]
    removed: Sequence[TestCode] = ()
    more: int = 0

    @property
    def ready(self) -> list[Entry]:
        return [each.entry for each in self.verdicts if each.status is Status.READY]


def judged(
    found: Survey, advances: Advances = lambda entry: True, *, removes_tests: bool
) -> WithTests:
    holds, tests = found.every_hold(), test_files(found.sources, found.root)
    plain, paths = solve(found.entries, holds, advances), set(map(str, tests))
    elsewhere = [each for each in holds if each.client or each.path not in paths]
    if len(elsewhere) == len(holds):
        return WithTests(plain)
    # No more than this can go, whatever becomes of the tests.
    going = _ready(solve(found.entries, elsewhere, advances))
    hoped = going - _ready(plain)
    concerned = {h.path for h in found.holds if h.path in paths and not hoped.isdisjoint(h.targets)}
    if not concerned:
        return WithTests(plain)

    def with_tests() -> WithTests:
        listed = _TestCode(found.sources, found.entries).over(sorted(concerned))
        code = {each.entry.key: each for in_file in listed for each in in_file}
        removal = _Removal(found.entries, code, _holds_with(found, code, tests), advances)
        return removal.settled(going, plain)

    if removes_tests:
        return with_tests()
    # The count costs a second survey of the tests.
    cache = store.Store(found.sources.settings.cache)
    key = _key_of_count(found, holds, plain, tests) if cache else b""
    more = cache.get(key, int)
    if more is None:
        more = len(with_tests().ready) - len(WithTests(plain).ready)
        cache.put_all({key: more})
    return WithTests(plain, more=more)


def exercised(found: Survey, chosen: WithTests) -> dict[str, str]:
    """For each test that goes and also calls main code that stays, the first such call."""
    tests = [each.entry for each in chosen.removed if each.part is Part.TEST]
    if not tests:
        return {}
    job = _Exercised(found.sources, chosen, set(map(str, test_files(found.sources, found.root))))
    return dict(pair for pairs in job.over(sorted({e.path for e in tests})) for pair in pairs)


def _ready(verdicts: Iterable[Verdict]) -> set[str]:
    return {each.entry.key for each in verdicts if each.status is Status.READY}


def _key_of_count(
    found: Survey, holds: list[Hold], plain: list[Verdict], tests: list[Path]
) -> bytes:
    sources = found.neighbours.sources
    return store.key_of(
        "more with tests",
        sources.settings.fingerprint(),
        [each.key for each in sources.jars],
        [(path, each.digest) for path, each in sources.readings.items()],
        found.others.digest(),
        (found.neighbours.files, tests),
        (found.entries, sorted(holds), [each.entry.key for each in plain]),
    )


def _holds_with(found: Survey, code: dict[str, TestCode], tests: list[Path]) -> list[Hold]:
    """The test sources that can reach the code are surveyed again, with it among the entries."""
    own = [each.entry for each in code.values()]
    leading = found.others.reach.leading_to_files({each.path for each in own})
    files = files_spelling(found.sources, tests, leading)
    frameworks = {key for key, each in code.items() if each.part is not Part.SUPPORT}
    again = set(map(str, files))
    return [
        *(each for each in found.every_hold() if each.client or each.path not in again),
        *holds_of(found.sources, files, [*found.entries, *own], frameworks),
        *found.holds_from_afar(own),
    ]


class _Removal:
    def __init__(
        self,
        entries: Sequence[Entry],
        code: dict[str, TestCode],
        holds: list[Hold],
        advances: Advances,
    ) -> None:
        self._code, self._holds, self._advances = code, holds, advances
        # A deprecated test goes as any other test does, and not just for being unused.
        self._api = [e for e in entries if e.key not in code or code[e.key].part is Part.SUPPORT]
        self._keys = {each.key for each in self._api}
        self._types = {each.key for each in entries if each.kind is NameKind.TYPE}
        self._entries = self._api + [c.entry for key, c in code.items() if key not in self._keys]

    def settled(self, going: set[str], plain: Sequence[Verdict]) -> WithTests:
        """A test that stays keeps its helpers, and they may keep more, so `going` only shrinks."""
        while True:
            verdicts = solve(self._entries, self._holds, partial(self._admits, self._may_go(going)))
            ready = _ready(verdicts)
            if going & self._keys <= ready:
                break
            going = going & ready
        removed = self._needed(ready & self._keys, ready)
        solved = {(v.entry.path, v.entry.key): v for v in verdicts if v.entry.key in self._keys}
        return WithTests(
            [
                Verdict(v.entry, Status.READY)
                if not removed.isdisjoint(self._with_classes(v.entry.key))
                else solved.get((v.entry.path, v.entry.key), v)
                for v in plain
            ],
            [each for key, each in self._code.items() if key in removed],
        )

    def _admits(self, free: set[str], entry: Entry) -> bool:
        return self._advances(entry) if entry.key in self._keys else entry.key in free

    def _with_classes(self, key: str) -> tuple[str, ...]:
        return (key, *self._code[key].around) if key in self._code else ()

    @lazy
    def _uses(self) -> dict[str, set[str]]:
        """What each test uses itself: by name, or as the type of a field or a helper.

        In a test class that is deprecated too, a type that any part uses counts for every test.
        """
        uses = {key: set[str]() for key, each in self._code.items() if each.part is Part.TEST}
        shared = {key: set[str]() for key in self._types & self._code.keys()}
        for hold in (each for each in self._holds if each.is_certain):
            for key in uses.keys() & hold.while_kept:
                uses[key].update(hold.targets)
            for key in shared.keys() & hold.while_kept:
                shared[key].update(self._types.intersection(hold.targets) - self._code.keys())
        for key, used in uses.items():
            used.update(*(shared.get(each, ()) for each in self._with_classes(key)))
            typed = [*(used & self._code.keys()), *self._with_classes(key)]
            used.update(name for each in typed for name in self._code[each].names)
        return uses

    def _may_go(self, going: set[str]) -> set[str]:
        staying = [key for key, used in self._uses.items() if used.isdisjoint(going & self._keys)]
        kept = {key for each in staying for key in self._with_classes(each)}
        for key, each in self._code.items():
            if each.part is Part.INHERITS and each.names.isdisjoint(going):
                kept.update(self._with_classes(key))
        return self._code.keys() - kept

    def _needed(self, going: set[str], free: set[str]) -> set[str]:
        """Of the test code that is free, that which cannot stay without what is `going`."""
        parts = Part.TEST, Part.SUITE
        gone = going | {key for key in free & self._code.keys() if self._code[key].part in parts}
        pending = [each for each in self._holds if each.targets and free.issuperset(each.targets)]
        while broken := [
            h for h in pending if gone >= {*h.targets} and gone.isdisjoint(h.while_kept)
        ]:
            gone |= {next(key for key in hold.while_kept if key in free) for hold in broken}
        return gone - going


class _TestCode(FileJob[list[TestCode]]):
    def __init__(self, sources: Sources, entries: Sequence[Entry]) -> None:
        super().__init__(sources)
        self._entries = entries

    @lazy
    def _subjects(self) -> Subjects:
        return Subjects(self._entries)

    def visit(self, file: JavaFile) -> list[TestCode]:
        return list(test_code_in(file, self._subjects))


class _Exercised(FileJob[list[tuple[str, str]]]):
    def __init__(self, sources: Sources, chosen: WithTests, test_paths: set[str]) -> None:
        super().__init__(sources)
        self._tests = {each.entry.key for each in chosen.removed if each.part is Part.TEST}
        self._gone, self._test_paths = {each.key for each in chosen.ready}, test_paths

    def visit(self, file: JavaFile) -> list[tuple[str, str]]:
        found = []
        for test in written_declarations(file):
            if isinstance(test, MethodSymbol) and key_of(test) in self._tests:
                live = next(filter(self._is_live, calls_in(file.body(test))), None)
                found += [(key_of(test), live.label)] if live else []
        return found

    def _is_live(self, called: MethodSymbol) -> bool:
        keys = (key_of(each) for each in called.enclosing() if isinstance(each, Declaration))
        is_main = called.file is not None and called.file.path not in self._test_paths
        return is_main and self._gone.isdisjoint(keys)
