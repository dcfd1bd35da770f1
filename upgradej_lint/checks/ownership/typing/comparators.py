"""The code behind a comparator. One has no owner, so its type does not say whom it may be given.

A `Comparator<Node>` may compare owned or read-only nodes if its code is in sight, and neither keeps
nor changes them.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Final

from upgradej_lint.checks.ownership.typing import hypotheses
from upgradej_lint.checks.ownership.typing.invocations import Function
from upgradej_lint.checks.ownership.universes.bodies import body_of
from upgradej_lint.checks.ownership.universes.copies import variable_of
from upgradej_lint.checks.ownership.universes.implementations import implementations
from upgradej_lint.checks.ownership.universes.lattice import Kind, Ownership
from upgradej_lint.checks.ownership.universes.subtyping import share_parts
from upgradej_lint.checks.ownership.universes.types import UNOWNED, OwnedType, kinds_in, ownerships
from upgradej_lint.checks.ownership.universes.viewpoints import arguments_as
from upgradej_lint.semantics.lookup.members import member_methods
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import FieldSymbol, MemberSymbol, MethodSymbol
from upgradej_lint.semantics.model.substitution import erasure
from upgradej_lint.semantics.model.symbols import LocalSymbol, Symbol
from upgradej_lint.semantics.model.types import ClassType, Type
from upgradej_lint.semantics.program.files import file_of
from upgradej_lint.semantics.typing.body import Body
from upgradej_lint.semantics.uses.flows import Destination, Origin, flows, leaves
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.span import Related

if TYPE_CHECKING:
    from upgradej_lint.checks.ownership.typing.body import Typing

_COMPARATOR: Final = "java.util.Comparator"
_Selecting = tree.Call | tree.MethodReference
_LABEL: Final = "kept or changed here"


@dataclass(frozen=True, slots=True)
class Comparison:
    """A `function` in the code of `member` or, with none, the method `compare` itself."""

    member: MemberSymbol
    function: Function | None = None


def comparator_class(type_: Type) -> ClassSymbol | None:
    erased = erasure(type_)
    found = erased.symbol.ancestors.get(_COMPARATOR) if isinstance(erased, ClassType) else None
    return found.symbol if found else None


def comparisons(
    member: MemberSymbol, node: tree.Expression, seen: set[Symbol] | None = None
) -> Iterator[Comparison | Related | None]:
    """The code that a comparator in `member` runs, and where one comes from out of sight."""
    body, seen = body_of(member), set() if seen is None else seen
    for leaf in leaves(body, node):
        match leaf:
            case tree.Lambda() | tree.MethodReference():
                yield Comparison(member, leaf)
            case tree.Cast():
                yield from comparisons(member, leaf.operand, seen)
            case tree.Name() | tree.Select() if symbol := variable_of(body, leaf):
                yield from _held(member, symbol, seen)
            case tree.Call() | tree.New():
                yield from _made(member, leaf, seen)
            case tree.This():
                yield from _declared(body.type_of(leaf))
            case tree.Index():
                yield body.file.report_span(leaf).labelled("may be any comparator")


def _held(
    member: MemberSymbol, symbol: Symbol, seen: set[Symbol]
) -> Iterator[Comparison | Related | None]:
    """What a variable is given, or what a method returns."""
    if symbol in seen or symbol.file is None:
        return
    seen.add(symbol)
    holders = [symbol] if isinstance(symbol, MemberSymbol) else [member]
    if isinstance(symbol, FieldSymbol) and symbol.decl.is_enum_constant:
        created = body_of(symbol).classes()
        yield from _declared((created[0] if created else symbol.owner).type)
        return
    if isinstance(symbol, FieldSymbol) and symbol.code is None:
        holders = [each for each in symbol.owner.members if not isinstance(each, FieldSymbol)]
    file_of(symbol).program.is_surveyed |= isinstance(symbol, MemberSymbol)
    given = [
        (holder, flow.value)
        for holder in holders
        if holder.code
        for flow in flows(body_of(holder))
        if flow.place.symbol is symbol and flow.place.destination is not Destination.ARGUMENT
    ]
    for holder, value in given:
        if value.origin is Origin.EXPRESSION and isinstance(value.node, tree.Expression):
            yield from comparisons(holder, value.node, seen)
    if not given or _is_open(symbol) or any(v.origin is not Origin.EXPRESSION for _, v in given):
        yield symbol.labelled("may be any comparator")


def _is_open(symbol: Symbol) -> bool:
    if isinstance(symbol, LocalSymbol):
        method = symbol.outside.owner
        return isinstance(method, MethodSymbol) and symbol in method.parameters
    return isinstance(symbol, FieldSymbol) and not symbol.is_final


def _made(
    member: MemberSymbol, call: tree.Call | tree.New, seen: set[Symbol]
) -> Iterator[Comparison | Related | None]:
    body = body_of(member)
    method = body.invocation(call).method
    if method is None:
        return
    if isinstance(call, tree.New) and (call.body or method.file):
        yield from _declared((body.bindings.classes[call.body] if call.body else method.owner).type)
    elif method.file:
        for each in implementations(method) or [method]:
            yield from _held(member, each, seen)
    elif not (method.is_static or method.is_constructor or _builds_on_itself(method)):
        yield body.file.report_span(call).labelled("may be any comparator")
    else:
        # A library builds one from the comparators and the functions that it is given.
        target = call.target if isinstance(call, tree.Call) and not method.is_static else None
        # One that compares keys is examined as an argument in its own right.
        given = () if _orders_entries(method) else call.arguments[:1]
        for part in filter(None, (target, *given)):
            if isinstance(part, Function) or _is_functional_object(body, part):
                yield from comparisons(member, part, seen)


def _builds_on_itself(method: MethodSymbol) -> bool:
    return bool(comparator_class(method.owner.type)) or method.owner.package == "java.util.function"


def _orders_entries(method: MethodSymbol | None) -> bool:
    return method is not None and method.name in ("comparingByKey", "comparingByValue")


def _is_functional_object(body: Body, node: tree.Expression) -> bool:
    erased = erasure(body.type_of(node))
    is_function = isinstance(erased, ClassType) and erased.symbol.package == "java.util.function"
    return is_function or comparator_class(erased) is not None


def _declared(type_: Type) -> Iterator[Comparison | Related | None]:
    if isinstance(type_, ClassType):
        for each in member_methods(type_.symbol, "compare"):
            if each.arity == 2 and each.file and each.code:
                file_of(each).program.is_surveyed = True
                yield Comparison(each)


def comparisons_run(typing: Typing, call: tree.Node, method: MethodSymbol) -> Iterator[Comparison]:
    """By a library's method, which is trusted to be functional whatever it is given."""
    if isinstance(call, tree.Call | tree.New) and (method.file is None or _is_compare(method)):
        target = call.target if isinstance(call, tree.Call) and _is_compare(method) else None
        for part in (target,) if target else call.arguments:
            if comparator_class(typing.body.type_of(part)):
                yield from (
                    c for c in comparisons(typing.member, part) if isinstance(c, Comparison)
                )


