"""Everything that one class file refers to, and where."""

from collections.abc import Iterable, Iterator
from typing import Final

from upgradej_lint.readers.classfile.instructions import INVOKESPECIAL, LDC, LDC_W, Code
from upgradej_lint.readers.classfile.modules import providers
from upgradej_lint.readers.classfile.names import check_nesting
from upgradej_lint.readers.classfile.structure import (
    ACC_BRIDGE,
    NAME_AND_TYPE,
    ClassFile,
    Cursor,
    MalformedClassError,
    MemberInfo,
    member_info,
    table_attribute,
)
from upgradej_lint.readers.classfile.symbolic_references import (
    Kind,
    Reference,
    Referent,
    classes_in,
    parameters_of,
)
from upgradej_lint.readers.classfile.type_annotations import read_target

_CLASS, _STRING, _FIELD, _METHOD, _INTERFACE_METHOD = range(7, 12)
_HANDLE, _METHOD_TYPE, _DYNAMIC, _CALL_SITE = range(15, 19)
_REF_INVOKE_SPECIAL: Final = 7
_REF_DISPATCHED: Final = (5, 9)  # REF_invokeVirtual, REF_invokeInterface
_PUT: Final = (0xB3, 0xB5)  # putstatic, putfield
_LAMBDA_FACTORY: Final = "java/lang/invoke/LambdaMetafactory"


def references(file: ClassFile) -> list[Reference]:
    """What is in the pool but in no member, as the class of an inlined constant is, comes last."""
    return _References(file).all()


def linked_references(file: ClassFile, *, with_bridges: bool = True) -> list[Reference]:
    """What the JVM resolves as its code runs: not what is only in a descriptor or an attribute."""
    return list(dict.fromkeys(_References(file).linked(with_bridges)))


def declared_references(file: ClassFile) -> list[Reference]:
    """The classes in its members' descriptors and `throws` clauses, which reflection loads."""
    return list(dict.fromkeys(_References(file).declared()))


def written_fields(file: ClassFile) -> set[Reference]:
    """Those of its references that assign a field."""
    return set(_References(file).writes())


def method_references(file: ClassFile) -> dict[Reference, list[str]]:
    """Those that are a function's method, each with its receivers' classes or else its owner."""
    found: dict[Reference, list[str]] = {}
    for reference, receiver in _References(file).handles():
        found.setdefault(reference, []).append(receiver)
    return found


