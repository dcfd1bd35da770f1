"""What a call changes, or lets others change, though its method is functional."""

from upgradej_lint.checks.ownership.libraries.effects import effects_of
from upgradej_lint.checks.ownership.purity.freshness import Freshness
from upgradej_lint.checks.ownership.purity.points_to import is_old
from upgradej_lint.checks.ownership.typing.body import Typing
from upgradej_lint.checks.ownership.typing.collectors import filled_supplier
from upgradej_lint.checks.ownership.typing.cursors import consumed, is_cursor, keepers
from upgradej_lint.checks.ownership.typing.hypotheses import Hypothesis, breach
from upgradej_lint.checks.ownership.universes.lattice import Kind, Ownership
from upgradej_lint.semantics.model.member_symbols import MethodSymbol
from upgradej_lint.semantics.model.symbols import LocalSymbol
from upgradej_lint.semantics.model.types import ClassType, Type
from upgradej_lint.semantics.uses.flows import Flow, Value
from upgradej_lint.syntax import tree


def changes_old(
    typing: Typing, freshness: Freshness, call: tree.Node, method: MethodSymbol
) -> bool:
    """It fills a collector's container, runs a function, fills an exception or moves a cursor."""
    for flow in freshness.arguments(call):
        if _runs_old(typing, freshness, flow, method) or _throws_old(
            typing, freshness, flow, method
        ):
            return True
    if (supplier := filled_supplier(method)) and isinstance(call, tree.Call):
        return is_old(freshness.supplied_by(call.arguments[supplier[0]]))
    return any(_is_kept(typing, freshness, each) for each in consumed(typing, call, method))


def _runs_old(typing: Typing, freshness: Freshness, flow: Flow, method: MethodSymbol) -> bool:
    """A consumer is there to change something. `@Functional` vouches for other functions."""
    parameter, member = flow.place.symbol, typing.member
    taken = parameter.declared_type if isinstance(parameter, LocalSymbol) else None
    if not isinstance(taken, ClassType) or taken.symbol.package != "java.util.function":
        return False
    is_vouched_for = isinstance(member, MethodSymbol) and effects_of(member).promise
    if method.file or (is_vouched_for and not taken.symbol.name.endswith("Consumer")):
        return False
    return effects_of(method).is_functional and is_old(freshness.value(flow.value))


def _throws_old(typing: Typing, freshness: Freshness, flow: Flow, method: MethodSymbol) -> bool:
    """Whoever catches the exception could change what it keeps, even a read-only receiver."""
    if not (method.is_constructor and method.file and _is_throwable(method.owner.type)):
        return False
    if _is_throwable(flow.value.type) or not freshness.old_within(freshness.value(flow.value)):
        return False
    given = typing.value_type(flow.value).all_owned_as(Ownership(Kind.READ_ONLY))
    hypothesis = Hypothesis({min(flow.place.index, method.arity - 1): given})
    return given.is_read_only and breach(typing, method, hypothesis, "kept here") is not None


def _is_throwable(type_: Type) -> bool:
    return isinstance(type_, ClassType) and "java.lang.Throwable" in type_.symbol.ancestors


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
