"""Java's types (JLS 4), and the inference variables that stand in for them for a while.

A reference type carries `marks`, those of our annotations that were written on it. Java's own
relations ignore them and substitution keeps them, so the qualifier systems can read them back.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Final, TypeAlias

from msgspec import Struct
from msgspec.structs import replace

if TYPE_CHECKING:
    from upgradej_lint.semantics.model.annotations import Mark
    from upgradej_lint.semantics.model.class_symbols import ClassSymbol
    from upgradej_lint.semantics.model.symbols import TypeParameterSymbol


class Primitive(Struct, frozen=True, eq=False):
    """Also `void`. There is one object for each."""

    name: str


class NullType(Struct, frozen=True, eq=False):
    pass


class Unknown(Struct, frozen=True):
    """A type that could not be resolved. `name` is the best spelling there is, if any."""

    name: str = ""
    marks: tuple[Mark, ...] = ()


class ClassType(Struct, frozen=True):
    """`outer` is set for an inner class of a parameterized type."""

    symbol: ClassSymbol
    arguments: tuple[Type, ...] = ()
    outer: ClassType | None = None
    marks: tuple[Mark, ...] = ()

    @property
    def is_parameterized(self) -> bool:
        return bool(self.arguments) or self.outer is not None

    @property
    def is_raw(self) -> bool:
        return not self.is_parameterized and self.symbol.type.is_parameterized


class ArrayType(Struct, frozen=True):
    element: Type
    marks: tuple[Mark, ...] = ()


class TypeVariable(Struct, frozen=True):
    """A use of a type parameter, or the capture of a wildcard."""

    symbol: TypeParameterSymbol
    marks: tuple[Mark, ...] = ()


class Wildcard(Struct, frozen=True):
    upper: Type | None = None
    lower: Type | None = None
    marks: tuple[Mark, ...] = ()


class Intersection(Struct, frozen=True):
    parts: tuple[Type, ...]


class InferenceVariable:
    """JLS 18.1.1. Once it has an `instance` it stands for that type, which may hold others."""

    __slots__ = ("instance", "lower", "upper")

    def __init__(self) -> None:
        self.instance: Type | None = None
        self.lower: list[Type] = []
        self.upper: list[Type] = []


Type: TypeAlias = (
    Primitive | NullType | Unknown | ClassType | ArrayType | TypeVariable | Wildcard
    | Intersection | InferenceVariable
)  # fmt: skip
Markable: TypeAlias = Unknown | ClassType | ArrayType | TypeVariable | Wildcard

PRIMITIVES: Final = {
    name: Primitive(name)
    for name in ("boolean", "byte", "short", "char", "int", "long", "float", "double", "void")
}
BOOLEAN: Final = PRIMITIVES["boolean"]
INT: Final = PRIMITIVES["int"]
VOID: Final = PRIMITIVES["void"]
NULL: Final = NullType()
UNKNOWN: Final = Unknown()


def marks_of(type_: Type) -> tuple[Mark, ...]:
    return type_.marks if isinstance(type_, Markable) else ()


def with_marks(type_: Type, marks: tuple[Mark, ...]) -> Type:
    """`type_` with these marks in front of its own, less those of its own that they repeat."""
    if not marks or not isinstance(type_, Markable):
        return type_
    names = {mark.name for mark in marks}
    return replace(type_, marks=marks + tuple(m for m in type_.marks if m.name not in names))


def spell(type_: Type, *, qualified: bool = False) -> str:
    """The type as Java would write it, without marks."""

    def inner(each: Type) -> str:
        return spell(each, qualified=qualified)

    match type_:
        case ClassType(symbol, arguments):
            name = symbol.qualified_name if qualified else symbol.label
            return f"{name}<{', '.join(map(inner, arguments))}>" if arguments else name
        case Primitive(name):
            return name
        case Unknown(name):
            return (name if qualified else name.rpartition(".")[2]) or "?"
        case ArrayType(element):
            return f"{inner(element)}[]"
        case TypeVariable(parameter):
            return parameter.name
        case Wildcard(upper, lower):
            return (
                f"? extends {inner(upper)}"
                if upper
                else f"? super {inner(lower)}"
                if lower
                else "?"
            )
        case Intersection(parts):
            return " & ".join(map(inner, parts))
        case InferenceVariable():
            return inner(type_.instance or UNKNOWN)
    return "null"


def classes_in(types: Iterable[Type | None]) -> Iterator[ClassSymbol]:
    """Those that writing the types out would name."""
    for each in types:
        match each:
            case ClassType(symbol, arguments):
                yield from (symbol, *classes_in(arguments))
            case ArrayType(inner) | Wildcard(inner):
                yield from classes_in([inner])
