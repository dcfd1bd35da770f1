"""Which declarations carry which annotations, by simple name alone.

This is what lets most bodies go unread: a body that spells none of the names marked `Deprecated`
cannot use anything deprecated. It errs towards listing too much.
"""

import re
from collections.abc import Iterable, Iterator
from enum import IntEnum
from typing import TypeAlias

from msgspec import Struct

from upgradej_lint.syntax import tree
from upgradej_lint.syntax.modifiers import PRIVATE, PROTECTED, PUBLIC
from upgradej_lint.syntax.names import DeclaredName, NameKind


class Reach(IntEnum):
    """From how far away a declaration can be named."""

    FILE = 0
    PACKAGE = 1
    EVERYWHERE = 2


class Marked(Struct, frozen=True, order=True, array_like=True, gc=False):
    """An annotated declaration. A constructor goes by its class's simple name.

    `arity` counts its parameters. It is negative for an annotation's element, which is not called.
    """

    kind: NameKind
    name: str
    reach: Reach
    arity: int = 0
    is_varargs: bool = False

    @property
    def declared_name(self) -> DeclaredName:
        return self.kind, self.name


MarkedNames: TypeAlias = dict[str, set[Marked]]


def marked_names(classes: Iterable[tree.ClassDecl]) -> MarkedNames:
    """For each annotation's simple name, the declarations that have it anywhere in their header.

    The tag `@deprecated` counts as `Deprecated`. `@Override` is left out, since it is everywhere.
    """
    marked: MarkedNames = {}
    for declaration in classes:
        for each, annotations in _marks_in(declaration):
            for annotation in annotations:
                marked.setdefault(annotation, set()).add(each)
    marked.pop("Override", None)
    return marked


def _marks_in(decl: tree.ClassDecl) -> Iterator[tuple[Marked, list[str]]]:
    name, everywhere = decl.name, Reach.EVERYWHERE
    if found := marks_on(decl):
        reach = Reach.FILE if decl.modifiers & PRIVATE else everywhere
        yield Marked(NameKind.TYPE, name, reach), found
    for component in decl.components:
        if found := _variable_marks(component):
            yield Marked(NameKind.FIELD, component.name, Reach.FILE), found
            yield Marked(NameKind.METHOD, component.name, everywhere), found
            shape = len(decl.components), decl.is_varargs
            yield Marked(NameKind.CONSTRUCTOR, name, everywhere, *shape), found
    for member in decl.members + decl.generated:
        if type(member) is tree.MethodDecl:
            if (found := marks_on(member)) and found != ["Override"]:
                yield _marked_method(member, decl), found
        elif type(member) is tree.FieldDecl:
            if found := marks_on(member):
                reach = everywhere if member.is_enum_constant else _reach(member.modifiers, decl)
                yield Marked(NameKind.FIELD, member.name, reach), found
        elif type(member) is tree.ClassDecl:
            yield from _marks_in(member)


def marks_on(decl: tree.ClassDecl | tree.MethodDecl | tree.FieldDecl) -> list[str]:
    """The simple names of the annotations anywhere in its header."""
    if type(decl) is tree.MethodDecl:
        found = _header_marks(decl, [decl.result])
        for parameter in decl.parameters:
            found += _variable_marks(parameter)
        return found
    if isinstance(decl, tree.ClassDecl):
        return _header_marks(decl, [decl.superclass, *decl.interfaces])
    return _header_marks(decl, [decl.type] if type(decl) is tree.FieldDecl else [])


def _marked_method(method: tree.MethodDecl, owner: tree.ClassDecl) -> Marked:
    kind = NameKind.METHOD if method.result else NameKind.CONSTRUCTOR
    arity, is_varargs = len(method.parameters), method.is_varargs
    if method.is_compact:
        arity, is_varargs = len(owner.components), owner.is_varargs
    elif owner.kind is tree.ClassKind.ANNOTATION:
        arity = -1
    return Marked(kind, method.name, _reach(method.modifiers, owner), arity, is_varargs)


def _reach(modifiers: int, owner: tree.ClassDecl) -> Reach:
    if modifiers & PRIVATE:
        return Reach.FILE
    is_interface = owner.kind in (tree.ClassKind.INTERFACE, tree.ClassKind.ANNOTATION)
    return Reach.EVERYWHERE if is_interface or modifiers & (PUBLIC | PROTECTED) else Reach.PACKAGE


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


def annotation_pattern(names: Iterable[str]) -> re.Pattern[bytes]:
    """Finds where code may have an annotation with one of these simple names, without parsing.

    `version` and `latest` are everyday words, so only the `@` makes code worth reading.
    """
    choices = "|".join(map(re.escape, sorted(names)))
    # The qualifier must be able to give back a name: the dot in `String @Rep ...` is not its own.
    return re.compile(rf"@\s*(?:[\w$]++\s*\.\s*)*(?:{choices})\b".encode())
