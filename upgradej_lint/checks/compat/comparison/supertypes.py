"""Supertypes that are lost or have other type arguments (JLS 13.4.4)."""

from collections.abc import Iterator

from upgradej_lint.checks.compat.api.changes import Change
from upgradej_lint.checks.compat.api.pairs import Pair
from upgradej_lint.checks.compat.criteria.conversions import is_readable_as
from upgradej_lint.checks.compat.rules.not_compared import maybe_gone
from upgradej_lint.checks.compat.rules.supertype_changed import supertype_changed
from upgradej_lint.checks.compat.rules.supertype_removed import supertype_removed
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.substitution import as_super
from upgradej_lint.semantics.model.types import ClassType


def broken_supertypes(pair: Pair) -> list[ClassSymbol]:
    """The old supertypes in the API that clients may no longer be able to use the class as."""
    ancestors = (each.symbol for each in pair.old.ancestors.values())
    return [
        a for a in ancestors if a is not pair.old and pair.before.has(a) and _is_broken(pair, a)
    ]


def _is_broken(pair: Pair, ancestor: ClassSymbol) -> bool:
    if ancestor.key not in pair.new.ancestors:
        return True
    was = pair.translated(as_super(pair.old_site, ancestor) or ancestor.raw_type)
    if type(was) is not ClassType or not was.is_parameterized:
        return False
    return not is_readable_as(pair.types, pair.new_site, was)


def supertype_changes(pair: Pair, broken: list[ClassSymbol], known: set[str]) -> Iterator[Change]:
    """Only for the nearest of them, and not for those whose loss is `known` from a supertype."""
    for ancestor in broken:
        if ancestor.key in known or any(
            each is not ancestor and each.is_subclass_of(ancestor) for each in broken
        ):
            continue
        if ancestor.key in pair.new.ancestors:
            yield supertype_changed(pair, ancestor)
        elif pair.new.has_unknown_supertype:
            yield maybe_gone(ancestor, pair.old, pair.new)
        else:
            yield supertype_removed(pair, ancestor)
