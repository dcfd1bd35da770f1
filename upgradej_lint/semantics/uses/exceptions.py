"""What code throws, and what stands ready to catch or declare it (JLS 11.2)."""

from collections.abc import Iterator
from typing import Final

from upgradej_lint.semantics.lookup.members import member_methods
from upgradej_lint.semantics.model.member_symbols import MethodSymbol
from upgradej_lint.semantics.model.substitution import erasure, member_type, seen_from
from upgradej_lint.semantics.model.types import UNKNOWN, ClassType, Type
from upgradej_lint.semantics.typing.body import Body
from upgradej_lint.syntax import tree

UNCHECKED: Final = frozenset({"java.lang.RuntimeException", "java.lang.Error"})
ALWAYS_CATCHABLE: Final = ("java.lang.Exception", "java.lang.Throwable")


def is_checked(type_: Type) -> bool:
    erased = erasure(type_)
    if type(erased) is not ClassType or erased.symbol.has_unknown_supertype:
        return False
    return UNCHECKED.isdisjoint(erased.symbol.ancestors)


def throwers(
    body: Body, within: tree.Node | None = None
) -> Iterator[tuple[tree.Node, MethodSymbol | None, list[Type]]]:
    """A call that is not resolved may throw anything."""
    nodes = body.bindings.parents
    for node in [each for each in tree.walk(within) if each in nodes] if within else list(nodes):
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
                erased = erasure(held)
                owner = erased.symbol if type(erased) is ClassType else None
                for close in (
                    [m for m in member_methods(owner, "close") if not m.arity][:1] if owner else ()
                ):
                    seen = seen_from(held, close.owner)
                    yield each, close, [member_type(thrown, seen) for thrown in close.throws]


def guards_around(body: Body, node: tree.Node) -> tuple[list[tree.Try], list[Type]]:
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


def caught_by(body: Body, catch: tree.Catch) -> list[Type]:
    variable = body.local(catch.parameter)
    written = (catch.parameter.type, *catch.parameter.alternatives)
    return [variable.outside.type_of(each) for each in written if each]
