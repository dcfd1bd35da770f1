"""The order in which javac reads declarations, when it is given a source root's files by path.

javac warns of an import from a class only if it has seen that class's `@Deprecated` by then. It
takes the classes in turn, but breaks off to read each one that an import, a header or a signature
names. This follows its phases (`TypeEnter`), as far as they decide what it has seen when.
"""

from collections import defaultdict, deque
from collections.abc import Iterable, Iterator

from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import FieldSymbol, MethodSymbol
from upgradej_lint.semantics.model.scope import Scope
from upgradej_lint.semantics.model.types import ClassType
from upgradej_lint.semantics.program.files import JavaFile, file_of
from upgradej_lint.semantics.program.program import Program
from upgradej_lint.syntax import tree


def qualifiers(imported: tree.Import) -> list[str]:
    """The packages and classes that an import goes through: `p` and `p.A` for `p.A.B`."""
    parts = imported.name.split(".")[: None if imported.on_demand else -1]
    return [".".join(parts[: index + 1]) for index in range(len(parts))]


class ReadingOrder:
    """Get it with `program.surveyed(ReadingOrder)`. Each source root is one compilation."""

    def __init__(self, program: Program) -> None:
        roots = defaultdict(list)
        for _, file in sorted(program.files.items()):
            roots[file.source_root].append(file)
        self._compilations = {root: _Compilation(files) for root, files in roots.items()}

    def is_seen_before(self, target: ClassSymbol, importer: JavaFile) -> bool:
        """Whether the annotations of a class in the same root are read before a file's imports."""
        return self._compilations[importer.source_root].is_seen_before(target.key, importer.path)


class _Compilation:
    """Goes only as far as a question needs. A phase hands on its classes once it is left."""

    def __init__(self, files: list[JavaFile]) -> None:
        self._files = set(files)
        self._in_turn = (symbol for file in files for symbol in file.classes())
        self._started: set[ClassSymbol] = set()
        # The classes whose annotations are read, and how many those were at each file's imports.
        self._seen: dict[str, int] = {}
        self._seen_at: dict[str, int] = {}
        self._importing: list[ClassSymbol] = []
        self._waiting: set[ClassSymbol] = set()
        self._extending: list[ClassSymbol] = []
        self._heading: list[ClassSymbol] = []
        self._filling: deque[ClassSymbol] = deque()
        self._is_filling = False

    def is_seen_before(self, key: str, path: str) -> bool:
        while key not in self._seen and path not in self._seen_at:
            symbol = next(self._in_turn, None)
            if symbol is None:
                return False
            self._read(symbol)
        count = len(self._seen)
        return self._seen.get(key, count) < self._seen_at.get(path, count)

    def _read(self, symbol: ClassSymbol) -> None:
        if symbol in self._waiting and not self._importing:
            self._read_supertypes(symbol)
        if symbol in self._started or symbol.file not in self._files:
            return
        self._started.add(symbol)
        is_first = not self._importing
        self._importing.append(symbol)
        if symbol.outer:
            self._read(symbol.outer)
        else:
            self._read_imports(file_of(symbol))
        if is_first:
            batch, self._importing = self._importing, []
            self._hierarchy_phase(batch)

    def _read_imports(self, file: JavaFile) -> None:
        if file.path not in self._seen_at:
            self._seen_at[file.path] = len(self._seen)
            names = (name for each in file.unit.imports for name in qualifiers(each))
            for symbol in filter(None, map(file.scope.class_named, names)):
                self._read(symbol)

    def _hierarchy_phase(self, batch: list[ClassSymbol]) -> None:
        is_first = not self._extending
        self._waiting.update(batch)
        for symbol in batch:
            self._read(symbol)
        if is_first:
            batch, self._extending = self._extending, []
            self._header_phase(batch)

    def _read_supertypes(self, symbol: ClassSymbol) -> None:
        self._waiting.remove(symbol)
        self._extending.append(symbol)
        supertypes = symbol.decl.superclass, *symbol.decl.interfaces
        self._read_named(supertypes, symbol.header_scope, with_arguments=False)
        self._seen.setdefault(symbol.key, len(self._seen))

    def _header_phase(self, batch: list[ClassSymbol]) -> None:
        is_first = not self._heading
        for symbol in batch:
            self._heading.append(symbol)
            decl = symbol.decl
            written = decl.superclass, *decl.interfaces, *decl.permits, *_bounds(decl)
            self._read_named(written, symbol.header_scope)
        if is_first:
            batch, self._heading = self._heading, []
            self._members_phase(batch)

    def _members_phase(self, batch: list[ClassSymbol]) -> None:
        self._filling.extendleft(reversed(batch))
        if self._is_filling:
            return
        self._is_filling = True
        while self._filling:
            symbol = self._filling.popleft()
            self._read_named((each.type for each in symbol.decl.components), symbol.scope)
            for member in (each for each in symbol.members if not each.is_implicit):
                if isinstance(member, FieldSymbol):
                    self._read_named([member.decl.type], member.scope)
                elif isinstance(member, MethodSymbol):
                    decl = member.decl
                    parameters = (each.type for each in decl.parameters)
                    written = *_bounds(decl), *parameters, decl.result, *decl.throws
                    self._read_named(written, member.scope)
        self._is_filling = False

    def _read_named(
        self, refs: Iterable[tree.TypeRef | None], scope: Scope, *, with_arguments: bool = True
    ) -> None:
        for name in (name for ref in refs for name in _names(ref, with_arguments)):
            if type(found := scope.class_of(name)) is ClassType:
                self._read(found.symbol)


def _bounds(decl: tree.ClassDecl | tree.MethodDecl) -> Iterator[tree.TypeRef]:
    return (bound for each in decl.type_parameters for bound in each.bounds)


def _names(ref: tree.TypeRef | None, with_arguments: bool) -> Iterator[tree.NamedTypeRef]:
    """From left to right."""
    if type(ref) is tree.NamedTypeRef:
        yield from _names(ref.qualifier, with_arguments)
        yield ref
        for argument in ref.arguments if with_arguments else ():
            yield from _names(argument, with_arguments)
    elif type(ref) is tree.ArrayTypeRef:
        yield from _names(ref.element, with_arguments)
    elif type(ref) is tree.WildcardRef:
        yield from _names(ref.upper or ref.lower, with_arguments)
