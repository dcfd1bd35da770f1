"""The bodies that a call can reach, where no code out of sight can add another."""

from collections.abc import Iterator
from typing import cast

from upgradej_lint.semantics.lookup.members import member_methods
from upgradej_lint.semantics.lookup.overriding import overrides
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import MethodSymbol
from upgradej_lint.semantics.program.files import JavaFile, file_of
from upgradej_lint.semantics.typing.functions import functional_method
from upgradej_lint.syntax.modifiers import PROTECTED, PUBLIC, SEALED
from upgradej_lint.syntax.tree import ClassKind

_OPEN = PUBLIC | PROTECTED


def implementations(method: MethodSymbol) -> list[MethodSymbol] | None:
    """None if one of them is not in the sources, or another package could write one.

    Whoever asks depends on bodies that it does not name, so its findings are kept only until any
    file changes.
    """
    if method.file is None:
        return None
    file_of(method).program.is_surveyed = True
    key = (implementations, method)
    if key not in method.owner.memo:
        method.owner.memo[key] = _implementations(method)
    return cast(list[MethodSymbol] | None, method.owner.memo[key])


def _implementations(method: MethodSymbol) -> list[MethodSymbol] | None:
    found = [method]
    if _is_overridable(method):
        if _can_be_replaced(method, method.owner):
            return None
        running = _running(method)
        if any(_can_be_replaced(each, holder) for holder, each in running):
            return None
        found = list(dict.fromkeys(each for _, each in running))
    concrete = [each for each in found if not each.is_abstract]
    return concrete if concrete and all(each.file and each.code for each in concrete) else None


def overriders_in_sight(method: MethodSymbol) -> list[MethodSymbol]:
    file_of(method).program.is_surveyed = True
    running = _running(method) if _is_overridable(method) else []
    return list(dict.fromkeys(each for _, each in running if each is not method))


def _is_overridable(method: MethodSymbol) -> bool:
    is_closed = method.owner.is_final and not _is_enum(method.owner)
    return method.is_virtual and not method.is_final and not is_closed


def _running(method: MethodSymbol) -> list[tuple[ClassSymbol, MethodSymbol]]:
    """Each class that has the method, with the declaration that it has for it."""
    owner = method.owner
    if (_subclasses,) not in owner.memo:
        owner.memo[_subclasses,] = list(_subclasses(owner))
    return [
        (holder, each)
        for holder in (owner, *cast(list[ClassSymbol], owner.memo[_subclasses,]))
        for each in member_methods(holder, method.name)
        if each is method or overrides(each, method, holder)
    ]


def _is_enum(owner: ClassSymbol) -> bool:
    return owner.decl.kind is ClassKind.ENUM


def _can_be_replaced(method: MethodSymbol, holder: ClassSymbol) -> bool:
    """By a lambda anywhere, or by a subclass in another package."""
    if holder.modifiers & SEALED or holder.is_final or _is_enum(holder) or method.is_final:
        return False
    if holder.is_interface and functional_method(holder) is method:
        return True
    is_nameable = all(each.modifiers & _OPEN for each in holder.enclosing()) and not holder.is_local
    can_be_created = holder.is_interface or any(c.modifiers & _OPEN for c in holder.constructors)
    return bool(is_nameable and can_be_created and method.modifiers & _OPEN)


def _subclasses(owner: ClassSymbol) -> Iterator[ClassSymbol]:
    own = file_of(owner)
    program = own.program
    words = {name.encode() for name in program.with_subtype_names([owner.name])}
    is_hidden = owner.is_local or any(each.is_private for each in owner.enclosing())
    near = (f for f in program.files.values() if f.outline.package == owner.package)
    files = (
        [own]
        if is_hidden and not own.outline.member_classes
        else dict.fromkeys([own, *near, *program.files_mentioning(w.decode() for w in words)])
    )
    for file in (each for each in files if not each.outline.is_damaged and each.spells(words)):
        yield from (c for c in _classes(file) if c is not owner and c.is_subclass_of(owner))


def _classes(file: JavaFile) -> Iterator[ClassSymbol]:
    for each in file.classes():
        yield each
        for member in each.members:
            if file.may_hold_class(member):
                yield from file.body(member).classes()
