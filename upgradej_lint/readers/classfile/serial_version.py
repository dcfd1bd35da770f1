"""The `serialVersionUID` of a class that declares none (the Serialization Specification, 4.6)."""

from collections.abc import Iterable
from hashlib import sha1
from typing import Final, NamedTuple

from upgradej_lint.readers.classfile.structure import ClassFile
from upgradej_lint.syntax.modifiers import ABSTRACT, FINAL, PRIVATE, PUBLIC, STATIC, TRANSIENT

STATIC_INITIALIZER: Final = "<clinit>"
_FIELD_FLAGS: Final = 0x00DF
_METHOD_FLAGS: Final = 0x0D3F


class Hashed(NamedTuple):
    """A field or a method, as its class file has it."""

    name: str
    descriptor: str
    flags: int


def version_of(file: ClassFile) -> int:
    fields, methods = (
        [Hashed(each.name, each.descriptor, each.flags) for each in members]
        for members in (file.fields, file.methods)
    )
    return default_version(
        file.name,
        (file.nesting or file).flags,
        file.interfaces,
        [f for f in fields if not (f.flags & PRIVATE and f.flags & (STATIC | TRANSIENT))],
        [m for m in methods if not m.flags & PRIVATE],
    )


def default_version(
    name: str,
    flags: int,
    interfaces: Iterable[str],
    fields: Iterable[Hashed],
    methods: Iterable[Hashed],
) -> int:
    """Of a class, not an interface. Names are binary ones, with slashes."""
    parts = [_text(name.replace("/", ".")), (flags & (PUBLIC | FINAL | ABSTRACT)).to_bytes(4)]
    parts += map(_text, sorted(each.replace("/", ".") for each in interfaces))
    for each in sorted(fields):
        parts += _text(each.name), (each.flags & _FIELD_FLAGS).to_bytes(4), _text(each.descriptor)
    for each in sorted(methods, key=lambda method: (not method.name.startswith("<"), method)):
        access = STATIC if each.name == STATIC_INITIALIZER else each.flags & _METHOD_FLAGS
        parts += _text(each.name), access.to_bytes(4), _text(each.descriptor.replace("/", "."))
    digest = sha1(b"".join(parts), usedforsecurity=False).digest()
    return int.from_bytes(digest[:8], "little", signed=True)


def _text(text: str) -> bytes:
    data = text.encode("utf-8", "surrogatepass")
    return (len(data) & 0xFFFF).to_bytes(2) + data
