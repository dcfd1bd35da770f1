"""Fields, methods, constructors and initializers (JLS 8.3 to 8.8)."""

from __future__ import annotations

from typing import TYPE_CHECKING

from upgradej_lint.lazy import lazy
from upgradej_lint.semantics.model import implicit
from upgradej_lint.semantics.model.substitution import erasure
from upgradej_lint.semantics.model.symbols import (
    LocalSymbol,
    Symbol,
    TypeParameterSymbol,
    type_parameter_symbols,
)
from upgradej_lint.semantics.model.types import UNKNOWN, VOID, Type, spell
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.modifiers import PRIVATE, STATIC
from upgradej_lint.syntax.names import NameKind

if TYPE_CHECKING:
    from upgradej_lint.semantics.model.class_symbols import ClassSymbol
    from upgradej_lint.semantics.model.scope import Scope


class MemberSymbol(Symbol):
    """`is_implicit` marks what is declared unasked, such as a default constructor.

    If it is Lombok that does so, the member also `is_generated`.
    """

    delegates_to: MethodSymbol | None = None

    def __init__(self, name: str, owner: ClassSymbol, modifiers: int, is_implicit: bool) -> None:
        super().__init__(name, owner.scope, modifiers)
        self.owner = owner
        self.is_implicit = is_implicit

    @property
    def is_generated(self) -> bool:
        if not self.is_implicit:
            return False
        return self.delegates_to is not None or self.decl in self.owner.decl.generated

    @lazy
    def scope(self) -> Scope:
        """The scope of its signature and its code, apart from parameters."""
        return self.outside.inside_member(self)

    @property
    def code(self) -> tree.Code | None:
        raise NotImplementedError

    @property
    def type_parameters(self) -> tuple[TypeParameterSymbol, ...]:
        return ()


class FieldSymbol(MemberSymbol):
    kind = NameKind.FIELD
    decl: tree.FieldDecl

    def __init__(self, decl: tree.FieldDecl, owner: ClassSymbol, is_implicit: bool = False) -> None:
        super().__init__(decl.name, owner, implicit.field_modifiers(decl, owner.decl), is_implicit)
        self.decl = decl

    @property
    def label(self) -> str:
        return f"{self.owner.label}.{self.name}"

    @property
    def id(self) -> str:
        return f"{self.owner.qualified_name}#{self.name}"

    @property
    def code(self) -> tree.Code | None:
        return self.decl.initializer

    @lazy
    def type(self) -> Type:
        if self.decl.is_enum_constant:
            return self.owner.type
        return self.outside.declared_type(self.decl.type, self.decl.annotations)


class MethodSymbol(MemberSymbol):
    """A method, a constructor, or an initializer block, which has the name ""."""

    decl: tree.MethodDecl

    def __init__(
        self, decl: tree.MethodDecl, owner: ClassSymbol, is_implicit: bool = False
    ) -> None:
        super().__init__(decl.name, owner, implicit.method_modifiers(decl, owner.decl), is_implicit)
        self.decl = decl
        self.is_constructor = decl.result is None
        self.kind = NameKind.CONSTRUCTOR if self.is_constructor else NameKind.METHOD
        self.is_varargs = decl.is_varargs
        self.arity = len(decl.parameters)

    @property
    def label(self) -> str:
        name = self.owner.label if self.is_constructor else f"{self.owner.label}.{self.name}"
        parameters = ", ".join(spell(erasure(each)) for each in self.parameter_types)
        return f"{name}({parameters[:-2] + '...' if self.is_varargs else parameters})"

    @property
    def id(self) -> str:
        """As Javadoc links to it: `p.Outer.Inner#m(int,java.lang.String)`."""
        return f"{self.owner.qualified_name}#{self.name}({','.join(self.erased_parameters)})"

    @property
    def code(self) -> tree.Code | None:
        return self.decl.body

    @lazy
    def type_parameters(self) -> tuple[TypeParameterSymbol, ...]:
        return type_parameter_symbols(self.decl.type_parameters, lambda: self.scope)

    @lazy
    def parameters(self) -> tuple[LocalSymbol, ...]:
        return tuple([LocalSymbol(each, self.scope) for each in self.decl.parameters])

    @lazy
    def parameter_types(self) -> tuple[Type, ...]:
        return tuple([parameter.declared_type or UNKNOWN for parameter in self.parameters])

    @lazy
    def erased_parameters(self) -> tuple[str, ...]:
        return tuple([spell(erasure(each), qualified=True) for each in self.parameter_types])

    @lazy
    def result(self) -> Type:
        """`void` for a constructor."""
        ref = self.decl.result
        return self.scope.declared_type(ref, self.decl.annotations) if ref else VOID

    @lazy
    def throws(self) -> tuple[Type, ...]:
        return tuple(map(self.scope.type_of, self.decl.throws))

    @property
    def is_virtual(self) -> bool:
        """Whether it takes part in overriding."""
        return not self.is_constructor and not self.modifiers & (STATIC | PRIVATE)

    def accepts_count(self, arguments: int) -> bool:
        """JLS 15.12.2.1."""
        return arguments == self.arity or (self.is_varargs and arguments >= self.arity - 1)
