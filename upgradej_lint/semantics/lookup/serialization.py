"""What Java's serialization makes of a class (the Serialization Specification, chapter 4)."""

from typing import Final

from upgradej_lint.semantics.lookup.constants import constant_of
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import FieldSymbol, MemberSymbol
from upgradej_lint.syntax.modifiers import STATIC, TRANSIENT
from upgradej_lint.syntax.tree import ClassKind

SERIALIZABLE: Final = "java.io.Serializable"
EXTERNALIZABLE: Final = "java.io.Externalizable"


def version_field(owner: ClassSymbol) -> FieldSymbol | None:
    """Serialization passes over one that is not both static and final."""
    field = owner.fields.get("serialVersionUID")
    return field if field and field.is_static and field.is_final else None


def is_versioned(owner: ClassSymbol) -> bool:
    """Whether a stream must agree with its version, as it need not for an enum or a record."""
    return owner.decl.kind is ClassKind.CLASS and "java.lang.Enum" not in owner.ancestors


def is_stored(field: FieldSymbol) -> bool:
    return not field.modifiers & (STATIC | TRANSIENT)


def is_hashed(member: MemberSymbol) -> bool:
    """Section 4.6: whether it is part of the version of a class that declares none."""
    return not member.is_private or (isinstance(member, FieldSymbol) and is_stored(member))


def needs_static_initializer(member: MemberSymbol) -> bool:
    """Whether a class has a static initializer is hashed too."""
    if not member.is_static or member.code is None:
        return False
    return constant_of(member) is None if isinstance(member, FieldSymbol) else not member.name
