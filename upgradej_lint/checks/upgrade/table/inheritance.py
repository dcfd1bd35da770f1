"""What a class gets from the versions that its `extends` and `implements` clauses name."""

from collections.abc import Iterator
from dataclasses import replace

from upgradej_lint.checks.upgrade.table.declarations import version_type_of
from upgradej_lint.checks.upgrade.table.rows import VersionTable
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.signatures import (
    ClassSignature,
    Form,
    MemberSignature,
    TypeSignature,
)
from upgradej_lint.semantics.model.types import ClassType
from upgradej_lint.syntax.modifiers import PROTECTED, PUBLIC
from upgradej_lint.syntax.names import NameKind


def offered(
    table: VersionTable, symbol: ClassSymbol
) -> Iterator[tuple[ClassType, MemberSignature]]:
    """Each direct supertype with each member that it passes on, as the subclass sees it."""
    subclass = table.of(symbol)
    for supertype in symbol.supertypes:
        if subclass is None or type(supertype) is not ClassType:
            continue
        if (parent := _parent(table, symbol, supertype)) is None:
            continue
        mapping = _arguments(subclass, supertype, parent)
        for member in parent.members:
            is_near = parent.package == subclass.package and not member.is_private
            if is_near or member.modifiers & (PUBLIC | PROTECTED):
                parameters = tuple(each.substituted(mapping) for each in member.parameters)
                result = member.type and member.type.substituted(mapping)
                yield supertype, replace(member, type=result, parameters=parameters)


def _parent(
    table: VersionTable, subclass: ClassSymbol, supertype: ClassType
) -> ClassSignature | None:
    """Unannotated, it is the one in the subclass's root: an upgrade elsewhere breaks nothing."""
    named, own, other = version_type_of(supertype), subclass.file, supertype.symbol.file
    if named and named.is_gradual and own and other and own.source_root == other.source_root:
        return table.of(supertype.symbol)
    return table.inherited(supertype)


def _arguments(
    subclass: ClassSignature, supertype: ClassType, parent: ClassSignature
) -> dict[str, TypeSignature]:
    variables = [each.variable for each in parent.type_parameters]
    if supertype.is_raw:
        return {each.name: each.erased(parent.type_parameters) for each in variables}
    written = (
        t.parts
        for t in subclass.superclasses + subclass.interfaces
        if t.name == supertype.symbol.id
    )
    parts = next(written, ())
    if len(parts) != len(variables):
        parts = (TypeSignature(Form.UNKNOWN),) * len(variables)
    return {each.name: part for each, part in zip(variables, parts, strict=True)}


def hidden_fields(table: VersionTable, symbol: ClassSymbol) -> dict[str, MemberSignature]:
    """By name, the fields that it would inherit if it did not declare its own."""
    found: dict[str, MemberSignature] = {}
    for _, member in offered(table, symbol):
        if member.kind is NameKind.FIELD and member.name in symbol.fields:
            found.setdefault(member.name, member)
    return found
