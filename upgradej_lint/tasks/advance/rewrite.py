"""All that advancing does to one file."""

from collections.abc import Iterable, Iterator

from msgspec import Struct

from upgradej_lint.checks.evolution.waitset.entries import Declaration, declarations_in, key_of
from upgradej_lint.checks.evolution.waitset.model import Entry, State
from upgradej_lint.editing.imports import dead_imports, orphaned_imports
from upgradej_lint.editing.tokens import Splice
from upgradej_lint.editing.whitespace import outermost, tidied
from upgradej_lint.engine.findings import Edit
from upgradej_lint.semantics.model.member_symbols import MethodSymbol
from upgradej_lint.semantics.model.symbols import Symbol
from upgradej_lint.semantics.program.files import JavaFile
from upgradej_lint.tasks.advance.promotion import promotion
from upgradej_lint.tasks.advance.removal import removal


class Rewrite(Struct, frozen=True):
    edits: tuple[Edit, ...] = ()
    deletes_file: bool = False


class Rewriter:
    def __init__(self, ready: Iterable[Entry]) -> None:
        self._states = {(entry.path, entry.key): entry.state for entry in ready}
        self._paths = {path for path, _ in self._states}

    def rewrite(self, file: JavaFile) -> Rewrite:
        classes = file.scope.classes
        if classes and all(map(self._is_gone, classes)):
            return Rewrite(deletes_file=True)
        splices = outermost(self._splices(file)) if file.path in self._paths else []
        imports = list(dead_imports(file, self._is_gone))
        if splices:
            imports += orphaned_imports(file, splices)
        elif not imports:
            return Rewrite()
        splices = tidied(file.source, outermost(splices + [removal(file, i) for i in imports]))
        return Rewrite(tuple(Edit(file.span_between(s.start, s.end), s.text) for s in splices))

    def _splices(self, file: JavaFile) -> Iterator[Splice]:
        for symbol in declarations_in(file):
            state = self._state(symbol)
            if symbol.is_generated:
                continue  # It goes with what it is generated from.
            if state is State.DEPRECATED:
                yield removal(file, symbol.decl)
            elif state is State.FORTHCOMING and isinstance(symbol, MethodSymbol):
                yield from promotion(file, symbol)

    def _state(self, symbol: Symbol) -> State | None:
        file = symbol.file
        if file is None or file.path not in self._paths or not isinstance(symbol, Declaration):
            return None
        return self._states.get((file.path, key_of(symbol)))

    def _is_gone(self, symbol: Symbol) -> bool:
        return any(self._state(each) is State.DEPRECATED for each in symbol.enclosing())
