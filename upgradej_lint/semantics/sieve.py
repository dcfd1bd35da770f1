"""Finds, without parsing, the places in a file that may concern a marked declaration."""

from __future__ import annotations

import re
from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING

from upgradej_lint.readers.jdk_index import JdkIndex
from upgradej_lint.semantics.members import member_class, member_field, member_methods
from upgradej_lint.semantics.symbols import ClassSymbol, FieldSymbol, MemberSymbol, MethodSymbol
from upgradej_lint.semantics.types import ClassType
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.calls import may_be_qualified, mentions, receiver_name
from upgradej_lint.syntax.marks import Marked, NameKind, Reach, marks_on
from upgradej_lint.syntax.source import Source
from upgradej_lint.syntax.words import qualifying_packages

if TYPE_CHECKING:
    from upgradej_lint.semantics.files import JavaFile
    from upgradej_lint.semantics.program import Program

ByWord = dict[bytes, list[Marked]]


class Sifted:
    """What one file may use: the `declarations` whose names it spells, and which stands where."""

    def __init__(
        self, declarations: Sequence[Marked], offsets: dict[int, str], spellings: set[str]
    ) -> None:
        self.declarations = declarations
        self.offsets = offsets
        self._by_name: dict[str, list[Marked]] = {}
        for each in declarations:
            self._by_name.setdefault(each.name, []).append(each)
        self._spellings = spellings
        self._sorted = sorted(offsets)
        self._verdicts: dict[tuple[ClassSymbol, str], bool] = {}

    def has_any(self, start: int, end: int) -> bool:
        index = bisect_left(self._sorted, start)
        return index < len(self._sorted) and self._sorted[index] < end

    def touches(self, node: tree.Node) -> bool:
        return node.holds_any(self._sorted)

    def concerns_code(self, member: MemberSymbol) -> bool:
        """A name with nothing before it can be looked up in the class, with the body unread."""
        file, code = member.file, member.code
        if file is None or code is None or not self.touches(code):
            return False
        first, last = (bisect_left(self._sorted, at) for at in (code.start, code.end))
        places = self._sorted[first:last]
        return any(self._may_be_marked(file, member, at) for at in places) or file.may_hold_class(
            member
        )

    def _may_be_marked(self, file: JavaFile, member: MemberSymbol, at: int) -> bool:
        source, name, owner = file.source, self.offsets[at], member.owner
        if not may_be_qualified(source.bare, at):
            return self._is_in_scope(owner, name)
        receiver = receiver_name(source.bare, at)
        if (
            receiver is None
            or owner.scope.find_variable(receiver)
            or _may_declare(source, member, receiver)
        ):
            return True
        found = member.scope.find_type(receiver)
        if type(found) is not ClassType or found.symbol.has_unknown_members:
            return True
        holder = found.symbol
        nested = member_class(holder, name)
        meant = [nested, member_field(holder, name), *member_methods(holder, name)]
        return any(
            each and not self._spellings.isdisjoint(marks_on(each.decl))
            for each in (*meant, *(nested.constructors if nested else ()))
        )

    def _is_in_scope(self, owner: ClassSymbol, name: str) -> bool:
        if (owner, name) not in self._verdicts:
            named = self._by_name[name]
            kinds = {each.kind for each in named}
            self._verdicts[owner, name] = any(each.arity < 0 for each in named) or any(
                meant is None or not self._spellings.isdisjoint(marks_on(meant.decl))
                for kind in kinds
                for meant in _meanings(owner, kind, name)
            )
        return self._verdicts[owner, name]


def _may_declare(source: Source, member: MemberSymbol, name: str) -> bool:
    """Whether it may have a variable of this name, which is then once followed by no dot."""
    pattern = re.escape(name.encode()) + rb"\s*+(?:[=;,:)&|?\[]|->|when\b)"
    return re.compile(pattern).search(source.bare, member.decl.start, member.decl.end) is not None


