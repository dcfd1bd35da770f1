"""The classes in which a name after a dot is looked up, where declarations alone tell."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Final

from upgradej_lint.scanning.receivers import declared_types, receiver
from upgradej_lint.semantics.lookup.members import member_class, member_field, member_methods
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import FieldSymbol, MemberSymbol, MethodSymbol
from upgradej_lint.semantics.model.types import PRIMITIVES, ArrayType, ClassType, Type
from upgradej_lint.semantics.program.files import JavaFile

Holders = list[ClassSymbol] | None
# These stand for the type of the initializer.
_INFERRED: Final = {"var", "val"}


class Receivers:
    """For the code of one file that has no local class. None means that it must be read."""

    def __init__(self, file: JavaFile) -> None:
        self._file = file
        self._first: dict[tuple[MemberSymbol, str], Holders] = {}

    def holders(self, member: MemberSymbol, at: int) -> Holders:
        """The receiver of the name at this offset is of one of them, or an array."""
        links = receiver(self._file.source.bare, at)
        if not links:
            return None
        if (member, links[0]) not in self._first:
            self._first[member, links[0]] = self._classes(self._types_of_first(member, links[0]))
        found = self._first[member, links[0]]
        for link in links[1:]:
            found = found and self._classes(t for each in found for t in _types_in(each, link))
        return found

    def _types_of_first(self, member: MemberSymbol, name: str) -> list[Type | None]:
        """A name may be a variable in one place, and a class or a package in another (JLS 6.5)."""
        if name in ("this", "super"):
            return [member.owner.type] if name == "this" else [*member.owner.supertypes[:1]]
        if name.endswith("()"):
            found = member.scope.find_methods(name[:-2])
            return [each.result for each in found.methods + found.fallback if found.is_certain]
        if self._file.program.is_package_prefix(name):
            return []
        named = member.scope.find_type(name)
        return [*self._variables(member, name), *([named] if named else [])]

    def _variables(self, member: MemberSymbol, name: str) -> list[Type | None]:
        # Only a local class can shadow a parameter (JLS 6.4).
        for each in member.parameters if isinstance(member, MethodSymbol) else ():
            if each.name == name:
                return [each.declared_type]
        scope, code, program = member.scope, member.code, self._file.program
        names = declared_types(self._file.source, name, code.start, code.end) if code else None
        if names is None or names & _INFERRED:
            return [None]
        types = [program.object if each in PRIMITIVES else scope.find_type(each) for each in names]
        if found := scope.find_variable(name):
            field = found.symbol if found.is_certain else None
            return [*types, field.type if type(field) is FieldSymbol else None]
        around = (each for each in member.enclosing() if isinstance(each, ClassSymbol))
        return [None] if names and any(each.has_unknown_members for each in around) else types

    def _classes(self, types: Iterable[Type | None]) -> Holders:
        found = []
        for each in types:
            type_ = self._file.program.object if type(each) is ArrayType else each
            if type(type_) is not ClassType or type_.symbol.has_unknown_members:
                return None
            found.append(type_.symbol)
        return found or None


def _types_in(holder: ClassSymbol, link: str) -> list[Type | None]:
    if link == "clone()":
        return [None]  # That of an array is not the one declared.
    if link.endswith("()"):
        return [each.result for each in member_methods(holder, link[:-2])] or [None]
    field, nested = member_field(holder, link), member_class(holder, link)
    return [each.type for each in (field, nested) if each] or [None]
