"""Which class javac tells that a method is overridden, so that a hierarchy hears of it once."""

from upgradej_lint.semantics.lookup.overriding import has_subsignature, is_inherited, overrides
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import MethodSymbol
from upgradej_lint.semantics.model.substitution import (
    Substitution,
    erasure,
    member_type,
    seen_from,
    substitute,
)
from upgradej_lint.semantics.model.types import ClassType


def is_first_seen(overridden: MethodSymbol, owner: ClassSymbol) -> bool:
    """False if `owner`'s superclass has an implementation, and so takes the warning instead.

    A class that names the interface itself is told all the same, unless that is generic.
    """
    parent = owner.superclass
    if parent is None:
        return False
    inherited = implementation(overridden, parent)
    if not overridden.owner.is_interface:
        return inherited is overridden
    return inherited is None or any(
        type(each) is ClassType and each.symbol is overridden.owner
        for each in owner.supertypes
        if not overridden.owner.type_parameters
    )


def implementation(method: MethodSymbol, origin: ClassSymbol) -> MethodSymbol | None:
    """The nearest of `origin`'s and its superclasses' methods that is `method` or stands for it.

    `origin` need not be a subtype of the method's class.
    """
    holder: ClassSymbol | None = origin
    while holder:
        for each in holder.methods.get(method.name, ()):
            if each is method or _stands_for(each, method, origin):
                return each
        holder = holder.superclass
    return None


def _stands_for(method: MethodSymbol, other: MethodSymbol, origin: ClassSymbol) -> bool:
    if method.owner.is_subclass_of(other.owner):
        if method.is_static:
            return has_subsignature(method, other, method.owner)
        if overrides(method, other):
            return True
    if method.is_abstract or not (other.is_abstract or other.owner.is_interface):
        return False
    if method.owner is not origin and not is_inherited(method, method.owner, origin):
        return False
    if not has_subsignature(method, other, origin):
        return False
    return origin.is_subclass_of(other.owner) or _fits_as_declared(method, other, origin)


def _fits_as_declared(method: MethodSymbol, other: MethodSymbol, origin: ClassSymbol) -> bool:
    """`origin` gives `other`'s class no type arguments, so `set(V)` is not its own `set(V)`."""
    mapping = seen_from(origin.type, method.owner)
    renamed = zip(method.type_parameters, other.type_parameters, strict=False)
    own: Substitution = {mine: theirs.type for mine, theirs in renamed}
    found = [substitute(member_type(each, mapping), own) for each in method.parameter_types]
    declared = list(other.parameter_types)
    return found in (declared, list(map(erasure, declared)))
