"""A summary of one file's declarations."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache
from hashlib import sha1
from zlib import compress, crc32, decompress

import msgspec

from upgradej_lint.scanning.marks import MarkedNames, marked_names
from upgradej_lint.scanning.skeleton import skeleton
from upgradej_lint.scanning.words import qualifying_packages, spelled_words, without_quoted
from upgradej_lint.syntax import tree


class Outline(msgspec.Struct, frozen=True, array_like=True, gc=False):
    """What the class table needs of a file before anything looks inside it.

    It is small and quick to send between processes; `declarations` stays packed until used.
    `extends` pairs the simple name of each class with that of each of its direct supertypes.
    `named_packages` are the JDK's packages and modules that its imports and headers may name,
    and `words` all that those spell, with spaces between. `shape` is a digest of all that other
    files can see of it, and `values` has a word for the initializer of each possible constant.
    `lombok_config` is what its generated members were worked out under.
    """

    package: str
    classes: tuple[str, ...]
    member_classes: tuple[str, ...]
    marked: MarkedNames
    extends: tuple[tuple[str, str], ...]
    module: str | None
    is_damaged: bool
    declarations: bytes
    named_packages: tuple[str, ...]
    uses_lombok: bool
    words: bytes
    shape: bytes
    may_declare_more: bool = False
    lombok_config: dict[str, str] = {}
    values: bytes = b""

    @classmethod
    def of(
        cls,
        unit: tree.CompilationUnit,
        code: bytes,
        *,
        is_damaged: bool = False,
        lombok_config: dict[str, str] | None = None,
    ) -> Outline:
        classes = [each for decl in unit.classes for each in _with_nested(decl)]
        visible = skeleton(code, unit)
        headers = without_quoted(visible)
        words = set(spelled_words(headers))
        is_marked = b"@deprecated" in visible or headers.count(b"@") > headers.count(
            b"@Override "
        ) + headers.count(b"@Override\n")
        named = {each.name for each in unit.imports if each.is_module}
        # A logger that Lombok adds has a type that no text names.
        added = (m for each in classes for m in each.generated if type(m) is tree.FieldDecl)
        named.update(filter(None, (getattr(each.type, "package", None) for each in added)))
        return cls(
            unit.package,
            tuple(decl.name for decl in unit.classes if decl.name),
            tuple(each.name for each in classes if each not in unit.classes),
            marked_names(unit.classes) if is_marked else {},
            tuple(pair for decl in classes for pair in _extends(decl)),
            unit.module.name if unit.module else None,
            is_damaged,
            compress(msgspec.msgpack.encode(unit), 1),
            tuple(sorted(qualifying_packages(headers, words) | named)),
            lombok_config is not None,
            b" ".join(words),
            sha1(visible + bytes([is_damaged]) + ascii(lombok_config or "").encode()).digest(),
            is_damaged or unit.may_declare_more,
            lombok_config or {},
            b" ".join(each for decl in classes for each in _values(decl, code)),
        )


def unpacked(declarations: bytes) -> tree.CompilationUnit:
    return _decoder().decode(decompress(declarations))


@cache
def _decoder() -> msgspec.msgpack.Decoder[tree.CompilationUnit]:
    """It takes milliseconds to make, which a run that the cache answers need not pay."""
    return msgspec.msgpack.Decoder(tree.CompilationUnit)


def _values(decl: tree.ClassDecl, code: bytes) -> Iterator[bytes]:
    """Only a primitive or a string can be a constant."""
    for each in decl.members:
        if type(each) is tree.FieldDecl and (value := each.initializer):
            is_string = type(each.type) is tree.NamedTypeRef and each.type.name == "String"
            if is_string or type(each.type) is tree.PrimitiveTypeRef:
                text = f"{decl.name}.{each.name}".encode() + code[value.start : value.end]
                yield b"%x" % crc32(text)


def _extends(decl: tree.ClassDecl) -> Iterator[tuple[str, str]]:
    for ref in (decl.superclass, *decl.interfaces):
        if type(ref) is tree.NamedTypeRef:
            yield decl.name, ref.name


def _with_nested(decl: tree.ClassDecl) -> Iterator[tree.ClassDecl]:
    yield decl
    for member in decl.members + decl.generated:
        if type(member) is tree.ClassDecl:
            yield from _with_nested(member)
