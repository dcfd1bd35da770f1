"""The kinds of name that a declaration can have (JLS 6.1)."""

from enum import StrEnum
from typing import TypeAlias


class NameKind(StrEnum):
    TYPE = "type"
    FIELD = "field"
    METHOD = "method"
    CONSTRUCTOR = "constructor"


DeclaredName: TypeAlias = tuple[NameKind, str]