def _meanings(
    owner: ClassSymbol, kind: NameKind, name: str
) -> Iterator[ClassSymbol | FieldSymbol | MethodSymbol | None]:
    """What a simple name may mean inside a class. None stands for something that is not known."""
    scope = owner.scope
    if kind is NameKind.FIELD:
        variable = scope.find_variable(name)
        if variable and type(variable.symbol) is FieldSymbol:
            yield variable.symbol if variable.is_certain else None
        elif any(isinstance(c, ClassSymbol) and c.has_unknown_members for c in owner.enclosing()):
            yield None
    elif kind is NameKind.METHOD:
        found = scope.find_methods(name)
        yield from found.methods + found.fallback if found.is_certain and found.methods else [None]
    elif type(named := scope.find_type(name)) is not ClassType:
        yield None
    else:
        yield from [named.symbol] if kind is NameKind.TYPE else named.symbol.constructors


class Sieve:
    """For the declarations that carry one annotation. It errs towards finding too much.

    A declaration counts where its access lets it be named, and one of the JDK's only if the code
    can reach its module. Without that, any `size()` might be the deprecated one of `java.awt`.
    """

    def __init__(self, program: Program, annotation: str) -> None:
        self._everywhere: ByWord = {}
        self._by_package: dict[str, ByWord] = {}
        self._by_file: dict[str, ByWord] = {}
        self._by_module: dict[str, ByWord] = {}
        self._jdk: JdkIndex | None = None
        self._spellings = spellings = program.spellings([annotation])
        for file in program.files_marked([annotation]):
            outline = file.outline
            for each in (m for name in spellings for m in outline.marked.get(name, ())):
                _add(self._table(each.reach, outline.package, file.path), each)
        for library in program.libraries:
            if isinstance(library, JdkIndex):
                self._add_jdk(library, spellings, program)
                continue
            for each in (m for name in spellings for m in library.marked(name)):
                if each.reach is not Reach.FILE:
                    _add(self._everywhere, each)
        self._distant_words = {word for table in self._by_module.values() for word in table}

    def __bool__(self) -> bool:
        return any((self._everywhere, self._by_package, self._by_file, self._by_module))

    def _table(self, reach: Reach, package: str, path: str) -> ByWord:
        if reach is Reach.FILE:
            return self._by_file.setdefault(path, {})
        return (
            self._by_package.setdefault(package, {}) if reach is Reach.PACKAGE else self._everywhere
        )

    def _add_jdk(self, jdk: JdkIndex, spellings: set[str], program: Program) -> None:
        self._jdk = jdk
        # A jar's signatures may lead anywhere.
        reached = None if program.libraries[1:] else self._modules(program.named_packages)
        for name in spellings:
            for module, declarations in jdk.marked_by_module(name).items():
                is_reached = reached is None or module in reached
                table = self._everywhere if is_reached else self._by_module.setdefault(module, {})
                for each in declarations:
                    _add(table, each)

    def _modules(self, names: Iterable[str]) -> set[str]:
        """`names` are those of packages or of modules."""
        jdk = self._jdk
        return jdk.reachable_modules({jdk.module_of(n) or n for n in names}) if jdk else set()

    def sift(self, file: JavaFile) -> Sifted:
        spelled: ByWord = {}
        for table in self._tables(file):
            for word in table.keys() & file.all_words:
                spelled.setdefault(word, []).extend(table[word])
            # Neither `@A(x)` nor an implicit `super()` spells what it uses.
            for word in b"value", b"Object":
                if word not in file.all_words:
                    spelled.setdefault(word, []).extend(table.get(word, ()))
        places = dict(mentions(file.source, {w: found for w, found in spelled.items() if found}))
        return Sifted(
            [each for found in spelled.values() for each in found], places, self._spellings
        )

    def _tables(self, file: JavaFile) -> Iterator[ByWord]:
        yield self._everywhere
        yield self._by_package.get(file.outline.package, {})
        yield self._by_file.get(file.path, {})
        if file.spells(self._distant_words):
            imports = file.unit.imports
            start = imports[-1].end if imports else 0
            for module in self._modules(
                qualifying_packages(file.source.bare, file.all_words, start)
            ):
                yield self._by_module.get(module, {})


def _add(table: ByWord, declaration: Marked) -> None:
    table.setdefault(declaration.name.encode(), []).append(declaration)
