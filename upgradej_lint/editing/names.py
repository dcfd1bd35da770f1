"""How to write a class, a type or a static member at one place in a file, and what to import.

A name that needs a new import is written in full, with a mark after its qualifier, so that a
`Trial` of the text resolves. `Names.finished` then shortens it.
"""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from itertools import count
from string import ascii_uppercase
from typing import Final

from upgradej_lint.semantics.lookup.members import is_accessible
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import FieldSymbol, MemberSymbol
from upgradej_lint.semantics.model.scope import Scope
from upgradej_lint.semantics.model.substitution import followed
from upgradej_lint.semantics.model.symbols import Symbol
from upgradej_lint.semantics.model.types import (
    ArrayType,
    ClassType,
    Primitive,
    Type,
    TypeVariable,
    Wildcard,
    spell,
)
from upgradej_lint.semantics.program.files import JavaFile
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.modifiers import PROTECTED, PUBLIC

_MARK: Final = re.compile(rb"/\*<import (static )?([^>]+)>\*/")
_KEYWORDS: Final = frozenset(
    "abstract assert boolean break byte case catch char class const continue default do double "  # noqa: SIM905
    "else enum extends false final finally float for goto if implements import instanceof int "
    "interface long native new null package private protected public return short static strictfp "
    "super switch synchronized this throw throws transient true try void volatile while".split()
)


class UnwritableError(Exception):
    """The message says what cannot be written there, and why."""


@dataclass(frozen=True, slots=True, order=True)
class NewImport:
    is_static: bool
    name: str

    @property
    def marked(self) -> str:
        """All of its name up to the last part, and the mark."""
        qualifier = self.name.rpartition(".")[0]
        return f"{qualifier}./*<import {'static ' * self.is_static}{self.name}>*/"


