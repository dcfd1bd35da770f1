"""The private members that only removed code needed, where they can go as safely as an entry."""

import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from msgspec.structs import replace

from upgradej_lint.checks.evolution.waitset.entries import (
    entry_of,
    key_of,
    written_declarations,
)
from upgradej_lint.checks.evolution.waitset.model import Cause, Entry, Hold, State, Status
from upgradej_lint.checks.evolution.waitset.reflection import framework_annotation
from upgradej_lint.checks.evolution.waitset.solve import solve
from upgradej_lint.running.checking.jobs import FileJob
from upgradej_lint.running.reading.sources import Sources
from upgradej_lint.semantics.model.member_symbols import FieldSymbol
from upgradej_lint.semantics.program.files import JavaFile
from upgradej_lint.syntax.names import NameKind
from upgradej_lint.tasks.waitset.sources import holds_of
from upgradej_lint.tasks.waitset.survey import Survey


def leftovers(found: Survey, gone: Sequence[Entry]) -> list[Entry]:
    sources, paths = found.sources, sorted({each.path for each in gone})
    keys = {each.key for each in gone}
    private = [e for in_file in _Private(sources, keys).over(paths) for e in in_file]
    if not private:
        return []
    own = {each.key for each in private}
    files = {*(Path(each.path) for each in private), *_quoting(sources, private)}
    holds = holds_of(sources, sorted(files), [*gone, *private])
    holds += found.holds_from_afar(private)
    holds = [each for each in holds if own.issuperset(each.targets)]
    needed = _needed_by(keys, holds)
    verdicts = solve([*gone, *private], holds, lambda entry: entry.key in needed)
    return [v.entry for v in verdicts if v.status is Status.READY and v.entry.key in own]


def _needed_by(keys: set[str], holds: list[Hold]) -> set[str]:
    """The keys, and all that they use, however indirectly. What was unused before is left alone."""
    # A name in a string counts, as in `@MethodSource("rows")`.
    uses = [h for h in holds if h.while_kept and (h.is_certain or h.cause is Cause.REFLECTION)]
    needed = set(keys)
    while (
        more := {k for each in uses if not needed.isdisjoint(each.while_kept) for k in each.targets}
        - needed
    ):
        needed |= more
    return needed


def _quoting(sources: Sources, private: Sequence[Entry]) -> Iterator[Path]:
    """From another file, only a string can name a private member."""
    names = {each.name.encode() for each in private}
    for path, reading in sources.readings.items():
        code = b"" if reading.outline.is_damaged else sources.source(path).code
        if not names.isdisjoint(re.findall(rb'["#.$]([\w\x80-\xff]++)(?="|\([^"\n]*")', code)):
            yield Path(path)


class _Private(FileJob[list[Entry]]):
    """Those whose names the removed text spells, or the text of another of them."""

    def __init__(self, sources: Sources, gone: set[str]) -> None:
        super().__init__(sources)
        self._gone = gone

    def visit(self, file: JavaFile) -> list[Entry]:
        written = list(written_declarations(file))
        spelling = [each for each in written if key_of(each) in self._gone]
        left = [
            each
            for each in written
            if each.is_private and not each.deprecation and each.kind is not NameKind.CONSTRUCTOR
            if set(spelling).isdisjoint(each.enclosing())
            # A framework that knows the class may read all its state.
            if not (
                isinstance(each, FieldSymbol)
                and not each.is_static
                and framework_annotation(each.owner)
            )
        ]
        found = []
        while spelling:
            words = {
                word for each in spelling for word in file.words(each.decl.start, each.decl.end)
            }
            spelling = [each for each in left if each.name.encode() in words]
            left = [each for each in left if each not in spelling]
            found += spelling
        return [replace(entry_of(each), state=State.DEPRECATED) for each in found]
