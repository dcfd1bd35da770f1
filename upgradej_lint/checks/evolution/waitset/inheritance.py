"""Holds that come from overriding, dispatch and abstract methods (FJ-ADF figures 10, 12 and 14)."""

from collections.abc import Iterator
from itertools import combinations

from upgradej_lint.checks.evolution.transitions.forthcoming import (
    is_forthcoming,
    is_lasting_implementation,
    will_be_abstract,
)
from upgradej_lint.checks.evolution.waitset.entries import Subjects, is_visible
from upgradej_lint.checks.evolution.waitset.model import Cause, Hold, State
from upgradej_lint.checks.evolution.waitset.places import Site
from upgradej_lint.semantics.lookup.members import member_methods
from upgradej_lint.semantics.lookup.overriding import (
    displaced_by,
    has_subsignature,
    is_inherited,
    overridden_by,
    overrides,
    same_name_in_supertypes,
)
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import MethodSymbol
from upgradej_lint.semantics.typing.functions import functional_method
from upgradej_lint.syntax.modifiers import PROTECTED, PUBLIC
from upgradej_lint.syntax.names import NameKind


def class_holds(owner: ClassSymbol, site: Site, subjects: Subjects) -> Iterator[Hold]:
    """What one class needs of the methods that it declares and inherits. It may come from a jar."""
    for name in _subject_names(owner, subjects):
        for method in _dispatched_to(owner, name):
            yield from _member_holds(method, owner, site.at(method), subjects)
        for method in owner.methods.get(name, ()):
            yield from _overrider_holds(method, site.at(method), subjects)
    if owner.is_interface and _has_annotation(owner, "FunctionalInterface"):
        yield from function_holds(
            owner, f"`@FunctionalInterface` on `{owner.label}`", site, subjects
        )
    if owner.has_unknown_supertype:
        yield from _unknown_supertype_holds(owner, site, subjects)


def _subject_names(owner: ClassSymbol, subjects: Subjects) -> list[str]:
    declared = (ancestor.symbol.methods.keys() for ancestor in owner.ancestors.values())
    return sorted(set().union(*(subjects.method_names & names for names in declared)))


def _dispatched_to(owner: ClassSymbol, name: str) -> list[MethodSymbol]:
    """Its members, and the methods of other packages that it has without inheriting them."""
    members = member_methods(owner, name)
    above = list(same_name_in_supertypes(owner, name))
    return members + [
        method
        for method in above
        if method.is_virtual and not method.modifiers & (PUBLIC | PROTECTED)
        if method not in members
        and not any(overrides(other, method) for other in (*owner.methods.get(name, ()), *above))
    ]


def _has_annotation(symbol: ClassSymbol | MethodSymbol, name: str) -> bool:
    return any(each.type.name == name for each in symbol.decl.annotations)


def _member_holds(
    method: MethodSymbol, owner: ClassSymbol, site: Site, subjects: Subjects
) -> Iterator[Hold]:
    entry = subjects.entry(method)
    if entry is None or not method.is_virtual:
        return
    if entry.state is State.FORTHCOMING:
        if entry.needs_implementing and owner.must_be_complete:
            make = site.doubt if owner.has_unknown_members else site.hold
            yield make(Cause.UNIMPLEMENTED, f"`{owner.label}` does not implement it", entry.key)
        if method.owner is owner:
            for other in overridden_by(method):
                if not is_forthcoming(other):
                    reason = f"it overrides `{other.label}`, which is not forthcoming"
                    yield site.hold(Cause.OVERRIDE, reason, entry.key, also=subjects.around(other))
        return
    displaced = displaced_by(method, owner)
    for other in displaced if not method.is_abstract else ():
        also = subjects.around(other)
        if other.is_abstract and owner.must_be_complete:
            reason = f"without it `{owner.label}` would not implement `{other.label}`"
            yield site.hold(Cause.BECOMES_ABSTRACT, reason, entry.key, also=also)
        elif not other.is_abstract and _is_new_in(owner, method, other):
            reason = f"without it, calls on `{owner.label}` would run `{other.label}` instead"
            yield site.hold(Cause.DISPATCH, reason, entry.key, also=also)
    for one, another in _reconciled(displaced, subjects):
        if _is_new_in(owner, method, one) or _is_new_in(owner, method, another):
            reason = f"it reconciles `{one.label}` with `{another.label}` in `{owner.label}`"
            yield site.hold(Cause.DISPATCH, reason, entry.key, also=subjects.around(one, another))
    if _narrows_close(method, owner):
        reason = f"try-with-resources on `{owner.label}` depends on what it throws"
        yield site.hold(Cause.DECLARATION, reason, entry.key)
    if owner.has_unknown_supertype:
        reason = f"it may override a method of a supertype of `{owner.label}` that is not known"
        yield site.doubt(Cause.UNRESOLVED, reason, entry.key)


