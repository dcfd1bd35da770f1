"""Declaration and parameter annotations, with their values (JVMS 4.7.16 to 4.7.19, 4.7.22)."""

from typing import Final

from upgradej_lint.readers.classfile.names import ClassNames, check_nesting
from upgradej_lint.readers.classfile.signatures import PRIMITIVES, SignatureParser
from upgradej_lint.readers.classfile.structure import (
    Attributes,
    ConstantPool,
    Cursor,
    MalformedClassError,
)
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.literals import literal_of

_RETENTIONS: Final = ("RuntimeVisible", "RuntimeInvisible")


def of_both_retentions(attributes: Attributes, suffix: str) -> list[Cursor]:
    names = (retention + suffix for retention in _RETENTIONS)
    return [Cursor(attributes[name]) for name in names if name in attributes]


class AnnotationReader:
    def __init__(self, pool: ConstantPool, names: ClassNames) -> None:
        self._pool = pool
        self._names = names

    def on_declaration(self, attributes: Attributes) -> tuple[tree.Annotation, ...]:
        cursors = of_both_retentions(attributes, "Annotations")
        return tuple(self.annotation(cursor) for cursor in cursors for _ in cursor.table())

    def on_parameters(
        self, attributes: Attributes, count: int
    ) -> list[tuple[tree.Annotation, ...]]:
        """Compilers differ on whether leading synthetic parameters count, so align at the end."""
        found: list[tuple[tree.Annotation, ...]] = [()] * count
        for cursor in of_both_retentions(attributes, "ParameterAnnotations"):
            for index in range(count - cursor.u1(), count):
                annotations = tuple(self.annotation(cursor) for _ in cursor.table())
                if index >= 0:
                    found[index] += annotations
        return found

    def default(self, attributes: Attributes) -> tree.Expression | None:
        value = attributes.get("AnnotationDefault")
        return None if value is None else self._value(Cursor(value), 0)

    def annotation(self, cursor: Cursor, depth: int = 0) -> tree.Annotation:
        ref = self._class(cursor.u2())
        values = [
            tree.ElementValue(0, 0, self._pool.text(cursor.u2()), self._value(cursor, depth + 1))
            for _ in cursor.table()
        ]
        return tree.Annotation(0, 0, ref, tuple(values))

    def _value(self, cursor: Cursor, depth: int) -> tree.Expression:
        check_nesting(depth)
        match tag := chr(cursor.u1()):
            case "s":
                return literal_of("String", self._pool.text(cursor.u2()))
            case "e":
                enum = _as_expression(self._class(cursor.u2()))
                return tree.Select(0, 0, enum, self._pool.text(cursor.u2()), 0)
            case "c":
                return tree.ClassLiteral(0, 0, self._type(cursor.u2()))
            case "@":
                return self.annotation(cursor, depth)
            case "[":
                elements = [self._value(cursor, depth + 1) for _ in cursor.table()]
                return tree.ArrayInitializer(0, 0, tuple(elements))
        if tag not in PRIMITIVES or tag == "V":
            raise MalformedClassError(f"an annotation's value has the unknown tag {tag!a}")
        return literal_of(PRIMITIVES[tag], self._pool.constant(cursor.u2(), PRIMITIVES[tag]))

    def _type(self, index: int) -> tree.TypeRef:
        return SignatureParser(self._pool.text(index), self._names).field_signature()

    def _class(self, index: int) -> tree.NamedTypeRef:
        ref = self._type(index)
        if not isinstance(ref, tree.NamedTypeRef):
            raise MalformedClassError("the type of an annotation or enum is not a class")
        return ref


def _as_expression(ref: tree.NamedTypeRef) -> tree.Expression:
    first, *rest = tree.dotted_name(ref).split(".")
    check_nesting(len(rest))
    expression: tree.Expression = tree.Name(0, 0, first)
    for name in rest:
        expression = tree.Select(0, 0, expression, name, 0)
    return expression