class _References:
    def __init__(self, file: ClassFile) -> None:
        self._file = file
        self._pool = file.pool
        self._known: dict[tuple[int, bool], list[Referent]] = {}
        table = file.attribute("BootstrapMethods")
        self._bootstraps = [[table.u2(), *table.indices()] for _ in table.table()]

    def all(self) -> list[Reference]:
        file, pool = self._file, self._pool
        header = [Referent(Kind.CLASS, n) for n in (file.superclass, *file.interfaces) if n]
        header += [Referent(Kind.PROVIDER, name) for name in providers(file)]
        found = [Reference(each) for each in (*header, *self._attributes(file.attributes.items()))]
        record = file.attribute("Record")
        components = [member_info(0, record, pool) for _ in record.table()]
        for member in (*file.fields, *file.methods, *components):
            found += self._member(member)
        placed = {each.to for each in found}
        reached = {index for index, _ in self._known}
        rest = [each for i in pool.indices() if i not in reached for each in self._constant(i)]
        found += [Reference(each) for each in rest if each not in placed]
        return list(dict.fromkeys(found))

    def linked(self, with_bridges: bool) -> Iterator[Reference]:
        for method in (each for each in self._file.methods if "Code" in each.attributes):
            if method.flags & ACC_BRIDGE and not with_bridges:
                continue
            code, name = Code(method.attributes["Code"], self._pool), method.name
            caught = [
                Reference(each, name, code.line(offset))
                for offset, index in code.handlers
                for each in self._constant(index)
            ]
            yield from caught
            # The table behind a switch on an enum is made to survive the loss of a constant.
            is_guarded = any(each.to.owner == "java/lang/NoSuchFieldError" for each in caught)
            for offset, opcode, index in code.instructions():
                found = self._constant(index, is_special=opcode == INVOKESPECIAL)
                if _FIELD <= self._pool.entry(index)[0] <= _INTERFACE_METHOD:
                    found = [found[0], *self._constant(self._pool.entry(index)[1].u2())]
                for each in found:
                    if not (is_guarded and each.kind is Kind.FIELD):
                        yield Reference(each, name, code.line(offset))

    def declared(self) -> Iterator[Reference]:
        for member in (*self._file.fields, *self._file.methods):
            found, attributes = classes_in(member.descriptor), member.attributes
            for index in table_attribute(attributes, "Exceptions").indices():
                found += self._constant(index)
            line = Code(attributes["Code"], self._pool).line(0) if "Code" in attributes else 0
            yield from (Reference(each, member.name, line) for each in found)

    def writes(self) -> Iterator[Reference]:
        for method in (each for each in self._file.methods if "Code" in each.attributes):
            code = Code(method.attributes["Code"], self._pool)
            for offset, opcode, index in code.instructions():
                for field in self._constant(index)[:1] if opcode in _PUT else ():
                    yield Reference(field, method.name, code.line(offset))

    def handles(self) -> Iterator[tuple[Reference, str]]:
        methods = self._file.methods if self._bootstraps else ()
        for method in (each for each in methods if "Code" in each.attributes):
            code = Code(method.attributes["Code"], self._pool)
            for offset, _, index in code.instructions():
                if self._pool.entry(index)[0] == _CALL_SITE and (found := self._handle(index)):
                    yield Reference(found[0], method.name, code.line(offset)), found[1]

    def _handle(self, call_site: int) -> tuple[Referent, str] | None:
        """The receiver is captured, or is the first parameter of the function's own type."""
        pool = self._pool
        if not any(each.kind is Kind.FUNCTION for each in self._constant(call_site)):
            return None
        bootstrap, signature = pool.operands(call_site, _CALL_SITE)
        arguments = self._bootstraps[bootstrap][2:4]
        if [pool.entry(each)[0] for each in arguments] != [_HANDLE, _METHOD_TYPE]:
            return None
        method = next(iter(self._constant(arguments[0])), None)
        if method is None or method.kind is not Kind.METHOD:
            return None
        types = pool.operands(signature, NAME_AND_TYPE)[1], pool.entry(arguments[1])[1].u2()
        first = "".join([p for each in types for p in parameters_of(pool.text(each))][:1])
        is_applied = pool.entry(arguments[0])[1].u1() in _REF_DISPATCHED and first.startswith("L")
        return method, first[1:-1] if is_applied else method.owner

    def _member(self, member: MemberInfo) -> Iterator[Reference]:
        name, attributes = member.name, member.attributes
        code = Code(attributes["Code"], self._pool) if "Code" in attributes else None
        declared = classes_in(member.descriptor)
        declared += self._attributes([*attributes.items(), *(code.attributes if code else ())])
        for index in table_attribute(attributes, "Exceptions").indices():
            declared += self._constant(index)
        first_line = code.line(0) if code else 0
        yield from (Reference(each, name, first_line) for each in declared)
        if code is None:
            return
        for offset, index in code.handlers:
            yield from (Reference(each, name, code.line(offset)) for each in self._constant(index))
        for offset, opcode, index in code.instructions():
            line = code.line(offset)
            for each in self._operand(opcode, index):
                yield Reference(each, name, line)

    def _operand(self, opcode: int, index: int) -> list[Referent]:
        found = self._constant(index, is_special=opcode == INVOKESPECIAL)
        if opcode in (LDC, LDC_W) and self._pool.entry(index)[0] == _CLASS:
            return [*found, *(Referent(Kind.CLASS_LITERAL, each.owner) for each in found)]
        return found

    def _constant(self, index: int, *, is_special: bool = False) -> list[Referent]:
        key = index, is_special
        if key not in self._known:
            self._known[key] = []  # A dynamic constant may be among its own arguments.
            self._known[key] = list(dict.fromkeys(self._read_constant(index, is_special)))
        return self._known[key]

    def _read_constant(self, index: int, is_special: bool) -> list[Referent]:
        pool = self._pool
        tag, cursor = pool.entry(index)
        if tag == _CLASS:
            name = pool.class_name(index)
            return classes_in(name) if name.startswith("[") else [Referent(Kind.CLASS, name)]
        if tag == _STRING:
            return [Referent(Kind.STRING, name=pool.text(cursor.u2()))]
        if tag == _METHOD_TYPE:
            return classes_in(pool.text(cursor.u2()))
        if tag == _HANDLE:
            is_special = cursor.u1() == _REF_INVOKE_SPECIAL
            return self._constant(cursor.u2(), is_special=is_special)
        if tag not in (_FIELD, _METHOD, _INTERFACE_METHOD, _DYNAMIC, _CALL_SITE):
            return []
        first = cursor.u2()
        name, descriptor = map(pool.text, pool.operands(cursor.u2(), NAME_AND_TYPE))
        if tag in (_DYNAMIC, _CALL_SITE):
            return self._dynamic(first, name, descriptor)
        kind = Kind.FIELD if tag == _FIELD else Kind.SPECIAL if is_special else Kind.METHOD
        member = Referent(kind, pool.class_name(first), name, descriptor)
        return [member, *self._constant(first), *classes_in(descriptor)]

    def _dynamic(self, bootstrap: int, name: str, descriptor: str) -> list[Referent]:
        if bootstrap >= len(self._bootstraps):
            raise MalformedClassError(f"bootstrap method {bootstrap} is missing")
        indices = self._bootstraps[bootstrap]
        found = [each for index in indices for each in self._constant(index)]
        if found and found[0].owner == _LAMBDA_FACTORY:
            # The classes among the arguments are the other interfaces of an intersection.
            markers = [i for i in indices if self._pool.entry(i)[0] == _CLASS]
            interfaces = [each.owner for each in classes_in(descriptor.rpartition(")")[2])]
            interfaces += map(self._pool.class_name, markers)
            found += [Referent(Kind.FUNCTION, each, name) for each in interfaces]
        return found + classes_in(descriptor)

    def _attributes(self, attributes: Iterable[tuple[str, bytes]]) -> Iterator[Referent]:
        for name, data in attributes:
            cursor = Cursor(data)
            match name.removeprefix("RuntimeVisible").removeprefix("RuntimeInvisible"):
                case "Signature":
                    yield from classes_in(self._pool.text(cursor.u2()))
                case "LocalVariableTable" | "LocalVariableTypeTable":
                    rows = [cursor.take(10) for _ in cursor.table()]
                    for index in dict.fromkeys(int.from_bytes(row[6:8]) for row in rows):
                        yield from classes_in(self._pool.text(index))
                case "AnnotationDefault":
                    yield from self._value(cursor, 0)
                case "Annotations" | "ParameterAnnotations" as kind:
                    for _ in range(1 if kind == "Annotations" else cursor.u1()):
                        for _ in cursor.table():
                            yield from self._annotation(cursor, 0)
                case "TypeAnnotations":
                    for _ in cursor.table():
                        read_target(cursor)
                        cursor.take(2 * cursor.u1())
                        yield from self._annotation(cursor, 0)

    def _annotation(self, cursor: Cursor, depth: int) -> Iterator[Referent]:
        owner = self._class(cursor.u2())
        yield Referent(Kind.CLASS, owner)
        for _ in cursor.table():
            yield Referent(Kind.ELEMENT, owner, self._pool.text(cursor.u2()), "()")
            yield from self._value(cursor, depth + 1)

    def _value(self, cursor: Cursor, depth: int) -> Iterator[Referent]:
        check_nesting(depth)
        match chr(cursor.u1()):
            case "e":
                owner = self._class(cursor.u2())
                yield Referent(Kind.CLASS, owner)
                yield Referent(Kind.FIELD, owner, self._pool.text(cursor.u2()), f"L{owner};")
            case "c":
                yield from classes_in(self._pool.text(cursor.u2()))
            case "@":
                yield from self._annotation(cursor, depth)
            case "[":
                for _ in cursor.table():
                    yield from self._value(cursor, depth + 1)
            case _:
                cursor.u2()

    def _class(self, index: int) -> str:
        return self._pool.text(index)[1:-1]