def _is_new_in(owner: ClassSymbol, method: MethodSymbol, other: MethodSymbol) -> bool:
    """Otherwise the class that declares `method` makes the same hold."""
    return method.owner is owner or not method.owner.is_subclass_of(other.owner)


def _is_above(method: MethodSymbol, other: MethodSymbol) -> bool:
    return method.owner is not other.owner and other.owner.is_subclass_of(method.owner)


def _reconciled(
    displaced: list[MethodSymbol], subjects: Subjects
) -> Iterator[tuple[MethodSymbol, MethodSymbol]]:
    """The pairs that could come to be inherited together, and may clash (JLS 8.4.8.4, 9.4.1.3)."""
    staying = [each for each in displaced if not subjects.around(each)]
    exposed = [m for m in displaced if not any(_is_above(m, other) for other in staying)]
    for one, another in combinations(exposed, 2):
        agree = one.is_abstract and another.is_abstract and one.result == another.result
        if not agree and not _is_above(one, another) and not _is_above(another, one):
            yield one, another


def _narrows_close(method: MethodSymbol, owner: ClassSymbol) -> bool:
    """JLS 14.20.3 calls `close` without naming it. The first class that is a resource holds it."""
    resource = "java.lang.AutoCloseable"
    is_close = (method.name, method.arity) == ("close", 0) and resource in owner.ancestors
    return is_close and (method.owner is owner or resource not in method.owner.ancestors)


def _overrider_holds(method: MethodSymbol, site: Site, subjects: Subjects) -> Iterator[Hold]:
    overridden = overridden_by(method)
    also = subjects.around(method)
    for other in overridden:
        entry = subjects.entry(other)
        if entry and entry.state is State.FORTHCOMING and not is_lasting_implementation(method):
            kind = "forthcoming" if is_forthcoming(method) else "abstract"
            reason = f"the {kind} `{method.label}` overrides it"
            yield site.hold(Cause.OVERRIDE, reason, entry.key, also=also)
        if not is_inherited(other, other.owner, method.owner):
            # JLS 8.4.8.1: from another package it is overridden only by way of a wider method.
            wider = [m for m in overridden if m.modifiers & (PUBLIC | PROTECTED)]
            links = [m for m in wider if m.owner.package == other.owner.package]
            keys = [subjects.removable(m) for m in links if overrides(m, other)]
            if keys and None not in keys:
                reason = f"`{method.label}` overrides `{other.label}` only through it"
                kept = also + subjects.around(other)
                yield site.hold(Cause.OVERRIDE, reason, *filter(None, keys), also=kept)
    # A class file does not keep `@Override`, so its source must be taken to have it.
    if overridden and (method.file is None or _has_annotation(method, "Override")):
        keys = [subjects.removable(other) for other in overridden]
        if None not in keys:
            reason = f"`{method.label}` overrides it" + (" with `@Override`" if method.file else "")
            yield site.hold(Cause.OVERRIDE, reason, *filter(None, keys), also=also)


def _unknown_supertype_holds(owner: ClassSymbol, site: Site, subjects: Subjects) -> Iterator[Hold]:
    """A type that is not known may itself inherit from the project."""
    reason = f"`{owner.label}` may inherit it through a supertype that is not known"
    for name in subjects.method_names:
        own = owner.methods.get(name, ())
        for entry in subjects.by_name[NameKind.METHOD, name]:
            if not entry.is_overridable or not is_visible(entry, owner.package, site.path):
                continue
            alike = [each for each in own if each.arity == entry.arity + entry.is_varargs]
            if entry.needs_implementing and owner.must_be_complete and not alike:
                yield site.doubt(Cause.UNRESOLVED, reason, entry.key)
            for method in alike if entry.state is State.DEPRECATED else ():
                if method.is_virtual and not overridden_by(method):
                    also = subjects.around(method)
                    yield site.at(method).doubt(Cause.UNRESOLVED, reason, entry.key, also=also)


def function_holds(
    interface: ClassSymbol, what: str, site: Site, subjects: Subjects
) -> Iterator[Hold]:
    """What a lambda needs, or anything else that wants exactly one abstract method (JLS 9.8)."""
    implemented = functional_method(interface)
    for name in _subject_names(interface, subjects):
        for method in member_methods(interface, name):
            entry = subjects.entry(method)
            if entry is None:
                continue
            if entry.state is State.FORTHCOMING:
                if will_be_abstract(method) and not method.is_abstract:
                    reason = f"{what} needs `{interface.label}` to have one abstract method"
                    yield site.hold(Cause.LAMBDA, reason, entry.key)
            elif method.is_abstract:
                if implemented is None or has_subsignature(method, implemented, interface):
                    yield site.hold(
                        Cause.LAMBDA, f"{what} needs it as its abstract method", entry.key
                    )
            else:
                for other in displaced_by(method, interface):
                    reason = f"without it {what} would have to implement `{other.label}`"
                    yield site.hold(Cause.LAMBDA, reason, entry.key, also=subjects.around(other))
