"""The classes whose instances never change, and so have no owner."""

from typing import cast

from upgradej_lint.checks.ownership.libraries.effects import is_described_ownerless
from upgradej_lint.semantics.model.class_symbols import OBJECT, ClassSymbol
from upgradej_lint.semantics.model.member_symbols import FieldSymbol
from upgradej_lint.semantics.model.types import ArrayType, ClassType, Primitive
from upgradej_lint.semantics.program.files import file_of
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.tree import ClassKind

_ROOTS = (OBJECT, "java.lang.Record")


def is_ownerless(symbol: ClassSymbol) -> bool:
    key = (is_ownerless,)
    if key not in symbol.memo:
        symbol.memo[key] = _is_ownerless(symbol, frozenset())
    return cast(bool, symbol.memo[key])


def _is_ownerless(symbol: ClassSymbol, assumed: frozenset[ClassSymbol]) -> bool:
    if symbol in assumed or is_described_ownerless(symbol):
        return True
    return _could_be_immutable(symbol) and changeable_field(symbol, assumed) is None


def _could_be_immutable(symbol: ClassSymbol) -> bool:
    """A record or a final class of the sources, all of whose state is in sight."""
    is_closed = symbol.is_final or symbol.decl.kind is ClassKind.RECORD
    classes = [each.symbol for each in symbol.ancestors.values() if not each.symbol.is_interface]
    return (
        is_closed
        and not symbol.has_unknown_members
        and all(c.key in _ROOTS or (c.file and not c.is_inner and not c.is_local) for c in classes)
    )


def changeable_field(
    symbol: ClassSymbol, assumed: frozenset[ClassSymbol] = frozenset()
) -> FieldSymbol | None:
    """What keeps a record or a final class from being immutable."""
    above = symbol.ancestors.values() if _could_be_immutable(symbol) else ()
    for field in (each for owner in above for each in owner.symbol.fields.values()):
        type_ = field.type
        is_value = type(type_) is Primitive or (
            type(type_) is ClassType
            and _is_ownerless(type_.symbol, assumed | {symbol})
            and _holds_values(type_)
        )
        if not field.is_static and not (field.is_final and is_value):
            return field
    return None


def _holds_values(type_: ClassType) -> bool:
    """An `Optional` has no owner, but what is in it may."""
    if type_.symbol.key == "java.lang.Class":
        return True
    return not type_.is_raw and all(
        type(each) is ClassType and is_described_ownerless(each.symbol) and _holds_values(each)
        for each in type_.arguments
    )


def is_empty_array(field: FieldSymbol) -> bool:
    """A constant with no element to change, so that any object may share it."""
    is_constant = field.is_static and field.is_final and isinstance(field.type, ArrayType)
    match file_of(field).lower(field.code) if is_constant and field.file and field.code else None:
        case (
            tree.ArrayInitializer(elements=()) | tree.NewArray(lengths=(tree.Literal(text="0"), *_))
        ):
            return True
        case tree.NewArray(initializer=tree.ArrayInitializer(elements=())):
            return True
    return False
