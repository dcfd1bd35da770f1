from upgradej_lint.checks.compat.api.changes import Change, breaking
from upgradej_lint.checks.compat.api.pairs import Pair
from upgradej_lint.checks.compat.criteria.linking import (
    is_inlined,
    linked_field,
)
from upgradej_lint.engine.findings import Level, Rule
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.types import spell

SUPERTYPE_REMOVED = Rule("supertype-removed", "compat", Level.ERROR, "A type has lost a supertype")


def supertype_removed(pair: Pair, ancestor: ClassSymbol) -> Change:
    """JLS 13.4.4."""
    was = spell(pair.old.ancestors[ancestor.key])
    binary = any(_is_linked_to(pair, each.symbol) for each in ancestor.ancestors.values())
    breaks = breaking(binary=binary, source=True)
    message = f"`{pair.old.label}` is no longer a `{was}`"
    return pair.change(SUPERTYPE_REMOVED, breaks, message, f"keep `{was}` among its supertypes")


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
