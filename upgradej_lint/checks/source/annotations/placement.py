"""Whether one annotation, taken alone, can mean something where it stands."""

from typing import Final

from msgspec import Struct

from upgradej_lint.checks.source.annotations.occurrences import Site
from upgradej_lint.semantics.model.annotations import (
    CLASS_MARKS,
    OWNERSHIP_MARKS,
    Mark,
    marks_among,
)
from upgradej_lint.syntax import tree

_METHOD_MARKS: Final = ("Forthcoming", "Functional")
_NOT_TYPES: Final = {
    tree.ClassDecl: "a class declaration",
    tree.MethodDecl: "a constructor",
    tree.FieldDecl: "an enum constant",
    tree.TypeParameter: "the declaration of a type parameter",
    tree.CompilationUnit: "a package or module",
}


class Misuse(Struct, frozen=True):
    """`fault` completes a sentence that starts with the annotation; `rival` is one it defies."""

    mark: Mark
    fault: str
    help: str
    rival: Mark | None = None


def misplacement(mark: Mark, site: Site) -> Misuse | None:
    if mark.name in _METHOD_MARKS:
        if _declares_method(site):
            return None
        return Misuse(mark, "applies only to a method", "move it to a method, or remove it")
    if mark.name in CLASS_MARKS:
        if isinstance(site.subject, tree.ClassDecl):
            return None
        return Misuse(mark, "applies only to a class", "move it to the class's declaration")
    if mark.name == "latest" and not is_creation(site):
        advice = "write `@version` instead, which admits every later version"
        return Misuse(mark, "applies only to the class of an object made with `new`", advice)
    if place := _unqualifiable_place(mark, site):
        return Misuse(mark, f"means nothing on {place}", "remove it")
    return None


def is_creation(site: Site) -> bool:
    match site.parent:
        case tree.New(type=created) | tree.MethodReference(name="new", target=created):
            return created is site.subject
    return False


def _declares_method(site: Site) -> bool:
    """A record component declares its accessor (JLS 8.10.3)."""
    if isinstance(site.subject, tree.MethodDecl):
        return site.subject.result is not None
    return isinstance(site.subject, tree.Variable) and isinstance(site.parent, tree.ClassDecl)


def _unqualifiable_place(mark: Mark, site: Site) -> str | None:
    """What an ownership or version mark stands on, if that has no owner or no version."""
    is_ownership = mark.name in OWNERSHIP_MARKS
    match site.subject:
        case tree.ClassDecl() if mark.name == "version":
            return None
        case tree.PrimitiveTypeRef(name="void"):
            return "`void`"
        case tree.PrimitiveTypeRef(name=name) if not (is_ownership and _is_in_unowned_array(site)):
            return f"the primitive type `{name}`"
        case tree.ArrayTypeRef() if not is_ownership:
            return "an array's brackets, since only its elements have a version"
        case tree.NamedTypeRef() if is_ownership and isinstance(site.parent, tree.ClassDecl):
            return "a supertype or permitted subclass, which is no reference"
    return _NOT_TYPES.get(type(site.subject))


def _is_in_unowned_array(site: Site) -> bool:
    """A lone leading ownership mark, as in `@Rep int[]`, is the array's."""
    array = site.parent
    while isinstance(array, tree.ArrayTypeRef):
        marks = marks_among(array.annotations, site.body.scope_of(array))
        if any(mark.name in OWNERSHIP_MARKS for mark in marks):
            return False
        array = site.body.parent(array)
    return isinstance(site.parent, tree.ArrayTypeRef)
