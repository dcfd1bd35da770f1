"""What `@kotlin.Metadata` says that the class file does not: which declarations are `internal`.

Its `d1` holds two messages, a table that describes the strings of `d2` and then the class or file.
The numbers of their fields are those of the compiler's `metadata.proto` and `jvm_metadata.proto`.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import IntEnum
from typing import Final

from upgradej_lint.readers.classfile.annotations import AnnotationReader, of_both_retentions
from upgradej_lint.readers.classfile.names import ClassNames
from upgradej_lint.readers.classfile.protobuf import Message, varint
from upgradej_lint.readers.classfile.structure import (
    Attributes,
    ClassFile,
    Cursor,
    MalformedClassError,
)
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.literals import value_of

_PUBLIC_FLAGS: Final = 6
_VISIBILITY: Final = 0b1110
_INLINE: Final = 1 << 10
_JVM_SIGNATURE: Final = 100
# The first of the strings that the table may give by number alone. The rest are collections.
_PREDEFINED: Final = (
    "Ljava/lang/Object;", "Ljava/lang/Void;", "V", "Ljava/lang/Throwable;", "Ljava/lang/Number;",
    *"BDFIJSZC", "Ljava/lang/CharSequence;", "Ljava/lang/String;", "Ljava/lang/Comparable;",
    "Ljava/lang/Enum;", None, "[B", "[D", "[F", "[I", "[J", "[S", "[Z", "[C",
)  # fmt: skip


class Kind(IntEnum):
    CLASS = 1
    FILE = 2
    FACADE = 4
    PART = 5


@dataclass(frozen=True, slots=True)
class Declared:
    """A field or a method that a Kotlin declaration compiles to.

    A method has a `descriptor`, or else `parameters`, in which None is a type that is not known.
    `annotated` is the method that holds the annotations of a property.
    """

    name: str
    is_internal: bool
    is_field: bool = False
    descriptor: str | None = None
    parameters: tuple[str | None, ...] = ()
    annotated: str | None = None
    is_inline: bool = False


@dataclass(frozen=True, slots=True)
class Metadata:
    """`others` declare its static members: they are its companion, or the parts of a facade."""

    kind: int
    is_internal: bool = False
    members: tuple[Declared, ...] = ()
    others: tuple[str, ...] = ()


def annotation_in(file: ClassFile, attributes: Attributes, name: str) -> tree.Annotation | None:
    reader = AnnotationReader(file.pool, ClassNames(file, lambda _: None))
    cursors = of_both_retentions(attributes, "Annotations")
    found = (reader.annotation(cursor) for cursor in cursors for _ in cursor.table())
    return next((each for each in found if tree.dotted_name(each.type) == name), None)


def metadata_of(file: ClassFile) -> Metadata | None:
    """None for a class that is not Kotlin's."""
    annotation = annotation_in(file, file.attributes, "kotlin.Metadata")
    if annotation is None:
        return None
    values = {each.name: _constants(each.value) for each in annotation.values}
    kind = next((each for each in values.get("k", ()) if isinstance(each, int)), Kind.CLASS)
    data, strings = ([str(each) for each in values.get(name, ())] for name in ("d1", "d2"))
    if kind == Kind.FACADE:
        return Metadata(kind, others=tuple(data))
    text = "".join(data)
    # A leading NUL says that each character is one byte. A shrinker may have stripped them all.
    if kind not in (Kind.CLASS, Kind.FILE, Kind.PART) or not text.startswith("\0"):
        return Metadata(kind)
    cursor = Cursor(bytes(ord(each) & 0xFF for each in text[1:]))
    table = _Table(Message(cursor.take(varint(cursor))), strings)
    message = Message(cursor.rest())
    if kind != Kind.CLASS:
        return Metadata(kind, False, tuple(table.members(message, functions=3, properties=4)))
    members = [table.constructor(each) for each in message.messages(8)]
    members += table.members(message, functions=9, properties=10)
    others = (f"{file.name}${table.text(message.number(4))}",) if message.has(4) else ()
    return Metadata(kind, _is_internal(message.number(1, _PUBLIC_FLAGS)), tuple(members), others)


def _constants(value: tree.Expression) -> list[object]:
    elements = value.elements if isinstance(value, tree.ArrayInitializer) else (value,)
    return [value_of(each) for each in elements if isinstance(each, tree.Literal)]


def _is_internal(flags: int) -> bool:
    return not flags & _VISIBILITY


class _Table:
    def __init__(self, table: Message, strings: list[str]) -> None:
        self._strings = strings
        self._records: list[Message] = []
        for record in table.messages(1):
            self._records += [record] * min(record.number(1, 1), len(strings) - len(self._records))

    def text(self, index: int) -> str:
        if not 0 <= index < len(self._strings):
            raise MalformedClassError("its Kotlin metadata names a string that it lacks")
        return self._strings[index]

    def members(self, owner: Message, *, functions: int, properties: int) -> Iterator[Declared]:
        for function in owner.messages(functions):
            flags, name = function.number(9, _PUBLIC_FLAGS), self.text(function.number(2))
            types = function.messages(5) + [each.message(3) for each in function.messages(6)]
            yield self._method(function.message(_JVM_SIGNATURE), name, flags, types)
        for each in owner.messages(properties):
            yield from self._property(each)

    def constructor(self, constructor: Message) -> Declared:
        types = [each.message(3) for each in constructor.messages(2)]
        flags = constructor.number(1, _PUBLIC_FLAGS)
        return self._method(constructor.message(_JVM_SIGNATURE), "<init>", flags, types)

    def _method(self, signature: Message, name: str, flags: int, types: list[Message]) -> Declared:
        """The signature has only what differs from the declaration's own name and types."""
        return Declared(
            self._optional(signature, 1) or name,
            _is_internal(flags),
            descriptor=self._optional(signature, 2),
            parameters=tuple(self._descriptor(each.number(6)) for each in types),
            is_inline=bool(flags & _INLINE),
        )

    def _property(self, declared: Message) -> Iterator[Declared]:
        flags, signature = declared.number(11, _PUBLIC_FLAGS), declared.message(_JVM_SIGNATURE)
        annotated = self._optional(signature.message(2), 1)
        getter, setter = declared.number(7, flags), declared.number(8, flags)
        for field in signature.messages(1):
            name = self._optional(field, 1) or self.text(declared.number(2))
            # The field of a `lateinit` property is as visible as its setter.
            yield Declared(name, _is_internal(setter), is_field=True, annotated=annotated)
        for number, own in (3, getter), (4, setter):
            for accessor in signature.messages(number):
                name, descriptor = self.text(accessor.number(1)), self._optional(accessor, 2)
                yield Declared(name, _is_internal(own), descriptor=descriptor, annotated=annotated)

    def _optional(self, message: Message, field: int) -> str | None:
        return self.text(message.number(field)) if message.has(field) else None

    def _descriptor(self, index: int) -> str | None:
        if not 0 <= index < len(self._records):
            return None
        if (predefined := self._records[index].number(2)) >= 0:
            return _PREDEFINED[predefined] if predefined < len(_PREDEFINED) else None
        text = self.text(index)
        return text if text.endswith(";") and not text.startswith("Lkotlin/") else None
