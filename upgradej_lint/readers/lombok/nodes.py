"""Makes the nodes of generated code. Each takes the place of something that was written."""

from collections.abc import Iterable, Sequence
from typing import Final

from msgspec.structs import replace

from upgradej_lint.syntax import tree

Parameter = tuple[str, tree.TypeRef]


def named(qualified_name: str, *arguments: tree.TypeRef) -> tree.NamedTypeRef:
    """A top-level class with its package or, with none, whatever is in scope."""
    package, _, name = qualified_name.rpartition(".")
    return tree.NamedTypeRef(0, 0, name, 0, arguments=arguments, package=package or None)


def primitive(name: str) -> tree.PrimitiveTypeRef:
    return tree.PrimitiveTypeRef(0, 0, name)


def extending(bound: tree.TypeRef | None = None) -> tree.WildcardRef:
    return tree.WildcardRef(0, 0, bound)


def variables_of(parameters: Iterable[tree.TypeParameter]) -> list[tree.TypeRef]:
    return [named(each.name) for each in parameters]


STRING: Final = named("java.lang.String")
OBJECT: Final = named("java.lang.Object")
VOID: Final = primitive("void")
DEPRECATED: Final = tree.Annotation(0, 0, named("java.lang.Deprecated"))


def deprecation_of(field: tree.FieldDecl) -> tuple[tree.Annotation, ...]:
    """Lombok passes on that a field is deprecated, but not since when, nor `forRemoval`."""
    is_tagged = field.doc is not None and field.doc.deprecated is not None
    is_annotated = any(each.type.name == "Deprecated" for each in field.annotations)
    return (DEPRECATED,) if is_tagged or is_annotated else ()


def place_of(origin: tree.FieldDecl | tree.Variable | tree.Annotation) -> tuple[int, int]:
    named = origin.type if isinstance(origin, tree.Annotation) else origin
    return named.name_at, named.name_at + len(named.name.encode())


def method(
    origin: tree.FieldDecl | tree.Annotation,
    modifiers: int,
    result: tree.TypeRef | None,
    name: str,
    parameters: Sequence[Parameter] = (),
    body: Sequence[tree.Statement] | None = None,
    annotations: tuple[tree.Annotation, ...] = (),
) -> tree.MethodDecl:
    """With no `result`, a constructor."""
    start, end = place_of(origin)
    variables = tuple(tree.Variable(start, end, n, start, type_) for n, type_ in parameters)
    kind = tree.CodeKind.BLOCK if result else tree.CodeKind.CONSTRUCTOR
    code = None if body is None else tree.Code(start, end, kind, tree.Block(start, end, (*body,)))
    return tree.MethodDecl(start, end, name, start, result, variables, modifiers, code, annotations)


def generic(decl: tree.MethodDecl, parameters: Sequence[tree.TypeParameter]) -> tree.MethodDecl:
    return replace(decl, type_parameters=tuple(parameters))


def field(
    origin: tree.FieldDecl | tree.Annotation, modifiers: int, type_: tree.TypeRef, name: str
) -> tree.FieldDecl:
    start, end = place_of(origin)
    return tree.FieldDecl(start, end, name, start, type_, modifiers)


def nested_class(origin: tree.Annotation, modifiers: int, name: str) -> tree.ClassDecl:
    start, end = place_of(origin)
    return tree.ClassDecl(start, end, name, start, tree.ClassKind.CLASS, modifiers=modifiers)


def reading(field: tree.FieldDecl) -> tree.Select:
    start, end = place_of(field)
    return tree.Select(start, end, tree.This(start, start), field.name, start)


def calling(name: str, origin: tree.FieldDecl | tree.Annotation) -> tree.Call:
    start, end = place_of(origin)
    return tree.Call(start, end, None, name, start)


def statement(value: tree.Expression) -> tree.Statement:
    return tree.ExpressionStatement(value.start, value.end, value)


def storing(field: tree.FieldDecl) -> tree.Statement:
    """`this.name = name;`"""
    start, end = place_of(field)
    value = tree.Name(start, end, field.name)
    return statement(tree.Assignment(start, end, reading(field), "=", value))
