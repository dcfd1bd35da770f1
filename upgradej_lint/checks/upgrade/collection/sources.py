"""What one source file keeps, and what its creations yield."""

from collections.abc import Iterable, Iterator

from upgradej_lint.checks.upgrade.collection.creations import order_of
from upgradej_lint.checks.upgrade.collection.model import Cause, Creation, Keep, Place
from upgradej_lint.checks.upgrade.collection.subjects import Subjects
from upgradej_lint.checks.upgrade.lock.entries import released_names
from upgradej_lint.checks.upgrade.model.notation import simple_name
from upgradej_lint.checks.upgrade.model.versions import UpgradeKind, Version
from upgradej_lint.checks.upgrade.table.declarations import version_of, version_type_of
from upgradej_lint.checks.upgrade.table.defaults import with_default
from upgradej_lint.checks.upgrade.table.enclosing_version import version_around
from upgradej_lint.readers.decoding import UnreadableFileError
from upgradej_lint.readers.front_end import JavaSyntaxError
from upgradej_lint.readers.library import InputError
from upgradej_lint.scanning.words import spelled_words
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.types import ArrayType, ClassType, Type, Unknown
from upgradej_lint.semantics.program.files import JavaFile
from upgradej_lint.semantics.typing.body import Body
from upgradej_lint.semantics.uses.declarations import Use, Wanted, uses_in
from upgradej_lint.semantics.uses.imports import imported_by
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.modifiers import SEALED
from upgradej_lint.syntax.names import NameKind
from upgradej_lint.syntax.source import QUOTED_TEXT


