"""What a call changes though its method is functional: a cursor, or a collector's container."""

from upgradej_lint.checks.ownership.purity.freshness import Freshness
from upgradej_lint.checks.ownership.purity.points_to import is_old
from upgradej_lint.checks.ownership.typing.body import Typing
from upgradej_lint.checks.ownership.typing.collectors import filled_supplier
from upgradej_lint.checks.ownership.typing.cursors import consumed, is_cursor, keepers
from upgradej_lint.semantics.model.member_symbols import MethodSymbol
from upgradej_lint.semantics.uses.flows import Value
from upgradej_lint.syntax import tree


def uses_up_old(
    typing: Typing, freshness: Freshness, call: tree.Node, method: MethodSymbol
) -> bool:
    if (supplier := filled_supplier(method)) and isinstance(call, tree.Call):
        return is_old(freshness.supplied_by(call.arguments[supplier[0]]))
    return any(_is_kept(typing, freshness, each) for each in consumed(typing, call, method))


def new_cursors(typing: Typing, freshness: Freshness, call: tree.Node) -> frozenset[int]:
    """The indexes of the arguments that the callee may use up."""
    cursors = [each for each in freshness.arguments(call) if is_cursor(each.value.type)]
    kept = {each.place.index for each in cursors if _is_kept(typing, freshness, each.value)}
    return frozenset(each.place.index for each in cursors) - kept


def _is_kept(typing: Typing, freshness: Freshness, cursor: Value) -> bool:
    return any(_is_older(typing, freshness, each) for each in keepers(typing.body, cursor))


def _is_older(typing: Typing, freshness: Freshness, keeper: tree.Node) -> bool:
    match keeper:
        case tree.Variable():
            return freshness.is_given_cursor(keeper)
        case tree.Name() | tree.Select() | tree.Index() if is_cursor(typing.body.type_of(keeper)):
            return is_old(freshness.holder(keeper))
        case tree.Name() | tree.Select() | tree.This():
            return is_old(freshness.of(keeper))
    return True
