"""Runs the ownership rules on a draft, and says which annotation each finding comes from."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from upgradej_lint.checks import built_in
from upgradej_lint.checks.ownership.hooks import typings_of
from upgradej_lint.checks.ownership.rules.near_miss import Escape
from upgradej_lint.checks.ownership.rules.ownership_mismatch import OWNERSHIP_MISMATCH
from upgradej_lint.checks.ownership.typing.body import Mismatch, Typing
from upgradej_lint.checks.ownership.universes.lattice import Kind
from upgradej_lint.engine.checker import Checker
from upgradej_lint.engine.findings import Finding
from upgradej_lint.running.checking.jobs import FileJob
from upgradej_lint.semantics.model.symbols import Symbol
from upgradej_lint.semantics.model.types import Unknown
from upgradej_lint.semantics.program.files import JavaFile
from upgradej_lint.semantics.program.program import Program
from upgradej_lint.semantics.uses.flows import Destination, Origin
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.span import Related, Span
from upgradej_lint.tasks.infer.escapes import histories, path_of
from upgradej_lint.tasks.infer.sites import Site, lending_site, support_site
from upgradej_lint.workspace.errors import RunError


@dataclass(frozen=True, slots=True)
class Fault:
    """`support` is a further annotation that may cure it. A `guess` is no finding of `check`.

    `causes` are the declarations that it comes from, where its related places say more than that.
    """

    escape: Escape
    support: Site | None = None
    is_guess: bool = False
    causes: tuple[Span, ...] = ()

    @property
    def finding(self) -> Finding:
        return self.escape.finding


@dataclass(frozen=True, slots=True)
class Judgement:
    """`histories` are given only where a field surely escapes.

    It `is_surveyed` if it rests on what the bodies in other files show.
    """

    faults: tuple[Fault, ...] = ()
    histories: tuple[tuple[Span, Related], ...] = ()
    is_surveyed: bool = False


class Judge(FileJob[Judgement]):
    activity = "Inferring"

    def visit(self, file: JavaFile) -> Judgement:
        if file.outline.is_damaged:
            return Judgement()
        typings = typings_of(file)
        flows = {
            file.report_span(each.flow.value.node): (typing, each, _support(typing, each))
            for typing in typings
            for each in typing.mismatches
        }
        failed = [each.conflict for _, each, support in flows.values() if support is None]
        given_up = {cause for each in failed for cause in (each.found_at, each.wanted_at) if cause}
        for typing in typings:
            typing.given_up = given_up
        result = file.program.derived(_checker).check(file)
        for failure in result.failures:
            raise RunError(failure)
        faults = [
            _of_flow(each, *flows[each.span]) if each.span in flows else Fault(Escape(each))
            for each in result.findings
        ]
        faults += [fault for each in typings for fault in _unresolved(each)]
        escaping = {name for each in faults if each.escape.path is not None for name in each.causes}
        found = (place for each in typings if escaping for place in histories(each, escaping))
        return Judgement(tuple(faults), tuple(found), file.program.is_surveyed)


def _checker(program: Program) -> Checker:
    return Checker(program, built_in(), built_in().select(["ownership"]))


def _of_flow(finding: Finding, typing: Typing, mismatch: Mismatch, support: Site | None) -> Fault:
    causes = mismatch.conflict.found_at, mismatch.conflict.wanted_at
    names = tuple(each.span for each in causes if each and each.span)
    return Fault(Escape(finding, path_of(typing, mismatch)), support, causes=names)


def _support(typing: Typing, mismatch: Mismatch) -> Site | None:
    conflict, flow = mismatch.conflict, mismatch.flow
    other: Symbol | None = None
    if conflict.found is not Kind.PEER and conflict.wanted is Kind.PEER:
        if flow.place.destination is Destination.ARGUMENT and (
            site := lending_site(flow.place.symbol)
        ):
            return site
        other = flow.place.symbol if conflict.found is Kind.REP else None
    elif conflict.found is Kind.PEER and flow.value.origin is Origin.EXPRESSION:
        node, body = flow.value.node, typing.body
        if isinstance(node, tree.Call):
            other = body.invocation(node).method
        elif isinstance(node, tree.Name | tree.Select) and (access := body.access(node)):
            other = access.symbol
    is_near = other is not None and other.file is typing.body.file and not conflict.is_nested
    return support_site(other) if is_near else None


def _unresolved(typing: Typing) -> Iterator[Fault]:
    """`check` passes over what it cannot resolve, but that may keep or share an object."""
    body = typing.body
    doubts = [
        (argument, typing.expressions.type_of(argument))
        for node in list(body.bindings.scopes)
        if isinstance(node, tree.Call | tree.New | tree.ConstructorCall)
        and typing.invocations.member(node) is None
        for argument in node.arguments
    ]
    doubts += [
        (flow.value.node, typing.place_type(flow.place))
        for flows in typing.flows_into.values()
        for flow in flows
        if isinstance(flow.value.type, Unknown) and isinstance(flow.value.node, tree.Expression)
    ]
    for node, type_ in doubts:
        owner = type_.ownership
        if owner and owner.cause and Kind.PEER not in owner.possible:
            finding = OWNERSHIP_MISMATCH.at(
                body.file.report_span(node),
                "code that cannot be resolved may share this",
                related=[owner.cause.labelled("annotated here")],
                help="put its library on the classpath",
            )
            yield Fault(Escape(finding), is_guess=True)
