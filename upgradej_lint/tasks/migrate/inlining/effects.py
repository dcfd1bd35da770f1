"""The order in which an expression is evaluated (JLS 15.7), and what each step may do."""

from collections.abc import Container, Iterable, Iterator
from enum import Enum, IntEnum
from typing import Final

from upgradej_lint.semantics.lookup.constants import constant_of
from upgradej_lint.semantics.model.member_symbols import FieldSymbol, MethodSymbol
from upgradej_lint.semantics.model.symbols import LocalSymbol
from upgradej_lint.semantics.model.types import Primitive, TypeVariable
from upgradej_lint.semantics.program.files import file_of
from upgradej_lint.semantics.typing.body import Body
from upgradej_lint.semantics.typing.subtyping import unboxed
from upgradej_lint.semantics.typing.trial import Trial
from upgradej_lint.syntax import tree
from upgradej_lint.tasks.migrate.inlining.initialization import starts_noisily
from upgradej_lint.tasks.migrate.inlining.templates import implicit_receiver, member_at


class Impact(IntEnum):
    """A step that `FAILS` may throw, and may read too. One that `ACTS` may do anything."""

    NONE = 0
    READS = 1
    FAILS = 2
    ACTS = 3

    def clashes_with(self, other: "Impact") -> bool:
        """Whether it matters which of the two comes first."""
        return min(self, other) > Impact.NONE and self + other >= 2 * Impact.FAILS


class When(Enum):
    """What is inside a lambda runs `LATER`."""

    ALWAYS = 1
    PERHAPS = 2
    LATER = 3


# These always give the same value for the same primitives, and never throw.
_PURE: Final = frozenset(
    [
        *(f"java.lang.Math#{name}" for name in ("abs", "max", "min", "round", "floor", "ceil")),
        *(f"java.lang.{box}#valueOf" for box in ("Boolean", "Character", "Integer", "Long")),
        *(f"java.util.Collections#empty{kind}" for kind in ("List", "Map", "Set")),
        "java.nio.charset.Charset#defaultCharset",
        "java.util.Optional#empty",
    ]
)


def steps(
    body: Body, node: tree.Node, when: When = When.ALWAYS
) -> Iterator[tuple[tree.Node, When]]:
    """Each node after those inside it. A `this` that is only implied gets a node of no width."""
    if implicit_receiver(body, node):
        yield tree.This(node.start, node.start), when
    parts = [each for each in tree.children(node) if isinstance(each, tree.Expression)]
    if isinstance(node, tree.Assignment) and node.operator == "=" and type(parts[0]) is tree.Name:
        del parts[0]
    operator = getattr(node, "operator", "")
    branches = isinstance(node, tree.Conditional) or operator in ("&&", "||")
    for index, part in enumerate(sorted(parts, key=lambda each: each.start)):
        if isinstance(node, tree.Lambda):
            yield from steps(body, part, When.LATER)
        else:
            is_skippable = branches and index and when is When.ALWAYS
            yield from steps(body, part, When.PERHAPS if is_skippable else when)
    yield node, when


def impact_of(body: Body, node: tree.Node, assigned: Container[str] = ()) -> Impact:
    """Of evaluating all of it. `assigned` are the local variables that may change meanwhile."""
    if isinstance(node, tree.Expression) and body.scope_of(node).constant(node) is not None:
        return Impact.NONE
    now = (each for each, when in steps(body, node) if when is not When.LATER)
    return max(own_impact(body, each, assigned) for each in now)


def own_impact(body: Body, node: tree.Node, assigned: Container[str] = ()) -> Impact:
    """Of the node itself, once its operands have their values."""
    match node:
        case tree.Call():
            return Impact.NONE if _is_pure(body, node) else Impact.ACTS
        case tree.New() | tree.ConstructorCall() | tree.Assignment() | tree.SwitchExpression():
            return Impact.ACTS
        case tree.Name() | tree.Select():
            return _of_variable(body, node, assigned)
        case tree.Unary(operator="++" | "--"):
            return Impact.ACTS
        case tree.Binary() | tree.Unary() | tree.Conditional():
            return _of_operator(body, node)
        case tree.Cast():
            types, target = body.types, body.cast_type(node)
            source = body.type_of(node.operand)
            if Primitive in (type(source), type(target)):
                return Impact.NONE if type(source) is Primitive else Impact.FAILS
            is_safe = type(target) is TypeVariable or types.is_subtype(source, target)
            return Impact.NONE if is_safe else Impact.FAILS
        case tree.Index():
            return Impact.FAILS
        case tree.NewArray() if None in map(body.scope_of(node).constant, node.lengths):
            return Impact.FAILS
        case tree.MethodReference(target=target) if isinstance(target, tree.Expression):
            is_safe = body.names.is_type(target) or is_never_null(body, target)
            return Impact.NONE if is_safe else Impact.FAILS
    return Impact.NONE


