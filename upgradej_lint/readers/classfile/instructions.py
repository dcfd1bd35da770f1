"""The `Code` attribute (JVMS 4.7.3), as far as it names constants."""

from bisect import bisect_right
from collections.abc import Iterator
from typing import Final

from upgradej_lint.readers.classfile.structure import ConstantPool, Cursor, MalformedClassError

LDC: Final = 0x12
LDC_W: Final = 0x13
TABLESWITCH: Final = 0xAA
LOOKUPSWITCH: Final = 0xAB
INVOKESPECIAL: Final = 0xB7

_IINC, _WIDE, _LAST_OPCODE = 0x84, 0xC4, 0xC9
_WITH_INDEX: Final = frozenset([LDC_W, 0x14, *range(0xB2, 0xBC), 0xBD, 0xC0, 0xC1, 0xC5])
_LONGER: Final = {
    2: [0x10, LDC, *range(0x15, 0x1A), *range(0x36, 0x3B), 0xA9, 0xBC],
    3: [0x11, LDC_W, 0x14, _IINC, *range(0x99, 0xA9), *range(0xB2, 0xB9), 0xBB, 0xBD, 0xC0, 0xC1,
        0xC6, 0xC7],
    4: [0xC5, _WIDE],
    5: [0xB9, 0xBA, 0xC8, 0xC9],
}  # fmt: skip
_SIZES: Final = [
    next((size for size, opcodes in _LONGER.items() if opcode in opcodes), 1)
    for opcode in range(_LAST_OPCODE + 1)
]


class Code:
    """`handlers` are the offset and the class index of each `catch`. `attributes` may repeat."""

    def __init__(self, data: bytes, pool: ConstantPool) -> None:
        cursor = Cursor(data, 4)
        self.bytecode = cursor.take(cursor.u4())
        rows = [(cursor.u4(), cursor.u2(), cursor.u2()) for _ in cursor.table()]
        self.handlers = [(offset, caught) for _range, offset, caught in rows if caught]
        self.attributes = [
            (pool.text(cursor.u2()), cursor.take(cursor.u4())) for _ in cursor.table()
        ]
        tables = [Cursor(table) for name, table in self.attributes if name == "LineNumberTable"]
        lines = sorted((table.u2(), table.u2()) for table in tables for _ in table.table())
        self._starts = [start for start, _ in lines]
        self._lines = [0, *(line for _, line in lines)]

    def line(self, offset: int) -> int:
        """0 if the compiler left no lines."""
        return self._lines[bisect_right(self._starts, offset)]

    def instructions(self) -> Iterator[tuple[int, int, int]]:
        """The offset, opcode and pool index of each that has one."""
        code = self.bytecode
        for at, opcode in self.opcodes():
            if opcode in _WITH_INDEX:
                yield at, opcode, code[at + 1] << 8 | code[at + 2]
            elif opcode == LDC:
                yield at, opcode, code[at + 1]

    def opcodes(self) -> Iterator[tuple[int, int]]:
        code, at = self.bytecode, 0
        while at < len(code):
            opcode = code[at]
            if opcode > _LAST_OPCODE or at + (size := _SIZES[opcode]) > len(code):
                raise MalformedClassError("an instruction is unknown or cut short")
            yield at, opcode
            if opcode in (TABLESWITCH, LOOKUPSWITCH):
                size = _switch_size(code, at)
            elif opcode == _WIDE and code[at + 1] == _IINC:
                size = 6
            at += size


def _switch_size(code: bytes, at: int) -> int:
    start = at + 4 - at % 4
    cursor = Cursor(code, start + 4)
    if code[at] == LOOKUPSWITCH:
        return start - at + 8 + 8 * cursor.u4()
    low, high = (int.from_bytes(cursor.take(4), signed=True) for _ in range(2))
    if high < low:
        raise MalformedClassError("a switch has a negative number of cases")
    return start - at + 12 + 4 * (high - low + 1)
