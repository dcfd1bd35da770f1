"""Which declarations carry which annotations, by simple name alone.

This is what lets most bodies go unread: a body that spells none of the names marked `Deprecated`
cannot use anything deprecated. It errs towards listing too much.
"""

from collections.abc import Iterable, Iterator
from enum import StrEnum
from typing import TypeAlias

from upgradej_lint.syntax import tree


class NameKind(StrEnum):
    TYPE = "type"
    FIELD = "field"
    METHOD = "method"
    CONSTRUCTOR = "constructor"


DeclaredName: TypeAlias = tuple[NameKind, str]
MarkedNames: TypeAlias = dict[str, set[DeclaredName]]


def marked_names(classes: Iterable[tree.ClassDecl]) -> MarkedNames:
    """For each annotation's simple name, the declarations that have it anywhere in their header.

    A constructor goes by its class's simple name. The tag `@deprecated` counts as `Deprecated`.
    """
    marked: MarkedNames = {}
    for declaration in classes:
        for name, annotation in _marks_in(declaration):
            marked.setdefault(annotation, set()).add(name)
    return marked


def merge(into: MarkedNames, more: MarkedNames) -> None:
    for annotation, names in more.items():
        into.setdefault(annotation, set()).update(names)


def _marks_in(owner: tree.ClassDecl) -> Iterator[tuple[DeclaredName, str]]:
    for annotation in _header_marks(owner, [owner.superclass, *owner.interfaces]):
        yield (NameKind.TYPE, owner.name), annotation
    for component in owner.components:
        for annotation in _variable_marks(component):
            yield (NameKind.FIELD, component.name), annotation
            yield (NameKind.METHOD, component.name), annotation
            yield (NameKind.CONSTRUCTOR, owner.name), annotation
    for member in owner.members:
        if isinstance(member, tree.MethodDecl):
            kind = NameKind.METHOD if member.result else NameKind.CONSTRUCTOR
            found = _header_marks(member, [member.result])
            for parameter in member.parameters:
                found += _variable_marks(parameter)
            for annotation in found:
                yield (kind, member.name), annotation
        elif isinstance(member, tree.FieldDecl):
            for annotation in _header_marks(member, [member.type]):
                yield (NameKind.FIELD, member.name), annotation
        elif isinstance(member, tree.ClassDecl):
            yield from _marks_in(member)


def _header_marks(
    declaration: tree.ClassDecl | tree.MethodDecl | tree.FieldDecl,
    types: list[tree.TypeRef | None],
) -> list[str]:
    found = [annotation.type.name for annotation in declaration.annotations]
    if declaration.doc and declaration.doc.deprecated is not None:
        found.append("Deprecated")
    for ref in types:
        _add_type_marks(ref, found)
    for parameter in () if isinstance(declaration, tree.FieldDecl) else declaration.type_parameters:
        for bound in parameter.bounds:
            _add_type_marks(bound, found)
    return found


def _variable_marks(variable: tree.Variable) -> list[str]:
    found = [annotation.type.name for annotation in variable.annotations]
    _add_type_marks(variable.type, found)
    return found


def _add_type_marks(ref: tree.TypeRef | None, found: list[str]) -> None:
    if ref is None:
        return
    if ref.annotations:
        found += [annotation.type.name for annotation in ref.annotations]
    if type(ref) is tree.NamedTypeRef:
        for argument in ref.arguments:
            _add_type_marks(argument, found)
        if ref.qualifier:
            _add_type_marks(ref.qualifier, found)
    elif type(ref) is tree.ArrayTypeRef:
        _add_type_marks(ref.element, found)
    elif type(ref) is tree.WildcardRef:
        _add_type_marks(ref.upper or ref.lower, found)
