"""Two things about a compiled method that its declaration leaves out."""

import re
from collections.abc import Iterator
from typing import Final

from upgradej_lint.readers.classfile.signatures import PRIMITIVES
from upgradej_lint.readers.classfile.structure import ClassFile, Cursor, MemberInfo

_TYPE: Final = re.compile(r"(\[*)(?:L([^;]+);|(.))")
_STATIC: Final = 0x0008


def erased_parameters(method: MemberInfo) -> tuple[str, ...]:
    """With dots throughout, as in `java.util.Map.Entry[]`."""
    found = _TYPE.findall(method.descriptor[1 : method.descriptor.find(")")])
    return tuple(
        (re.sub(r"[/$]", ".", name) or PRIMITIVES.get(letter, letter)) + "[]" * len(dimensions)
        for dimensions, name, letter in found
    )


def parameter_names(file: ClassFile, method: MemberInfo) -> list[str]:
    """Empty unless it was compiled with `-parameters` or `-g` (JVMS 4.7.24, 4.7.13)."""
    if "MethodParameters" in method.attributes:
        cursor = Cursor(method.attributes["MethodParameters"])
        indices = [cursor.u4() >> 16 for _ in range(cursor.u1())]
        if all(indices):
            return list(map(file.pool.text, indices))
    by_slot, names = dict(_variables_on_entry(file, method)), []
    slot = 0 if method.flags & _STATIC else 1
    for type_ in erased_parameters(method):
        if slot not in by_slot:
            return []
        names.append(by_slot[slot])
        slot += 2 if type_ in ("long", "double") else 1
    return names


def _variables_on_entry(file: ClassFile, method: MemberInfo) -> Iterator[tuple[int, str]]:
    if "Code" not in method.attributes:
        return
    code = Cursor(method.attributes["Code"], 4)
    code.take(code.u4())
    code.take(8 * code.u2())
    for _ in code.table():
        name, table = file.pool.text(code.u2()), Cursor(code.take(code.u4()))
        for _ in table.table() if name == "LocalVariableTable" else ():
            start, _length, variable, _descriptor, slot = (table.u2() for _ in range(5))
            if start == 0:
                yield slot, file.pool.text(variable)
