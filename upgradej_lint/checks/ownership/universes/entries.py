"""The code that comes into play when an object is created."""

from collections.abc import Iterator

from upgradej_lint.semantics.lookup.overriding import displaced_by
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import MemberSymbol, MethodSymbol


def entries(created: ClassSymbol) -> Iterator[MemberSymbol]:
    """What can run on a new object though no call names it.

    That is its initializers, a constructor behind an implicit `super()`, and the overrides that
    a call through a supertype reaches.
    """
    for owner in (each for each in created.lineage() if each.file):
        for member in (each for each in owner.members if each.code and not each.is_static):
            if not isinstance(member, MethodSymbol) or not member.name:
                yield member
            elif member.is_constructor:
                if owner is not created and not member.arity:
                    yield member
            elif any(displaced_by(member, created)):
                yield member
