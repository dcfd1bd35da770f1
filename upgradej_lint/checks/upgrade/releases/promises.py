"""What a class that is edited in place still owes to its release.

Side by side, the earlier class stays as it is for its users, so only the paper's rules apply.
"""

from collections.abc import Iterator
from dataclasses import replace
from typing import Final

from upgradej_lint.checks.upgrade.lock.entries import released_names
from upgradej_lint.checks.upgrade.lock.records import Announcement, Released
from upgradej_lint.checks.upgrade.model.notation import spell_member, spell_type
from upgradej_lint.checks.upgrade.model.row import Row
from upgradej_lint.checks.upgrade.model.versions import Version
from upgradej_lint.checks.upgrade.releases.package_uses import PackageUses
from upgradej_lint.checks.upgrade.table.rows import VersionTable
from upgradej_lint.checks.upgrade.upgrades.signatures import subject_of
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.signatures import ClassSignature, MemberSignature, TypeSignature
from upgradej_lint.semantics.program.files import file_of
from upgradej_lint.syntax.modifiers import (
    ABSTRACT,
    FINAL,
    PRIVATE,
    PROTECTED,
    PUBLIC,
    SEALED,
    STATIC,
)
from upgradej_lint.syntax.names import NameKind
from upgradej_lint.syntax.tree import ClassKind

_CLIENTS: Final = PUBLIC | PROTECTED


def displaced(table: VersionTable, old: Row, symbol: ClassSymbol) -> Released | None:
    """The release of `old`, if `symbol` has taken the place of its Java class."""
    released = table.released(old.version)
    is_namesake = released and released.row.signature.name == symbol.qualified_name
    # The source shadows a class file of its name, such as one left from the last build.
    others = [each for each in table.declarations(old.version) if each.file and each is not symbol]
    return released if is_namesake and not others else None


def can_be_extended(signature: ClassSignature) -> bool:
    """From another package."""
    if signature.modifiers & (FINAL | SEALED) or signature.kind is ClassKind.ENUM:
        return False
    return signature.is_interface or any(each & _CLIENTS for each in _constructors(signature))


def _constructors(signature: ClassSignature) -> list[int]:
    return [each.modifiers for each in signature.members if each.kind is NameKind.CONSTRUCTOR]


def header_losses(old: ClassSignature, new: ClassSignature) -> Iterator[str]:
    gained = new.modifiers & ~old.modifiers
    if old.modifiers & PUBLIC and not new.modifiers & PUBLIC:
        yield "is no longer public"
    elif old.modifiers & PROTECTED and not new.modifiers & _CLIENTS:
        yield "is no longer protected"
    elif gained & PRIVATE:
        yield "is now private"
    if gained & (FINAL | SEALED) and can_be_extended(old):
        yield f"is now {'final' if gained & FINAL else 'sealed'}"
    homes = {each.name: each.declared_in for each in new.members if each.kind is NameKind.TYPE}
    for each in old.members:
        is_offered = each.kind is NameKind.TYPE and each.modifiers & _CLIENTS
        if is_offered and each.declared_in == old.name != homes.get(each.name, old.name):
            yield f"moves its class `{each.name}` to `{homes[each.name]}`"
    if old.kind is ClassKind.CLASS:
        if gained & ABSTRACT and any(each & PUBLIC for each in _constructors(old)):
            yield "is now abstract"
        if (old.modifiers ^ new.modifiers) & STATIC and _constructors(old):
            yield "is now static" if gained & STATIC else "is no longer static"


def revision_losses(
    table: VersionTable, old: Row, new: ClassSignature, symbol: ClassSymbol
) -> Iterator[str]:
    """What the paper lets a revision change, and a client of the Java class would miss."""
    if (released := displaced(table, old, symbol)) is None:
        return
    yield from header_losses(old.signature, new)
    owed = promised(table, released, new, symbol)
    above = {old.version.name, *map(subject_of, new.superclasses)}
    for each in owed.superclasses:
        if subject_of(each) not in above and _is_public(table, each.name, symbol):
            yield f"drops supertype `{spell_type(each)}`"
    nested = {each.name for each in new.members if each.kind is NameKind.TYPE}
    for member in owed.members:
        if member.kind is NameKind.TYPE and member.name not in nested:
            yield f"drops {member.kind} `{spell_member(member)}`"


def _is_public(table: VersionTable, name: str, user: ClassSymbol) -> bool | None:
    """As released or else as it is today. None for a class that is gone with no record."""
    program = user.outside.program
    last = program.derived(released_names).get(name)
    released = last and table.released(last)
    found = released.row.signature if released else program.class_named(name, user.file)
    return bool(found.modifiers & _CLIENTS) if found else None


def promised(
    table: VersionTable, released: Released, new: ClassSignature, symbol: ClassSymbol
) -> ClassSignature:
    """The released signature, less what was announced to go and what nobody can miss."""
    old, kept, members = released.row.signature, set(new.members), []
    for member in old.members:
        if member.is_private or member in kept:
            members.append(member)
            continue
        said = released.announced.get(member) or _announced_above(table, member, old, symbol)
        if said is Announcement.DEPRECATED or _answers_for_itself(member, new, symbol):
            continue
        if member.modifiers & (PUBLIC if old.modifiers & FINAL else _CLIENTS) or (
            file_of(symbol).program.surveyed(PackageUses).misses(old, new, member)
        ):
            allowed = ABSTRACT if said is Announcement.FORTHCOMING else 0
            if member.kind is NameKind.METHOD and not _constructors(old) and not old.is_interface:
                # Only its own member classes, or an enum's constants, can override it.
                allowed |= FINAL | ABSTRACT
            now = (m for m in new.members if _is_like(m, member))
            allowed &= next((m.modifiers for m in now if m.parameters == member.parameters), 0)
            members.append(replace(member, modifiers=member.modifiers | allowed))

    def visible(types: tuple[TypeSignature, ...]) -> tuple[TypeSignature, ...]:
        kept = new.superclasses + new.interfaces
        return tuple(
            t for t in types if t in kept or _is_public(table, t.name, symbol) is not False
        )

    supertypes = visible(old.superclasses), visible(old.interfaces)
    return replace(
        old, members=tuple(members), superclasses=supertypes[0], interfaces=supertypes[1]
    )


def _announced_above(
    table: VersionTable, member: MemberSignature, old: ClassSignature, symbol: ClassSymbol
) -> Announcement | None:
    """A versioned supertype may have announced it since, in the last release that had it."""
    above = symbol.outside.program.derived(released_names).get(member.declared_in)
    if above is None or member.declared_in == old.name:
        return None
    for number in reversed(table.numbers(above.name)):
        if (released := table.released(Version(above.name, number))) is None:
            continue
        members = released.row.signature.members
        alike = [member] if member in members else [m for m in members if _is_like(m, member)]
        if alike:
            said = {released.announced.get(each) for each in alike}
            return said.pop() if len(said) == 1 else None
    return None


def _is_like(declared: MemberSignature, inherited: MemberSignature) -> bool:
    """Whether type arguments could make the one of the other."""
    return (declared.kind, declared.name, len(declared.parameters)) == (
        inherited.kind,
        inherited.name,
        len(inherited.parameters),
    )


def _answers_for_itself(member: MemberSignature, new: ClassSignature, symbol: ClassSymbol) -> bool:
    """A released member class that is still there has its own comparison."""
    names = symbol.outside.program.derived(released_names)
    if member.kind is not NameKind.TYPE or f"{member.declared_in}.{member.name}" not in names:
        return False
    return any(_is_like(m, member) and m.declared_in == member.declared_in for m in new.members)
