"""Asks whether a callee's own code would pass, if its signature said what one call needs.

So a helper needs no annotation to borrow an argument or to return something new, and a generic
method cannot turn what it is given for a type variable into a peer.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Final

from upgradej_lint.checks.ownership.libraries.effects import effects_of
from upgradej_lint.checks.ownership.typing.invocations import Invoking
from upgradej_lint.checks.ownership.typing.refusals import refused_calls, refused_writes
from upgradej_lint.checks.ownership.universes.implementations import implementations
from upgradej_lint.checks.ownership.universes.lattice import Kind, Ownership
from upgradej_lint.checks.ownership.universes.members import Member
from upgradej_lint.checks.ownership.universes.subtyping import Conflict, conform
from upgradej_lint.checks.ownership.universes.types import OwnedType, mentions_rep, written_mark
from upgradej_lint.semantics.model.member_symbols import MethodSymbol
from upgradej_lint.semantics.model.symbols import LocalSymbol, TypeParameterSymbol
from upgradej_lint.semantics.uses.flows import Destination, Flow, Origin
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.span import Related

if TYPE_CHECKING:
    from upgradej_lint.checks.ownership.typing.body import Typing

# A chain of helpers that is longer than this is taken to keep what it is given.
_DEEPEST: Final = 6


@dataclass(frozen=True, slots=True)
class Hypothesis:
    """What a method's parameters, by index, its type variables and its result are taken to be.

    What belongs to a caller is rep here. That cannot be mistaken for the callee's own rep: code
    that mixes it with that has a finding already, as it takes it for a peer.
    `pending` are the questions that are being answered further out.
    """

    parameters: Mapping[int, OwnedType] = field(default_factory=dict)
    variables: Mapping[TypeParameterSymbol, OwnedType] = field(default_factory=dict)
    returns_new: bool = False
    pending: frozenset[object] = frozenset()

    @property
    def question(self) -> object:
        parts = (*self.parameters.items(), *((v.name, t) for v, t in self.variables.items()))
        return tuple((key, tuple(_kinds(each))) for key, each in parts), self.returns_new


@dataclass(frozen=True, slots=True)
class Verdict:
    """If it does not hold, `evidence` is the line that breaks it, where there is one."""

    holds: bool
    evidence: Related | None = None


def excuse(typing: Typing, flow: Flow, conflict: Conflict) -> Verdict:
    """Whether a flow that the signatures forbid is harmless, by the code of the method called."""
    place, value = flow.place, flow.value
    verdict = Verdict(False)
    if isinstance(value.node, tree.Call) and value.origin is Origin.EXPRESSION:
        rest = replace(typing.value_type(value), ownership=None)
        member = typing.invocations.member(value.node)
        if member and not conflict.is_nested and conform(rest, typing.place_type(place)) is None:
            verdict = _asked(
                typing, member, Hypothesis(returns_new=True), "not a new object of its own"
            )
    if not verdict.holds and place.destination is Destination.ARGUMENT:
        assert isinstance(place.node, Invoking)
        if (member := typing.invocations.member(place.node)) and not _is_declared(place.symbol):
            lent = _asked(
                typing, member, _as_called(typing, place.node, member), "kept or changed here"
            )
            return lent if lent.holds or lent.evidence else verdict
    return verdict


def laundering(typing: Typing, call: Invoking) -> tuple[Ownership, Related] | None:
    """Where the callee treats a type variable as a peer, though here it stands for no peer."""
    member = typing.invocations.member(call)
    if member is None or member.symbol.file is None or member.is_refused:
        return None
    method, is_inside = member.symbol, _is_owned(member)
    assert isinstance(method, MethodSymbol)
    kinds = Kind.READ_ONLY if is_inside else Kind.READ_ONLY | Kind.REP
    given = {
        variable: each
        for variable, each in member.viewpoint().arguments.items()
        if each.ownership and each.ownership.kind in kinds
    }
    if not given or member.receiver.is_read_only:
        return None
    variables = {v: replace(_fixed(each), is_variable=True) for v, each in given.items()}
    for each in implementations(method) or [method] * bool(method.code):
        own = dict(zip(method.type_parameters, each.type_parameters, strict=False))
        hypothesis = Hypothesis(variables={own.get(v, v): t for v, t in variables.items()})
        if evidence := _breach(typing, each, hypothesis, "treated as a peer here"):
            first = next(iter(given.values())).ownership
            assert first is not None
            return first, evidence
    return None


def _is_declared(parameter: object) -> bool:
    """An annotation says what its author means."""
    declared = parameter.declared_type if isinstance(parameter, LocalSymbol) else None
    return declared is not None and (written_mark(declared) is not None or mentions_rep(declared))


def _is_owned(member: Member) -> bool:
    ownership = member.receiver.ownership
    return not member.is_on_this and ownership is not None and ownership.kind is Kind.REP


def _as_called(typing: Typing, call: Invoking, member: Member) -> Hypothesis:
    """Inside an owned receiver, what `this` owns are peers, and the peers of `this` are not."""
    swaps, parameters = _is_owned(member), dict[int, OwnedType]()
    invocation = typing.body.invocation(call)
    for flow in typing.flows_into.get(call, ()):
        given, index = typing.value_type(flow.value), flow.place.index
        if flow.place.destination is not Destination.ARGUMENT or not list(_kinds(given)):
            continue
        given = _fixed(given, swaps=swaps)
        if invocation.by_variable_arity and index >= len(invocation.parameters) - 1:
            index, given = len(invocation.parameters) - 1, OwnedType(given.ownership, element=given)
        # Of the branches of a conditional, the one that is no peer decides.
        if index not in parameters or set(_kinds(given)) != {Kind.PEER}:
            parameters[index] = given
    variables = member.viewpoint().arguments if member.symbol.type_parameters else {}
    own = {
        v: _fixed(t, swaps=swaps)
        for v, t in variables.items()
        if v in member.symbol.type_parameters
    }
    return Hypothesis(parameters, {v: replace(t, is_variable=True) for v, t in own.items()})


def _fixed(type_: OwnedType, *, swaps: bool = False) -> OwnedType:
    """A copy that nothing in the callee can narrow."""

    def fixed(ownership: Ownership) -> Ownership:
        kind = ownership.kind
        swapped = {Kind.PEER: Kind.REP, Kind.REP: Kind.PEER}.get(kind, kind)
        return Ownership(swapped if swaps else kind, lost_at=ownership.lost_at)

    return replace(
        type_,
        ownership=type_.ownership and fixed(type_.ownership),
        arguments={key: _fixed(each, swaps=swaps) for key, each in type_.arguments.items()},
        element=type_.element and _fixed(type_.element, swaps=swaps),
    )


def _kinds(type_: OwnedType) -> Iterator[Kind]:
    if type_.ownership:
        yield type_.ownership.kind
    for each in (*type_.arguments.values(), *filter(None, [type_.element])):
        yield from _kinds(each)


def _asked(typing: Typing, member: Member, hypothesis: Hypothesis, label: str) -> Verdict:
    method = member.symbol
    if not isinstance(method, MethodSymbol) or (
        hypothesis.returns_new and written_mark(method.result)
    ):
        return Verdict(False)
    if method.is_constructor and (method.is_implicit or method.decl.is_compact):
        return Verdict(False)  # It keeps its arguments in no code that could be read.
    bodies = implementations(method)
    if bodies is None:
        return Verdict(
            False, method.labelled("another package could override this") if method.code else None
        )
    evidence = next(
        filter(None, (_breach(typing, each, hypothesis, label) for each in bodies)), None
    )
    return Verdict(evidence is None, evidence)


def _breach(
    typing: Typing, method: MethodSymbol, hypothesis: Hypothesis, label: str
) -> Related | None:
    """The first place that has a fault under the hypothesis, and none without it."""
    question, pending = (method, hypothesis.question), typing.hypothesis.pending
    if question in pending:
        return None
    if len(pending) > _DEEPEST:
        return method.labelled("too many calls deep to follow")
    memo, key = method.owner.memo, (_breach, question, label)
    if key in memo:
        found = memo[key]
        return found if isinstance(found, Related) else None
    supposed = typing.of(method, replace(hypothesis, pending=pending | {question}))
    faults = [*_faults(supposed), *_captures(supposed)]
    if faults and not hypothesis.returns_new and not hypothesis.parameters:
        plain = typing.of(method, Hypothesis(pending=pending | {question}))
        known = {(each.start, each.end) for each in _faults(plain)}
        faults = [each for each in faults if (each.start, each.end) not in known]
    first = min(faults, key=lambda each: each.start, default=None)
    evidence = first and supposed.body.file.report_span(first).labelled(label)
    # What holds only because an outer question was taken to hold may yet fail with it.
    if evidence or not pending:
        memo[key] = evidence
    return evidence or None


def _faults(typing: Typing) -> Iterator[tree.Node]:
    yield from (each.flow.value.node for each in (*typing.mismatches, *typing.casts.values()))
    yield from (node for node, *_ in (*refused_writes(typing), *refused_calls(typing)))
    yield from (node for node, *_ in typing.launderings)
    body, hypothesis = typing.body, typing.hypothesis
    # What is not resolved may keep anything.
    for node in body.bindings.scopes if hypothesis.parameters or hypothesis.returns_new else ():
        if isinstance(node, tree.Call | tree.New) and typing.invocations.member(node) is None:
            yield from filter(_is_rep_in(typing), node.arguments)


def _is_rep_in(typing: Typing) -> Callable[[tree.Expression], bool]:
    return lambda node: Kind.REP in _kinds(typing.expressions.type_of(node))


def _captures(typing: Typing) -> Iterator[tree.Node]:
    """A lambda may use what its own `this` owns and go anywhere, but not with what is only lent."""
    body, hypothesis = typing.body, typing.hypothesis
    for node in (
        list(body.bindings.scopes) if hypothesis.parameters or hypothesis.returns_new else ()
    ):
        access = body.access(node) if isinstance(node, tree.Name) else None
        if access and isinstance(local := access.symbol, LocalSymbol):
            assert isinstance(node, tree.Name)
            if _is_rep_in(typing)(node) and _outlives(typing, node, local):
                yield node


def _outlives(typing: Typing, name: tree.Name, local: LocalSymbol) -> bool:
    body, declared_at = typing.body, local.decl.start
    node: tree.Node | None = name
    while (
        node is not None
        and node is not typing.member.decl
        and not node.start <= declared_at < node.end
    ):
        if isinstance(node, tree.Member):
            return True
        parent = body.parent(node)
        if isinstance(node, tree.Lambda | tree.MethodReference):
            callee = body.invocation(parent).method if isinstance(parent, tree.Call) else None
            if callee is None or not (
                effects_of(callee).borrows
                or (callee.file is None and effects_of(callee).is_functional)
            ):
                return True
        node = parent
    return False
