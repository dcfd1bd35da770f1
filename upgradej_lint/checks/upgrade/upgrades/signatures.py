"""How the flattened signature of an upgrade differs from that of its target (definition 2)."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Final, Generic, TypeVar

from upgradej_lint.checks.upgrade.model.notation import spell_member, spell_parameters, spell_type
from upgradej_lint.checks.upgrade.table.rows import UNREADABLE
from upgradej_lint.semantics.model.signatures import (
    ClassSignature,
    Form,
    MemberSignature,
    Thrown,
    TypeParameter,
    TypeSignature,
)
from upgradej_lint.syntax.modifiers import (
    ABSTRACT,
    ACCESS,
    FINAL,
    PRIVATE,
    PROTECTED,
    PUBLIC,
    STATIC,
)
from upgradej_lint.syntax.names import NameKind
from upgradej_lint.syntax.tree import ClassKind

T = TypeVar("T")
_BY_REACH: Final = (PRIVATE, 0, PROTECTED, PUBLIC)


@dataclass(frozen=True, slots=True)
class Differences:
    """Phrases for a message. An evolution may have `additions`, and a revision nothing at all."""

    losses: tuple[str, ...]
    additions: tuple[str, ...]


def as_revision(old: ClassSignature, new: ClassSignature, name: str) -> Differences:
    """Of two versions of the class `name`. Superclasses may differ, which allows refactoring."""
    members = ([m for m in each.members if m.kind is not NameKind.TYPE] for each in (old, new))
    supertypes = (_others(each.interfaces, name) for each in (old, new))
    return _differences(old, new, _pair_members(*members), _pair_supertypes(*supertypes))


def as_evolution(old: ClassSignature, new: ClassSignature, name: str) -> Differences:
    members = ([m for m in each.members if not m.is_private] for each in (old, new))
    supertypes = (_others(each.superclasses + each.interfaces, name) for each in (old, new))
    return _differences(old, new, _pair_members(*members), _pair_supertypes(*supertypes))


@dataclass(frozen=True, slots=True)
class _Pairing(Generic[T]):
    pairs: list[tuple[T, T]]
    dropped: list[T]
    added: list[T]


def _pair(
    old: Sequence[T],
    new: Sequence[T],
    key: Callable[[T], object],
    tests: Sequence[Callable[[T, T], bool]],
) -> _Pairing[T]:
    """Pairs items that share a key: all that pass the first test, then the second, and so on."""
    unpaired: dict[object, list[T]] = {}
    for each in new:
        unpaired.setdefault(key(each), []).append(each)
    pairs = []
    for test in tests:
        left = []
        for each in old:
            rivals = unpaired.get(key(each), [])
            index = next((n for n, rival in enumerate(rivals) if test(each, rival)), None)
            if index is None:
                left.append(each)
            else:
                pairs.append((each, rivals.pop(index)))
        old = left
    return _Pairing(pairs, list(old), [each for rest in unpaired.values() for each in rest])


def _pair_members(
    old: list[MemberSignature], new: list[MemberSignature]
) -> _Pairing[MemberSignature]:
    tests: list[Callable[[MemberSignature, MemberSignature], bool]] = [
        lambda one, other: one == other,
        _same_types,
        lambda one, other: _all_same(one.parameters, other.parameters),
        lambda one, other: len(one.parameters) == len(other.parameters),
    ]
    found = _pair(old, new, lambda member: (member.kind, member.name), tests)
    # Where two branches have released one member differently, its successor answers for both.
    twins = {
        each: after
        for each in found.dropped
        for before, after in found.pairs
        if (each.kind, each.name, each.declared_in)
        == (before.kind, before.name, before.declared_in)
        and each.parameters == before.parameters
    }
    dropped = [each for each in found.dropped if each not in twins]
    return _Pairing([*found.pairs, *twins.items()], dropped, found.added)


def _pair_supertypes(old: list[TypeSignature], new: list[TypeSignature]) -> _Pairing[TypeSignature]:
    return _pair(old, new, subject_of, [lambda one, other: True])


def _others(supertypes: tuple[TypeSignature, ...], name: str) -> list[TypeSignature]:
    """One for each class but the upgraded one, since side-by-side versions extend each other."""
    nearest: dict[str, TypeSignature] = {}
    for each in supertypes:
        nearest.setdefault(subject_of(each), each)
    return [each for subject, each in nearest.items() if subject != name]


def _differences(
    old: ClassSignature,
    new: ClassSignature,
    members: _Pairing[MemberSignature],
    supertypes: _Pairing[TypeSignature],
) -> Differences:
    changed = [pair for pair in members.pairs if not _keeps(*pair, old)]
    widened = [
        (before, after)
        for before, after in members.pairs
        if _reach(before) < _reach(after) or before.is_varargs < after.is_varargs
    ]
    is_concrete = new.kind in (ClassKind.CLASS, ClassKind.RECORD) and not new.modifiers & ABSTRACT
    methods = (each for each in members.added if each.kind is NameKind.METHOD)
    unimplemented = [each for each in methods if is_concrete and each.modifiers & ABSTRACT]
    losses = [
        *_changed_type_parameters(old, new),
        *(f"drops supertype `{spell_type(each)}`" for each in supertypes.dropped),
        *(
            f"changes supertype `{spell_type(before)}` to `{spell_type(after)}`"
            for before, after in supertypes.pairs
            if not _all_same(before.parts, after.parts)
        ),
        *(f"drops {each.kind} `{spell_member(each)}`" for each in members.dropped),
        *(_change(*pair) for pair in changed),
        *(f"does not implement `{spell_member(each)}`" for each in unimplemented),
    ]
    additions = [
        *(f"adds supertype `{spell_type(each)}`" for each in supertypes.added),
        *(
            f"adds {each.kind} `{spell_member(each)}`"
            for each in members.added
            if each not in unimplemented
        ),
        *(_change(*pair) for pair in widened if pair not in changed),
    ]
    return Differences(tuple(losses), tuple(additions))


def _changed_type_parameters(old: ClassSignature, new: ClassSignature) -> Iterator[str]:
    if not _same_bounds(old.type_parameters, new.type_parameters):
        before, after = (spell_parameters(each.type_parameters) for each in (old, new))
        yield f"changes its type parameters from `{before}` to `{after}`"


def _change(before: MemberSignature, after: MemberSignature) -> str:
    old, new = spell_member(before), spell_member(after)
    for one, other in zip(_class_names(before), _class_names(after), strict=False):
        if old == new and one != other:
            return f"changes `{one}` to `{other}` in {before.kind} `{old}`"
    return f"changes {before.kind} `{old}` to `{new}`"


def _class_names(member: MemberSignature) -> list[str]:
    """A message has simple names, which stay the same when a class moves."""
    types = [*filter(None, [member.type]), *member.parameters, *(t.type for t in member.throws)]
    for each in types:
        types += each.parts
    return [each.name for each in types if each.form is Form.CLASS]


def _keeps(old: MemberSignature, new: MemberSignature, owner: ClassSignature) -> bool:
    """Whether all that could be done with `old` can be done with `new`."""
    restrictions = ABSTRACT | FINAL
    if old.is_private or (old.kind is NameKind.METHOD and owner.modifiers & FINAL):
        restrictions = 0
    return (
        _same_types(old, new)
        and old.is_varargs <= new.is_varargs
        and _reach(old) <= _reach(new)
        and not (old.modifiers ^ new.modifiers) & STATIC
        and not new.modifiers & ~old.modifiers & restrictions
        and all(is_declared(each, old.throws) for each in new.throws if each.is_checked)
    )


def _reach(member: MemberSignature) -> int:
    access = member.modifiers & ACCESS
    return _BY_REACH.index(access) if access in _BY_REACH else 0


def is_declared(thrown: Thrown, clause: tuple[Thrown, ...]) -> bool:
    return any(not each.lineage or each.type.name in thrown.lineage for each in clause)


def _same_types(one: MemberSignature, other: MemberSignature) -> bool:
    return (
        (one.type is None or other.type is None or _same(one.type, other.type))
        and _all_same(one.parameters, other.parameters)
        and _same_bounds(one.type_parameters, other.type_parameters)
    )


def _same_bounds(ones: tuple[TypeParameter, ...], others: tuple[TypeParameter, ...]) -> bool:
    def bounds(parameter: TypeParameter) -> list[TypeSignature]:
        return sorted(parameter.bounds, key=lambda bound: subject_of(bound).rpartition(".")[2])

    return len(ones) == len(others) and all(map(_all_same, map(bounds, ones), map(bounds, others)))


def _all_same(ones: Sequence[TypeSignature], others: Sequence[TypeSignature]) -> bool:
    return len(ones) == len(others) and all(map(_same, ones, others))


def _same(one: TypeSignature, other: TypeSignature) -> bool:
    """An unknown type may be any type."""
    if Form.UNKNOWN in (one.form, other.form):
        return True
    return (
        one.form is other.form
        and subject_of(one) == subject_of(other)
        and _all_same(one.parts, other.parts)
        and same_versions(*(t.qualifier.terms if t.qualifier else () for t in (one, other)))
    )


def same_versions(one: tuple[str, ...], other: tuple[str, ...]) -> bool:
    """An unannotated type is gradual: it stands for any `@version`, but never for an `@exact`."""
    terms = one + other
    is_gradual = not (one and other) and any(term.endswith("+") for term in terms)
    return one == other or is_gradual or UNREADABLE in terms


def subject_of(type_: TypeSignature) -> str:
    return type_.qualifier.subject if type_.qualifier else type_.name
