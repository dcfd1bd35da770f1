"""What the class file of one of a side's own classes says beyond its declaration."""

from typing import cast

from upgradej_lint.lazy import lazy
from upgradej_lint.readers.classfile import ClassReader
from upgradej_lint.readers.classfile.declarations import declared_members
from upgradej_lint.readers.classfile.kotlin import KotlinClass
from upgradej_lint.readers.classfile.structure import ClassFile, MemberInfo
from upgradej_lint.readers.classpath import CompiledLibrary
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import MemberSymbol, MethodSymbol
from upgradej_lint.semantics.model.symbols import Symbol
from upgradej_lint.semantics.program.program import Program


class CompiledClass:
    def __init__(self, symbol: ClassSymbol, reader: ClassReader, file: ClassFile) -> None:
        self._symbol, self._reader = symbol, reader
        self.file = file

    @lazy
    def kotlin(self) -> KotlinClass | None:
        return self._reader.kotlin(self.file)

    @lazy
    def synthetic(self) -> list[MethodSymbol]:
        """The methods that the JVM links to, though javac does not see them. Bridges are some."""
        return [
            each for each in self.members if isinstance(each, MethodSymbol) and each.is_implicit
        ]

    @lazy
    def members(self) -> dict[MemberSymbol, MemberInfo]:
        found = dict(zip(self._symbol.members, declared_members(self.file), strict=True))
        for info, decl in self._reader.synthetic_methods(self.file):
            found[MethodSymbol(decl, self._symbol, is_implicit=True)] = info
        return found


def compiled(symbol: ClassSymbol) -> CompiledClass | None:
    """None for a class from sources, from the classpath or from the JDK."""
    if symbol.file:
        return None
    if CompiledClass not in symbol.memo:
        libraries = cast(Program, symbol.outside.program).libraries
        readers = (each.reader for each in libraries if isinstance(each, CompiledLibrary))
        files = ((each, each.class_file(binary_name(symbol))) for each in readers)
        found = (CompiledClass(symbol, reader, file) for reader, file in files if file)
        symbol.memo[CompiledClass] = next(found, None)
    return cast(CompiledClass | None, symbol.memo[CompiledClass])


def compiled_kotlin(symbol: ClassSymbol) -> CompiledClass | None:
    """It spares other classes a second reading of their files."""
    is_marked = any(each.type.name == "Metadata" for each in symbol.decl.annotations)
    return compiled(symbol) if is_marked else None


def binary_name(symbol: ClassSymbol) -> str:
    """In internal form, such as `java/util/Map$Entry`."""
    if symbol.outer:
        return f"{binary_name(symbol.outer)}${symbol.name}"
    return symbol.qualified_name.replace(".", "/")


def synthetic_methods(owner: ClassSymbol) -> list[MethodSymbol]:
    return found.synthetic if (found := compiled(owner)) else []


def is_synthetic(method: MethodSymbol) -> bool:
    return method.is_implicit and method in synthetic_methods(method.owner)


def is_internal(symbol: Symbol) -> bool:
    """Whether Kotlin keeps it to its module, though its class file says `public`."""
    if isinstance(symbol, ClassSymbol):
        found = compiled_kotlin(symbol)
        return bool(found and found.kotlin and found.kotlin.is_internal)
    if isinstance(symbol, MemberSymbol) and (found := compiled_kotlin(symbol.owner)):
        return found.kotlin is not None and found.kotlin.hides(found.members[symbol])
    return False