def _is_compare(method: MethodSymbol) -> bool:
    is_named = method.name == "compare" and not method.is_static
    return is_named and comparator_class(method.owner.type) is not None


def exposures(typing: Typing) -> Iterator[tuple[tree.Expression, Ownership, Related]]:
    """Each comparator that may keep or change objects whose ownership its type does not give."""
    given = list(_given(typing))
    for node, item in given:
        if isinstance(node, tree.Call) and _orders_entries(typing.body.invocation(node).method):
            share_parts(item, _compares(typing, node))
    for node, item in given:
        own = _compares(typing, node)
        both = (*ownerships(item), *ownerships(own))
        stranger = next((each for each in both if each.kind is not Kind.PEER), None)
        if stranger and [*ownerships(item)] and not _takes(own, item):
            found = (_breach(typing, each, item) for each in comparisons(typing.member, node))
            if evidence := next(filter(None, found), None):
                yield node, stranger, evidence


def _given(typing: Typing) -> Iterator[tuple[tree.Expression, OwnedType]]:
    """Each comparator, with what it is to compare."""
    for flow in (each for incoming in typing.flows_into.values() for each in incoming):
        node, call = flow.value.node, flow.place.node
        if flow.place.destination is Destination.ARGUMENT and isinstance(call, _Selecting):
            method = typing.body.invocation(call).method
            if method and _is_compare(method) and isinstance(call.target, tree.Expression):
                yield call.target, typing.value_type(flow.value)
        comparator = comparator_class(flow.place.type)
        # A function is typed by its place already.
        if comparator and flow.value.origin is Origin.EXPRESSION and not isinstance(node, Function):
            assert isinstance(node, tree.Expression)
            for item in arguments_as(typing.place_type(flow.place), comparator).values():
                yield node, item


def _compares(typing: Typing, node: tree.Expression) -> OwnedType:
    comparator = comparator_class(typing.body.type_of(node))
    known = arguments_as(typing.expressions.type_of(node), comparator) if comparator else {}
    return next(iter(known.values()), UNOWNED)


def _takes(own: OwnedType, item: OwnedType) -> bool:
    """A generic class's client supplies both the items and their comparator."""
    is_clients = own.is_variable and item.is_variable and item.is_read_only
    is_same = [*kinds_in(own)] == [*kinds_in(item)]
    return own.is_read_only or is_clients or is_same


def _breach(typing: Typing, code: Comparison | Related | None, item: OwnedType) -> Related | None:
    if not isinstance(code, Comparison):
        return code
    item = hypotheses.fixed(item)
    if code.function is None:
        hypothesis = hypotheses.Hypothesis({0: item, 1: item})
        return hypotheses.breach(typing, code.member, hypothesis, _LABEL)
    plain = hypotheses.Hypothesis(pending=typing.hypothesis.pending)
    if code.member is typing.member:
        plain = typing.hypothesis
    if code.function in plain.pending:
        return None
    plain = replace(plain, pending=plain.pending | {code.function})
    supposed = typing.of(code.member, replace(plain, compared=(code.function, item)))
    fault = hypotheses.first_new_fault(supposed, plain)
    return supposed.body.file.report_span(fault).labelled(_LABEL) if fault else None
