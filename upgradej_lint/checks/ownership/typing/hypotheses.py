"""Asks whether a callee's own code would pass, if its signature said what one call needs.

So a helper needs no annotation to borrow an argument or to return something new, and a generic
method cannot turn what it is given for a type variable into a peer.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Final

from upgradej_lint.checks.ownership.typing import comparators, confinement
from upgradej_lint.checks.ownership.typing.invocations import Invoking
from upgradej_lint.checks.ownership.typing.refusals import refused_calls, refused_writes
from upgradej_lint.checks.ownership.typing.retention import (
    captures,
    erased_in_result,
    hidden_in_result,
    is_rep_in,
)
from upgradej_lint.checks.ownership.universes.implementations import implementations
from upgradej_lint.checks.ownership.universes.lattice import Kind, Ownership
from upgradej_lint.checks.ownership.universes.members import Member
from upgradej_lint.checks.ownership.universes.subtyping import Conflict, conform
from upgradej_lint.checks.ownership.universes.types import (
    OwnedType,
    kinds_in,
    mentions_rep,
    ownerships,
    written_mark,
)
from upgradej_lint.semantics.lookup.overriding import overridden_by
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import MemberSymbol, MethodSymbol
from upgradej_lint.semantics.model.symbols import LocalSymbol, TypeParameterSymbol
from upgradej_lint.semantics.program.files import file_of
from upgradej_lint.semantics.uses.flows import Destination, Flow, Origin
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.modifiers import PROTECTED, PUBLIC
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
    The code of the class `inside`, and of those in it, runs in an object that the caller owns.
    `compared` is a comparator's function with what it is given.
    `copies_own_peers` takes what a new clone owns for peers.
    A new result that is `to_be_owned` may not be a view of something older.
    Calls of the method `read_only` give a read-only result.
    `pending` are the questions that are being answered further out.
    """

    parameters: Mapping[int, OwnedType] = field(default_factory=dict)
    variables: Mapping[TypeParameterSymbol, OwnedType] = field(default_factory=dict)
    returns_new: bool = False
    read_only: MethodSymbol | None = None
    pending: frozenset[object] = frozenset()
    inside: ClassSymbol | None = None
    compared: tuple[tree.Node, OwnedType] | None = None
    copies_own_peers: bool = False
    to_be_owned: bool = False

    @property
    def question(self) -> object:
        parts = (*self.parameters.items(), *((v.name, t) for v, t in self.variables.items()))
        kinds = tuple((key, tuple(kinds_in(each))) for key, each in parts)
        return kinds, self.returns_new, self.to_be_owned


@dataclass(frozen=True, slots=True)
class Verdict:
    """If it does not hold, `evidence` is the line that breaks it, where there is one."""

    holds: bool
    evidence: Related | None = None


def excuse(typing: Typing, flow: Flow, conflict: Conflict) -> Verdict:
    """Whether a flow that the signatures forbid is harmless, by the code of the method called."""
    place, value = flow.place, flow.value
    verdict = Verdict(False)
    if typing.hypothesis.inside and not conflict.is_nested and conflict.found is Kind.PEER:
        verdict = Verdict(confinement.is_inert_constant(typing, value))
    if isinstance(value.node, tree.Call) and value.origin is Origin.EXPRESSION:
        rest = replace(typing.value_type(value), ownership=None)
        member = typing.invocations.member(value.node)
        if member and not conflict.is_nested and conform(rest, typing.place_type(place)) is None:
            new = Hypothesis(returns_new=True, to_be_owned=conflict.wanted is Kind.REP)
            verdict = _asked(typing, member, new, "not a new object of its own")
    if not verdict.holds and place.destination is Destination.ARGUMENT:
        assert isinstance(place.node, Invoking)
        if (member := typing.invocations.member(place.node)) and not _is_declared(place.symbol):
            lent = _asked(
                typing, member, _as_called(typing, place.node, member, flow), "kept or changed here"
            )
            return lent if lent.holds or lent.evidence else verdict
    return verdict


def laundering(typing: Typing, call: Invoking) -> tuple[Ownership, Related] | None:
    """Where the callee treats a type variable as a peer, though here it stands for no peer."""
    member = typing.invocations.member(call)
    if member is None or member.symbol.file is None or member.is_refused:
        return None
    method = member.symbol
    assert isinstance(method, MethodSymbol)
    strangers = (
        each
        for argument in member.viewpoint().arguments.values()
        for each in ownerships(argument)
        if each.kind is not Kind.PEER
    )
    first = next(strangers, None)
    # `confinement` examines the code of an owned object.
    if first is None or member.receiver.is_read_only or _is_owned(member):
        return None
    bodies = implementations(method) or [method] * bool(method.code)
    for each in (*bodies, *confinement.entries_of(typing, call, member)):
        hypothesis = Hypothesis(variables=confinement.variables_for(member, each))
        if evidence := breach(typing, each, hypothesis, "treated as a peer here"):
            return first, evidence
    return None


