"""The layout of a class file (JVMS 4.1 to 4.7), with attributes left as bytes."""

import struct
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Final, TypeAlias

from upgradej_lint.syntax.literals import Constant

ACC_BRIDGE: Final = 0x0040
ACC_VARARGS: Final = 0x0080
ACC_INTERFACE: Final = 0x0200
ACC_SYNTHETIC: Final = 0x1000
ACC_ANNOTATION: Final = 0x2000
ACC_ENUM: Final = 0x4000
NAME_AND_TYPE: Final = 12

_MAGIC: Final = b"\xca\xfe\xba\xbe"
_UTF8, _INTEGER, _FLOAT, _LONG, _DOUBLE, _CLASS, _STRING, _MODULE, _PACKAGE = (
    1, 3, 4, 5, 6, 7, 8, 19, 20,
)  # fmt: skip
_ENTRY_SIZES: Final = {
    3: 4, 4: 4, 5: 8, 6: 8, 7: 2, 8: 2, 9: 4, 10: 4, 11: 4, 12: 4, 15: 3, 16: 2, 17: 4, 18: 4,
    19: 2, 20: 2,
}  # fmt: skip
_NUMBERS: Final = {"long": (_LONG, ">q"), "float": (_FLOAT, ">f"), "double": (_DOUBLE, ">d")}

# Every member may point at the same long string, so a small file could cost quadratic time.
_MAX_TEXT_READ: Final = 16 * 2**20

Attributes: TypeAlias = dict[str, bytes]


class MalformedClassError(Exception):
    """The message is the cause alone; `reader` adds the file's name."""


class ConstantPool:
    """Finds where each entry starts, and decodes only those asked for."""

    def __init__(self, data: bytes) -> None:
        self._data = data
        self._text_read = 0
        self._texts: dict[int, str] = {}
        self._offsets = offsets = [0]
        count, at = int.from_bytes(data[8:10]), 10
        try:
            while len(offsets) < count:
                offsets.append(at)
                tag = data[at]
                if tag == _UTF8:
                    at += 3 + (data[at + 1] << 8 | data[at + 2])
                    continue
                at += 1 + _ENTRY_SIZES[tag]
                if tag in (_LONG, _DOUBLE):
                    offsets.append(0)
        except IndexError:
            raise MalformedClassError("it ends too early") from None
        except KeyError as error:
            raise MalformedClassError(f"a constant has the unknown tag {error}") from None
        self.end = at

    def text(self, index: int) -> str:
        text = self._texts.get(index)
        if text is None:
            at = self._content(index, _UTF8)
            text = self._texts[index] = _modified_utf8(self._data[at + 2 : at + 2 + self._u2(at)])
        self._text_read += len(text)
        if self._text_read > _MAX_TEXT_READ:
            raise MalformedClassError("its names and signatures are too large")
        return text

    def class_name(self, index: int) -> str:
        """In internal form, such as `java/util/Map$Entry`."""
        return self._indirect_text(index, _CLASS)

    def module_name(self, index: int) -> str:
        return self._indirect_text(index, _MODULE)

    def package_name(self, index: int) -> str:
        return self._indirect_text(index, _PACKAGE).replace("/", ".")

    def constant(self, index: int, kind: str) -> Constant:
        """`kind` is a primitive's name or `String`."""
        if kind == "String":
            return self._indirect_text(index, _STRING)
        tag, layout = _NUMBERS.get(kind, (_INTEGER, ">i"))
        number: int | float = struct.unpack_from(layout, self._data, self._content(index, tag))[0]
        return int(number) & 0xFFFF if kind == "char" else number

    def indices(self) -> list[int]:
        return [index for index, at in enumerate(self._offsets) if at]

    def texts(self) -> Iterator[str]:
        """Every name, descriptor and string."""
        return (self.text(i) for i in self.indices() if self._data[self._offsets[i]] == _UTF8)

    def entry(self, index: int) -> tuple[int, "Cursor"]:
        """Its tag, and a cursor at what follows that."""
        at = self._offsets[index] if index < len(self._offsets) else 0
        if not at:
            raise MalformedClassError(f"constant {index} is missing")
        return self._data[at], Cursor(self._data, at + 1)

    def operands(self, index: int, tag: int) -> tuple[int, int]:
        """Of an entry that is two indices."""
        at = self._content(index, tag)
        return self._u2(at), self._u2(at + 2)

    def _indirect_text(self, index: int, tag: int) -> str:
        return self.text(self._u2(self._content(index, tag)))

    def _content(self, index: int, tag: int) -> int:
        at = self._offsets[index] if index < len(self._offsets) else 0
        if not at or self._data[at] != tag:
            raise MalformedClassError(f"constant {index} is missing or of the wrong kind")
        return at + 1

    def _u2(self, at: int) -> int:
        return self._data[at] << 8 | self._data[at + 1]


