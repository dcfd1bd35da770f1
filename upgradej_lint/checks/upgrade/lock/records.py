"""The records that `ujlint.lock` keeps of one version: each is a word and a JSON value.

The structs here are the format. They do not follow the table's classes when those change.
Format 2 added `replaces` and `announced`, which are left out where they are empty.
"""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Final, Literal

from msgspec import Struct, json

from upgradej_lint.checks.upgrade.lock.types import read_type, write_type
from upgradej_lint.checks.upgrade.model.row import Row
from upgradej_lint.checks.upgrade.model.versions import (
    Number,
    Upgrade,
    UpgradeKind,
    Version,
    VersionType,
)
from upgradej_lint.semantics.model.signatures import (
    ClassSignature,
    MemberSignature,
    Thrown,
    TypeParameter,
    TypeSignature,
)
from upgradej_lint.syntax.modifiers import BY_KEYWORD
from upgradej_lint.syntax.names import NameKind
from upgradej_lint.syntax.tree import ClassKind

_CLASS_KINDS: Final = {
    "class": ClassKind.CLASS,
    "interface": ClassKind.INTERFACE,
    "enum": ClassKind.ENUM,
    "record": ClassKind.RECORD,
    "annotation": ClassKind.ANNOTATION,
}
_MEMBER_KINDS: Final = {
    "constructor": NameKind.CONSTRUCTOR,
    "field": NameKind.FIELD,
    "method": NameKind.METHOD,
    "nested": NameKind.TYPE,
}
_WORDS: Final[dict[object, str]] = {
    kind: word for word, kind in (*_CLASS_KINDS.items(), *_MEMBER_KINDS.items())
}


@dataclass(frozen=True, slots=True)
class Code:
    """A `digest` of a class's tokens, and the single-name `imports` that those rely on."""

    digest: str
    imports: tuple[str, ...] = ()


class Announcement(StrEnum):
    DEPRECATED = "deprecated"
    FORTHCOMING = "forthcoming"


@dataclass(frozen=True, slots=True)
class Released:
    """As recorded, `row` lacks the supertypes in `library` and all that they pass on.

    `announced` has the members that the release said would go, or become abstract.
    """

    row: Row
    code: Code
    library: tuple[TypeSignature, ...] = ()
    announced: Mapping[MemberSignature, Announcement] = field(default_factory=dict)
    is_deprecated: bool = False


class _Record(Struct, omit_defaults=True, forbid_unknown_fields=True, rename="kebab"):
    pass


class _Class(_Record):
    name: str
    package: str
    modifiers: str = ""
    upgrades: tuple[tuple[Literal["revises", "evolves"], str | None], ...] = ()
    final_version: bool = False
    type_parameters: tuple[tuple[str, ...], ...] = ()
    superclasses: tuple[str, ...] = ()
    interfaces: tuple[str, ...] = ()
    parents: tuple[tuple[str, tuple[str, ...], str | None], ...] = ()
    incomplete: bool = False
    library: tuple[str, ...] = ()
    replaces: str | None = None
    announced: Announcement | None = None


class _Member(_Record):
    name: str
    parameters: tuple[str, ...] = ()
    varargs: bool = False
    type: str = ""
    modifiers: str = ""
    type_parameters: tuple[tuple[str, ...], ...] = ()
    throws: tuple[tuple[str, ...], ...] = ()
    inherited_from: str = ""
    announced: Announcement | None = None


class _Code(_Record):
    sha256: str
    imports: tuple[str, ...] = ()


def write_records(released: Released) -> Iterator[str]:
    signature = released.row.signature
    records: list[tuple[str, _Record]] = [
        (_WORDS[signature.kind], _class_record(released)),
        ("code", _Code(released.code.digest, released.code.imports)),
        *((_WORDS[each.kind], _member_record(each, released)) for each in signature.members),
    ]
    return (f"{word} {json.encode(record).decode()}" for word, record in records)


def needs_format_2(record: str) -> bool:
    """JSON escapes the quotes in a value, so these can only be keys."""
    return '"replaces":' in record or '"announced":' in record


def _class_record(released: Released) -> _Class:
    row, signature = released.row, released.row.signature
    return _Class(
        signature.name,
        signature.package,
        _keywords(signature.modifiers),
        tuple(
            ("revises" if each.kind is UpgradeKind.REVISES else "evolves", _text(each.target))
            for each in row.upgrades
        ),
        row.is_final,
        _write_parameters(signature.type_parameters),
        tuple(map(write_type, signature.superclasses)),
        tuple(map(write_type, signature.interfaces)),
        tuple((each.name, tuple(map(str, each.exact)), _text(each.since)) for each in row.parents),
        not signature.is_complete,
        tuple(map(write_type, released.library)),
        _text(row.replaces),
        Announcement.DEPRECATED if released.is_deprecated else None,
    )


