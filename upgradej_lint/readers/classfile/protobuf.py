"""The wire format of protocol buffers, in which Kotlin's metadata is written."""

from collections import defaultdict

from upgradej_lint.readers.classfile.structure import Cursor, MalformedClassError

_VARINT, _DELIMITED = 0, 2
_FIXED_SIZES = {1: 8, 5: 4}


class Message:
    """Its fields by number. Of a field that is not repeated, the last value counts."""

    def __init__(self, data: bytes) -> None:
        self._numbers: dict[int, int] = {}
        self._parts: dict[int, list[bytes]] = defaultdict(list)
        cursor = Cursor(data)
        while cursor.has_more():
            field, kind = divmod(varint(cursor), 8)
            if kind == _VARINT:
                self._numbers[field] = varint(cursor)
            elif kind == _DELIMITED:
                self._parts[field].append(cursor.take(varint(cursor)))
            elif kind in _FIXED_SIZES:
                cursor.take(_FIXED_SIZES[kind])
            else:
                raise MalformedClassError(f"its metadata has the unknown wire type {kind}")

    def number(self, field: int, default: int = -1) -> int:
        return self._numbers.get(field, default)

    def has(self, field: int) -> bool:
        return field in self._numbers or field in self._parts

    def messages(self, field: int) -> list["Message"]:
        return [Message(each) for each in self._parts.get(field, ())]

    def message(self, field: int) -> "Message":
        """Empty if it is not there."""
        return Message(self._parts.get(field, [b""])[-1])


def varint(cursor: Cursor) -> int:
    value = 0
    for shift in range(0, 70, 7):
        byte = cursor.u1()
        value |= (byte & 0x7F) << shift
        if byte < 0x80:
            return value
    raise MalformedClassError("a number in its metadata is too long")
