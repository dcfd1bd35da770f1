"""From a type as written to the type that it means (JLS 6.5.5)."""

from __future__ import annotations

from typing import TYPE_CHECKING

from upgradej_lint.semantics.lookup.members import member_class
from upgradej_lint.semantics.model.annotations import OWNERSHIP_MARKS, TYPE_MARKS, Mark, marks_among
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.substitution import as_super, erasure
from upgradej_lint.semantics.model.types import (
    PRIMITIVES,
    UNKNOWN,
    ArrayType,
    ClassType,
    Type,
    TypeVariable,
    Unknown,
    Wildcard,
    with_marks,
)
from upgradej_lint.syntax import tree

if TYPE_CHECKING:
    from upgradej_lint.semantics.model.scope import Scope


def resolve(ref: tree.TypeRef, scope: Scope, leading: tuple[tree.Annotation, ...] = ()) -> Type:
    """`leading` are the annotations among the modifiers of the declaration that has this type."""
    if type(ref) is tree.ArrayTypeRef:
        return _array(ref, scope, leading)
    type_ = _unmarked(ref, scope)
    if leading or ref.annotations or (type(ref) is tree.NamedTypeRef and ref.qualifier):
        return with_marks(type_, _marks(ref, scope, leading))
    return type_


def _unmarked(ref: tree.TypeRef, scope: Scope) -> Type:
    if type(ref) is tree.NamedTypeRef:
        bare = resolve_bare(ref, scope)
        return _parameterized(bare.symbol, ref, scope) if type(bare) is ClassType else bare
    if type(ref) is tree.WildcardRef:
        upper, lower = (resolve(each, scope) if each else None for each in (ref.upper, ref.lower))
        return Wildcard(upper, lower)
    return PRIMITIVES[ref.name] if type(ref) is tree.PrimitiveTypeRef else UNKNOWN


def _marks(
    ref: tree.TypeRef, scope: Scope, leading: tuple[tree.Annotation, ...]
) -> tuple[Mark, ...]:
    """Wherever a mark stands in a qualified name, it is meant for the whole type."""
    annotations = leading + ref.annotations
    while type(ref) is tree.NamedTypeRef and ref.qualifier:
        ref = ref.qualifier
        annotations += ref.annotations
    by_name = {mark.name: mark for mark in marks_among(annotations, scope)}
    return tuple(mark for name, mark in by_name.items() if name in TYPE_MARKS)


def _array(ref: tree.ArrayTypeRef, scope: Scope, leading: tuple[tree.Annotation, ...]) -> Type:
    """A lone leading ownership mark, as in `@Rep Node[]`, is the array's and not its elements'."""
    dimensions: list[tuple[Mark, ...]] = []
    element: tree.TypeRef = ref
    while type(element) is tree.ArrayTypeRef:
        dimensions.append(_marks(element, scope, ()))
        element = element.element
    marks = _marks(element, scope, leading)
    if marks and not any(m.name in OWNERSHIP_MARKS for each in dimensions for m in each):
        dimensions[0] += tuple(mark for mark in marks if mark.name in OWNERSHIP_MARKS)
        marks = tuple(mark for mark in marks if mark.name not in OWNERSHIP_MARKS)
    type_ = with_marks(_unmarked(element, scope), marks)
    for each in reversed(dimensions):
        type_ = ArrayType(type_, each)
    return type_


def resolve_bare(ref: tree.TypeRef, scope: Scope) -> Type:
    """A raw class type, a type variable, or `Unknown` with the fullest name there is."""
    if type(ref) is not tree.NamedTypeRef:
        return resolve(ref, scope)
    found = type_or_package(ref, scope)
    return Unknown(found) if isinstance(found, str) else found


def type_or_package(ref: tree.NamedTypeRef, scope: Scope) -> Type | str:
    """JLS 6.5.4: a name that is no type is taken for a package."""
    if ref.package is not None:
        return inside(ref.package, ref.name, scope)
    if ref.qualifier is None:
        return scope.find_type(ref.name) or ref.name
    return inside(type_or_package(ref.qualifier, scope), ref.name, scope)


def inside(container: Type | str, name: str, scope: Scope) -> Type | str:
    """The class or subpackage called `name` in a package, or the member class of a type."""
    if isinstance(container, str):
        found = scope.program.top_level(container, name, scope.file)
        return found.raw_type if found else f"{container}.{name}".lstrip(".")
    if type(container) is TypeVariable:
        container = erasure(container)
    if type(container) is ClassType:
        member = member_class(container.symbol, name)
        return member.raw_type if member else Unknown(f"{container.symbol.qualified_name}.{name}")
    return Unknown(f"{container.name}.{name}") if type(container) is Unknown else UNKNOWN


def _parameterized(symbol: ClassSymbol, ref: tree.NamedTypeRef, scope: Scope) -> ClassType:
    outer = _outer(symbol, ref, scope) if symbol.type.outer else None
    if len(ref.arguments) != len(symbol.type_parameters) or not (ref.arguments or outer):
        return symbol.raw_type
    return ClassType(symbol, tuple([resolve(each, scope) for each in ref.arguments]), outer)


def _outer(symbol: ClassSymbol, ref: tree.NamedTypeRef, scope: Scope) -> ClassType | None:
    if ref.qualifier is None:
        return implied_outer(symbol, scope)
    outer = symbol.outer and as_super(resolve(ref.qualifier, scope), symbol.outer)
    return outer if outer and outer.is_parameterized else None


def implied_outer(symbol: ClassSymbol, scope: Scope) -> ClassType | None:
    """The enclosing type that an inner class's simple name implies (JLS 6.5.5.1)."""
    user = scope.this_class
    while user and symbol.outer:
        if outer := as_super(user.type, symbol.outer):
            return outer if outer.is_parameterized else None
        user = user.outer
    return None