def _is_pure(body: Body, node: tree.Call) -> bool:
    method = body.selection(node).method
    if method is None or f"{method.owner.key}#{method.name}" not in _PURE:
        return False
    return all(type(body.type_of(each)) is Primitive for each in node.arguments)


def _of_variable(body: Body, node: tree.Name | tree.Select, assigned: Container[str]) -> Impact:
    access = body.access(node)
    if access is None:
        return Impact.NONE
    symbol = access.symbol
    if type(symbol) is LocalSymbol:
        return Impact.READS if symbol.name in assigned else Impact.NONE
    if type(symbol) is FieldSymbol and symbol.is_static:
        if constant_of(symbol) is None and starts_noisily(symbol.owner, body.scope_of(node)):
            return Impact.ACTS
    elif isinstance(node, tree.Select) and not is_never_null(body, node.target):
        return Impact.FAILS
    return Impact.NONE if symbol and symbol.is_final else Impact.READS


def _of_operator(body: Body, node: tree.Binary | tree.Unary | tree.Conditional) -> Impact:
    operands = [each for each in tree.children(node) if isinstance(each, tree.Expression)]
    types, result = list(map(body.type_of, operands)), body.type_of(node)
    operator = getattr(node, "operator", "")
    if operator == "+" and type(result) is not Primitive:
        # JLS 5.1.11: anything else has its `toString` called.
        is_plain = all(unboxed(each) or each == result for each in types)
        return Impact.NONE if is_plain else Impact.ACTS
    if operator in ("/", "%") and not all(map(body.scope_of(node).constant, operands[1:])):
        return Impact.FAILS
    if operator in ("==", "!=") and Primitive not in map(type, types):
        return Impact.NONE
    unboxes = types if type(result) is Primitive else types[:1]
    return Impact.NONE if all(type(each) is Primitive for each in unboxes) else Impact.FAILS


def is_never_null(body: Body, node: tree.Expression) -> bool:
    match node := tree.unparenthesized(node):
        case tree.This() | tree.Super() | tree.New() | tree.NewArray() | tree.ClassLiteral():
            return True
        case tree.Literal():
            return node.kind != "null"
        case tree.Cast():
            return is_never_null(body, node.operand)
        case tree.Call():
            method = member_at(body, node)
            return isinstance(method, MethodSymbol) and _is_null_check(method)
        case tree.Name() | tree.Select() if access := body.access(node):
            symbol = access.symbol
            if type(symbol) is FieldSymbol and symbol.decl.is_enum_constant:
                return True
            if type(symbol) is FieldSymbol and symbol.is_final and symbol.file and symbol.code:
                return isinstance(file_of(symbol).lower(symbol.code), tree.New)
            if type(symbol) is LocalSymbol and is_effectively_final(body, symbol):
                return isinstance(symbol.decl.initializer, tree.New)
    return False


def _is_null_check(method: MethodSymbol) -> bool:
    return method.owner.key == "java.util.Objects" and method.name == "requireNonNull"


def can_be_captured(code: Body, node: tree.Expression) -> bool:
    """Whether a lambda can read it, and always finds the value that it has now."""
    node = tree.unparenthesized(node)
    if isinstance(node, tree.Literal | tree.This | tree.ClassLiteral):
        return True
    if code.scope_of(node).constant(node) is not None:
        return True
    access = code.access(node) if isinstance(node, tree.Name | tree.Select) else None
    symbol = access.symbol if access else None
    if type(symbol) is LocalSymbol:
        return is_effectively_final(code, symbol)
    # JLS 16: in a constructor or an initializer, a lambda may not read a blank final field.
    is_set = type(symbol) is FieldSymbol and symbol.is_final and (symbol.code or not symbol.file)
    is_own = implicit_receiver(code, node) is not None
    return bool(is_set and symbol and (symbol.is_static or is_own))


def is_effectively_final(body: Body, variable: LocalSymbol) -> bool:
    """By its name, so it may say no where Java says yes."""
    bodies = [body]
    while isinstance(last := bodies[-1], Trial):
        bodies.append(last.place.body)
    return variable.is_final or not any(
        variable.name in _assigned_names(each.bindings.scopes) for each in bodies
    )


def changed_on_the_way(code: Trial) -> set[str]:
    """The variables that are assigned before the whole expression has its value."""
    return _assigned_names(each for each in code.bindings.scopes if each is not code.root)


def _assigned_names(nodes: Iterable[tree.Node]) -> set[str]:
    changed = (
        node.target if isinstance(node, tree.Assignment) else node.operand
        for node in nodes
        if isinstance(node, tree.Assignment)
        or (isinstance(node, tree.Unary) and node.operator in ("++", "--"))
    )
    return {each.name for each in map(tree.unparenthesized, changed) if type(each) is tree.Name}
