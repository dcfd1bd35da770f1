"""What a release announces: the members that will go, and the methods that will be abstract."""

from collections.abc import Iterator

from upgradej_lint.checks.upgrade.lock.records import Announcement
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import MethodSymbol
from upgradej_lint.semantics.model.signatures import ClassSignature, MemberSignature, Signatures
from upgradej_lint.semantics.model.symbols import Symbol
from upgradej_lint.syntax.names import NameKind


def announced_in(
    signature: ClassSignature, symbol: ClassSymbol, table: Signatures
) -> dict[MemberSignature, Announcement]:
    """Of the members in `signature`, inherited ones too."""
    owners = {each.symbol.qualified_name: each.symbol for each in symbol.ancestors.values()}
    found = {}
    for member in signature.members:
        owner = None if member.is_private else owners.get(member.declared_in)
        said = (
            {_announcement(each) for each in _declarations(member, owner, table)} if owner else ()
        )
        if len(said) == 1 and (announcement := next(iter(said))):
            found[member] = announcement
    return found


def _declarations(
    member: MemberSignature, owner: ClassSymbol, table: Signatures
) -> Iterator[Symbol]:
    """Several, if a subclass's type arguments leave it open which overload this is."""
    if member.kind in (NameKind.FIELD, NameKind.TYPE):
        declared = owner.fields if member.kind is NameKind.FIELD else owner.classes
        yield from filter(None, [declared.get(member.name)])
        return
    is_method = member.kind is NameKind.METHOD
    overloads = owner.methods.get(member.name, []) if is_method else owner.constructors
    passed_on: list[MethodSymbol] = [each for each in overloads if not each.is_private]
    flattened = table.of(owner)
    # A flattened class starts with its own members, in the order of their declarations.
    own = (
        [m for m in flattened.members if m.name == member.name and m.kind is member.kind]
        if flattened
        else []
    )
    pairs = [
        (s, m)
        for s, m in zip(passed_on, own, strict=False)
        if len(m.parameters) == len(member.parameters)
    ]
    types = member.parameters, member.type_parameters
    same = [s for s, m in pairs if (m.parameters, m.type_parameters) == types]
    yield from same or [s for s, _ in pairs]


def _announcement(symbol: Symbol) -> Announcement | None:
    if symbol.deprecation:
        return Announcement.DEPRECATED
    return Announcement.FORTHCOMING if symbol.mark("Forthcoming") else None