class FileSurvey:
    """Only a file that spells the name of a version, or of a class inside one, is parsed."""

    def __init__(self, subjects: Subjects, file: JavaFile) -> None:
        self.keeps: list[Keep] = []
        self.creations: list[Creation] = []
        self._subjects, self._graph, self._file = subjects, subjects.graph, file
        try:
            words = {word.decode(errors="replace") for word in spelled_words(file.source.code)}
        except (UnreadableFileError, InputError):
            if not file.outline.is_damaged:
                raise
            self._unread(subjects.by_simple_name)
            return
        names = (words | {p for w in words for p in w.split("$")}) & subjects.by_simple_name.keys()
        if file.outline.is_damaged:
            self._unread(names)
        elif names:
            try:
                self._read(names)
            except JavaSyntaxError:
                self._unread(names)

    def _unread(self, names: Iterable[str]) -> None:
        subjects, place = self._subjects, Place(self._file.path)
        qualified = sorted(each for name in names for each in subjects.by_simple_name[name])
        versions = (version for name in qualified for version in subjects.all_behind(name))
        self.keeps += [Keep(None, version, Cause.UNREAD, place) for version in versions]

    def _read(self, names: set[str]) -> None:
        file = self._file
        for symbol in file.classes():
            self._declaration(symbol)
        for use in uses_in(file, Wanted({(NameKind.TYPE, name) for name in names})):
            if isinstance(use.target, ClassSymbol):
                self._use(use, use.target)
            elif use.target is None:
                self._unresolved(use)
        for imported in file.unit.imports:
            if not names.isdisjoint(imported.name.split(".")):
                self._import(imported)
        self._strings()

    def _strings(self) -> None:
        """Any may reach `Class.forName`, apart from an `of`, which is there to name no source."""
        file = self._file
        ours = [mark.annotation for symbol in file.classes() for mark in symbol.marks]
        for match in QUOTED_TEXT.finditer(file.source.code):
            if match[0][:1] == b'"' and not any(a.start < match.start() < a.end for a in ours):
                text = match[0].decode(errors="replace").strip('"')
                self._keep(match.start(), self._subjects.reflected(text), Cause.REFLECTS)

    def _holders(self, offset: int) -> list[Version | None]:
        """An import stays for as long as any class of its file does."""
        around = [c for c in self._file.classes() if c.decl.start <= offset < c.decl.end]
        return [version_around(each) for each in around[-1:] or self._file.scope.classes] or [None]

    def _keep(self, offset: int, versions: Iterable[Version], cause: Cause) -> None:
        for version in versions:
            place = Place(self._file.path, self._file.source.position(offset).line)
            self.keeps += [Keep(each, version, cause, place) for each in self._holders(offset)]

    def _declaration(self, symbol: ClassSymbol) -> None:
        at = symbol.decl.name_at
        if version := version_of(symbol):
            if symbol.outer and (outer := version_around(symbol.outer)):
                self._keep(at, [outer], Cause.NESTED)
                # To delete a member would change the version around it.
                self._keep(symbol.outer.decl.name_at, [version], Cause.CONTAINS)
            self._keep(at, self._behind_of(symbol, version), Cause.NAMES)
        if symbol.modifiers & SEALED and not symbol.decl.permits:
            # JLS 8.1.6: the clause is implied, and may not become empty.
            subclasses = (
                subclass
                for subclass in self._file.classes()
                if any(type(t) is ClassType and t.symbol is symbol for t in subclass.supertypes)
            )
            self._keep(at, filter(None, map(version_around, subclasses)), Cause.PERMITS)

    def _behind_of(self, symbol: ClassSymbol, version: Version) -> Iterator[Version]:
        """An `of` outlives its class only if it spells the versioned name, or a released one."""
        prefix, subjects = symbol.qualified_name.removesuffix(symbol.name), self._subjects
        released = self._file.program.derived(released_names)
        marks = filter(None, map(symbol.mark, UpgradeKind))
        for written in (str(each) for mark in marks for each in mark.constants("of") if each):
            meanings = {written, prefix + written}
            meanings |= {released[each].name for each in meanings if each in released}
            if version.name not in meanings:
                for name in sorted(subjects.by_simple_name.get(simple_name(written), ())):
                    yield from subjects.named(name, self._file)

    def _import(self, imported: tree.Import) -> None:
        parts = imported.name.split(".")
        names = [".".join(parts[: n + 1]) for n in range(len(parts))]
        members = imported_by(self._file, imported)
        names += [each.qualified_name for each in members if isinstance(each, ClassSymbol)]
        for name in names:
            self._keep(imported.name_at, self._subjects.named(name, self._file), Cause.IMPORTS)

    def _unresolved(self, use: Use) -> None:
        found = use.scope.class_of(use.node) if type(use.node) is tree.NamedTypeRef else None
        spelled = found.name if type(found) is Unknown else ""
        for name in sorted(self._subjects.by_simple_name[use.name]):
            # Only a member class can be reached under another qualified name.
            if "." not in spelled or spelled == name or not self._subjects.is_top_level(name):
                self._keep(use.node.start, self._subjects.all_behind(name), Cause.UNRESOLVED)

    def _use(self, use: Use, symbol: ClassSymbol) -> None:
        node, parent = use.node, use.body.parent(use.node)
        named = self._subjects.named(symbol.qualified_name, self._file)
        cause = Cause.NAMES
        if isinstance(parent, tree.ClassDecl):
            cause = Cause.PERMITS if node in parent.permits else Cause.INHERITS
        if version_of(symbol):
            if isinstance(parent, tree.New) and parent.type is node:
                self._creation(use.body, parent, "anonymous" if parent.body else "new")
            elif isinstance(parent, tree.MethodReference) and parent.target is node:
                self._creation(use.body, parent, "reference")
            elif cause is not Cause.PERMITS and _types_a_value(node, parent):
                self._typed(node.start, _type(use), cause)
        self._keep(node.start, named, cause)

    def _typed(self, at: int, type_: Type, cause: Cause) -> None:
        if type(type_) is not ClassType:
            return
        graph, admitted = self._graph, version_type_of(type_)
        start = graph.start(admitted) if admitted else None
        if not admitted or not start or not graph.table.knows(admitted):
            self._keep(at, self._subjects.all_behind(type_.symbol.qualified_name), Cause.UNRESOLVED)
            return
        if cause is Cause.INHERITS:
            self._keep(at, [start], cause)
            if any(each and each.name == start.name for each in self._holders(at)):
                return
        admitted = with_default(self._file.program, admitted)
        reached = [Version(start.name, number) for number in admitted.exact]
        if admitted.since or admitted.is_gradual:
            since = Version(start.name, admitted.since or start.number)
            reached.append(graph.newest_revision(since))
        self._keep(at, reached, Cause.DISPATCHES)

    def _creation(self, body: Body, node: tree.New | tree.MethodReference, form: str) -> None:
        if (order := order_of(self._graph, body, node)) is None:
            return
        position, name = self._file.source.position(node.start), order.named.name
        place = Place(self._file.path, position.line)
        self.creations.append(
            Creation(place, position.column, name, form, order.mode, order.written, order.yields)
        )
        if order.yields:
            self._keep(node.start, [order.yields], Cause.CREATES)
        else:
            self._keep(node.start, self._graph.versions.get(name, ()), Cause.UNRESOLVED)


def _types_a_value(node: tree.Node, parent: tree.Node | None) -> bool:
    """Not so the `B` of `B.class`, `B.Inner` or `B.f()`, which no object need have."""
    is_qualifier = isinstance(parent, tree.NamedTypeRef) and parent.qualifier is node
    is_literal = isinstance(parent, tree.ClassLiteral)
    return isinstance(node, tree.NamedTypeRef) and not is_qualifier and not is_literal


def _type(use: Use) -> Type:
    """With the annotations among its declaration's modifiers, which belong to it (JLS 9.7.4)."""
    ref, parent = use.node, use.body.parent(use.node)
    assert isinstance(ref, tree.NamedTypeRef)
    written: tree.TypeRef = ref
    while isinstance(parent, tree.ArrayTypeRef):
        written, parent = parent, use.body.parent(parent)
    leading: tuple[tree.Annotation, ...] = ()
    match parent:
        case tree.Variable(type=own) | tree.FieldDecl(type=own) | tree.MethodDecl(result=own):
            leading = parent.annotations if own is written else ()
    found = use.scope.declared_type(written, leading)
    while type(found) is ArrayType:
        found = found.element
    return found
