"""The values, lambdas, type arguments and annotations of a client that javac would refuse."""

from collections.abc import Iterator

from upgradej_lint.checks.compat.clients.blame import Fault
from upgradej_lint.checks.compat.rules.abstract_method_added import ABSTRACT_METHOD_ADDED
from upgradej_lint.checks.compat.rules.annotation_changed import ANNOTATION_CHANGED
from upgradej_lint.checks.compat.rules.field_hidden import FIELD_HIDDEN
from upgradej_lint.checks.compat.rules.field_type_changed import FIELD_TYPE_CHANGED
from upgradej_lint.checks.compat.rules.record_components_changed import RECORD_COMPONENTS_CHANGED
from upgradej_lint.checks.compat.rules.result_changed import RESULT_CHANGED
from upgradej_lint.checks.compat.rules.supertype_changed import SUPERTYPE_CHANGED
from upgradej_lint.checks.compat.rules.supertype_removed import SUPERTYPE_REMOVED
from upgradej_lint.checks.compat.rules.type_parameters_changed import TYPE_PARAMETERS_CHANGED
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.substitution import bindings, erasure, substitute
from upgradej_lint.semantics.model.symbols import Symbol
from upgradej_lint.semantics.model.types import VOID, ClassType, Type, Wildcard, spell
from upgradej_lint.semantics.typing.body import Body
from upgradej_lint.semantics.uses.flows import Destination, Flow, Origin, flows
from upgradej_lint.syntax import tree

RETYPED = (
    RESULT_CHANGED, FIELD_TYPE_CHANGED, FIELD_HIDDEN, SUPERTYPE_REMOVED,
    SUPERTYPE_CHANGED, TYPE_PARAMETERS_CHANGED, RECORD_COMPONENTS_CHANGED,
)  # fmt: skip
_JUDGED_ELSEWHERE = (Destination.ARGUMENT, Destination.CAST, Destination.THROWN)


def typing_faults(body: Body) -> Iterator[Fault]:
    for flow in flows(body):
        if flow.place.destination not in _JUDGED_ELSEWHERE and not _fits(body, flow):
            value, place = flow.value, flow.place
            suspects = (
                source_of(body, value.node),
                place.symbol,
                class_of(value.type),
                class_of(place.type),
            )
            problem = f"`{spell(value.type)}` does not convert to `{spell(place.type)}`"
            yield Fault(body.file.report_span(value.node), problem, RETYPED, suspects)
    for node in list(body.bindings.scopes):
        if isinstance(node, tree.NamedTypeRef) and node.arguments:
            yield from _type_argument_faults(body, node)
    for node in body.nodes(tree.Annotation):
        owner = class_of(body.scope_of(node.type).class_of(node.type))
        given = {each.name for each in node.values}
        for name, (element, *_) in owner.methods.items() if owner else ():
            if name not in given and not element.decl.default and element.is_abstract:
                causes = ANNOTATION_CHANGED, ABSTRACT_METHOD_ADDED
                yield Fault(
                    body.file.span(node), f"does not set `{name}`", causes, (element, owner)
                )


def source_of(body: Body, node: tree.Node | None) -> Symbol | None:
    """The method or field that an expression gets its type from."""
    if isinstance(node, tree.Call | tree.MethodReference):
        return body.selection(node).method
    access = body.access(node) if isinstance(node, tree.Name | tree.Select) else None
    return access.symbol if access else None


def class_of(type_: Type | None) -> ClassSymbol | None:
    erased = type_ and erasure(type_)
    return erased.symbol if type(erased) is ClassType else None


def _fits(body: Body, flow: Flow) -> bool:
    value, place = flow.value, flow.place
    if place.type is VOID or isinstance(value.node, tree.Lambda | tree.ArrayInitializer):
        return True
    if value.origin is Origin.COMPONENT or body.types.is_convertible(value.type, place.type):
        return True
    # JLS 5.2: a constant `int` narrows.
    return spell(value.type) == "int" and isinstance(value.node, tree.Literal)


def _type_argument_faults(body: Body, node: tree.NamedTypeRef) -> Iterator[Fault]:
    scope = body.scope_of(node)
    owner, written = class_of(scope.class_of(node)), scope.type_of(node)
    if owner is None:
        return
    fits = len(owner.type_parameters) == len(node.arguments)
    if fits and type(written) is ClassType and written.arguments:
        fits = all(
            type(argument) is Wildcard
            or body.types.is_subtype(argument, substitute(bound, bindings(written)))
            for parameter, argument in zip(owner.type_parameters, written.arguments, strict=True)
            for bound in parameter.bounds
        )
    if not fits:
        causes = TYPE_PARAMETERS_CHANGED, SUPERTYPE_REMOVED
        yield Fault(
            body.file.name_span(node), "these type arguments no longer fit", causes, (owner,)
        )
