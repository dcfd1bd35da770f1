"""Where a class file uses a value of one class as another, as the verifier sees it (JVMS 4.10.1).

One pass over each method follows the references on the stack and in the locals. A slot holds a
field descriptor, or "" for `null` and for all that is not a reference.
"""

from collections.abc import Iterator, Sequence
from typing import Final

from msgspec import Struct

from upgradej_lint.readers.classfile.instructions import Code
from upgradej_lint.readers.classfile.structure import NAME_AND_TYPE, ClassFile, Cursor, MemberInfo
from upgradej_lint.readers.classfile.symbolic_references import parameters_of

_STATIC: Final = 0x0008
_THROWABLE: Final = "Ljava/lang/Throwable;"
_ALOAD, _ALOAD_0, _AALOAD, _ASTORE, _ASTORE_0, _DUP, _SWAP = 25, 42, 50, 58, 75, 89, 95
_ARETURN, _GETSTATIC, _PUTSTATIC, _GETFIELD, _PUTFIELD = 176, 178, 179, 180, 181
_INVOKESTATIC, _INVOKEDYNAMIC, _NEW, _ANEWARRAY, _ATHROW = 184, 186, 187, 189, 191
_CHECKCAST, _WIDE, _MULTIANEWARRAY = 192, 196, 197
_BRANCHES: Final = frozenset([*range(153, 168), 198, 199])
_ENDS: Final = frozenset([167, *range(169, 178), _ATHROW, 200])
# How many slots each other instruction pops, and how many it pushes that hold no reference.
_EFFECTS: Final = {
    opcode: effect
    for effect, opcodes in {
        (0, 1): [*range(1, 9), 11, 12, 13, 16, 17, 18, 19, 21, 23, *range(26, 30),
                 *range(34, 38), 133, 135, 140, 141, 168, 201],
        (0, 2): [9, 10, 14, 15, 20, 22, 24, *range(30, 34), *range(38, 42)],
        (1, 0): [54, 56, *range(59, 63), *range(67, 71), 87, *range(96, 116, 2), *range(120, 127),
                 128, 130, 136, 137, 142, 144, 149, 150, *range(153, 159), 170, 171, 194, 195,
                 198, 199],
        (1, 1): [188, 190, 193],
        (2, 0): [55, 57, *range(63, 67), *range(71, 75), 88, *range(97, 116, 2), 127, 129, 131,
                 *range(159, 167)],
        (2, 1): [46, 48, 51, 52, 53],
        (2, 2): [47, 49],
        (3, 0): [79, 81, 83, 84, 85, 86, 148, 151, 152],
        (4, 0): [80, 82],
    }.items()
    for opcode in opcodes
}  # fmt: skip

_Frame = tuple[list[str], list[str]]


class Conversion(Struct, frozen=True):
    """Between classes, or the elements of arrays. `callee` has the method that is passed it."""

    source: str
    target: str
    line: int
    callee: str = ""


def conversions(file: ClassFile) -> list[Conversion]:
    methods = (each for each in file.methods if "Code" in each.attributes)
    return list(dict.fromkeys(each for method in methods for each in _Walk(file, method).run()))


def _slots(descriptors: Sequence[str]) -> list[str]:
    sizes = {"V": 0, "J": 2, "D": 2}
    return [each if each[1:] else "" for each in descriptors for _ in range(sizes.get(each, 1))]


