"""What a custom rule may import. The built-in rules use the same. See `docs/writing-rules.md`."""

from typing import Final

from upgradej_lint.engine.findings import Edit, Finding, Fix, Level, Rule
from upgradej_lint.engine.hooks import (
    Check,
    on_body,
    on_class,
    on_file,
    on_header,
    on_marked_method,
    on_name,
    on_namesake,
    on_use,
)
from upgradej_lint.semantics.lookup.members import member_field, member_methods
from upgradej_lint.semantics.lookup.overriding import overridden_by
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import FieldSymbol, MethodSymbol
from upgradej_lint.semantics.model.symbols import LocalSymbol, Symbol
from upgradej_lint.semantics.model.types import (
    ArrayType,
    ClassType,
    Primitive,
    Type,
    Unknown,
    spell,
)
from upgradej_lint.semantics.program.files import JavaFile
from upgradej_lint.semantics.program.program import Program
from upgradej_lint.semantics.typing.body import Body
from upgradej_lint.semantics.uses.declarations import Use
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.span import Related, Span

API_VERSION: Final = 1

__all__ = [
    "API_VERSION", "ArrayType", "Body", "Check", "ClassSymbol", "ClassType", "Edit", "FieldSymbol",
    "Finding", "Fix", "JavaFile", "Level", "LocalSymbol", "MethodSymbol", "Primitive", "Program",
    "Related", "Rule", "Span", "Symbol", "Type", "Unknown", "Use", "member_field", "member_methods",
    "on_body", "on_class", "on_file", "on_header", "on_marked_method", "on_name", "on_namesake",
    "on_use", "overridden_by", "spell", "tree",
]  # fmt: skip
