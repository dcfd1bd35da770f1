"""Scopes (JLS 6.3): a chain from a place in the code out to its file, searched by simple name."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

from upgradej_lint.semantics import constants, type_names
from upgradej_lint.semantics.members import member_class, member_field, member_methods
from upgradej_lint.semantics.symbols import (
    ClassSymbol,
    FieldSymbol,
    LocalSymbol,
    MemberSymbol,
    MethodSymbol,
    Symbol,
)
from upgradej_lint.semantics.types import Type
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.literals import Constant

if TYPE_CHECKING:
    from upgradej_lint.semantics.files import JavaFile
    from upgradej_lint.semantics.imports import FileScope
    from upgradej_lint.semantics.program import Program


@dataclass(frozen=True, slots=True)
class FoundVariable:
    """`holder` is the enclosing class that has the field; None for a local or a static import.

    It is not certain if the search passed a class whose members are not all known.
    """

    symbol: FieldSymbol | LocalSymbol
    holder: ClassSymbol | None = None
    is_certain: bool = True


@dataclass(frozen=True, slots=True)
class FoundMethods:
    """Like `FoundVariable`, for the overloads that an unqualified call chooses among.

    `fallback` are those to try if none of `methods` is applicable.
    """

    methods: list[MethodSymbol]
    holder: ClassSymbol | None = None
    is_certain: bool = True
    fallback: list[MethodSymbol] = field(default_factory=list)


class Scope:
    """`owner` is the innermost class or member around this place, `this_class` the class."""

    __slots__ = ("is_static", "owner", "parent", "this_class", "top")

    def __init__(self, parent: Scope) -> None:
        self.parent = parent
        self.top: FileScope = parent.top
        self.owner: Symbol | None = parent.owner
        self.this_class: ClassSymbol | None = parent.this_class
        self.is_static: bool = parent.is_static

    @property
    def program(self) -> Program:
        return self.top.class_table

    @property
    def file(self) -> JavaFile | None:
        return self.top.source_file

    @property
    def package(self) -> str:
        return self.top.unit.package

    def find_type(self, name: str) -> Type | None:
        return self.parent.find_type(name)

    def find_variable(self, name: str) -> FoundVariable | None:
        return self.parent.find_variable(name)

    def find_methods(self, name: str) -> FoundMethods:
        return (self.this_class.scope if self.this_class else self.top).find_methods(name)

    def type_of(self, ref: tree.TypeRef) -> Type:
        return type_names.resolve(ref, self)

    def class_of(self, ref: tree.TypeRef) -> Type:
        """What `ref` names, without looking at its type arguments or annotations."""
        return type_names.resolve_bare(ref, self)

    def declared_type(self, ref: tree.TypeRef, modifiers: tuple[tree.Annotation, ...]) -> Type:
        """The type of a declaration, with the marks that were written among its modifiers."""
        return type_names.resolve(ref, self, modifiers)

    def constant(self, expression: tree.Expression) -> Constant | None:
        return constants.evaluate(expression, self)

    def inside_header(self, symbol: ClassSymbol) -> Scope:
        return _DeclarationScope(self, symbol)

    def inside_class(self, symbol: ClassSymbol) -> Scope:
        return _ClassScope(self, symbol)

    def inside_member(self, symbol: MemberSymbol) -> Scope:
        scope = _DeclarationScope(self, symbol)
        scope.is_static = symbol.is_static
        return scope

    def with_variable(self, symbol: LocalSymbol) -> Scope:
        return _LocalScope(self, symbol)

    def with_local_class(self, decl: tree.ClassDecl) -> tuple[Scope, ClassSymbol]:
        scope = _LocalClassScope(self, decl)
        return scope, scope.symbol


class _DeclarationScope(Scope):
    """The type parameters of a class or a method."""

    __slots__ = ("_parameters",)

    def __init__(self, parent: Scope, symbol: ClassSymbol | MemberSymbol) -> None:
        super().__init__(parent)
        self.owner = symbol
        self._parameters = symbol.type_parameters

    def find_type(self, name: str) -> Type | None:
        for parameter in self._parameters:
            if parameter.name == name:
                return parameter.type
        return self.parent.find_type(name)


class _ClassScope(Scope):
    __slots__ = ("_symbol", "_types", "_variables")

    def __init__(self, parent: Scope, symbol: ClassSymbol) -> None:
        super().__init__(parent)
        self.this_class = self._symbol = symbol
        self.is_static = False
        self._types: dict[str, Type | None] = {
            each.name: each.type for each in symbol.type_parameters
        }
        self._variables: dict[str, FoundVariable | None] = {}

    def find_type(self, name: str) -> Type | None:
        if name not in self._types:
            member = member_class(self._symbol, name)
            self._types[name] = member.raw_type if member else self.parent.find_type(name)
        return self._types[name]

    def find_variable(self, name: str) -> FoundVariable | None:
        if name not in self._variables:
            self._variables[name] = self._find_variable(name)
        return self._variables[name]

    def _find_variable(self, name: str) -> FoundVariable | None:
        if member := member_field(self._symbol, name):
            return FoundVariable(member, self._symbol)
        found = self.parent.find_variable(name)
        if found and type(found.symbol) is FieldSymbol and self._symbol.has_unknown_supertype:
            return replace(found, is_certain=False)
        return found

    def find_methods(self, name: str) -> FoundMethods:
        """JLS 15.12.1: the innermost class with a member of that name is the only one searched."""
        if methods := member_methods(self._symbol, name):
            return FoundMethods(methods, self._symbol)
        found = self.parent.find_methods(name)
        return replace(found, is_certain=False) if self._symbol.has_unknown_members else found


class _LocalScope(Scope):
    __slots__ = ("_symbol",)

    def __init__(self, parent: Scope, symbol: LocalSymbol) -> None:
        super().__init__(parent)
        self._symbol = symbol

    def find_variable(self, name: str) -> FoundVariable | None:
        scope: Scope = self
        while type(scope) is _LocalScope:
            if scope._symbol.name == name:
                return FoundVariable(scope._symbol)
            scope = scope.parent
        return scope.find_variable(name)


class _LocalClassScope(Scope):
    __slots__ = ("symbol",)

    def __init__(self, parent: Scope, decl: tree.ClassDecl) -> None:
        super().__init__(parent)
        self.symbol = ClassSymbol(decl, self)

    def find_type(self, name: str) -> Type | None:
        return self.symbol.raw_type if name == self.symbol.name else self.parent.find_type(name)
