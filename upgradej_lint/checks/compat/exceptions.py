"""Checked exceptions (JLS 11.2). The JVM does not look at them (JLS 13.4.21)."""

from collections.abc import Sequence

from upgradej_lint.semantics.substitution import followed, upper_bounds
from upgradej_lint.semantics.subtyping import Subtyping
from upgradej_lint.semantics.types import ClassType, Type

_UNCHECKED = {"java.lang.RuntimeException", "java.lang.Error"}
_ALWAYS_CATCHABLE = {"java.lang.Exception", "java.lang.Throwable"}


def _checked(thrown: Sequence[Type]) -> list[Type]:
    """Those known to be checked. One that is left to inference becomes unchecked (JLS 18.4)."""
    return [
        each
        for each in map(followed, thrown)
        if type(bound := upper_bounds(each)[0]) is ClassType
        and not bound.symbol.has_unknown_supertype
        and _UNCHECKED.isdisjoint(bound.symbol.ancestors)
    ]


def uncovered(types: Subtyping, thrown: Sequence[Type], declared: Sequence[Type]) -> Type | None:
    """A checked exception among `thrown` that `declared` does not allow."""
    strays = (t for t in _checked(thrown) if not any(types.is_subtype(t, d) for d in declared))
    return next(strays, None)


def uncatchable(types: Subtyping, old: Sequence[Type], new: Sequence[Type]) -> Type | None:
    """JLS 11.2.3: one of `old` whose `catch` clause could no longer be reached."""
    for caught in _checked(old):
        if type(caught) is ClassType and caught.symbol.key in _ALWAYS_CATCHABLE:
            continue
        if not any(types.is_subtype(t, caught) or types.is_subtype(caught, t) for t in new):
            return caught
    return None
