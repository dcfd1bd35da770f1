"""Signatures and overriding (JLS 8.4.2, 8.4.8)."""

from collections.abc import Iterator

from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import MethodSymbol
from upgradej_lint.semantics.model.substitution import erasure, member_type, seen_from, substitute
from upgradej_lint.semantics.model.symbols import Symbol
from upgradej_lint.semantics.model.types import ArrayType, ClassType, Type, Unknown
from upgradej_lint.syntax.modifiers import PRIVATE, PROTECTED, PUBLIC


def is_inherited(member: Symbol, holder: ClassSymbol, subclass: ClassSymbol) -> bool:
    """Whether its access lets `subclass` inherit what `holder` declares."""
    if member.modifiers & (PUBLIC | PROTECTED):
        return True
    return not member.modifiers & PRIVATE and holder.package == subclass.package


def erased_parameters_in(method: MethodSymbol, origin: ClassSymbol) -> list[Type]:
    """The erasure of its parameter types as a member of `origin`."""
    mapping = seen_from(origin.type, method.owner)
    if mapping:
        # A method's own type variable erases to its bound, which may be the class's variable.
        own = {
            each: erasure(substitute(each.bounds[0], mapping)) for each in method.type_parameters
        }
        mapping = mapping | own
    return [erasure(member_type(each, mapping)) for each in method.parameter_types]


def has_subsignature(method: MethodSymbol, other: MethodSymbol, origin: ClassSymbol) -> bool:
    """As members of `origin`. In valid Java, equal erasures mean a subsignature (JLS 8.4.8.3)."""
    if method.name != other.name or method.arity != other.arity:
        return False
    if method.erased_parameters == other.erased_parameters:
        return True
    pairs = zip(
        erased_parameters_in(method, origin), erased_parameters_in(other, origin), strict=True
    )
    return all(_same_erasure(mine, theirs) for mine, theirs in pairs)


def _same_erasure(one: Type, other: Type) -> bool:
    if type(one) is ClassType and type(other) is ClassType:
        return one.symbol.key == other.symbol.key
    if type(one) is ArrayType and type(other) is ArrayType:
        return _same_erasure(one.element, other.element)
    if type(one) is Unknown and type(other) is Unknown:
        # One file may import by name what another imports on demand.
        names = one.name, other.name
        if "." in one.name and "." in other.name:
            return max(names, key=len).endswith(min(names, key=len))
        return one.name.rpartition(".")[2] == other.name.rpartition(".")[2]
    return one is other


def overrides(method: MethodSymbol, other: MethodSymbol, origin: ClassSymbol | None = None) -> bool:
    """Whether `method` overrides `other` from `origin`, by default its own class (JLS 8.4.8.1)."""
    origin = origin or method.owner
    if not method.is_virtual or not other.is_virtual:
        return False
    if method.owner.key == other.owner.key or not origin.is_subclass_of(other.owner):
        return False
    if method.owner.is_interface and not other.owner.is_interface and not other.modifiers & PUBLIC:
        return False
    if not has_subsignature(method, other, origin):
        return False
    return is_inherited(other, other.owner, method.owner) or any(
        overrides(between, other) and overrides(method, between)
        for ancestor in method.owner.ancestors.values()
        if ancestor.symbol is not method.owner and ancestor.symbol.package == other.owner.package
        for between in ancestor.symbol.methods.get(method.name, ())
    )


def same_name_in_supertypes(owner: ClassSymbol, name: str) -> Iterator[MethodSymbol]:
    for ancestor in owner.ancestors.values():
        if ancestor.symbol is not owner:
            yield from ancestor.symbol.methods.get(name, ())


def overridden_by(method: MethodSymbol) -> list[MethodSymbol]:
    """Every method that this one overrides, directly or not; the superclasses' come first."""
    return displaced_by(method, method.owner)


def displaced_by(method: MethodSymbol, origin: ClassSymbol) -> list[MethodSymbol]:
    """What it overrides as a member of `origin`, which may have interfaces of its own."""
    found = [
        other
        for other in same_name_in_supertypes(origin, method.name)
        if (method.owner.is_subclass_of(other.owner) or other.owner.is_interface)
        and overrides(method, other, origin)
    ]
    return sorted(found, key=lambda other: other.owner.is_interface)


def hidden_by(method: MethodSymbol) -> list[MethodSymbol]:
    """The static methods of superclasses that this static one hides (JLS 8.4.8.2)."""
    return [
        other
        for other in same_name_in_supertypes(method.owner, method.name)
        if method.is_static
        and not other.owner.is_interface
        and is_inherited(other, other.owner, method.owner)
        and has_subsignature(method, other, method.owner)
    ]
