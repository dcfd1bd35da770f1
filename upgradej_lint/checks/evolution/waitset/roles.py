"""Holds that a declaration puts on itself: Java gives it a part even if nothing names it."""

from collections.abc import Iterator
from typing import Final

from upgradej_lint.checks.evolution.waitset.entries import Declaration, Subjects
from upgradej_lint.checks.evolution.waitset.initializers import (
    has_effects,
    initialization_has_effects,
)
from upgradej_lint.checks.evolution.waitset.model import Cause, Hold, State
from upgradej_lint.checks.evolution.waitset.places import Site
from upgradej_lint.checks.evolution.waitset.reflection import framework_annotation
from upgradej_lint.checks.evolution.waitset.sealing import sealed_holds
from upgradej_lint.checks.evolution.waitset.serialization import (
    constructor_for_serialization,
    serial_version_holds,
)
from upgradej_lint.semantics.lookup.serialization import SERIALIZABLE
from upgradej_lint.semantics.model.annotations import java_annotation
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import FieldSymbol, MemberSymbol, MethodSymbol
from upgradej_lint.semantics.model.substitution import erasure
from upgradej_lint.semantics.model.types import ArrayType, ClassType
from upgradej_lint.syntax.modifiers import NATIVE, TRANSIENT
from upgradej_lint.syntax.tree import ClassKind

_SERIALIZATION_FIELDS: Final = {"serialVersionUID", "serialPersistentFields"}
_SERIALIZATION_METHODS: Final = {
    ("readObject", 1), ("writeObject", 1), ("readObjectNoData", 0),
    ("readResolve", 0), ("writeReplace", 0),
}  # fmt: skip
_ENTRY_POINTS: Final = {
    ("main", 0), ("main", 1), ("premain", 1), ("premain", 2), ("agentmain", 1), ("agentmain", 2),
}  # fmt: skip


def declaration_holds(owner: ClassSymbol, site: Site, subjects: Subjects) -> Iterator[Hold]:
    """On a class of the sources and on its members."""
    for symbol in owner.with_members():
        if isinstance(symbol, Declaration) and (key := subjects.removable(symbol)):
            here = Site(site.path, site.at(symbol).line, subjects.around(symbol.outside.owner))
            if reason := _role(symbol):
                yield here.hold(Cause.DECLARATION, reason, key)
            if key not in subjects.tests and (reason := _possible_role(symbol)):
                yield here.doubt(Cause.REFLECTION, reason, key)
            yield from _declared_together(symbol, key, here, subjects)
    keys = [subjects.removable(each) for each in owner.constructors]
    if keys and None not in keys:
        yield from _last_constructor(owner, [key for key in keys if key], site, subjects)
    yield from serial_version_holds(owner, site, subjects)
    yield from constructor_for_serialization(owner, site, subjects)
    yield from _last_default_method(owner, site, subjects)
    yield from sealed_holds(owner, site, subjects)


def _last_constructor(
    owner: ClassSymbol, keys: list[str], site: Site, subjects: Subjects
) -> Iterator[Hold]:
    if not any(subjects.entries[key].stays_private for key in keys):
        reason = f"`{owner.label}` would have no constructor left but a default one"
        yield site.hold(Cause.DECLARATION, reason, *keys)
    elif name := next(filter(None, map(framework_annotation, _instance_parts(owner))), None):
        reason = f"a framework may create `{owner.label}`, because of `@{name}`"
        yield site.doubt(Cause.REFLECTION, reason, *keys)


def _instance_parts(owner: ClassSymbol) -> list[ClassSymbol | MemberSymbol]:
    return [each for each in owner.with_members() if each is owner or not each.is_static]


