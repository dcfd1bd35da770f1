"""A scope (JLS 6.3): what a declaration or a piece of code can ask of the place where it stands."""

from __future__ import annotations

from abc import ABC, abstractmethod
from typing import TYPE_CHECKING

from msgspec import Struct

from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.context import ClassTable, SourceFile
from upgradej_lint.semantics.model.member_symbols import FieldSymbol, MemberSymbol, MethodSymbol
from upgradej_lint.semantics.model.symbols import LocalSymbol, Symbol
from upgradej_lint.semantics.model.types import Type
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.literals import Constant

if TYPE_CHECKING:
    pass


class FoundVariable(Struct, frozen=True):
    """`holder` is the enclosing class that has the field; None for a local or a static import.

    It is not certain if the search passed a class whose members are not all known.
    """

    symbol: FieldSymbol | LocalSymbol
    holder: ClassSymbol | None = None
    is_certain: bool = True


class FoundMethods(Struct, frozen=True):
    """Like `FoundVariable`, for the overloads that an unqualified call chooses among.

    `fallback` are those to try if none of `methods` is applicable.
    """

    methods: list[MethodSymbol]
    holder: ClassSymbol | None = None
    is_certain: bool = True
    fallback: list[MethodSymbol] = []


class Scope(ABC):
    """`owner` is the innermost class or member around this place, `this_class` the class."""

    __slots__ = ("file", "is_static", "owner", "package", "program", "this_class")

    program: ClassTable
    file: SourceFile | None
    package: str
    owner: Symbol | None
    this_class: ClassSymbol | None
    is_static: bool

    @abstractmethod
    def find_type(self, name: str) -> Type | None: ...

    @abstractmethod
    def find_variable(self, name: str) -> FoundVariable | None: ...

    @abstractmethod
    def find_methods(self, name: str) -> FoundMethods: ...

    @property
    @abstractmethod
    def unknown_packages(self) -> list[str]:
        """What its file imports on demand but cannot be seen."""

    @abstractmethod
    def type_of(self, ref: tree.TypeRef) -> Type: ...

    @abstractmethod
    def class_of(self, ref: tree.TypeRef) -> Type:
        """What `ref` names, without looking at its type arguments or annotations."""

    @abstractmethod
    def declared_type(self, ref: tree.TypeRef, modifiers: tuple[tree.Annotation, ...]) -> Type:
        """The type of a declaration, with the marks that were written among its modifiers."""

    @abstractmethod
    def constant(self, expression: tree.Expression) -> Constant | None: ...

    @abstractmethod
    def inside_header(self, symbol: ClassSymbol) -> Scope: ...

    @abstractmethod
    def inside_class(self, symbol: ClassSymbol) -> Scope: ...

    @abstractmethod
    def inside_member(self, symbol: MemberSymbol) -> Scope: ...

    @abstractmethod
    def with_variable(self, symbol: LocalSymbol) -> Scope: ...

    @abstractmethod
    def with_local_class(self, decl: tree.ClassDecl) -> tuple[Scope, ClassSymbol]: ...
