"""All that advancing does to one file."""

from collections.abc import Iterable, Iterator

from msgspec import Struct

from upgradej_lint.checks.evolution.waitset.entries import (
    Declaration,
    declarations_in,
    key_of,
    written_declarations,
)
from upgradej_lint.checks.evolution.waitset.model import Entry, State
from upgradej_lint.editing.imports import dead_imports, orphaned_imports
from upgradej_lint.editing.inherited_docs import written_out_docs
from upgradej_lint.editing.javadoc import mended_links
from upgradej_lint.editing.suppressions import spent_suppressions
from upgradej_lint.editing.tokens import Splice
from upgradej_lint.editing.whitespace import outermost, tidied
from upgradej_lint.engine.findings import Edit
from upgradej_lint.scanning.words import spelled_words
from upgradej_lint.semantics.model.member_symbols import MethodSymbol
from upgradej_lint.semantics.model.symbols import Symbol
from upgradej_lint.semantics.program.files import JavaFile
from upgradej_lint.tasks.advance.promotion import promotion
from upgradej_lint.tasks.advance.removal import emptied_rules, made_private, removal


class Rewrite(Struct, frozen=True):
    """`made_private` counts constructors."""

    edits: tuple[Edit, ...] = ()
    deletes_file: bool = False
    made_private: int = 0


class Rewriter:
    def __init__(self, ready: Iterable[Entry]) -> None:
        self._entries = {(entry.path, entry.key): entry for entry in ready}
        self._paths = {path for path, _ in self._entries}
        self._names = {entry.name.encode() for entry in self._entries.values()}
        # A link may name a package that is left with no class.
        classes = (each for each in self._entries.values() if "#" not in each.symbol)
        self._names |= {each.package.rpartition(".")[2].encode() for each in classes}

    def rewrite(self, file: JavaFile) -> Rewrite:
        if file.outline.is_damaged or self._names.isdisjoint(spelled_words(file.source.code)):
            return Rewrite()
        own = list(self._ready_in(file))
        classes = file.scope.classes
        if classes and all(map(self.is_gone, classes)):
            return Rewrite(deletes_file=True)
        splices = outermost(each for symbol in own for each in self._splices(file, symbol))
        splices += [*spent_suppressions(file, splices), *emptied_rules(file, splices)]
        splices += [*mended_links(file, self.is_gone), *written_out_docs(file, self.is_gone)]
        splices = outermost(splices)
        imports = list(dead_imports(file, self.is_gone))
        if splices:
            imports += orphaned_imports(file, splices)
        splices = tidied(file.source, outermost(splices + [removal(file, i) for i in imports]))
        return Rewrite(
            tuple(Edit(file.span_between(s.start, s.end), s.text) for s in splices),
            made_private=sum(map(self._becomes_private, own)),
        )

    def _ready_in(self, file: JavaFile) -> Iterator[Declaration]:
        """A generated member goes with what it is generated from."""
        if file.path in self._paths:
            symbols = dict.fromkeys([*written_declarations(file), *declarations_in(file)])
            yield from (each for each in symbols if self._entry(each) and not each.is_generated)

    def _splices(self, file: JavaFile, symbol: Declaration) -> Iterator[Splice]:
        entry = self._entry(symbol)
        if isinstance(symbol, MethodSymbol) and self._becomes_private(symbol):
            yield from made_private(file, symbol)
        elif entry and entry.state is State.DEPRECATED:
            yield removal(file, symbol.decl)
        elif isinstance(symbol, MethodSymbol):
            yield from promotion(file, symbol)

    def _becomes_private(self, symbol: Declaration) -> bool:
        entry = self._entry(symbol)
        if not (entry and entry.stays_private and isinstance(symbol, MethodSymbol)):
            return False
        return all(map(self._entry, symbol.owner.constructors)) and not self.is_gone(symbol.owner)

    def _entry(self, symbol: Symbol) -> Entry | None:
        file = symbol.file
        if file is None or file.path not in self._paths or not isinstance(symbol, Declaration):
            return None
        return self._entries.get((file.path, key_of(symbol)))

    def is_gone(self, symbol: Symbol) -> bool:
        entries = filter(None, map(self._entry, symbol.enclosing()))
        return any(each.state is State.DEPRECATED for each in entries)
