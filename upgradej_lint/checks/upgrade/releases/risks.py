"""What the paper allows an upgrade, and yet may break a client of a class edited in place."""

from collections.abc import Iterator

from upgradej_lint.checks.upgrade.model.notation import spell_member, spell_type
from upgradej_lint.checks.upgrade.releases.promises import can_be_extended
from upgradej_lint.checks.upgrade.table.rows import VersionTable
from upgradej_lint.checks.upgrade.upgrades.signatures import is_declared
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.signatures import ClassSignature, MemberSignature
from upgradej_lint.syntax.modifiers import ABSTRACT, FINAL, PROTECTED, PUBLIC, STATIC
from upgradej_lint.syntax.names import NameKind
from upgradej_lint.syntax.tree import ClassKind


def risks(old: ClassSignature, new: ClassSignature, symbol: ClassSymbol) -> list[str]:
    """Phrases for a message."""
    if not old.modifiers & (PUBLIC | PROTECTED):
        return []
    lacking = (
        f"adds `{spell_member(m)}`, which its implementers lack"
        for m in new_duties(old, new, symbol)
    )
    return [*lacking, *_of_methods(old, new, symbol), *_of_cases(old, new, symbol)]


def new_duties(
    old: ClassSignature, new: ClassSignature, symbol: ClassSymbol
) -> list[MemberSignature]:
    """The abstract methods that a client's subclass would now have to implement."""
    if not can_be_extended(old) or not old.modifiers & (PUBLIC | PROTECTED):
        return []
    before = _methods(old)
    added = (method for key, method in _methods(new).items() if key not in before)
    return [each for each in added if each.modifiers & ABSTRACT and not _has_default(symbol, each)]


def _methods(signature: ClassSignature) -> dict[object, MemberSignature]:
    return {
        (each.name, each.erased_parameters(signature.type_parameters)): each
        for each in signature.members
        if each.kind in (NameKind.METHOD, NameKind.CONSTRUCTOR)
    }


def _of_methods(old: ClassSignature, new: ClassSignature, symbol: ClassSymbol) -> Iterator[str]:
    before, after, is_open = _methods(old), _methods(new), can_be_extended(old)
    # The rules of an upgrade ignore the order of bounds, but the first one is the erasure.
    fresh = {(m.name, m.parameters) for key, m in after.items() if key not in before}
    for gone in (method for key, method in before.items() if key not in after):
        if gone.modifiers & (PUBLIC | PROTECTED) and (gone.name, gone.parameters) in fresh:
            yield f"changes the erasure of `{spell_member(gone)}`"
    for key, method in after.items():
        was, spelled = before.get(key), spell_member(method)
        if was and was.modifiers & (PUBLIC | PROTECTED):
            if _is_linked_otherwise(was, method, old, symbol):
                yield f"leaves `{spelled}` to a declaration with another erasure"
            for each in was.throws:
                if each.is_checked and not is_declared(each, method.throws):
                    yield f"no longer throws `{spell_type(each.type)}` from `{spelled}`"
            is_overridable = is_open and method.type and not was.modifiers & (FINAL | STATIC)
            if is_overridable and was.modifiers & PROTECTED and method.modifiers & PUBLIC:
                yield f"widens `{spelled}`, which an override may keep protected"
    if old.kind is ClassKind.INTERFACE and is_open and _abstract(old) == 1 > _abstract(new):
        yield "leaves no abstract method for a lambda"


def _is_linked_otherwise(
    was: MemberSignature, now: MemberSignature, old: ClassSignature, symbol: ClassSymbol
) -> bool:
    """JVMS 5.4.3.3: an old call must find the same descriptor in the generic supertype."""
    above = symbol.ancestors.get(now.declared_in)
    if was.declared_in != old.name or above is None or above.symbol is symbol:
        return False
    owner = symbol.outside.program.derived(VersionTable).of(above.symbol)
    if owner is None or not owner.type_parameters:
        return False
    declared = (m for m in owner.members if (m.kind, m.name) == (was.kind, was.name))
    return _descriptor(was, old) not in [_descriptor(each, owner) for each in declared]


def _descriptor(method: MemberSignature, owner: ClassSignature) -> object:
    result = method.type and method.type.erased(method.type_parameters + owner.type_parameters)
    return method.erased_parameters(owner.type_parameters), result


def _has_default(symbol: ClassSymbol, method: MemberSignature) -> bool:
    return any(each.decl.default for each in symbol.methods.get(method.name, ()))


def _abstract(signature: ClassSignature) -> int:
    return sum(bool(each.modifiers & ABSTRACT) for each in _methods(signature).values())


def _components(record: ClassSignature) -> set[str]:
    fields = (each for each in record.members if each.kind is NameKind.FIELD)
    return {each.name for each in fields if not each.modifiers & STATIC}


def _of_cases(old: ClassSignature, new: ClassSignature, symbol: ClassSymbol) -> Iterator[str]:
    if old.kind is ClassKind.RECORD and _components(old) != _components(new):
        yield "changes the components that a record pattern matches"
    known = {each.name for each in old.members if each.kind is NameKind.FIELD}
    for name, field in symbol.fields.items():
        if field.decl.is_enum_constant and name not in known:
            yield f"adds `{name}`, which an exhaustive switch lacks"
