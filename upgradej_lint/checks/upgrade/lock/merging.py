"""One entry for a version that two branches have released with different code."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from hashlib import sha256
from itertools import chain, product

from upgradej_lint.checks.upgrade.lock.entries import Entry, Lock
from upgradej_lint.checks.upgrade.lock.records import (
    Code,
    Released,
    is_head,
    read_records,
    write_records,
)
from upgradej_lint.checks.upgrade.model.versions import UpgradeKind, Version
from upgradej_lint.semantics.model.signatures import MemberSignature
from upgradej_lint.syntax.modifiers import PROTECTED, PUBLIC, STATIC


def joined(version: Version, records: tuple[str, ...]) -> Iterator[str]:
    """It has the members of both and the code of neither. Raises `ValueError`.

    So the merged class needs a new version, which must keep what either release offered.
    """
    heads = [each for each in records if is_head(each)]
    codes = [each for each in records if each.startswith("code ")]
    members = [each for each in records if each not in heads + codes]
    readings = [read_records(version, [*pair, *members]) for pair in product(heads, codes)]
    if not readings:
        raise ValueError("it has no record of its class or its code")
    kinds = list(UpgradeKind)
    # The header that claims the least is true of both.
    weakest = max(
        readings,
        key=lambda r: (bool(r.row.replaces), [kinds.index(each.kind) for each in r.row.upgrades]),
    )
    signatures = [each.row.signature for each in readings]
    signature = replace(
        weakest.row.signature,
        superclasses=tuple(dict.fromkeys(chain(*(each.superclasses for each in signatures)))),
        interfaces=tuple(dict.fromkeys(chain(*(each.interfaces for each in signatures)))),
    )
    # A member that only one branch announced was promised by the other.
    announced = {
        member: said
        for member, said in weakest.announced.items()
        if signature.members.count(member) == 1
    }
    return write_records(
        replace(
            weakest,
            row=replace(weakest.row, signature=signature),
            code=Code(sha256("\n".join(records).encode()).hexdigest()),
            library=tuple(dict.fromkeys(chain(*(each.library for each in readings)))),
            announced=announced,
            is_deprecated=all(each.is_deprecated for each in readings),
        )
    )


def carried_on(lock: Lock, contested: Iterable[Version]) -> dict[Version, Entry]:
    """Where one branch went on to upgrade a joined version, those upgrades owe its members too."""
    owing = {version: released for version in contested if (released := lock.released(version))}
    changed = {}
    for version, entry in sorted(lock.entries.items()):
        released = lock.released(version) if any(v.name == version.name for v in owing) else None
        for target in (each.target for each in released.row.upgrades) if released else ():
            before = owing.get(Version(version.name, target)) if target else None
            if released and before and (owed := _lacking(before, released)):
                signature = released.row.signature
                signature = replace(signature, members=signature.members + owed)
                owing[version] = replace(released, row=replace(released.row, signature=signature))
                records = tuple(sorted(set(write_records(owing[version]))))
                changed[version] = replace(entry, records=records)
    return changed


def _lacking(before: Released, after: Released) -> tuple[MemberSignature, ...]:
    def key(member: MemberSignature) -> object:
        result = member.type and member.type.name
        return member.kind, member.name, member.parameters, result, member.modifiers & STATIC

    present = set(map(key, after.row.signature.members))
    return tuple(
        each
        for each in before.row.signature.members
        if each.modifiers & (PUBLIC | PROTECTED)
        and each not in before.announced
        and key(each) not in present
    )
