"""Whether a class or member after the renames can stand for the one that was there."""

from collections import Counter
from collections.abc import Iterator, Sequence

from upgradej_lint.semantics.lookup.constants import constant_of
from upgradej_lint.semantics.lookup.members import all_member_methods, member_methods
from upgradej_lint.semantics.lookup.overriding import hidden_by, overridden_by
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import FieldSymbol, MemberSymbol, MethodSymbol
from upgradej_lint.semantics.model.substitution import erasure, member_type, seen_from
from upgradej_lint.semantics.model.types import ClassType, Type, spell
from upgradej_lint.semantics.program.files import file_of
from upgradej_lint.semantics.uses.exceptions import is_checked
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.modifiers import PROTECTED, PUBLIC, SEALED
from upgradej_lint.tasks.migrate.renames.rules import Renames, differ


def class_mismatch(renames: Renames, old: ClassSymbol, new: ClassSymbol) -> str:
    """Of a class that is used as a type; empty if there is none."""
    if old.decl.kind is not new.decl.kind:
        return f"`{new.id}` is no {old.decl.kind}"
    if len(old.type_parameters) != len(new.type_parameters):
        return f"`{new.id}` has a different number of type parameters"
    if old.is_inner != new.is_inner:
        return f"only one of `{old.id}` and `{new.id}` is static"
    lost = [
        each for each in old.ancestors if not {each, renames.image(each)} & new.ancestors.keys()
    ]
    if lost and "java.lang.Throwable" in old.ancestors:
        return f"`{new.id}` has other superclasses, so other code would catch it"
    if _constants(old) != _constants(new):
        return f"`{new.id}` has other constants"
    if old.decl.kind is tree.ClassKind.ANNOTATION:
        if _placement(old) != _placement(new):
            return f"`{new.id}` has another target or retention"
        for name, [element, *_] in new.methods.items():
            had = old.methods.get(name)
            if element.decl.default is None and (not had or had[0].decl.default):
                return f"`{new.id}` needs a value for `{name}`"
    return ""


def _constants(symbol: ClassSymbol) -> list[str]:
    return [name for name, each in symbol.fields.items() if each.decl.is_enum_constant]


def _placement(symbol: ClassSymbol) -> set[str]:
    kinds = "Target", "Retention", "Inherited", "Repeatable"
    marks = [each for each in symbol.decl.annotations if each.type.name in kinds]
    names = {getattr(node, "name", "") for each in marks for node in tree.walk(each)}
    return {each for each in names if each.isupper() or each in kinds}


def member_mismatch(renames: Renames, before: MemberSymbol, after: MemberSymbol) -> str:
    """Of what one use means before and after; empty if there is none."""
    if before.owner.id == after.owner.id:
        is_same = before.owner.members.index(before) == after.owner.members.index(after)
        return "" if is_same else f"`{after.label}` would be chosen, and not `{before.label}`"
    assert isinstance(after, FieldSymbol | MethodSymbol)
    if not _is_renamed_above(renames, before.owner):
        return f"`{after.id}` would be chosen, and not `{before.label}`"
    if isinstance(before, MethodSymbol) and isinstance(after, MethodSymbol):
        fits = renames.take_alike(before, after) or renames.only_widens(before, after)
    else:
        assert isinstance(before, FieldSymbol)
        assert isinstance(after, FieldSymbol)
        fits = before.is_final == after.is_final
        if constant_of(before) != constant_of(after):
            return f"`{after.id}` has another value"
    is_alike = fits and before.is_static == after.is_static
    return "" if is_alike else f"`{after.id}` has another signature than `{before.label}`"


def _is_renamed_above(renames: Renames, owner: ClassSymbol) -> bool:
    return any(c.is_subclass_of(owner) for old in renames.old.values() for c in old.with_nested())


def declaration_faults(
    renames: Renames, before: ClassSymbol, after: ClassSymbol
) -> Iterator[tuple[ClassSymbol | MemberSymbol, str, Sequence[MemberSymbol]]]:
    """Of a class of the sources: where, why, and the members that have a part in it."""
    parents = [each.symbol for each in after.supertypes if type(each) is ClassType]
    for old, new in zip(before.supertypes, after.supertypes, strict=False):
        if type(old) is ClassType and type(new) is ClassType and old.symbol.id != new.symbol.id:
            if new.symbol.is_final or (old.symbol.modifiers | new.symbol.modifiers) & SEALED:
                yield before, f"`{new.symbol.id}` cannot be extended in its place", ()
            if parents.count(new.symbol) > 1:
                yield before, f"it has `{new.symbol.id}` as a supertype already", ()
    pairs = [
        (was, now)
        for was, now in zip(before.members, after.members, strict=True)
        if isinstance(was, MethodSymbol) and isinstance(now, MethodSymbol) and was.name
    ]
    ids = Counter(now.id for _, now in pairs)
    for was, now in pairs:
        if was.id != now.id and ids[now.id] > 1:
            yield was, f"`{now.label}` would be declared twice", [was]
        elif not was.is_constructor:
            yield from ((was, *each) for each in _overriding_faults(renames, was, now))
    if after.must_be_complete and not after.is_interface:
        missing = _abstract(before)
        for each in _abstract(after):
            if not any(e.name == each.name and renames.take_alike(e, each) for e in missing):
                named = member_methods(before, each.name)
                yield before, f"`{each.id}` would not be implemented", named


def _abstract(owner: ClassSymbol) -> list[MethodSymbol]:
    return [each for each in all_member_methods(owner) if each.is_abstract]


def _overriding_faults(
    renames: Renames, was: MethodSymbol, now: MethodSymbol
) -> Iterator[tuple[str, Sequence[MemberSymbol]]]:
    above, later = (overridden_by(each) + hidden_by(each) for each in (was, now))
    for each in above:
        if not any(not member_mismatch(renames, each, other) for other in later):
            yield f"`{was.label}` would no longer override `{each.id}`", [was, each]
    for other in later:
        if not any(not member_mismatch(renames, each, other) for each in above):
            yield f"`{was.label}` would come to override `{other.id}`", [was]
        elif not _may_override(now, other) and all(_may_override(was, each) for each in above):
            yield f"`{was.label}` could not override `{other.id}`", [was, *above]


def _may_override(method: MethodSymbol, other: MethodSymbol) -> bool:
    """JLS 8.4.8.3."""
    types, seen = file_of(method).program.types, seen_from(method.owner.type, other.owner)
    result, wanted = method.result, member_type(other.result, seen)
    if method.type_parameters or other.type_parameters:
        result, wanted = erasure(result), erasure(wanted)
    allowed: list[Type] = [erasure(member_type(each, seen)) for each in other.throws]
    return (
        not other.is_final
        and _openness(method) >= _openness(other)
        and (not differ(result, wanted) or types.is_subtype_unchecked(result, wanted))
        and all(
            any(types.is_subtype(erasure(each), one) for one in allowed)
            for each in filter(is_checked, method.throws)
        )
    )


def _openness(method: MethodSymbol) -> tuple[bool, bool]:
    return bool(method.modifiers & PUBLIC), bool(method.modifiers & PROTECTED)


def shown(type_: Type) -> str:
    return f"`{spell(type_, qualified=True)}`"
