"""Types as they are written (JLS 4)."""

from __future__ import annotations

from typing import TypeAlias

from upgradej_lint.syntax.tree import expressions
from upgradej_lint.syntax.tree.nodes import Node


class PrimitiveTypeRef(Node, frozen=True):
    """A primitive type, or `void`."""

    name: str
    annotations: tuple[expressions.Annotation, ...] = ()


class NamedTypeRef(Node, frozen=True):
    """`Map.Entry<K, V>` is `Entry` qualified by `Map`; a package is a chain of qualifiers too.

    A class file has resolved its names already: there the top-level class has no qualifier and
    carries its `package`, and a name with neither is a type variable.
    """

    name: str
    name_at: int
    qualifier: NamedTypeRef | None = None
    arguments: tuple[TypeRef, ...] = ()
    annotations: tuple[expressions.Annotation, ...] = ()
    package: str | None = None


class ArrayTypeRef(Node, frozen=True):
    """In `@A int @B [] @C []` the outer array has B, its element C, and `int` has A."""

    element: TypeRef
    annotations: tuple[expressions.Annotation, ...] = ()


class WildcardRef(Node, frozen=True):
    upper: TypeRef | None = None
    lower: TypeRef | None = None
    annotations: tuple[expressions.Annotation, ...] = ()


class TypeParameter(Node, frozen=True):
    name: str
    bounds: tuple[TypeRef, ...] = ()
    annotations: tuple[expressions.Annotation, ...] = ()


TypeRef: TypeAlias = PrimitiveTypeRef | NamedTypeRef | ArrayTypeRef | WildcardRef


def dotted_name(ref: NamedTypeRef) -> str:
    """The name as written, without type arguments."""
    prefix = dotted_name(ref.qualifier) if ref.qualifier else ref.package
    return f"{prefix}.{ref.name}" if prefix else ref.name
