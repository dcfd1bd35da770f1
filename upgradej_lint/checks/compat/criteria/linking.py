"""What the JVM finds for a reference in an old class file (JVMS 5.4.3)."""

from collections.abc import Iterator, Sequence

from upgradej_lint.checks.compat.api.class_files import synthetic_methods
from upgradej_lint.checks.compat.api.surface import is_public, methods_of
from upgradej_lint.semantics.lookup.constants import constant_of
from upgradej_lint.semantics.lookup.overriding import overrides
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import FieldSymbol, MethodSymbol
from upgradej_lint.semantics.model.substitution import erasure
from upgradej_lint.semantics.model.types import (
    ArrayType,
    ClassType,
    Primitive,
    Type,
    Unknown,
    spell,
)


def have_same_erasure(one: Type, other: Type) -> bool:
    """The two may be of different programs. An unresolved type goes by its simple name."""
    one, other = erasure(one), erasure(other)
    if type(one) is ArrayType and type(other) is ArrayType:
        return have_same_erasure(one.element, other.element)
    if type(one) is ClassType and type(other) is ClassType:
        return one.symbol.key == other.symbol.key
    if Unknown in (type(one), type(other)) and Primitive not in (type(one), type(other)):
        return _simple_name(one) == _simple_name(other)
    return one is other


def _simple_name(type_: Type) -> str:
    return spell(type_).replace("$", ".").rpartition(".")[2]


def have_same_erasures(ones: Sequence[Type], others: Sequence[Type]) -> bool:
    return len(ones) == len(others) and all(map(have_same_erasure, ones, others))


def have_same_descriptor(one: MethodSymbol, other: MethodSymbol) -> bool:
    return have_same_erasures(
        (one.result, *one.parameter_types), (other.result, *other.parameter_types)
    )


def linked_method(site: ClassSymbol, old: MethodSymbol) -> MethodSymbol | None:
    """The method that a call of `old` reaches.

    javac makes a bridge for each descriptor that a method overrides, with that method's access. So
    the descriptors of a class are those that it or a supertype declares. Other compilers add more.
    """
    return _declared_method(site, old) or _synthetic_method(site, old)


def _synthetic_method(site: ClassSymbol, old: MethodSymbol) -> MethodSymbol | None:
    holders = [site] if old.is_constructor else [each.symbol for each in site.ancestors.values()]
    found = (
        each
        for holder in holders
        for each in synthetic_methods(holder)
        if each.name == old.name and each.is_static == old.is_static
        if holder is site or each.is_virtual or not holder.is_interface
    )
    return next((each for each in found if have_same_descriptor(each, old)), None)


def _declared_method(site: ClassSymbol, old: MethodSymbol) -> MethodSymbol | None:
    if old.is_constructor:
        return next((each for each in site.constructors if have_same_descriptor(each, old)), None)
    holders = sorted(
        (each.symbol for each in site.ancestors.values()),
        key=lambda holder: holder.is_interface and holder is not site,
    )
    for holder in holders:
        for found in holder.methods.get(old.name, ()):
            is_passed_on = holder is site or not (
                (holder.is_interface and not found.is_virtual)
                or (site.is_interface and not is_public(found))
            )
            if is_passed_on and have_same_descriptor(found, old):
                members = methods_of(site, old.name)
                if found in members:
                    return found
                return next((each for each in members if overrides(each, found, site)), found)
    return None


def linked_field(site: ClassSymbol, old: FieldSymbol) -> FieldSymbol | None:
    """JVMS 5.4.3.2: by name and descriptor, so a field of another type hides nothing."""
    fields = (holder.fields.get(old.name) for holder in _field_holders(site))
    return next((each for each in fields if each and have_same_erasure(each.type, old.type)), None)


def _field_holders(site: ClassSymbol) -> Iterator[ClassSymbol]:
    yield site
    for parent in (*site.supertypes[1:], *site.supertypes[:1]):
        if type(parent) is ClassType:
            yield from _field_holders(parent.symbol)


def is_inlined(field: FieldSymbol) -> bool:
    """JLS 13.1: a class file holds a constant's value, and no reference to its field."""
    return constant_of(field) is not None
