"""What javac writes for a body beyond the members that it names: classes, calls, conversions."""

from collections.abc import Iterator
from dataclasses import dataclass

from upgradej_lint.checks.compat.clients.readings import class_of, source_of
from upgradej_lint.semantics.lookup.members import member_methods
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import FieldSymbol, MemberSymbol, MethodSymbol
from upgradej_lint.semantics.model.substitution import erasure
from upgradej_lint.semantics.model.symbols import LocalSymbol, Symbol
from upgradej_lint.semantics.model.types import ArrayType, Type
from upgradej_lint.semantics.typing.body import Body
from upgradej_lint.semantics.uses.exceptions import caught_by
from upgradej_lint.semantics.uses.flows import Destination, Flow, Origin, flows, leaves
from upgradej_lint.syntax import tree


@dataclass(frozen=True, slots=True)
class Conversion:
    """`callee` has the method that is passed the value."""

    node: tree.Node
    source: ClassSymbol
    target: ClassSymbol
    callee: ClassSymbol | None = None


def element_class(type_: Type) -> ClassSymbol | None:
    erased = erasure(type_)
    return element_class(erased.element) if type(erased) is ArrayType else class_of(erased)


def named_classes(body: Body) -> Iterator[tuple[tree.Node, Type, bool]]:
    """With each, whether code resolves it. The rest are in descriptors, which reflection loads."""
    for node, parent in list(body.bindings.parents.items()):
        if isinstance(node, tree.Lambda | tree.MethodReference):
            function = body.function_type(node)
            for each in (*function.parameters, function.result) if function else ():
                yield node, each, True
        elif isinstance(node, tree.NamedTypeRef | tree.ArrayTypeRef):
            written, around = body.scope_of(node).type_of(node), body.parent(parent)
            if _is_resolved(body, parent, written):
                yield node, written, True
            elif isinstance(parent, tree.FieldDecl | tree.MethodDecl) or (
                isinstance(parent, tree.Variable)
                and isinstance(around, tree.MethodDecl | tree.ClassDecl)
            ):
                yield node, written, False


def _is_resolved(body: Body, holder: tree.Node, written: Type) -> bool:
    around = body.parent(holder)
    if isinstance(holder, tree.Cast):
        return not _is_widening(body, body.type_of(holder.operand), written)
    if isinstance(holder, tree.Variable):
        return isinstance(around, tree.Catch | tree.InstanceOf | tree.Case | tree.RecordPattern)
    if isinstance(holder, tree.ClassLiteral):
        return not isinstance(around, tree.ElementValue) and not (
            around and isinstance(body.parent(around), tree.ElementValue)
        )
    return isinstance(holder, tree.InstanceOf | tree.NewArray | tree.RecordPattern)


def _is_widening(body: Body, source: Type, target: Type) -> bool:
    """javac writes nothing for such a cast."""
    return body.types.is_subtype(erasure(source), erasure(target))


def implied_calls(body: Body) -> Iterator[tuple[tree.Node, ClassSymbol, MethodSymbol]]:
    """Those of a for-each, a resource, a switch on an enum and a record pattern."""
    for node in list(body.bindings.parents):
        for at, type_, name in _implied(body, node):
            owner = class_of(type_)
            methods = member_methods(owner, name) if owner else []
            if owner and (method := next((each for each in methods if not each.arity), None)):
                yield at, owner, method


def _implied(body: Body, node: tree.Node) -> Iterator[tuple[tree.Node, Type, str]]:
    match node:
        case tree.ForEach():
            yield node.iterable, body.type_of(node.iterable), "iterator"
        case tree.Try():
            for each in node.resources:
                if isinstance(each, tree.Variable):
                    yield each, body.variable_type(body.local(each)), "close"
                else:
                    yield each, body.type_of(each), "close"
        case tree.Switch() | tree.SwitchExpression():
            selector = body.type_of(node.selector)
            if (owner := class_of(selector)) and owner.decl.kind is tree.ClassKind.ENUM:
                yield from ((node.selector, selector, name) for name in ("values", "ordinal"))
        case tree.RecordPattern():
            record = body.scope_of(node).class_of(node.type)
            for component in owner.decl.components if (owner := class_of(record)) else ():
                yield node.type, record, component.name


def conversions_in(body: Body) -> Iterator[Conversion]:
    """The verifier knows nothing of a local's type or a widening cast, and looks through both."""
    throwable = body.program.type_named("java.lang.Throwable")
    found = [each for each in flows(body) if each.value.origin is Origin.EXPRESSION]
    stored: dict[Symbol | None, list[tree.Node]] = {}
    uses: list[tuple[tree.Node, Type, ClassSymbol | None]] = []
    for flow in found:
        place = flow.place
        if place.destination is Destination.THROWN:
            uses.append((flow.value.node, throwable, None))
        elif place.destination is Destination.ARGUMENT:
            uses += _passed(body, flow)
        elif isinstance(place.symbol, LocalSymbol):
            stored.setdefault(place.symbol, []).append(flow.value.node)
        elif isinstance(place.symbol, MemberSymbol):
            declared = place.symbol.type if isinstance(place.symbol, FieldSymbol) else place.type
            uses.append((flow.value.node, declared, None))
    for node in list(body.bindings.parents):
        if isinstance(node, tree.Call | tree.Select | tree.MethodReference):
            member, receiver = source_of(body, node), node.target
            is_used = isinstance(member, MemberSymbol) and member.owner.supertypes
            if (
                member
                and is_used
                and not member.is_static
                and isinstance(receiver, tree.Expression)
            ):
                uses += [(leaf, body.type_of(receiver), None) for leaf in leaves(body, receiver)]
        elif isinstance(node, tree.Catch):
            for caught in caught_by(body, node):
                yield from _between(node.parameter, caught, throwable, None)
    for node, target, callee in uses:
        for origin in _origins(body, node, stored):
            # javac refuses the call rather than its argument, so both verdicts sit there.
            at = body.parent(node) if callee and origin is node else None
            yield from _between(at or origin, body.type_of(origin), target, callee)


def _passed(body: Body, flow: Flow) -> Iterator[tuple[tree.Node, Type, ClassSymbol]]:
    call, index = flow.place.node, flow.place.index
    assert isinstance(call, tree.Call | tree.New | tree.ConstructorCall)
    invocation = body.selection(call)
    method = invocation.method
    if method and not (invocation.by_variable_arity and index >= method.arity - 1):
        yield flow.value.node, method.parameter_types[index], method.owner


def _origins(
    body: Body, start: tree.Node, stored: dict[Symbol | None, list[tree.Node]]
) -> Iterator[tree.Expression]:
    found = [start]
    for node in found:
        assert isinstance(node, tree.Expression)
        yield node
        behind: list[tree.Node] = []
        if isinstance(node, tree.Name):
            behind = stored.get(source_of(body, node), [])
        elif isinstance(node, tree.Cast):
            is_free = _is_widening(body, body.type_of(node.operand), body.cast_type(node))
            behind = [*leaves(body, node.operand)] if is_free else []
        found += [each for each in behind if each not in found]


def _between(
    node: tree.Node, source: Type, target: Type, callee: ClassSymbol | None
) -> Iterator[Conversion]:
    source, target = erasure(source), erasure(target)
    while type(source) is ArrayType and type(target) is ArrayType:
        source, target = source.element, target.element
    if (value := class_of(source)) and (place := class_of(target)):
        yield Conversion(node, value, place, callee)
