"""The lambdas and method references of a client that no longer fit (JLS 15.27.3, 15.13.2)."""

from collections.abc import Iterator

from upgradej_lint.checks.compat.api.surface import is_sealed
from upgradej_lint.checks.compat.clients.blame import Fault
from upgradej_lint.checks.compat.clients.causes import UNIMPLEMENTED
from upgradej_lint.checks.compat.clients.readings import class_of
from upgradej_lint.checks.compat.rules.functional_interface_lost import FUNCTIONAL_INTERFACE_LOST
from upgradej_lint.checks.compat.rules.static_changed import STATIC_CHANGED
from upgradej_lint.checks.compat.rules.type_kind_changed import TYPE_KIND_CHANGED
from upgradej_lint.checks.compat.rules.type_now_final import TYPE_NOW_FINAL
from upgradej_lint.semantics.model.types import Unknown
from upgradej_lint.semantics.typing.body import Body
from upgradej_lint.semantics.typing.functions import FunctionType
from upgradej_lint.syntax import tree

_CAUSES = (FUNCTIONAL_INTERFACE_LOST, *UNIMPLEMENTED, TYPE_KIND_CHANGED, TYPE_NOW_FINAL)


def function_faults(body: Body) -> Iterator[Fault]:
    """Their results are judged as flows, and the method that a reference names as a use."""
    for node in body.functions():
        span, function = body.file.report_span(node), body.function_type(node)
        target = function.interface if function else body.poly.target_of(node)
        owner = class_of(target)
        if target is None or type(target) is Unknown or (owner and owner.has_unknown_members):
            continue
        if function is None or not _implements(body, node, function):
            above = owner.ancestors.values() if owner else ()
            methods = (m for a in above for named in a.symbol.methods.values() for m in named)
            suspects = owner, *(m for m in methods if m.owner.is_interface)
            yield Fault(span, "no longer implements its interface", _CAUSES, suspects)
        elif isinstance(node, tree.MethodReference) and _is_misbound(body, node, function):
            method = body.selection(node).method
            yield Fault(
                span, "can no longer be referred to like this", (STATIC_CHANGED,), (method,)
            )


def _implements(
    body: Body, node: tree.Lambda | tree.MethodReference, function: FunctionType
) -> bool:
    interface = function.interface.symbol
    if is_sealed(interface) or interface.decl.kind is not tree.ClassKind.INTERFACE:
        return False
    if isinstance(node, tree.MethodReference):
        return True
    if function.method.type_parameters and not function.interface.is_raw:
        return False
    declared = (body.local(each).declared_type for each in node.parameters)
    return body.poly.has_shape(node, function) and all(
        mine is None or body.types.is_same(mine, theirs)
        for mine, theirs in zip(declared, function.parameters, strict=True)
    )


def _is_misbound(body: Body, node: tree.MethodReference, function: FunctionType) -> bool:
    """JLS 15.13.1: a static method takes no receiver, and an instance method needs one."""
    invocation, target = body.selection(node), node.target
    method, site = invocation.method, invocation.site
    if method is None or site is None or method.is_constructor:
        return False
    if not (isinstance(target, tree.TypeRef) or body.names.is_type(target)):
        return method.is_static
    if method.is_static:
        return not method.accepts_count(len(function.parameters))
    first = function.parameters[:1]
    return not (first and body.types.is_subtype_unchecked(first[0], site))
