"""The ownership types of one body, and the flows in it that do not fit."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Container, Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import starmap
from typing import Any, TypeVar

from upgradej_lint.checks.ownership.typing.array_copies import misplaced_elements
from upgradej_lint.checks.ownership.typing.clones import Clones
from upgradej_lint.checks.ownership.typing.expressions import Expressions, make_writable
from upgradej_lint.checks.ownership.typing.hypotheses import Hypothesis, Verdict, excuse, laundering
from upgradej_lint.checks.ownership.typing.implicit_updates import written_variables
from upgradej_lint.checks.ownership.typing.invocations import Invocations, Invoking
from upgradej_lint.checks.ownership.typing.variables import MATCHERS, Variables
from upgradej_lint.checks.ownership.typing.views import captured_views
from upgradej_lint.checks.ownership.universes.bodies import body_of
from upgradej_lint.checks.ownership.universes.lattice import PEER, REP, Kind, Ownership
from upgradej_lint.checks.ownership.universes.subtyping import Conflict, conform, hides_contents
from upgradej_lint.checks.ownership.universes.types import UNOWNED, OwnedType
from upgradej_lint.checks.ownership.universes.viewpoints import THIS, Viewpoint, declared_by
from upgradej_lint.lazy import lazy
from upgradej_lint.semantics.model.member_symbols import MemberSymbol, MethodSymbol
from upgradej_lint.semantics.model.symbols import LocalSymbol, Symbol
from upgradej_lint.semantics.uses.flows import Destination, Flow, Origin, Place, Value, flows
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.span import Related

T = TypeVar("T")


@dataclass(frozen=True, slots=True)
class Mismatch:
    """`evidence` is the line in a callee that keeps the flow from being harmless."""

    flow: Flow
    conflict: Conflict
    evidence: Related | None = None


class Typing:
    """Flows are solved in source order, so the first use of a new object decides whose it is.

    `purity` says whether a method with no annotation is functional all the same.
    """

    def __init__(
        self,
        member: MemberSymbol,
        purity: Callable[[MethodSymbol], Verdict],
        hypothesis: Hypothesis | None = None,
    ) -> None:
        self.purity, self.hypothesis = purity, hypothesis or Hypothesis()
        self.view = self.view_of(member)
        self.member = member
        self.body = body = body_of(member)
        self.expressions = Expressions(self)
        self.invocations = Invocations(self)
        self.variables = Variables(self)
        self.clones = Clones(self)
        self.mismatches: list[Mismatch] = []
        self.casts: dict[tree.Node, Mismatch] = {}
        self._derived: dict[object, list[Any]] = {}
        self.flows_into: dict[tree.Node, list[Flow]] = defaultdict(list)
        self._targets: dict[tree.Node, Place] = {}
        self._hiding: list[Flow] = []
        # The declarations whose objects need not be followed inside, as they have failed already.
        self.given_up: Container[Symbol | None] = ()
        self._settled: set[tree.Node] = set()
        for flow in flows(body):
            self.flows_into[flow.place.node].append(flow)
            if flow.value.origin is Origin.EXPRESSION:
                self._targets[flow.value.node] = flow.place
        # A `new` takes the ownership of the place it flows to; its arguments must then conform.
        for node in sorted(self.flows_into, key=lambda each: isinstance(each, tree.New)):
            self.settle(node)
        for flow, conflict in (*captured_views(self), *self._hidden_late()):
            if not (verdict := excuse(self, flow, conflict)).holds:
                self.mismatches.append(Mismatch(flow, conflict, verdict.evidence))

    def of(self, member: MemberSymbol, hypothesis: Hypothesis | None = None) -> Typing:
        return Typing(member, self.purity, hypothesis)

    def is_inside(self, declaration: Symbol) -> bool:
        """Whether its code is taken to run in an owned object."""
        inside = self.hypothesis.inside
        return inside is not None and inside in declaration.enclosing()

    def view_of(self, declaration: Symbol | None) -> Viewpoint:
        """For the types that are written in it."""
        peer = REP if declaration and self.is_inside(declaration) else PEER
        return replace(THIS, peer=peer, arguments=self.hypothesis.variables)

    @lazy
    def launderings(self) -> list[tuple[tree.Node, Ownership, Related]]:
        """The calls whose callee takes for a peer what a type variable stands for here."""
        calls = [each for each in self.body.bindings.scopes if isinstance(each, Invoking)]
        faulty = {each.flow.place.node for each in self.mismatches}
        found = ((each, laundering(self, each)) for each in calls if each not in faulty)
        return [(call, *each) for call, each in found if each]

    def settle(self, node: tree.Node) -> None:
        """Solves the flows into the places of `node`, and out of the lambdas among them, once."""
        if node in self._settled:
            return
        self._settled.add(node)
        incoming = self.flows_into.get(node, [])
        if isinstance(node, tree.New):
            # With no place to decide, a new object is a peer and a rep argument is what leaks.
            incoming = sorted(incoming, key=self._carries_rep)
        for flow in incoming:
            place = self.place_type(flow.place)
            conflict = conform(self.value_type(flow.value), place)
            if not conflict and hides_contents(place):
                self._hiding.append(flow)
            if conflict and self._is_cast(flow.place):
                self.casts.setdefault(node, Mismatch(flow, conflict))
            elif conflict:
                if not (verdict := excuse(self, flow, conflict)).holds:
                    self.mismatches.append(Mismatch(flow, conflict, verdict.evidence))
            elif self._is_written_through(flow.place) and self.value_type(flow.value).ownership:
                # Or a rep and a peer would make it read-only, and each write get the blame.
                make_writable(place)
        if isinstance(node, tree.Call | tree.MethodReference) and (
            member := self.invocations.member(node)
        ):
            self.mismatches += starmap(Mismatch, misplaced_elements(self, node, member))
        for flow in incoming:
            if isinstance(flow.value.node, tree.Lambda | tree.MethodReference):
                self.settle(flow.value.node)

    def derived(self, find: Callable[[Typing], Iterable[T]]) -> list[T]:
        """What `find` yields, worked out once for all the rules that ask."""
        if find not in self._derived:
            self._derived[find] = list(find(self))
        return self._derived[find]

    def _hidden_late(self) -> Iterator[tuple[Flow, Conflict]]:
        """What an `Object` hides may be decided after its flow, as by the body of a lambda."""
        for flow in self._hiding:
            if conflict := conform(self.value_type(flow.value), self.place_type(flow.place)):
                yield flow, conflict

    def _is_cast(self, place: Place) -> bool:
        """A type pattern is a cast that is tested first."""
        is_variable = place.destination is Destination.VARIABLE
        is_pattern = is_variable and isinstance(self.body.parent(place.node), MATCHERS)
        return is_pattern or place.destination is Destination.CAST

    def _is_written_through(self, place: Place) -> bool:
        is_local = isinstance(place.symbol, LocalSymbol)
        is_assigned = is_local and place.destination is Destination.ASSIGNED
        return is_assigned and place.symbol in self.derived(_written_through)

    def _carries_rep(self, flow: Flow) -> bool:
        ownership = self.value_type(flow.value).ownership
        return ownership is not None and ownership.possible is Kind.REP

    def target(self, node: tree.Node) -> Place | None:
        """The place that an expression flows to."""
        return self._targets.get(node)

    def target_type(self, node: tree.Expression) -> OwnedType:
        place = self.target(node)
        return self.place_type(place) if place else UNOWNED

    def value_type(self, value: Value) -> OwnedType:
        node = value.node
        match value.origin, node:
            case Origin.COMPONENT, tree.Variable():
                return self.variables.matched(node)
            case Origin.PASSED, tree.Lambda() | tree.MethodReference():
                return self.invocations.passed(node, value.index)
            case Origin.RETURNED, tree.MethodReference():
                return self.invocations.result(node)
        assert isinstance(node, tree.Expression)
        if value.origin is Origin.ELEMENT:
            return self.expressions.element_of(node)
        return self.expressions.type_of(node)

    def place_type(self, place: Place) -> OwnedType:
        node = place.node
        match place.destination, node:
            case Destination.VARIABLE, tree.Variable():
                return self.variables.type_of(self.body.local(node))
            case Destination.FIELD | Destination.RESULT, _:
                declared = declared_by(place.symbol, self.view).adapt(place.type)
                if self.hypothesis.returns_new and place.symbol is self.member:
                    return replace(declared, ownership=Ownership(Kind.REP))
                return declared
            case Destination.ASSIGNED, tree.Name() | tree.Select() | tree.Index():
                return self.expressions.assigned(node)
            case Destination.ARGUMENT, _:
                return self.invocations.parameter(node, place.index)
            case Destination.FUNCTION_RESULT, tree.Lambda() | tree.MethodReference():
                return self.invocations.function(node).result
            case Destination.ARRAY_ELEMENT, tree.ArrayInitializer():
                return self.expressions.type_of(node).indexed()
            case Destination.CAST, tree.Cast():
                return self.expressions.type_of(node)
            case Destination.THROWN, _:
                return OwnedType(PEER)
        return UNOWNED


def _written_through(typing: Typing) -> Iterator[Symbol | None]:
    """The variables whose fields or elements the body assigns."""
    for variable in written_variables(typing.body):
        holder = variable.array if isinstance(variable, tree.Index) else None
        holder = variable.target if isinstance(variable, tree.Select) else holder
        if isinstance(holder, tree.Name) and (access := typing.body.access(holder)):
            yield access.symbol
