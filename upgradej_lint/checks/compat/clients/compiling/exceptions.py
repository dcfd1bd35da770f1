"""Checked exceptions that a client neither catches nor declares, or catches in vain (JLS 11.2)."""

from collections.abc import Iterator

from upgradej_lint.checks.compat.clients.blame import Fault
from upgradej_lint.checks.compat.clients.readings import class_of, source_of
from upgradej_lint.checks.compat.rules.supertype_removed import SUPERTYPE_REMOVED
from upgradej_lint.checks.compat.rules.throws_changed import THROWS_CHANGED
from upgradej_lint.semantics.model.member_symbols import MethodSymbol
from upgradej_lint.semantics.model.substitution import erasure, substitute
from upgradej_lint.semantics.model.types import Type, Unknown, spell
from upgradej_lint.semantics.typing.body import Body
from upgradej_lint.semantics.uses.exceptions import (
    ALWAYS_CATCHABLE,
    caught_by,
    guards_around,
    is_checked,
    throwers,
)
from upgradej_lint.syntax import tree

_CAUSES = (THROWS_CHANGED, SUPERTYPE_REMOVED)
# What is thrown, and by which method. `Object` stands for nothing.
_Raised = tuple[Type, MethodSymbol | None]
_Reaching = dict[tree.Try, list[_Raised]]


def exception_faults(body: Body) -> Iterator[Fault]:
    types, reaching = body.types, _Reaching()
    for node, method, thrown in throwers(body):
        thrown = _inferred(body, node, method, thrown)
        raised = _rethrown(body, node, reaching) or [(each, method) for each in thrown]
        guards, declared = guards_around(body, node)
        for guard in guards:
            reaching.setdefault(guard, []).extend(raised or [(body.program.object, method)])
        handled = [*declared, *(t for g in guards for c in g.catches for t in caught_by(body, c))]
        for each, cause in (pair for pair in raised if is_checked(pair[0])):
            if not any(types.is_subtype(erasure(each), erasure(other)) for other in handled):
                problem = f"`{spell(each)}` is neither caught nor declared"
                yield Fault(body.file.report_span(node), problem, _CAUSES, (cause, class_of(each)))
    yield from _clause_faults(body)
    for guard, arrivals in reaching.items():
        thrown = [erasure(each) for each, _ in arrivals if each is not body.program.object]
        for catch in guard.catches:
            for each in filter(is_checked, caught_by(body, catch)):
                if spell(each, qualified=True) not in ALWAYS_CATCHABLE and not any(
                    types.is_subtype(each, other) or types.is_subtype(other, each)
                    for other in thrown
                ):
                    suspects = (*(method for _, method in arrivals), class_of(each))
                    problem = f"`{spell(each)}` is never thrown here"
                    yield Fault(body.file.report_span(catch.parameter), problem, _CAUSES, suspects)


def _inferred(
    body: Body, node: tree.Node, method: MethodSymbol | None, thrown: list[Type]
) -> list[Type]:
    """JLS 18.1.3: a type variable that is only thrown is inferred as `RuntimeException`."""
    if method is None or getattr(node, "type_arguments", None):
        return thrown
    unchecked = body.program.type_named("java.lang.RuntimeException")
    free = [
        each.type
        for each in method.type_parameters
        if all(body.types.is_subtype(unchecked, bound) for bound in each.bounds)
        if all(substitute(t, {each: unchecked}) == t for t in method.parameter_types)
    ]
    is_raw = isinstance(node, tree.Call | tree.MethodReference) and (
        body.invocation(node).mapping is None
    )
    pairs = zip(method.throws, thrown, strict=True)
    return [unchecked if declared in free and not is_raw else each for declared, each in pairs]


def _rethrown(body: Body, node: tree.Node, reaching: _Reaching) -> list[_Raised]:
    """JLS 11.2.2: `throw e` of a `catch` parameter throws only what can arrive there."""
    variable = source_of(body, node.value) if isinstance(node, tree.Throw) else None
    catch = body.parent(variable.decl) if variable else None
    guard = body.parent(catch) if catch else None
    if not isinstance(catch, tree.Catch) or not isinstance(guard, tree.Try):
        return []
    if any(source_of(body, each.target) is variable for each in body.nodes(tree.Assignment)):
        return []
    earlier = [t for c in guard.catches[: guard.catches.index(catch)] for t in caught_by(body, c)]
    is_subtype = body.types.is_subtype
    return [
        (each if is_subtype(each, caught) else caught, method)
        for each, method in reaching.get(guard, ())
        if each is not body.program.object and not any(is_subtype(each, e) for e in earlier)
        for caught in caught_by(body, catch)
        if is_subtype(each, caught) or is_subtype(caught, each)
    ] or [(body.program.type_named("java.lang.Error"), None)]


def _clause_faults(body: Body) -> Iterator[Fault]:
    """JLS 14.20: each `catch` names an exception that no earlier one has taken."""
    types, throwable = body.types, body.program.type_named("java.lang.Throwable")
    for guard in body.nodes(tree.Try):
        earlier: list[Type] = []
        for catch in guard.catches:
            caught = [each for each in caught_by(body, catch) if type(each) is not Unknown]
            for each in caught:
                rivals = (*earlier, *(other for other in caught if other is not each))
                is_taken = any(types.is_subtype(each, other) for other in rivals)
                if is_taken or not types.is_subtype(each, throwable):
                    span = body.file.report_span(catch.parameter)
                    problem = f"`{spell(each)}` cannot be caught here"
                    yield Fault(span, problem, (SUPERTYPE_REMOVED,), (class_of(each),))
            earlier += caught
