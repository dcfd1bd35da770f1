"""Puts type annotations (JVMS 4.7.20) back on the part of a type where they were written."""

from collections.abc import Iterable
from enum import IntEnum
from typing import Final, TypeAlias

from msgspec.structs import replace

from upgradej_lint.readers.classfile.annotations import AnnotationReader, of_both_retentions
from upgradej_lint.readers.classfile.names import ClassNames
from upgradej_lint.readers.classfile.structure import Attributes, Cursor, MalformedClassError
from upgradej_lint.syntax import tree


class Target(IntEnum):
    CLASS_TYPE_PARAMETER = 0x00
    METHOD_TYPE_PARAMETER = 0x01
    SUPERTYPE = 0x10
    CLASS_BOUND = 0x11
    METHOD_BOUND = 0x12
    FIELD = 0x13
    RESULT = 0x14
    RECEIVER = 0x15
    PARAMETER = 0x16
    THROWS = 0x17


SUPERCLASS_INDEX: Final = 0xFFFF

# The size of `target_info`. Targets in code are here because old javacs misplaced some of them.
_INFO_SIZES: Final = {
    0x00: 1, 0x01: 1, 0x10: 2, 0x11: 2, 0x12: 2, 0x13: 0, 0x14: 0, 0x15: 0, 0x16: 1, 0x17: 2,
    0x42: 2, 0x43: 2, 0x44: 2, 0x45: 2, 0x46: 2, 0x47: 3, 0x48: 3, 0x49: 3, 0x4A: 3, 0x4B: 3,
}  # fmt: skip
_LOCAL_VARIABLE_TARGETS: Final = (0x40, 0x41)
_INTO_ARRAY, _INTO_NESTED, _INTO_BOUND, _INTO_ARGUMENT = range(4)

TypePath: TypeAlias = list[tuple[int, int]]


def bound_index(type_parameter: int, bound: int) -> int:
    """The two bytes of a `type_parameter_bound_target` as one number."""
    return type_parameter << 8 | bound


class TypeAnnotations:
    """The type annotations of one class, field, method or record component."""

    def __init__(self, attributes: Attributes, reader: AnnotationReader, names: ClassNames) -> None:
        self._names = names
        self._by_target: dict[tuple[int, int], list[tuple[TypePath, tree.Annotation]]] = {}
        for cursor in of_both_retentions(attributes, "TypeAnnotations"):
            for _ in cursor.table():
                target = read_target(cursor)
                path = [(cursor.u1(), cursor.u1()) for _ in range(cursor.u1())]
                self._by_target.setdefault(target, []).append((path, reader.annotation(cursor)))

    def at(
        self, target: Target, index: int = 0, declared: Iterable[tree.Annotation] = ()
    ) -> tuple[tree.Annotation, ...]:
        """Those of a target that has no type to carry them, less any already in `declared`."""
        entries = self._by_target.get((target, index), ())
        known = _type_names(declared)
        return tuple(found for _, found in entries if tree.dotted_name(found.type) not in known)

    def apply(
        self,
        ref: tree.TypeRef,
        target: Target,
        index: int = 0,
        declared: Iterable[tree.Annotation] = (),
    ) -> tree.TypeRef:
        """`ref` with its annotations.

        One written among the modifiers that suits both the declaration and its type is stored
        twice (JLS 9.7.4). Source has it once, so the copy of one in `declared` is dropped.
        """
        entries = self._by_target.get((target, index))
        if not entries:
            return ref
        unmatched, closest = _type_names(declared), _closest_path(ref)
        for path, annotation in sorted(entries, key=lambda entry: len(entry[0])):
            name = tree.dotted_name(annotation.type)
            if name in unmatched and closest == [step for step in path if step[0] != _INTO_NESTED]:
                unmatched.remove(name)
            else:
                ref = self._annotate(ref, path, annotation)
        return ref

    def _annotate(self, ref: tree.TypeRef, path: TypePath, new: tree.Annotation) -> tree.TypeRef:
        """A path that leads nowhere is passed over, as javac does: compilers have written some."""
        if isinstance(ref, tree.NamedTypeRef):
            nested = next((n for n, step in enumerate(path) if step[0] != _INTO_NESTED), len(path))
            return self._annotate_class(ref, self._inner_depth(ref) - nested, path[nested:], new)
        if not path:
            return replace(ref, annotations=(*ref.annotations, new))
        kind, rest = path[0][0], path[1:]
        if isinstance(ref, tree.ArrayTypeRef) and kind == _INTO_ARRAY:
            return replace(ref, element=self._annotate(ref.element, rest, new))
        if isinstance(ref, tree.WildcardRef) and kind == _INTO_BOUND:
            upper = ref.upper and self._annotate(ref.upper, rest, new)
            lower = ref.lower and self._annotate(ref.lower, rest, new)
            return replace(ref, upper=upper, lower=lower)
        return ref

    def _annotate_class(
        self, ref: tree.NamedTypeRef, outwards: int, path: TypePath, new: tree.Annotation
    ) -> tree.NamedTypeRef:
        if outwards > 0 and ref.qualifier:
            qualifier = self._annotate_class(ref.qualifier, outwards - 1, path, new)
            return replace(ref, qualifier=qualifier)
        if not path:
            return replace(ref, annotations=(*ref.annotations, new))
        kind, index = path[0]
        if kind != _INTO_ARGUMENT or index >= len(ref.arguments):
            return ref
        arguments = list(ref.arguments)
        arguments[index] = self._annotate(arguments[index], path[1:], new)
        return replace(ref, arguments=tuple(arguments))

    def _inner_depth(self, ref: tree.NamedTypeRef) -> int:
        """A path starts at the outermost class that `ref` has an enclosing instance of."""
        depth = 0
        while ref.qualifier and self._names.is_inner(ref):
            ref, depth = ref.qualifier, depth + 1
        return depth


def read_target(cursor: Cursor) -> tuple[int, int]:
    kind = cursor.u1()
    if kind in _LOCAL_VARIABLE_TARGETS:
        cursor.take(6 * cursor.u2())
        return kind, 0
    if kind not in _INFO_SIZES:
        raise MalformedClassError(f"a type annotation has the unknown target {kind}")
    return kind, int.from_bytes(cursor.take(_INFO_SIZES[kind]))


def _closest_path(ref: tree.TypeRef) -> TypePath:
    """Leads to the type next to the modifiers: for an array, its element type."""
    path = []
    while isinstance(ref, tree.ArrayTypeRef):
        path.append((_INTO_ARRAY, 0))
        ref = ref.element
    return path


def _type_names(annotations: Iterable[tree.Annotation]) -> set[str]:
    return {tree.dotted_name(annotation.type) for annotation in annotations}
