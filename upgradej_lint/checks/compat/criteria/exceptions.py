"""Checked exceptions (JLS 11.2). The JVM does not look at them (JLS 13.4.21)."""

from collections.abc import Sequence

from upgradej_lint.semantics.model.substitution import followed, upper_bounds
from upgradej_lint.semantics.model.types import ClassType, Type
from upgradej_lint.semantics.typing.subtyping import Subtyping
from upgradej_lint.semantics.uses.exceptions import UNCHECKED

_EXCEPTION = "java.lang.Exception"


def _checked(thrown: Sequence[Type]) -> list[Type]:
    """Those known to be checked. One that is left to inference becomes unchecked (JLS 18.4)."""
    return [
        each
        for each in map(followed, thrown)
        if type(bound := upper_bounds(each)[0]) is ClassType
        and not bound.symbol.has_unknown_supertype
        and UNCHECKED.isdisjoint(bound.symbol.ancestors)
    ]


def uncovered(types: Subtyping, thrown: Sequence[Type], declared: Sequence[Type]) -> Type | None:
    """A checked exception among `thrown` that `declared` does not allow."""
    strays = (t for t in _checked(thrown) if not any(types.is_subtype(t, d) for d in declared))
    return next(strays, None)


def uncatchable(types: Subtyping, old: Sequence[Type], new: Sequence[Type]) -> Type | None:
    """JLS 11.2.3: one of `old` such that a `catch` of it, or of a subclass, is now unreachable.

    Ordinary code has no checked exception outside `Exception`, so that stands in for `Throwable`.
    """
    if any(type(each) is ClassType and each.symbol.key == _EXCEPTION for each in new):
        return None
    return uncovered(types, old, new)