class Names:
    """With no `file`, nothing is imported. The imports that are `going` leave their names free.

    `wanted` are the simple names that it would have imported, had they been free. `variables`
    are those that the edits have declared in this member so far, which no scope knows of.
    """

    def __init__(self, file: JavaFile | None = None, going: Iterable[tree.Import] = ()) -> None:
        self._file = file
        self._claimed: dict[str, NewImport] = {}
        self._freed = {each.name.rpartition(".")[2] for each in going if not each.on_demand}
        self.wanted: set[str] = set()
        self.variables: set[str] = set()

    @staticmethod
    def finished(text: bytes) -> tuple[bytes, set[NewImport]]:
        """The text as it reads once the imports are there."""
        imports = {NewImport(bool(static), name.decode()) for static, name in _MARK.findall(text)}
        for each in imports:
            text = text.replace(each.marked.encode(), b"")
        return text, imports

    def of_class(self, symbol: ClassSymbol, scope: Scope) -> str:
        if not symbol.name or not is_visible(symbol, scope):
            raise UnwritableError(f"`{symbol.label}` is not accessible here")
        if symbol.deprecation and not (scope.owner and scope.owner.outermost is symbol.outermost):
            raise UnwritableError(f"it would have to name `{symbol.label}`, which is deprecated")
        found = scope.find_type(symbol.name)
        is_obscured = scope.find_variable(symbol.name) is not None
        if type(found) is ClassType and found.symbol.key == symbol.key and not is_obscured:
            return symbol.name
        if symbol.is_local or not (symbol.outer or symbol.package):
            raise UnwritableError(f"`{symbol.label}` cannot be named here")
        if symbol.outer:
            return f"{self.of_class(symbol.outer, scope)}.{symbol.name}"
        wanted = NewImport(False, symbol.qualified_name)
        is_imported = self._file is not None and found == self._file.scope.find_type(symbol.name)
        is_free = (
            not is_obscured and is_imported and self._claims(wanted, is_taken=found is not None)
        )
        return wanted.marked + symbol.name if is_free else wanted.name

    def of_type(self, type_: Type, scope: Scope) -> str:
        """A captured wildcard is written as its bound or, among type arguments, as itself."""
        match type_ := followed(type_):
            case Primitive(name):
                return name
            case ArrayType(element):
                return f"{self.of_type(element, scope)}[]"
            case ClassType(symbol, arguments, outer):
                name = self.of_class(symbol, scope)
                if outer and "." in name:
                    name = f"{self.of_type(outer, scope)}.{symbol.name}"
                listed = ", ".join(self._of_argument(each, scope) for each in arguments)
                return f"{name}<{listed}>" if listed else name
            case TypeVariable(symbol) if symbol.wildcard:
                return self.of_type(symbol.bounds[0], scope)
            case TypeVariable(symbol) if scope.find_type(symbol.name) == symbol.type:
                return symbol.name
        raise UnwritableError(f"the type `{spell(type_)}` cannot be written here")

    def _of_argument(self, type_: Type, scope: Scope) -> str:
        type_ = followed(type_)
        wildcard = type_.symbol.wildcard if type(type_) is TypeVariable else type_
        if type(wildcard) is not Wildcard:
            return self.of_type(type_, scope)
        if wildcard.upper:
            return f"? extends {self.of_type(wildcard.upper, scope)}"
        return f"? super {self.of_type(wildcard.lower, scope)}" if wildcard.lower else "?"

    def qualifier(
        self, member: MemberSymbol, holder: ClassSymbol, scope: Scope, *, imports: bool = False
    ) -> str:
        """What goes before the name of a static member of `holder`, with its dot; perhaps nothing.

        It `imports` the member itself only if asked to.
        """
        visible: list[Symbol]
        if isinstance(member, FieldSymbol):
            variable = scope.find_variable(member.name)
            visible, around = ([variable.symbol], variable.holder) if variable else ([], None)
        else:
            methods = scope.find_methods(member.name)
            visible, around = [*methods.methods, *methods.fallback], methods.holder
        owners = {each.owner.key if isinstance(each, MemberSymbol) else "" for each in visible}
        if owners == {member.owner.key}:
            return ""
        wanted = NewImport(True, f"{holder.qualified_name}.{member.name}")
        top = self._file.scope if self._file else scope
        is_importable = imports and not around and "" not in owners and len(owners) <= 1
        is_open = holder.package and is_visible(holder, top) and is_accessible(member, top)
        if is_importable and is_open and self._claims(wanted, is_taken=bool(owners)):
            return wanted.marked
        return f"{self.of_class(holder, scope)}."

    def _claims(self, wanted: NewImport, *, is_taken: bool) -> bool:
        """An import must not change what a name that the file has already means."""
        name = wanted.name.rpartition(".")[2]
        if self._file is None:
            return False
        if name not in self._freed and (is_taken or _spells_bare(self._file, name)):
            self.wanted.add(name)
            return False
        return self._claimed.setdefault(name, wanted) == wanted


def _spells_bare(file: JavaFile, name: str) -> bool:
    bare = file.source.bare
    places = file.source.places_of(name.encode())
    return any(not bare[max(0, at - 200) : at].rstrip().endswith((b".", b"::")) for at in places)


def is_visible(symbol: ClassSymbol, scope: Scope) -> bool:
    """JLS 6.6.1, for a class."""
    if symbol.outer and not symbol.is_local and not is_visible(symbol.outer, scope):
        return False
    if symbol.modifiers & PUBLIC:
        return True
    if symbol.is_private:
        return scope.owner is not None and scope.owner.outermost is symbol.outermost
    if symbol.package == scope.package:
        return True
    around = scope.owner.enclosing() if scope.owner and symbol.modifiers & PROTECTED else ()
    outer = symbol.outer
    return any(outer and type(c) is ClassSymbol and c.is_subclass_of(outer) for c in around)


def unused_name(stem: str, is_taken: Callable[[str], object]) -> str:
    """For a new variable: `stem` in camel case, with a number if it needs one."""
    capitals = len(stem) - len(stem.lstrip(ascii_uppercase))
    lowered = capitals - (1 < capitals < len(stem))
    stem = stem[:lowered].lower() + stem[lowered:]
    stem = "value" if stem in _KEYWORDS else stem
    names = (stem + str(number) * (number > 1) for number in count(1))
    return next(name for name in names if not is_taken(name))