def _role(symbol: Declaration) -> str | None:
    if isinstance(symbol, FieldSymbol):
        return _field_role(symbol)
    if isinstance(symbol, MethodSymbol):
        return _method_role(symbol)
    methods = [
        m for each in symbol.with_nested() for m in each.members if isinstance(m, MethodSymbol)
    ]
    if any((each.name, each.arity) in _ENTRY_POINTS for each in methods):
        return "it has a method that the JVM starts a program with"
    return "it has a native method" if any(m.modifiers & NATIVE for m in methods) else None


def _field_role(field: FieldSymbol) -> str | None:
    if field.decl.is_enum_constant:
        return "`values()`, `valueOf` and the ordinals depend on every enum constant"
    if field.name in _SERIALIZATION_FIELDS:
        return "serialization reads it"
    if _is_state(field) and SERIALIZABLE in field.owner.ancestors:
        return f"it is part of the serialized form of `{field.owner.label}`"
    return "its initializer may have effects" if has_effects(field) else None


def _is_state(field: FieldSymbol) -> bool:
    return not field.is_static and not field.modifiers & TRANSIENT


def _method_role(method: MethodSymbol) -> str | None:
    owner, signature = method.owner, (method.name, method.arity)
    if method.modifiers & NATIVE:
        return "native code is bound to it"
    if signature in _ENTRY_POINTS or (signature == ("provider", 0) and method.is_static):
        return "the JVM may call it"
    if signature in _SERIALIZATION_METHODS:
        return "serialization may call it"
    if owner.decl.kind is ClassKind.RECORD and _is_part_of_record(method):
        return f"it belongs to the components of the record `{owner.label}`"
    result = method.result
    if (
        signature == ("value", 0)
        and type(result) is ArrayType
        and type(result.element) is ClassType
    ):
        held = result.element.symbol
        if java_annotation(held.decl.annotations, "java.lang.annotation.Repeatable", held.outside):
            return f"it holds repeated `@{held.label}` annotations"
    return None


def _is_part_of_record(method: MethodSymbol) -> bool:
    components = [method.owner.fields.get(each.name) for each in method.owner.decl.components]
    if not method.is_constructor:
        return method.arity == 0 and any(each and each.name == method.name for each in components)
    canonical = [erasure(each.type) for each in components if each]
    return canonical == list(map(erasure, method.parameter_types))


def _possible_role(symbol: Declaration) -> str | None:
    owner = symbol if isinstance(symbol, ClassSymbol) else symbol.owner
    if isinstance(symbol, FieldSymbol) and _is_state(symbol) and owner.has_unknown_supertype:
        return f"`{owner.label}` may be serializable through a supertype that is not known"
    annotated = (
        [m for c in owner.with_nested() for m in c.with_members()] if symbol is owner else [symbol]
    )
    name = next(filter(None, map(framework_annotation, annotated)), None)
    return name and f"a framework may find it by `@{name}`"


def _declared_together(
    symbol: Declaration, key: str, site: Site, subjects: Subjects
) -> Iterator[Hold]:
    """`int a, b;` is one declaration, and goes whole or not at all."""
    for other in symbol.owner.fields.values() if isinstance(symbol, FieldSymbol) else ():
        if other is not symbol and other.decl.start == symbol.decl.start:
            reason = f"it is declared together with `{other.name}`"
            yield site.hold(Cause.DECLARATION, reason, key, also=subjects.around(other))


def _last_default_method(owner: ClassSymbol, site: Site, subjects: Subjects) -> Iterator[Hold]:
    """JLS 12.4.1: a class initializes only those of its interfaces that have an instance body."""
    if not owner.is_interface or not owner.fields:
        return
    methods = [m for each in owner.methods.values() for m in each]
    entries = [subjects.entry(m) for m in methods if not m.is_static and not m.is_abstract]
    keys = [e.key for e in entries if e and (e.state is State.DEPRECATED or e.needs_implementing)]
    if keys and len(keys) == len(entries) and initialization_has_effects(owner):
        reason = f"with no default method, `{owner.label}` is not initialized with its implementers"
        yield site.hold(Cause.DECLARATION, reason, *keys)