class Cursor:
    """Reads big-endian items from the front of `data`."""

    __slots__ = ("_at", "_data")

    def __init__(self, data: bytes, at: int = 0) -> None:
        self._data = data
        self._at = at

    def take(self, size: int) -> bytes:
        start = self._at
        self._at = end = start + size
        if end > len(self._data):
            raise MalformedClassError("it ends too early")
        return self._data[start:end]

    def has_more(self) -> bool:
        return self._at < len(self._data)

    def rest(self) -> bytes:
        return self.take(len(self._data) - self._at)

    def u1(self) -> int:
        return self.take(1)[0]

    def u2(self) -> int:
        at, data = self._at, self._data
        self._at = at + 2
        try:
            return data[at] << 8 | data[at + 1]
        except IndexError:
            raise MalformedClassError("it ends too early") from None

    def u4(self) -> int:
        return int.from_bytes(self.take(4))

    def table(self) -> range:
        """One step for each entry of a table that starts with its length."""
        return range(self.u2())

    def indices(self) -> list[int]:
        return [self.u2() for _ in self.table()]


@dataclass(frozen=True, slots=True)
class MemberInfo:
    """A field, a method or a record component."""

    flags: int
    name: str
    descriptor: str
    attributes: Attributes


@dataclass(frozen=True, slots=True)
class InnerClass:
    """A row of `InnerClasses`. A local or anonymous class has no `outer`."""

    outer: str | None
    name: str
    flags: int


@dataclass(frozen=True, slots=True)
class ClassFile:
    pool: ConstantPool
    flags: int
    name: str
    superclass: str | None
    interfaces: list[str]
    fields: list[MemberInfo]
    methods: list[MemberInfo]
    attributes: Attributes
    inner_classes: dict[str, InnerClass]

    @property
    def nesting(self) -> InnerClass | None:
        """None for a top-level class."""
        return self.inner_classes.get(self.name)

    def attribute(self, name: str) -> Cursor:
        return table_attribute(self.attributes, name)


def parse(data: bytes) -> ClassFile:
    """Any version is read, since a newer one only adds attributes that are passed over."""
    pool, cursor = _opened(data)
    flags, name = cursor.u2(), pool.class_name(cursor.u2())
    superclass, interfaces = _supertypes(cursor, pool)
    fields = [member_info(cursor.u2(), cursor, pool) for _ in cursor.table()]
    methods = [member_info(cursor.u2(), cursor, pool) for _ in cursor.table()]
    attributes = _attributes(cursor, pool)
    inner = _inner_classes(table_attribute(attributes, "InnerClasses"), pool)
    return ClassFile(pool, flags, name, superclass, interfaces, fields, methods, attributes, inner)


def supertypes_in(data: bytes) -> list[str]:
    """Reads no further than the header."""
    pool, cursor = _opened(data)
    cursor.take(4)
    superclass, interfaces = _supertypes(cursor, pool)
    return [superclass, *interfaces] if superclass else interfaces


def _opened(data: bytes) -> tuple[ConstantPool, Cursor]:
    if not data.startswith(_MAGIC):
        raise MalformedClassError("it does not start like a class file")
    pool = ConstantPool(data)
    return pool, Cursor(data, pool.end)


def _supertypes(cursor: Cursor, pool: ConstantPool) -> tuple[str | None, list[str]]:
    index = cursor.u2()
    return pool.class_name(index) if index else None, list(map(pool.class_name, cursor.indices()))


def table_attribute(attributes: Attributes, name: str) -> Cursor:
    """An attribute that holds a table; a missing one reads as an empty table."""
    return Cursor(attributes.get(name, b"\0\0"))


def enclosing_method(file: ClassFile) -> tuple[str, str, str] | None:
    """A local class's outer class, with its method's name and descriptor unless it has none."""
    if "EnclosingMethod" not in file.attributes:
        return None
    pool, cursor = file.pool, file.attribute("EnclosingMethod")
    outer, method = pool.class_name(cursor.u2()), cursor.u2()
    name, descriptor = map(pool.text, pool.operands(method, NAME_AND_TYPE)) if method else ("", "")
    return outer, name, descriptor


def member_info(flags: int, cursor: Cursor, pool: ConstantPool) -> MemberInfo:
    name, descriptor = pool.text(cursor.u2()), pool.text(cursor.u2())
    return MemberInfo(flags, name, descriptor, _attributes(cursor, pool))


def _attributes(cursor: Cursor, pool: ConstantPool) -> Attributes:
    return {pool.text(cursor.u2()): cursor.take(cursor.u4()) for _ in cursor.table()}


def _inner_classes(cursor: Cursor, pool: ConstantPool) -> dict[str, InnerClass]:
    rows = {}
    for _ in cursor.table():
        inner, outer, name, flags = cursor.u2(), cursor.u2(), cursor.u2(), cursor.u2()
        rows[pool.class_name(inner)] = InnerClass(
            pool.class_name(outer) if outer and name else None,
            pool.text(name) if name else "",
            flags,
        )
    return rows


def _modified_utf8(raw: bytes) -> str:
    """JVMS 4.4.7: NUL takes two bytes, and a surrogate pair is encoded half by half."""
    if raw.isascii():
        return raw.decode()
    try:
        halves = raw.replace(b"\xc0\x80", b"\0").decode("utf-8", "surrogatepass")
    except UnicodeDecodeError:
        raise MalformedClassError("a string is not modified UTF-8") from None
    return halves.encode("utf-16", "surrogatepass").decode("utf-16", "surrogatepass")
