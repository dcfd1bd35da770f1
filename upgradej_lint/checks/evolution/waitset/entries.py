"""The declarations that are in transition."""

import re
from collections.abc import Container, Iterable, Iterator, Mapping

from upgradej_lint.checks.evolution.transitions.deprecation import advice
from upgradej_lint.checks.evolution.transitions.forthcoming import is_forthcoming, will_be_abstract
from upgradej_lint.checks.evolution.waitset.model import Entry, State, Visibility
from upgradej_lint.readers.library import Library
from upgradej_lint.semantics.lookup.overriding import overridden_by
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import FieldSymbol, MethodSymbol
from upgradej_lint.semantics.model.symbols import Symbol
from upgradej_lint.semantics.program.files import JavaFile, file_of
from upgradej_lint.semantics.program.program import Program
from upgradej_lint.semantics.typing.functions import abstract_methods
from upgradej_lint.syntax.modifiers import PROTECTED, PUBLIC
from upgradej_lint.syntax.names import DeclaredName, NameKind
from upgradej_lint.syntax.tree import ClassKind

_DELEGATING = re.compile(rb"\bthis\s*\(")

Declaration = ClassSymbol | FieldSymbol | MethodSymbol


def written_declarations(file: JavaFile) -> Iterator[Declaration]:
    """Its top-level and member classes, and the members that are written in them."""
    for owner in (each for each in file.classes() if not each.is_generated):
        yield owner
        members = (each for each in owner.members if each.name and not each.is_implicit)
        yield from (each for each in members if isinstance(each, Declaration))


def declarations_in(file: JavaFile) -> Iterator[Declaration]:
    """Those that are deprecated or forthcoming, in local and anonymous classes too."""
    words = {
        b"deprecated",
        *(w.encode() for w in file.program.spellings(["Deprecated", "Forthcoming"])),
    }
    if not file.spells(words) and not file.outline.uses_lombok:
        return
    classes = list(file.classes())
    for member in () if file.outline.is_damaged else file.members_spelling(words):
        code = member.code
        if code and not words.isdisjoint(file.words(code.start, code.end)):
            classes += file.body(member).classes()
    yield from _in_transition(classes)


def library_entries(program: Program, library: Library) -> Iterator[Entry]:
    if not any(map(library.marked, program.spellings(["Deprecated", "Forthcoming"]))):
        return
    for package in library.packages():
        for name in library.class_names(package):
            symbol = program.top_level(package, name)
            if symbol and not symbol.file:
                yield from map(entry_of, _in_transition(symbol.with_nested()))


def _in_transition(classes: Iterable[ClassSymbol]) -> Iterator[Declaration]:
    for owner in classes:
        for symbol in owner.with_members():
            if isinstance(symbol, FieldSymbol) and symbol.is_implicit:
                continue  # A record component is listed once, as its accessor.
            if isinstance(symbol, Declaration) and (symbol.deprecation or is_forthcoming(symbol)):
                yield symbol


def _class_of(symbol: Declaration) -> ClassSymbol:
    return symbol if isinstance(symbol, ClassSymbol) else symbol.owner


def key_of(symbol: Declaration) -> str:
    if _class_of(symbol).is_local and symbol.file:
        return f"{symbol.id}@{symbol.file.path}:{symbol.decl.name_at}"
    return symbol.id


def entry_of(symbol: Declaration) -> Entry:
    span, deprecation, owner = symbol.span, symbol.deprecation, _class_of(symbol)
    method = symbol if isinstance(symbol, MethodSymbol) else None
    is_overridable = method is not None and method.is_virtual
    return Entry(
        key_of(symbol),
        symbol.id,
        State.DEPRECATED if deprecation else State.FORTHCOMING,
        symbol.kind,
        symbol.name,
        owner.package,
        _visibility(symbol),
        *((span.path, span.line, span.column) if span else ("", 0, 0)),
        arity=method.arity - method.is_varargs if method else 0,
        is_varargs=method is not None and method.is_varargs,
        is_overridable=is_overridable,
        needs_implementing=method is not None
        and will_be_abstract(method)
        and not method.is_abstract,
        is_in_interface=is_overridable and owner.is_interface,
        is_functional=method is not None and _may_concern_lambdas(method),
        since=deprecation.since if deprecation else "",
        for_removal=deprecation is not None and deprecation.for_removal,
        advice=advice(symbol),
        is_static=symbol.is_static,
        may_implement=method is not None and is_overridable and bool(overridden_by(method)),
        stays_private=method is not None and method is _constructor_to_keep(owner),
        numbered_in=_named_class_around(symbol) if _may_number_classes(symbol) else "",
    )


