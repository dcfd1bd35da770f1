"""Checked exceptions that a client neither catches nor declares, or catches in vain (JLS 11.2)."""

from collections.abc import Iterator

from upgradej_lint.checks.compat.clients.blame import Fault
from upgradej_lint.checks.compat.clients.typing import class_of
from upgradej_lint.checks.compat.criteria.exceptions import UNCHECKED
from upgradej_lint.checks.compat.rules.supertype_removed import SUPERTYPE_REMOVED
from upgradej_lint.checks.compat.rules.throws_changed import THROWS_CHANGED
from upgradej_lint.semantics.lookup.members import member_methods
from upgradej_lint.semantics.model.member_symbols import MethodSymbol
from upgradej_lint.semantics.model.substitution import erasure, member_type, seen_from
from upgradej_lint.semantics.model.types import UNKNOWN, Type, spell
from upgradej_lint.semantics.typing.body import Body
from upgradej_lint.syntax import tree

_CAUSES = (THROWS_CHANGED, SUPERTYPE_REMOVED)

_ALWAYS_CATCHABLE = ("java.lang.Exception", "java.lang.Throwable")


def is_checked(type_: Type) -> bool:
    symbol = class_of(type_)
    return bool(
        symbol and not symbol.has_unknown_supertype and UNCHECKED.isdisjoint(symbol.ancestors)
    )


def exception_faults(body: Body) -> Iterator[Fault]:
    types, reaching = body.types, dict[tree.Try, list[tuple[Type, MethodSymbol | None]]]()
    for node, method, thrown in _throwers(body):
        guards, declared = _around(body, node)
        for guard in guards:
            reaching.setdefault(guard, []).extend(
                (each, method) for each in thrown or [body.program.object]
            )
        handled = [*declared, *(t for g in guards for c in g.catches for t in _caught(body, c))]
        for each in filter(is_checked, thrown):
            if not any(types.is_subtype(erasure(each), erasure(other)) for other in handled):
                problem = f"`{spell(each)}` is neither caught nor declared"
                yield Fault(body.file.report_span(node), problem, _CAUSES, (method, class_of(each)))
    for guard, arrivals in reaching.items():
        thrown = [erasure(each) for each, _ in arrivals if each is not body.program.object]
        for catch in guard.catches:
            for each in filter(is_checked, _caught(body, catch)):
                if spell(each, qualified=True) not in _ALWAYS_CATCHABLE and not any(
                    types.is_subtype(each, other) or types.is_subtype(other, each)
                    for other in thrown
                ):
                    suspects = (*(method for _, method in arrivals), class_of(each))
                    problem = f"`{spell(each)}` is never thrown here"
                    yield Fault(body.file.report_span(catch.parameter), problem, _CAUSES, suspects)


def _throwers(body: Body) -> Iterator[tuple[tree.Node, MethodSymbol | None, list[Type]]]:
    """A call that is not resolved may throw anything."""
    for node in list(body.bindings.parents):
        if isinstance(node, tree.Call | tree.New | tree.ConstructorCall | tree.MethodReference):
            call = body.invocation(node)
            if method := call.method:
                yield node, method, [member_type(each, call.mapping) for each in method.throws]
            else:
                yield node, None, [UNKNOWN]
        elif isinstance(node, tree.Throw):
            yield node, None, [body.type_of(node.value)]
        elif isinstance(node, tree.Try):
            for each in node.resources:
                held = (
                    body.variable_type(body.local(each))
                    if isinstance(each, tree.Variable)
                    else body.type_of(each)
                )
                owner = class_of(held)
                for close in (
                    [m for m in member_methods(owner, "close") if not m.arity][:1] if owner else ()
                ):
                    seen = seen_from(held, close.owner)
                    yield each, close, [member_type(thrown, seen) for thrown in close.throws]


def _around(body: Body, node: tree.Node) -> tuple[list[tree.Try], list[Type]]:
    """The `try`s that guard it, and what the method or lambda that it is in may throw."""
    guards: list[tree.Try] = []
    inner: tree.Node | None = node
    while inner is not None and not isinstance(inner, tree.ClassDecl):
        if isinstance(inner, tree.Lambda | tree.MethodReference):
            if (function := body.function_type(inner)) is None:
                return guards, [UNKNOWN]
            seen = seen_from(function.interface, function.method.owner)
            return guards, [member_type(each, seen) for each in function.method.throws]
        outer = body.parent(inner)
        if isinstance(outer, tree.Try) and (inner is outer.body or inner in outer.resources):
            guards.append(outer)
        if inner in body.bindings.scopes:
            node = inner
        inner = outer
    owner = body.scope_of(node).owner if node in body.bindings.scopes else None
    return guards, list(owner.throws) if isinstance(owner, MethodSymbol) else []


def _caught(body: Body, catch: tree.Catch) -> list[Type]:
    variable = body.local(catch.parameter)
    written = (catch.parameter.type, *catch.parameter.alternatives)
    return [variable.outside.type_of(each) for each in written if each]