def _member_record(member: MemberSignature, released: Released) -> _Member:
    return _Member(
        member.name,
        tuple(map(write_type, member.parameters)),
        member.is_varargs,
        write_type(member.type) if member.type else "",
        _keywords(member.modifiers),
        _write_parameters(member.type_parameters),
        tuple((write_type(each.type), *each.lineage) for each in member.throws),
        "" if member.declared_in == released.row.signature.name else member.declared_in,
        released.announced.get(member),
    )


def _text(number: Number | None) -> str | None:
    return number.text if number else None


def _keywords(modifiers: int) -> str:
    return " ".join(keyword for keyword, bit in BY_KEYWORD.items() if modifiers & bit)


def _write_parameters(parameters: tuple[TypeParameter, ...]) -> tuple[tuple[str, ...], ...]:
    return tuple(tuple(map(write_type, (each.variable, *each.bounds))) for each in parameters)


def read_records(version: Version, records: Iterable[str]) -> Released:
    """Raises `ValueError`."""
    split = [(word, value) for word, _, value in (each.partition(" ") for each in records)]
    heads = [(word, value) for word, value in split if word in _CLASS_KINDS]
    codes = [json.decode(value, type=_Code) for word, value in split if word == "code"]
    members = [(word, value) for word, value in split if word in _MEMBER_KINDS]
    if len(heads) != 1 or len(codes) != 1 or len(members) != len(split) - 2:
        raise ValueError("it needs one record of its class and one of its code, then only members")
    head = json.decode(heads[0][1], type=_Class)
    decoded = [(word, json.decode(value, type=_Member)) for word, value in members]
    read = [(_member(word, each, head.name), each.announced) for word, each in decoded]
    signature = ClassSignature(
        head.name,
        head.package,
        _CLASS_KINDS[heads[0][0]],
        _bits(head.modifiers),
        _read_parameters(head.type_parameters),
        tuple(map(read_type, head.superclasses)),
        tuple(map(read_type, head.interfaces)),
        tuple(member for member, _ in read),
        not head.incomplete,
    )
    upgrades = tuple(Upgrade(UpgradeKind(k), _number(n) if n else None) for k, n in head.upgrades)
    parents = tuple(
        VersionType(name, tuple(map(_number, exact)), _number(since) if since else None)
        for name, exact, since in head.parents
    )
    replaces = _number(head.replaces) if head.replaces else None
    row = Row(version, upgrades, head.final_version, parents, signature, replaces)
    code = Code(codes[0].sha256, codes[0].imports)
    announced = {member: announcement for member, announcement in read if announcement}
    library = tuple(map(read_type, head.library))
    return Released(row, code, library, announced, head.announced is Announcement.DEPRECATED)


def is_head(record: str) -> bool:
    """Whether it is the record of the class itself."""
    return record.partition(" ")[0] in _CLASS_KINDS


def declared_name(records: Iterable[str]) -> str:
    """The Java name of the class, without decoding its members. Raises `ValueError`."""
    for word, _, value in (each.partition(" ") for each in records):
        if word in _CLASS_KINDS:
            return json.decode(value, type=_Class).name
    raise ValueError("it has no record of its class")


def _member(word: str, record: _Member, owner: str) -> MemberSignature:
    return MemberSignature(
        _MEMBER_KINDS[word],
        record.name,
        _bits(record.modifiers),
        record.inherited_from or owner,
        read_type(record.type) if record.type else None,
        tuple(map(read_type, record.parameters)),
        _read_parameters(record.type_parameters),
        tuple(Thrown(read_type(type_), tuple(lineage)) for type_, *lineage in record.throws),
        record.varargs,
    )


def _number(text: str) -> Number:
    if number := Number.parse(text):
        return number
    raise ValueError(f"`{text}` is not a version")


def _bits(keywords: str) -> int:
    words = set(keywords.split())
    if not words <= BY_KEYWORD.keys():
        raise ValueError(f"`{keywords}` are not modifiers")
    return sum(BY_KEYWORD[word] for word in words)


def _read_parameters(written: tuple[tuple[str, ...], ...]) -> tuple[TypeParameter, ...]:
    return tuple(
        TypeParameter(read_type(variable), tuple(map(read_type, (bound, *more))))
        for variable, bound, *more in written
    )
