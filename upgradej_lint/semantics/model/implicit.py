"""What the compiler declares unasked: implied modifiers, default constructors, record members."""

from collections.abc import Iterator

from msgspec.structs import replace

from upgradej_lint.syntax import tree
from upgradej_lint.syntax.modifiers import (
    ABSTRACT,
    ACCESS,
    DEFAULT,
    FINAL,
    PRIVATE,
    PUBLIC,
    STATIC,
)
from upgradej_lint.syntax.tree import ClassKind

_INTERFACES = (ClassKind.INTERFACE, ClassKind.ANNOTATION)


def class_modifiers(decl: tree.ClassDecl, member_of: tree.ClassDecl | None) -> int:
    """JLS 8.1.1, 8.9, 8.10, 9.1.1 and 9.5."""
    modifiers = decl.modifiers
    if decl.kind is not ClassKind.CLASS:
        modifiers |= STATIC
    if decl.kind in _INTERFACES:
        modifiers |= ABSTRACT
    elif decl.kind is ClassKind.RECORD:
        modifiers |= FINAL
    if member_of and member_of.kind in _INTERFACES:
        modifiers |= PUBLIC | STATIC
    return modifiers


def field_modifiers(decl: tree.FieldDecl, owner: tree.ClassDecl) -> int:
    """JLS 8.9.3 and 9.3."""
    if decl.is_enum_constant or owner.kind in _INTERFACES:
        return decl.modifiers | PUBLIC | STATIC | FINAL
    return decl.modifiers


def method_modifiers(decl: tree.MethodDecl, owner: tree.ClassDecl) -> int:
    """JLS 8.9.2 and 9.4."""
    modifiers = decl.modifiers
    if owner.kind in _INTERFACES and not modifiers & PRIVATE:
        return modifiers | PUBLIC | (0 if modifiers & (STATIC | DEFAULT) else ABSTRACT)
    if owner.kind is ClassKind.ENUM and decl.result is None:
        return modifiers & ~ACCESS | PRIVATE
    return modifiers


def with_parameters(decl: tree.MethodDecl, owner: tree.ClassDecl) -> tree.MethodDecl:
    """A compact constructor has the record's components as its parameters (JLS 8.10.4.2)."""
    if not decl.is_compact:
        return decl
    return replace(decl, parameters=owner.components, is_varargs=owner.is_varargs)


def initializer_as_method(decl: tree.Initializer) -> tree.MethodDecl:
    void = tree.PrimitiveTypeRef(decl.start, decl.start, "void")
    modifiers = PRIVATE | (STATIC if decl.is_static else 0)
    return tree.MethodDecl(decl.start, decl.end, "", decl.start, void, (), modifiers, decl.body)


def fields(owner: tree.ClassDecl) -> Iterator[tree.FieldDecl]:
    """JLS 8.10.3."""
    for each in owner.components:
        if each.type:
            place = each.start, each.end, each.name, each.name_at
            yield tree.FieldDecl(*place, each.type, PRIVATE | FINAL, each.annotations)


def methods(owner: tree.ClassDecl, modifiers: int) -> Iterator[tree.MethodDecl]:
    """JLS 8.8.9, 8.9.3, 8.10.3 and 8.10.4. An anonymous class's `new` is its constructor."""
    if owner.kind in _INTERFACES or not owner.name:
        return
    declared = [
        member for member in owner.members + owner.generated if type(member) is tree.MethodDecl
    ]
    constructors = [method for method in declared if method.result is None]
    if owner.kind is ClassKind.RECORD:
        yield from _record_methods(owner, declared)
        constructors = [each for each in constructors if _is_canonical(each, owner)]
    if not constructors:
        start, end = owner.name_at, owner.name_at + len(owner.name.encode())
        body = tree.Code(start, end, tree.CodeKind.CONSTRUCTOR, tree.Block(start, end))
        constructor = _method(owner, owner.name, None, modifiers & ACCESS)
        yield replace(
            constructor, parameters=owner.components, is_varargs=owner.is_varargs, body=body
        )
    if owner.kind is ClassKind.ENUM:
        enum = tree.NamedTypeRef(0, 0, owner.name, 0)
        yield _method(owner, "values", tree.ArrayTypeRef(0, 0, enum), PUBLIC | STATIC)
        yield _method(owner, "valueOf", enum, PUBLIC | STATIC, _java_lang("String"))


def _record_methods(
    record: tree.ClassDecl, declared: list[tree.MethodDecl]
) -> Iterator[tree.MethodDecl]:
    boolean, int_ = (tree.PrimitiveTypeRef(0, 0, name) for name in ("boolean", "int"))
    implied = [
        *(
            tree.MethodDecl(
                c.start, c.end, c.name, c.name_at, c.type, (), PUBLIC, annotations=c.annotations
            )
            for c in record.components
        ),
        _method(record, "equals", boolean, PUBLIC | FINAL, _java_lang("Object")),
        _method(record, "hashCode", int_, PUBLIC | FINAL),
        _method(record, "toString", _java_lang("String"), PUBLIC | FINAL),
    ]
    written = {(method.name, _spelling(method.parameters)) for method in declared}
    return (each for each in implied if (each.name, _spelling(each.parameters)) not in written)


def _is_canonical(constructor: tree.MethodDecl, record: tree.ClassDecl) -> bool:
    return constructor.is_compact or (
        _spelling(constructor.parameters) == _spelling(record.components)
    )


def _spelling(parameters: tuple[tree.Variable, ...]) -> tuple[str, ...]:
    def simple(ref: tree.TypeRef | None) -> str:
        if isinstance(ref, tree.ArrayTypeRef):
            return f"{simple(ref.element)}[]"
        return ref.name if isinstance(ref, tree.NamedTypeRef | tree.PrimitiveTypeRef) else ""

    return tuple(simple(parameter.type) for parameter in parameters)


def _java_lang(name: str) -> tree.NamedTypeRef:
    return tree.NamedTypeRef(0, 0, name, 0, package="java.lang")


def _method(
    owner: tree.ClassDecl,
    name: str,
    result: tree.TypeRef | None,
    modifiers: int,
    *parameters: tree.TypeRef,
) -> tree.MethodDecl:
    """One that sits on its class's name."""
    at = owner.name_at
    variables = tuple(tree.Variable(at, at, "value", at, type_) for type_ in parameters)
    return tree.MethodDecl(
        at, at + len(owner.name.encode()), name, at, result, variables, modifiers
    )
