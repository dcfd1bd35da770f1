"""The methods that Lombok's `@Delegate` gives a class."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

from msgspec.structs import replace

from upgradej_lint.semantics.model.annotations import Deprecation
from upgradej_lint.semantics.model.member_symbols import MemberSymbol, MethodSymbol
from upgradej_lint.semantics.model.substitution import erasure, member_type, seen_from, upper_bounds
from upgradej_lint.semantics.model.types import ClassType, Type, spell
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.modifiers import PUBLIC

if TYPE_CHECKING:
    from upgradej_lint.semantics.model.class_symbols import ClassSymbol


def _delegate(target: MethodSymbol, site: Type, owner: ClassSymbol, at: tree.Node) -> MethodSymbol:
    """It has the signature of `target` as a member of `site`."""
    decl = replace(
        target.decl, start=at.start, end=at.end, name_at=at.start, modifiers=PUBLIC, body=None
    )
    method, mapping = MethodSymbol(decl, owner, is_implicit=True), seen_from(site, target.owner)
    # Its declaration has the target's text, which means nothing in this class's scope.
    vars(method).update(
        delegates_to=target,
        type_parameters=target.type_parameters,
        parameter_types=tuple(member_type(each, mapping) for each in target.parameter_types),
        result=member_type(target.result, mapping),
        throws=tuple(member_type(each, mapping) for each in target.throws),
        deprecation=target.deprecation and Deprecation("", False, ""),
        marks=(),
    )
    return method


def delegates(owner: ClassSymbol, own: Iterable[MemberSymbol]) -> Iterator[MethodSymbol]:
    """Not for the methods of `Object`, nor for those that the class has among its `own`."""
    taken = {_signature(each) for each in own if isinstance(each, MethodSymbol)}
    taken |= {_signature(m) for m in _public_methods(owner.outside.program.object.symbol)}
    for each in owner.decl.delegations:
        left_out = {_signature(method) for method in _offered(each.excludes, owner, each)}
        for method in _offered(each.sources, owner, each):
            if _signature(method) not in taken | left_out:
                taken.add(_signature(method))
                yield method


def delegates_to_unknown(owner: ClassSymbol) -> bool:
    sources = (ref for each in owner.decl.delegations for ref in each.sources)
    bounds = (bound for ref in sources for bound in upper_bounds(owner.scope.type_of(ref)))
    return any(type(each) is not ClassType or each.symbol.has_unknown_supertype for each in bounds)


def _offered(
    refs: Iterable[tree.TypeRef], owner: ClassSymbol, at: tree.Node
) -> Iterator[MethodSymbol]:
    for site in (bound for ref in refs for bound in upper_bounds(owner.scope.type_of(ref))):
        for ancestor in site.symbol.ancestors.values() if type(site) is ClassType else ():
            yield from (_delegate(m, site, owner, at) for m in _public_methods(ancestor.symbol))


def _public_methods(holder: ClassSymbol) -> Iterator[MethodSymbol]:
    methods = (each for each in holder.members if isinstance(each, MethodSymbol))
    return (each for each in methods if each.is_virtual and each.modifiers & PUBLIC)


def _signature(method: MethodSymbol) -> tuple[str, ...]:
    return method.name, *(spell(erasure(each), qualified=True) for each in method.parameter_types)
