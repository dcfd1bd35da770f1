"""The members that a class has, declared or inherited (JLS 8.2), and who may use them (JLS 6.6)."""

from __future__ import annotations

from typing import TYPE_CHECKING, cast

from upgradej_lint.semantics.lookup.overriding import has_subsignature, is_inherited
from upgradej_lint.semantics.model.class_symbols import OBJECT, ClassSymbol
from upgradej_lint.semantics.model.member_symbols import FieldSymbol, MemberSymbol, MethodSymbol
from upgradej_lint.syntax.modifiers import PRIVATE, PROTECTED, PUBLIC

if TYPE_CHECKING:
    from upgradej_lint.semantics.model.scope import Scope


def member_class(owner: ClassSymbol, name: str) -> ClassSymbol | None:
    for holder in owner.lineage(below=name):
        found = holder.classes.get(name)
        if found and (holder is owner or is_inherited(found, holder, owner)):
            return found
    return None


def member_field(owner: ClassSymbol, name: str) -> FieldSymbol | None:
    """A field that is not inherited still hides those above it (JLS 8.3)."""
    if found := owner.fields.get(name):
        return found
    key = ("field", name)
    if key not in owner.memo:
        parents = [getattr(parent, "symbol", None) for parent in owner.supertypes]
        inherited = (member_field(each, name) for each in parents if type(each) is ClassSymbol)
        owner.memo[key] = next(
            (f for f in inherited if f and is_inherited(f, f.owner, owner)), None
        )
    return cast(FieldSymbol | None, owner.memo[key])


def member_methods(owner: ClassSymbol, name: str) -> list[MethodSymbol]:
    """Those of that name that nothing overrides or hides: from classes first, then interfaces."""
    if name not in owner.memo:
        owner.memo[name] = _member_methods(owner, name)
    return cast(list[MethodSymbol], owner.memo[name])


def _member_methods(owner: ClassSymbol, name: str) -> list[MethodSymbol]:
    holders = [each.symbol for each in owner.ancestors.values() if name in each.symbol.methods]
    if holders == [owner]:
        return owner.methods[name]
    holders.sort(key=lambda holder: holder.is_interface and holder is not owner)
    methods = [
        method
        for holder in holders
        for method in holder.methods[name]
        if holder is owner
        or (is_inherited(method, holder, owner) and not (holder.is_interface and method.is_static))
    ]
    return [m for m in methods if not any(_displaces(other, m, owner) for other in methods)]


def _displaces(method: MethodSymbol, other: MethodSymbol, origin: ClassSymbol) -> bool:
    """JLS 8.4.8: by overriding or hiding it, or as a superclass's body for an interface."""
    if method.owner is other.owner or method.arity != other.arity:
        return False
    if other.owner.is_interface and not method.owner.is_interface:
        wins = not (origin.is_interface and method.owner.key == OBJECT) and (
            not method.is_abstract
            or not other.is_abstract
            or method.owner.is_subclass_of(other.owner)
        )
    elif method.owner.is_interface and not other.owner.is_interface:
        wins = origin.is_interface
    else:
        wins = method.owner.is_subclass_of(other.owner)
    return wins and has_subsignature(method, other, origin)


def all_member_methods(owner: ClassSymbol) -> list[MethodSymbol]:
    names = {name: None for each in owner.ancestors.values() for name in each.symbol.methods}
    return [method for name in names for method in member_methods(owner, name)]


def is_accessible(member: MemberSymbol, scope: Scope, site: ClassSymbol | None = None) -> bool:
    """From code in `scope`. `site` is the receiver's class, unless that is `this` or `super`."""
    if member.modifiers & PUBLIC:
        return True
    if member.modifiers & PRIVATE:
        return scope.owner is not None and scope.owner.outermost is member.outermost
    if member.owner.package == scope.package:
        return True
    if not member.modifiers & PROTECTED:
        return False
    user = scope.this_class
    while user:
        inherits = user.is_subclass_of(member.owner) or user.has_unknown_supertype
        if inherits and (site is None or member.is_static or site.is_subclass_of(user)):
            return True
        user = user.outer
    return False
