"""Declarations with their names resolved: what all have, local variables and type parameters.

Every attribute that needs a name looked up is lazy, so a symbol costs nothing until it is used.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING

from upgradej_lint.lazy import lazy
from upgradej_lint.semantics.model.annotations import Deprecation, Mark, deprecation_of, marks_among
from upgradej_lint.semantics.model.types import UNKNOWN, Type, TypeVariable, Wildcard
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.modifiers import ABSTRACT, FINAL, PRIVATE, STATIC
from upgradej_lint.syntax.names import DeclaredName, NameKind
from upgradej_lint.syntax.span import Related, Span

if TYPE_CHECKING:
    from upgradej_lint.semantics.model.context import SourceFile
    from upgradej_lint.semantics.model.scope import Scope


class TypeParameterSymbol:
    """A declared type parameter or, with a `wildcard`, the fresh variable that captures it."""

    def __init__(
        self, name: str, bounds: Callable[[], tuple[Type, ...]], wildcard: Wildcard | None = None
    ) -> None:
        self.name = name
        self.wildcard = wildcard
        self.type = TypeVariable(self)
        self._bounds = bounds

    @lazy
    def bounds(self) -> tuple[Type, ...]:
        """The upper bounds; never empty."""
        self.__dict__["bounds"] = (UNKNOWN,)
        bounds = self._bounds()
        first = bounds[0]
        while type(first) is TypeVariable:
            if first.symbol is self:
                return (UNKNOWN,)
            first = first.symbol.bounds[0]
        return bounds


def type_parameter_symbols(
    declarations: tuple[tree.TypeParameter, ...], scope: Callable[[], Scope]
) -> tuple[TypeParameterSymbol, ...]:
    def symbol(decl: tree.TypeParameter) -> TypeParameterSymbol:
        return TypeParameterSymbol(
            decl.name,
            lambda: tuple(map(scope().type_of, decl.bounds)) or (scope().program.object,),
        )

    return tuple(map(symbol, declarations))


class Symbol:
    """A named declaration. `outside` is the scope that it is declared in."""

    kind: NameKind
    decl: tree.ClassDecl | tree.MethodDecl | tree.FieldDecl | tree.Variable

    def __init__(self, name: str, outside: Scope, modifiers: int) -> None:
        self.name = name
        self.outside = outside
        self.modifiers = modifiers

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self.label}>"

    @property
    def label(self) -> str:
        """How a message names it."""
        return self.name

    @property
    def file(self) -> SourceFile | None:
        """None for a declaration from a jar or the JDK index."""
        return self.outside.file

    @property
    def span(self) -> Span | None:
        """Of its name."""
        return self.file.name_span(self.decl) if self.file else None

    def labelled(self, label: str) -> Related | None:
        span = self.span
        return span.labelled(label) if span else None

    @property
    def declared_name(self) -> DeclaredName:
        return self.kind, self.name

    @property
    def is_static(self) -> bool:
        return bool(self.modifiers & STATIC)

    @property
    def is_abstract(self) -> bool:
        return bool(self.modifiers & ABSTRACT)

    @property
    def is_private(self) -> bool:
        return bool(self.modifiers & PRIVATE)

    @property
    def is_final(self) -> bool:
        return bool(self.modifiers & FINAL)

    @lazy
    def marks(self) -> tuple[Mark, ...]:
        """Our annotations among its modifiers. Those that qualify a type are on that type too."""
        return marks_among(self.decl.annotations, self.outside)

    def mark(self, name: str) -> Mark | None:
        return next((mark for mark in self.marks if mark.name == name), None)

    @lazy
    def deprecation(self) -> Deprecation | None:
        if isinstance(self.decl, tree.Variable):
            return None
        return deprecation_of(self.decl.annotations, self.decl.doc, self.outside)

    @property
    def is_leaving(self) -> bool:
        """Whether it is deprecated, or inside something that is."""
        return any(each.deprecation for each in self.enclosing())

    def enclosing(self) -> Iterator[Symbol]:
        """This declaration and those around it, from the inside out."""
        symbol: Symbol | None = self
        while symbol:
            yield symbol
            symbol = symbol.outside.owner

    @lazy
    def outermost(self) -> Symbol:
        """The top-level class that it is in."""
        owner = self.outside.owner
        return owner.outermost if owner else self


class LocalSymbol(Symbol):
    """A parameter, local or pattern binding. `Body.variable_type` also knows an inferred type."""

    kind = NameKind.FIELD
    decl: tree.Variable

    def __init__(self, decl: tree.Variable, outside: Scope) -> None:
        super().__init__(decl.name, outside, decl.modifiers)
        self.decl = decl

    @lazy
    def declared_type(self) -> Type | None:
        ref = self.decl.type
        return self.outside.declared_type(ref, self.decl.annotations) if ref else None