class _Walk:
    def __init__(self, file: ClassFile, method: MemberInfo) -> None:
        self._pool, self._code = file.pool, Code(method.attributes["Code"], file.pool)
        self._this = f"L{file.name};"
        self._result = method.descriptor.rpartition(")")[2]
        entry = [self._this] * (not method.flags & _STATIC) + parameters_of(method.descriptor)
        self._frames = dict(self._read_frames(entry))
        self._locals = dict(enumerate(_slots(entry)))
        self._stack: list[str] = []
        self._found: list[Conversion] = []
        self._at = 0

    def run(self) -> list[Conversion]:
        code, falls_through = self._code.bytecode, True
        for at, index in self._code.handlers:
            self._at = at
            self._convert([self._class(index)], [_THROWABLE])
        for at, opcode in self._code.opcodes():
            if frame := self._frames.get(at):
                if falls_through:
                    self._merge(frame)
                self._locals, self._stack = dict(enumerate(frame[0])), list(frame[1])
            self._at = at
            if opcode == _WIDE:
                self._step(code[at + 1], int.from_bytes(code[at + 2 : at + 4]))
            else:
                size = 1 if opcode in (_ALOAD, _ASTORE) else 2
                self._step(opcode, int.from_bytes(code[at + 1 : at + 1 + size]))
            if opcode in _BRANCHES:
                target = at + int.from_bytes(code[at + 1 : at + 3], signed=True)
                self._merge(self._frames.get(target, ([], [])))
            falls_through = opcode not in _ENDS
        return self._found

    def _step(self, opcode: int, operand: int) -> None:
        stack = self._stack
        if opcode in _EFFECTS:
            popped, pushed = _EFFECTS[opcode]
            self._pop(popped)
            stack += [""] * pushed
        elif opcode == _ALOAD or 0 <= opcode - _ALOAD_0 < 4:
            stack.append(self._locals.get(operand if opcode == _ALOAD else opcode - _ALOAD_0, ""))
        elif opcode == _ASTORE or 0 <= opcode - _ASTORE_0 < 4:
            self._locals[operand if opcode == _ASTORE else opcode - _ASTORE_0] = self._pop(1)[0]
        elif opcode == _AALOAD:
            stack.append(self._pop(2)[0][1:])
        elif _DUP <= opcode < _SWAP:
            wider, below = divmod(opcode - _DUP, 3)
            moved = self._pop(1 + wider + below)
            stack += moved[below:] + moved
        elif opcode == _SWAP:
            stack += reversed(self._pop(2))
        elif opcode in (_ARETURN, _ATHROW):
            self._convert(self._pop(1), [self._result if opcode == _ARETURN else _THROWABLE])
        elif _GETSTATIC <= opcode <= _INVOKEDYNAMIC:
            self._member(opcode, operand)
        elif opcode in (_NEW, _CHECKCAST, _ANEWARRAY):
            self._pop(opcode != _NEW)
            stack.append("[" * (opcode == _ANEWARRAY) + self._class(operand))
        elif opcode == _MULTIANEWARRAY:
            self._pop(self._code.bytecode[self._at + 3])
            stack.append(self._class(operand))

    def _member(self, opcode: int, index: int) -> None:
        _, cursor = self._pool.entry(index)
        first = cursor.u2()
        descriptor = self._pool.text(self._pool.operands(cursor.u2(), NAME_AND_TYPE)[1])
        owner = "" if opcode == _INVOKEDYNAMIC else self._class(first)
        is_write = opcode in (_PUTSTATIC, _PUTFIELD)
        taken = _slots([descriptor] if is_write else parameters_of(descriptor))
        self._convert(self._pop(len(taken)), taken, owner[1:-1])
        if opcode not in (_GETSTATIC, _PUTSTATIC, _INVOKESTATIC, _INVOKEDYNAMIC):
            self._convert(self._pop(1), [owner])
        self._stack += [] if is_write else _slots([descriptor.rpartition(")")[2]])

    def _pop(self, count: int) -> list[str]:
        """A class file from before Java 6 has no frames, so the stack may be found short."""
        return [self._stack.pop() if self._stack else "" for _ in range(count)][::-1]

    def _merge(self, frame: _Frame) -> None:
        self._convert([self._locals.get(slot, "") for slot in range(len(frame[0]))], frame[0])
        self._convert(self._stack, frame[1])

    def _convert(self, sources: Sequence[str], targets: Sequence[str], callee: str = "") -> None:
        for source, target in zip(sources, targets, strict=False):
            while source[:1] == target[:1] == "[":
                source, target = source[1:], target[1:]
            if source != target and source[:1] == target[:1] == "L":
                line = self._code.line(self._at)
                self._found.append(Conversion(source[1:-1], target[1:-1], line, callee))

    def _class(self, index: int) -> str:
        name = self._pool.class_name(index)
        return name if name.startswith("[") else f"L{name};"

    def _read_frames(self, variables: list[str]) -> Iterator[tuple[int, _Frame]]:
        """JVMS 4.7.4."""
        table, at = Cursor(dict(self._code.attributes).get("StackMapTable", b"\0\0")), -1
        for _ in table.table():
            kind = table.u1()
            at += 1 + (kind % 64 if kind < 128 else table.u2())
            stack = [self._read_type(table)] if 64 <= kind < 128 or kind == 247 else []
            if 248 <= kind <= 250:
                variables = variables[: kind - 251]
            elif 252 <= kind <= 254:
                variables = variables + [self._read_type(table) for _ in range(kind - 251)]
            elif kind == 255:
                variables = [self._read_type(table) for _ in table.table()]
                stack = [self._read_type(table) for _ in table.table()]
            yield at, (_slots(variables), _slots(stack))

    def _read_type(self, table: Cursor) -> str:
        match table.u1():
            case 3 | 4:
                return "J"
            case 6:
                return self._this
            case 7:
                return self._class(table.u2())
            case 8:
                made = table.u2()
                return self._class(int.from_bytes(self._code.bytecode[made + 1 : made + 3]))
        return "I"
