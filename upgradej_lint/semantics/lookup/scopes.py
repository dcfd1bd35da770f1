"""The chain of scopes from a place in the code out to its file, searched by simple name."""

from __future__ import annotations

from typing import TYPE_CHECKING

from msgspec.structs import replace

from upgradej_lint.semantics.lookup import constants, type_names
from upgradej_lint.semantics.lookup.members import member_class, member_field, member_methods
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import FieldSymbol, MemberSymbol
from upgradej_lint.semantics.model.scope import FoundMethods, FoundVariable, Scope
from upgradej_lint.semantics.model.symbols import LocalSymbol
from upgradej_lint.semantics.model.types import Type
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.literals import Constant

if TYPE_CHECKING:
    pass


class NestedScope(Scope):
    """Passes each question on to its `parent`. `top` is the scope of the whole file."""

    __slots__ = ("parent", "top")

    def __init__(self, parent: NestedScope) -> None:
        self.parent = parent
        self.top: NestedScope = parent.top
        self.program, self.file, self.package = parent.program, parent.file, parent.package
        self.owner = parent.owner
        self.this_class = parent.this_class
        self.is_static = parent.is_static

    @property
    def unknown_packages(self) -> list[str]:
        return self.top.unknown_packages

    def find_type(self, name: str) -> Type | None:
        return self.parent.find_type(name)

    def find_variable(self, name: str) -> FoundVariable | None:
        return self.parent.find_variable(name)

    def find_methods(self, name: str) -> FoundMethods:
        return (self.this_class.scope if self.this_class else self.top).find_methods(name)

    def type_of(self, ref: tree.TypeRef) -> Type:
        return type_names.resolve(ref, self)

    def class_of(self, ref: tree.TypeRef) -> Type:
        return type_names.resolve_bare(ref, self)

    def declared_type(self, ref: tree.TypeRef, modifiers: tuple[tree.Annotation, ...]) -> Type:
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


class _DeclarationScope(NestedScope):
    """The type parameters of a class or a method."""

    __slots__ = ("_parameters",)

    def __init__(self, parent: NestedScope, symbol: ClassSymbol | MemberSymbol) -> None:
        super().__init__(parent)
        self.owner = symbol
        self._parameters = symbol.type_parameters

    def find_type(self, name: str) -> Type | None:
        for parameter in self._parameters:
            if parameter.name == name:
                return parameter.type
        return self.parent.find_type(name)


class _ClassScope(NestedScope):
    __slots__ = ("_symbol", "_types", "_variables")

    def __init__(self, parent: NestedScope, symbol: ClassSymbol) -> None:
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


class _LocalScope(NestedScope):
    __slots__ = ("_symbol",)

    def __init__(self, parent: NestedScope, symbol: LocalSymbol) -> None:
        super().__init__(parent)
        self._symbol = symbol

    def find_variable(self, name: str) -> FoundVariable | None:
        scope: Scope = self
        while type(scope) is _LocalScope:
            if scope._symbol.name == name:
                return FoundVariable(scope._symbol)
            scope = scope.parent
        return scope.find_variable(name)


class _LocalClassScope(NestedScope):
    __slots__ = ("symbol",)

    def __init__(self, parent: NestedScope, decl: tree.ClassDecl) -> None:
        super().__init__(parent)
        self.symbol = ClassSymbol(decl, self)

    def find_type(self, name: str) -> Type | None:
        return self.symbol.raw_type if name == self.symbol.name else self.parent.find_type(name)
