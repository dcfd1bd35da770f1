"""Supertypes that are lost or have other type arguments (JLS 13.4.4)."""

from collections.abc import Iterator

from upgradej_lint.checks.compat import rules
from upgradej_lint.checks.compat.changes import SOURCE, Change, breaking
from upgradej_lint.checks.compat.conversions import is_readable_as
from upgradej_lint.checks.compat.linking import is_inlined, linked_field
from upgradej_lint.checks.compat.pairs import Pair
from upgradej_lint.semantics.substitution import as_super
from upgradej_lint.semantics.symbols import ClassSymbol
from upgradej_lint.semantics.types import ClassType, spell


def broken_supertypes(pair: Pair) -> list[ClassSymbol]:
    """The old supertypes in the API that clients can no longer use the class as."""
    ancestors = (each.symbol for each in pair.old.ancestors.values())
    return [
        a for a in ancestors if a is not pair.old and pair.before.has(a) and _is_broken(pair, a)
    ]


def _is_broken(pair: Pair, ancestor: ClassSymbol) -> bool:
    if ancestor.key not in pair.new.ancestors:
        return not pair.new.has_unknown_supertype
    was = pair.translated(as_super(pair.old_site, ancestor) or ancestor.raw_type)
    if type(was) is not ClassType or not was.is_parameterized:
        return False
    return not is_readable_as(pair.types, pair.new_site, was)


def supertype_changes(pair: Pair, broken: list[ClassSymbol], known: set[str]) -> Iterator[Change]:
    """Only for the nearest of them, and not for those whose loss is `known` from a supertype."""
    label = pair.old.label
    for ancestor in broken:
        if ancestor.key in known or any(
            each is not ancestor and each.is_subclass_of(ancestor) for each in broken
        ):
            continue
        was = spell(pair.old.ancestors[ancestor.key])
        help = f"keep `{was}` among its supertypes"
        if now := pair.new.ancestors.get(ancestor.key):
            seen = as_super(pair.new_site, now.symbol) or now
            message = f"`{label}` was a `{was}`, and to old clients is now a `{spell(seen)}`"
            yield pair.change(rules.SUPERTYPE_CHANGED, SOURCE, message, help)
        else:
            lost = [each.symbol for each in ancestor.ancestors.values()]
            binary = any(_is_linked_to(pair, each) for each in lost)
            breaks = breaking(binary=binary, source=True)
            yield pair.change(
                rules.SUPERTYPE_REMOVED, breaks, f"`{label}` is no longer a `{was}`", help
            )


def _is_linked_to(pair: Pair, ancestor: ClassSymbol) -> bool:
    """The verifier checks assignments to classes; an interface is checked when it is called."""
    if ancestor.key in pair.new.ancestors:
        return False
    if not ancestor.is_interface:
        return True
    methods = (each for overloads in ancestor.methods.values() for each in overloads)
    return any(each.is_virtual for each in methods) or any(
        not is_inlined(each) and not linked_field(pair.new, each)
        for each in ancestor.fields.values()
    )
