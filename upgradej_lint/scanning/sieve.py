"""Finds, without parsing, the places in a file that may concern a marked declaration."""

from bisect import bisect_left
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence, Set

from upgradej_lint.scanning.calls import mentions
from upgradej_lint.scanning.marks import Marked, Reach
from upgradej_lint.scanning.words import qualifying_packages
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.source import Source

ByWord = dict[bytes, list[Marked]]


class Sifted:
    """What one file may use: the `declarations` whose names it spells, and which stands where."""

    def __init__(
        self, declarations: Sequence[Marked], offsets: dict[int, str], spellings: set[str]
    ) -> None:
        self.declarations = declarations
        self.offsets = offsets
        self.spellings = spellings
        self._sorted = sorted(offsets)

    def has_any(self, start: int, end: int) -> bool:
        index = bisect_left(self._sorted, start)
        return index < len(self._sorted) and self._sorted[index] < end

    def touches(self, node: tree.Node) -> bool:
        return node.holds_any(self._sorted)

    def offsets_in(self, node: tree.Node) -> list[int]:
        first, last = (bisect_left(self._sorted, at) for at in (node.start, node.end))
        return self._sorted[first:last]


class Sieve:
    """For the declarations that carry one annotation, however it is spelled.

    A declaration counts where its access lets it be named, and one of the JDK's only if the code
    can reach its module. Without that, any `size()` might be the deprecated one of `java.awt`.
    `modules_of` gives the modules that code can reach by naming some packages.
    """

    def __init__(
        self, spellings: set[str], modules_of: Callable[[Iterable[str]], Iterable[str]]
    ) -> None:
        self._spellings = spellings
        self._modules_of = modules_of
        self._everywhere: ByWord = {}
        self._by_package: dict[str, ByWord] = {}
        self._by_file: dict[str, ByWord] = {}
        self._by_module: dict[str, ByWord] = {}
        self._distant_words: set[bytes] = set()

    def __bool__(self) -> bool:
        return any((self._everywhere, self._by_package, self._by_file, self._by_module))

    def add_file(self, path: str, package: str, marked: Mapping[str, Iterable[Marked]]) -> None:
        for each in (m for name in self._spellings for m in marked.get(name, ())):
            if each.reach is Reach.FILE:
                _add(self._by_file.setdefault(path, {}), each)
            elif each.reach is Reach.PACKAGE:
                _add(self._by_package.setdefault(package, {}), each)
            else:
                _add(self._everywhere, each)

    def add_everywhere(self, declarations: Iterable[Marked]) -> None:
        for each in declarations:
            _add(self._everywhere, each)

    def add_distant(self, module: str, declarations: Iterable[Marked]) -> None:
        """For a module that only a qualified name in a body can reach."""
        table = self._by_module.setdefault(module, {})
        for each in declarations:
            _add(table, each)
        self._distant_words.update(table)

    def sift(
        self, path: str, unit: tree.CompilationUnit, source: Source, words: Set[bytes]
    ) -> Sifted:
        """`words` are those that the file spells."""
        spelled: ByWord = {}
        for table in self._tables(path, unit, source, words):
            for word in table.keys() & words:
                spelled.setdefault(word, []).extend(table[word])
            # Neither `@A(x)` nor an implicit `super()` spells what it uses.
            for word in b"value", b"Object":
                if word not in words:
                    spelled.setdefault(word, []).extend(table.get(word, ()))
        places = dict(mentions(source, {w: found for w, found in spelled.items() if found}))
        return Sifted(
            [each for found in spelled.values() for each in found], places, self._spellings
        )

    def _tables(
        self, path: str, unit: tree.CompilationUnit, source: Source, words: Set[bytes]
    ) -> Iterator[ByWord]:
        yield self._everywhere
        yield self._by_package.get(unit.package, {})
        yield self._by_file.get(path, {})
        if not words.isdisjoint(self._distant_words):
            start = unit.imports[-1].end if unit.imports else 0
            for module in self._modules_of(qualifying_packages(source.bare, words, start)):
                yield self._by_module.get(module, {})


def _add(table: ByWord, declaration: Marked) -> None:
    table.setdefault(declaration.name.encode(), []).append(declaration)
