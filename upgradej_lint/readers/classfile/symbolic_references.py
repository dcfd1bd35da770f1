"""The things that a class file can refer to. Class names are in internal form: `p/Outer$Inner`."""

import re
from enum import Enum, auto
from typing import Final

from msgspec import Struct

# Type parameters, type variables and inner names are matched only to be passed over.
_SIGNATURE_PART: Final = re.compile(r"[^:;<>()\[/.]{1,255}:|[T.][^;<]+|L([^;<]+)")
_PARAMETER: Final = re.compile(r"\[*(?:L[^;]+;|[A-Z])")


class Kind(Enum):
    CLASS = auto()
    CLASS_LITERAL = auto()
    FIELD = auto()
    METHOD = auto()
    SPECIAL = auto()
    """A call with no dispatch: of a constructor, a private method or a method of `super`."""
    ELEMENT = auto()
    """An element that an annotation sets."""
    FUNCTION = auto()
    """A lambda or method reference. `owner` is its interface, and `name` the method."""
    PROVIDER = auto()
    """A class that the service loader instantiates."""
    STRING = auto()
    """`name` is the text."""


class Referent(Struct, frozen=True):
    """For a member, `owner` is the type that it was reached through, and may only inherit it."""

    kind: Kind
    owner: str = ""
    name: str = ""
    descriptor: str = ""


class Reference(Struct, frozen=True):
    """`member` names the field or method that it is in. That and `line` may be "" and 0."""

    to: Referent
    member: str = ""
    line: int = 0


def classes_in(signature: str) -> list[Referent]:
    """Those in a descriptor or a generic signature. An inner class is also in the pool itself."""
    return [Referent(Kind.CLASS, name) for name in _SIGNATURE_PART.findall(signature) if name]


def parameters_of(descriptor: str) -> list[str]:
    """The descriptor of each of a method's parameters."""
    return _PARAMETER.findall(descriptor.rpartition(")")[0])