def callers_only_read(typing: Typing, method: MethodSymbol) -> bool:
    """Whether its result could be `@ReadOnly` with no new fault. Other packages are not known."""
    if method.modifiers & (PUBLIC | PROTECTED) or overridden_by(method):
        return False
    own = file_of(method)
    own.program.is_surveyed = True
    near = (f for f in own.program.files.values() if f.outline.package == own.outline.package)
    return not written_mark(method.result) and not any(
        first_new_fault(typing.of(member, Hypothesis(read_only=method)), Hypothesis())
        for file in ([own] if method.is_private else near)
        if not file.outline.is_damaged
        for member in file.members_spelling({method.name.encode()})
    )


def _is_declared(parameter: object) -> bool:
    """An annotation says what its author means."""
    declared = parameter.declared_type if isinstance(parameter, LocalSymbol) else None
    return declared is not None and (written_mark(declared) is not None or mentions_rep(declared))


def _is_owned(member: Member) -> bool:
    return member.peer is not None and member.peer.kind is Kind.REP


def _as_called(typing: Typing, call: Invoking, member: Member, asked: Flow) -> Hypothesis:
    """Inside an owned receiver, what `this` owns are peers, and the peers of `this` are not."""
    swaps, parameters = _is_owned(member), dict[int, OwnedType]()
    invocation = typing.body.invocation(call)
    for flow in (*typing.flows_into.get(call, ()), asked):
        given, index = typing.value_type(flow.value), flow.place.index
        if flow.place.destination is not Destination.ARGUMENT or not list(kinds_in(given)):
            continue
        given = fixed(given, swaps=swaps)
        if invocation.by_variable_arity and index >= len(invocation.parameters) - 1:
            index, given = len(invocation.parameters) - 1, OwnedType(given.ownership, element=given)
        # Of the branches of a conditional, the one in question decides, or one that is no peer.
        if flow is asked or index not in parameters or set(kinds_in(given)) != {Kind.PEER}:
            parameters[index] = given
    variables = {
        variable: replace(fixed(each, swaps=swaps), is_variable=True)
        for variable, each in member.viewpoint().arguments.items()
    }
    return Hypothesis(parameters, variables)


def fixed(type_: OwnedType, *, swaps: bool = False) -> OwnedType:
    """A copy that nothing in the callee can narrow."""

    def settled(ownership: Ownership) -> Ownership:
        kind = ownership.kind
        swapped = {Kind.PEER: Kind.REP, Kind.REP: Kind.PEER}.get(kind, kind)
        return Ownership(swapped if swaps else kind, lost_at=ownership.lost_at)

    return replace(
        type_,
        ownership=type_.ownership and settled(type_.ownership),
        arguments={key: fixed(each, swaps=swaps) for key, each in type_.arguments.items()},
        element=type_.element and fixed(type_.element, swaps=swaps),
    )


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
        filter(None, (breach(typing, each, hypothesis, label) for each in bodies)), None
    )
    return Verdict(evidence is None, evidence)


def breach(
    typing: Typing, method: MemberSymbol, hypothesis: Hypothesis, label: str
) -> Related | None:
    """The first place that has a fault under the hypothesis, and none without it."""
    question, pending = (method, hypothesis.question), typing.hypothesis.pending
    if question in pending:
        return None
    if len(pending) > _DEEPEST:
        return method.labelled("too many calls deep to follow")
    memo, key = method.owner.memo, (breach, question, label)
    if key in memo:
        found = memo[key]
        return found if isinstance(found, Related) else None
    supposed = typing.of(method, replace(hypothesis, pending=pending | {question}))
    if hypothesis.returns_new or hypothesis.parameters:
        faults = (*faults_of(supposed), *captures(supposed), *hidden_in_result(supposed))
        first = min(faults, key=lambda each: each.start, default=None)
    else:
        first = first_new_fault(supposed, Hypothesis(pending=pending | {question}))
    evidence = first and supposed.body.file.report_span(first).labelled(label)
    # What holds only because an outer question was taken to hold may yet fail with it.
    if evidence or not pending:
        memo[key] = evidence
    return evidence or None


def first_new_fault(supposed: Typing, plain: Hypothesis) -> tree.Node | None:
    """One that the code has anyway is reported where it stands."""
    faults = sorted(faults_of(supposed), key=lambda each: each.start)
    known = faults_of(supposed.of(supposed.member, plain)) if faults else ()
    spans = {(each.start, each.end) for each in known}
    return next((each for each in faults if (each.start, each.end) not in spans), None)


def faults_of(typing: Typing) -> Iterator[tree.Node]:
    yield from (each.flow.value.node for each in (*typing.mismatches, *typing.casts.values()))
    yield from (node for node, *_ in (*refused_writes(typing), *refused_calls(typing)))
    yield from (node for node, *_ in (*typing.launderings, *typing.derived(confinement.escapes)))
    yield from (node for node, *_ in typing.derived(comparators.exposures))
    yield from erased_in_result(typing)
    body, hypothesis = typing.body, typing.hypothesis
    # What is not resolved may keep anything.
    for node in body.bindings.scopes if hypothesis.parameters or hypothesis.returns_new else ():
        if isinstance(node, tree.Call | tree.New) and typing.invocations.member(node) is None:
            yield from filter(is_rep_in(typing), node.arguments)
