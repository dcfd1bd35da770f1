"""The version that a stream records for a class (the Serialization Specification, 4.6)."""

from upgradej_lint.checks.compat.api.class_files import binary_name, compiled
from upgradej_lint.readers.classfile.serial_version import (
    STATIC_INITIALIZER,
    Hashed,
    default_version,
    version_of,
)
from upgradej_lint.readers.classfile.signatures import PRIMITIVES
from upgradej_lint.semantics.lookup.serialization import is_hashed, needs_static_initializer
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import FieldSymbol, MethodSymbol
from upgradej_lint.semantics.model.substitution import erasure
from upgradej_lint.semantics.model.types import ArrayType, ClassType, Type, spell
from upgradej_lint.syntax.modifiers import FINAL, STATIC, STRICTFP

_LETTERS = {name: letter for letter, name in PRIMITIVES.items()}


def implied_version(symbol: ClassSymbol) -> int:
    """Exact for a class file. Sources do not show what a compiler adds, such as a bridge."""
    found = compiled(symbol)
    return version_of(found.file) if found else _from_declarations(symbol, with_initializer=True)


def have_same_implied_version(old: ClassSymbol, new: ClassSymbol) -> bool:
    """Between a class file and its source, only what both show can count."""
    if (compiled(old) is None) == (compiled(new) is None):
        return implied_version(old) == implied_version(new)
    was, now = (_from_declarations(each, with_initializer=False) for each in (old, new))
    return was == now


def _from_declarations(symbol: ClassSymbol, *, with_initializer: bool) -> int:
    members = list(filter(is_hashed, symbol.members))
    outer = _descriptor(symbol.outer.raw_type) if symbol.outer and symbol.is_inner else ""
    fields = [
        Hashed(each.name, _descriptor(each.type), each.modifiers)
        for each in members
        if isinstance(each, FieldSymbol)
    ]
    methods = [_method(each, outer) for each in members if isinstance(each, MethodSymbol)]
    if outer:
        fields.append(Hashed(f"this${len(list(symbol.enclosing())) - 2}", outer, FINAL))
    if with_initializer and any(map(needs_static_initializer, symbol.members)):
        methods.append(Hashed(STATIC_INITIALIZER, "()V", STATIC))
    interfaces = (_descriptor(each)[1:-1] for each in symbol.supertypes[1:])
    return default_version(binary_name(symbol), symbol.modifiers, interfaces, fields, methods)


def _method(method: MethodSymbol, outer: str) -> Hashed:
    name, first = ("<init>", outer) if method.is_constructor else (method.name, "")
    parameters = "".join(map(_descriptor, method.parameter_types))
    descriptor = f"({first}{parameters}){_descriptor(method.result)}"
    return Hashed(name, descriptor, method.modifiers & ~STRICTFP)


def _descriptor(type_: Type) -> str:
    """A type that cannot be resolved goes by its simple name."""
    erased = erasure(type_)
    if type(erased) is ArrayType:
        return f"[{_descriptor(erased.element)}"
    if type(erased) is ClassType:
        return f"L{binary_name(erased.symbol)};"
    name = spell(erased).replace("$", ".").rpartition(".")[2]
    return _LETTERS.get(name, f"L{name};")