def _named_class_around(symbol: Declaration) -> str:
    classes = (each for each in symbol.enclosing() if isinstance(each, ClassSymbol))
    return next(each.qualified_name for each in classes if not each.is_local)


def _may_number_classes(symbol: Declaration) -> bool:
    """Whether a local or anonymous class may go with it. The bodies in a jar are not read."""
    if not symbol.file:
        return True
    if not isinstance(symbol, ClassSymbol):
        is_promoted = is_forthcoming(symbol) and not symbol.deprecation
        if is_promoted and isinstance(symbol, MethodSymbol) and not will_be_abstract(symbol):
            return False
        return file_of(symbol).may_hold_class(symbol)
    members = (member for each in symbol.with_nested() for member in each.members)
    return symbol.is_local or any(map(file_of(symbol).may_hold_class, members))


def _constructor_to_keep(owner: ClassSymbol) -> MethodSymbol | None:
    """With none left, the class would get a default one that anyone may call (JLS 8.8.9)."""
    constructors = owner.constructors
    if owner.decl.kind is not ClassKind.CLASS or not owner.file:
        return None
    if not all(each.deprecation and not each.is_implicit for each in constructors):
        return None
    text = owner.file.source.bare
    own = [c for c in constructors if not _DELEGATING.search(text, c.decl.start, c.decl.end)]
    return min(own, key=lambda each: each.arity, default=None)


def _may_concern_lambdas(symbol: MethodSymbol) -> bool:
    """Whether its own interface is functional, and depends on it to be."""
    if not symbol.is_virtual or not symbol.owner.is_interface:
        return False
    others = [each for each in abstract_methods(symbol.owner) if each is not symbol]
    if symbol.is_abstract:
        return not others
    return len(others) <= 1 and (will_be_abstract(symbol) or bool(overridden_by(symbol)))


def _visibility(symbol: Declaration) -> Visibility:
    if symbol.is_private or _class_of(symbol).is_local:
        return Visibility.FILE
    return Visibility.PUBLIC if symbol.modifiers & (PUBLIC | PROTECTED) else Visibility.PACKAGE


class Subjects:
    """The entries that a survey looks for holds on.

    `tests` are the keys of those among them that a test framework finds, and may go all the same.
    """

    def __init__(self, entries: Iterable[Entry], tests: Container[str] = ()) -> None:
        self.tests = tests
        self.entries: Mapping[str, Entry] = {entry.key: entry for entry in entries}
        self.by_name: dict[DeclaredName, list[Entry]] = {}
        for entry in self.entries.values():
            self.by_name.setdefault((entry.kind, entry.name), []).append(entry)
        self.method_names = {name for kind, name in self.by_name if kind is NameKind.METHOD}
        self.has_interface_methods = any(e.is_in_interface for e in self.entries.values())

    def entry(self, symbol: Symbol | None) -> Entry | None:
        if not isinstance(symbol, Declaration) or symbol.declared_name not in self.by_name:
            return None
        return self.entries.get(key_of(symbol))

    def removable(self, symbol: Symbol | None) -> str | None:
        """Its key, if it is a subject that is deprecated."""
        entry = self.entry(symbol)
        return entry.key if entry and entry.state is State.DEPRECATED else None

    def around(self, *symbols: Symbol | None) -> tuple[str, ...]:
        """The keys of the subjects whose removal would take one of these with it."""
        enclosing = (each for symbol in symbols if symbol for each in symbol.enclosing())
        keys = dict.fromkeys(filter(None, map(self.removable, enclosing)))
        return tuple(key for key in keys if not self.entries[key].stays_private)

    def named(self, kind: NameKind, name: str, package: str, path: str) -> list[Entry]:
        """Those of this name that code in this package and file could mean."""
        return [
            entry
            for entry in self.by_name.get((kind, name), ())
            if is_visible(entry, package, path)
        ]


def is_visible(entry: Entry, package: str, path: str) -> bool:
    if entry.visibility is Visibility.FILE:
        return entry.path == path
    return entry.visibility is Visibility.PUBLIC or entry.package == package


def accepts(entry: Entry, arguments: int) -> bool:
    return arguments == entry.arity or (entry.is_varargs and arguments > entry.arity)
