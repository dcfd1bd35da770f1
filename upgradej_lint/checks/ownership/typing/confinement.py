"""Whether the code of an owned object keeps that object in.

That code calls `this` a peer, as it does a static field and an exception, though only those are
outside. So it is typed again as its owner sees it: `this` and its peers are rep, and static fields,
exceptions and an enclosing owner's peers stay peers.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Final, cast

from upgradej_lint.checks.ownership.libraries.effects import effects_of
from upgradej_lint.checks.ownership.typing import hypotheses
from upgradej_lint.checks.ownership.typing.invocations import Invoking
from upgradej_lint.checks.ownership.universes.bodies import body_of
from upgradej_lint.checks.ownership.universes.entries import entries
from upgradej_lint.checks.ownership.universes.implementations import (
    overriders_in_sight,
)
from upgradej_lint.checks.ownership.universes.lattice import Kind
from upgradej_lint.checks.ownership.universes.members import Member
from upgradej_lint.checks.ownership.universes.types import OwnedType
from upgradej_lint.checks.ownership.universes.viewpoints import through
from upgradej_lint.semantics.model.class_symbols import OBJECT, ClassSymbol
from upgradej_lint.semantics.model.member_symbols import FieldSymbol, MemberSymbol, MethodSymbol
from upgradej_lint.semantics.model.symbols import TypeParameterSymbol
from upgradej_lint.semantics.program.files import file_of
from upgradej_lint.semantics.uses.flows import Value
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.span import Related

if TYPE_CHECKING:
    from upgradej_lint.checks.ownership.typing.body import Typing

# Recursion through ever longer type arguments would never end.
_MOST_RUNS: Final = 2000


@dataclass(frozen=True, slots=True)
class _Run:
    """`code` runs inside an owned object, as does all that is declared in `inside`."""

    code: MemberSymbol
    inside: ClassSymbol
    question: object
    variables: Mapping[TypeParameterSymbol, OwnedType] = field(compare=False)


def escapes(typing: Typing) -> Iterator[tuple[Invoking, Member, Related]]:
    """Each call on an owned object that lets it out or brings an outsider in, and the line."""
    if typing.hypothesis.inside:
        return  # Whoever asks follows the calls of this body.
    clean: set[_Run] = set()
    for call, member in _calls_inside(typing):
        pending, seen, evidence = deque(_runs(typing, call, member)), set(clean), None
        while pending and not evidence and len(seen) < _MOST_RUNS:
            if (run := pending.popleft()) not in seen:
                seen.add(run)
                evidence, callees = _examined(typing, run)
                pending += callees
        if evidence:
            yield call, member, evidence
        else:
            clean = seen


def _calls_inside(typing: Typing) -> Iterator[tuple[Invoking, Member]]:
    calls = [each for each in typing.body.bindings.scopes if isinstance(each, Invoking)]
    for call in sorted(calls, key=lambda each: each.end):
        member = typing.invocations.member(call)
        owner = member.peer if member and not member.is_refused else None
        if member and owner and owner.possible is Kind.REP and owner.cause not in typing.given_up:
            yield call, member


def _runs(typing: Typing, call: Invoking, member: Member) -> Iterator[_Run]:
    method = member.symbol
    assert isinstance(method, MethodSymbol)
    # Overrides are examined where an object is created, but not with this call's type arguments.
    is_unexamined = member.context or method.type_parameters
    bodies = [method, *(overriders_in_sight(method) if is_unexamined and method.file else ())]
    for code in (*bodies, *entries_of(typing, call, member)):
        if code.file and code.code:
            file_of(code).program.is_surveyed = True
            inside = _outermost_owned(typing, call, code.owner)
            variables = variables_for(member, code)
            for outer in inside.outside.owner.enclosing() if inside.outside.owner else ():
                if isinstance(outer, ClassSymbol):
                    variables |= typing.view_of(outer).adapt(outer.type).arguments
            question = hypotheses.Hypothesis(variables=variables).question
            yield _Run(code, inside, question, variables)


def entries_of(typing: Typing, call: Invoking, member: Member) -> list[MemberSymbol]:
    """If the call creates an object, the code that this brings into play."""
    method = member.symbol
    is_creation = isinstance(method, MethodSymbol) and method.is_constructor
    if not is_creation or isinstance(call, tree.ConstructorCall):
        return []
    anonymous = call.body if isinstance(call, tree.New) else None
    return list(entries(typing.body.bindings.classes[anonymous] if anonymous else method.owner))


def variables_for(member: Member, code: MemberSymbol) -> dict[TypeParameterSymbol, OwnedType]:
    """What the type variables in scope in `code` stand for, when it runs because of `member`."""
    found = dict(member.viewpoint().arguments)
    if not member.symbol.is_static:
        found = {**through(member.receiver, code.owner).arguments, **found}
    own = dict(zip(member.symbol.type_parameters, code.type_parameters, strict=False))
    return {
        own.get(variable, variable): replace(hypotheses.fixed(each), is_variable=True)
        for variable, each in found.items()
    }


def _outermost_owned(typing: Typing, call: Invoking, owner: ClassSymbol) -> ClassSymbol:
    """An enclosing instance is owned as well, unless it is the owner."""
    caller = typing.body.scope_of(call).this_class or typing.member.owner
    callers = [each for each in caller.enclosing() if isinstance(each, ClassSymbol)]
    outside = [each for each in callers if not typing.is_inside(each)]
    while owner.is_inner and (outer := owner.outside.this_class):
        if any(each.is_subclass_of(outer) for each in outside):
            break
        owner = outer
    return owner


def _examined(typing: Typing, run: _Run) -> tuple[Related | None, list[_Run]]:
    """The first fault in the code itself, and what it calls inside the owned object."""
    memo = run.code.owner.memo
    if run not in memo:
        memo[run] = None, []  # What recursion sees.
        hypothesis = hypotheses.Hypothesis(variables=run.variables, inside=run.inside)
        supposed = typing.of(run.code, hypothesis)
        fault = hypotheses.first_new_fault(supposed, hypotheses.Hypothesis())
        label = "shared with the outside here"
        memo[run] = (
            fault and supposed.body.file.report_span(fault).labelled(label),
            [each for call in _calls_inside(supposed) for each in _runs(supposed, *call)],
        )
    return cast(tuple[Related | None, list[_Run]], memo[run])


def is_inert_constant(typing: Typing, value: Value) -> bool:
    """A static final field through which nothing can be changed, so an owned object may hold it."""
    node = value.node
    member = typing.expressions.field(node) if isinstance(node, tree.Name | tree.Select) else None
    constant = member.symbol if member else None
    if not isinstance(constant, FieldSymbol) or not (constant.is_static and constant.is_final):
        return False
    if constant.file is None or constant.code is None:
        return constant.file is None
    body = body_of(constant)
    match made := file_of(constant).lower(constant.code):
        case tree.Literal() | tree.Lambda() | tree.MethodReference():
            return True
        case tree.New(body=None) if method := body.invocation(made).method:
            return method.owner.key == OBJECT
        case tree.Call() if method := body.invocation(made).method:
            is_unmodifiable = method.owner.is_interface or method.owner.name == "Collections"
            return is_unmodifiable and method.is_static and effects_of(method).returns_copy
    return False
