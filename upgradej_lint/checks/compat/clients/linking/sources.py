"""A source file of a client: what javac wrote for it (JLS 13.1) that would no longer link."""

from collections.abc import Iterator

from upgradej_lint.checks.compat.api.surface import is_public, is_visible
from upgradej_lint.checks.compat.clients.blame import Fault
from upgradej_lint.checks.compat.clients.linking import implementers
from upgradej_lint.checks.compat.clients.linking.conversions import conversion_faults
from upgradej_lint.checks.compat.clients.linking.emitted import (
    conversions_in,
    element_class,
    implied_calls,
    named_classes,
)
from upgradej_lint.checks.compat.clients.linking.references import Link, class_faults, link_faults
from upgradej_lint.checks.compat.clients.linking.runtime import Runtime
from upgradej_lint.checks.compat.clients.readings import Reading, is_super, is_write, site_of
from upgradej_lint.semantics.lookup.constants import constant_of
from upgradej_lint.semantics.model.class_symbols import OBJECT
from upgradej_lint.semantics.model.member_symbols import FieldSymbol, MethodSymbol
from upgradej_lint.semantics.typing.body import Body
from upgradej_lint.semantics.uses.declarations import Use
from upgradej_lint.syntax import tree


def source_link_faults(old: Reading, runtime: Runtime) -> Iterator[Fault]:
    package = old.file.outline.package
    for owner in old.classes:
        if span := owner.span:
            yield from implementers.subclass_faults(runtime, owner, span)
    # A class that is gone is reported where it is named, if that is on the line.
    named = {(span.line, use.target): span for (span, _), use in reversed(old.uses.items())}
    for link in _links(old):
        span = named.get((link.span.line, link.through), link.span)
        yield from class_faults(runtime, span, link.through, package)
        yield from link_faults(runtime, link)
    for body in old.bodies:
        yield from _body_faults(body, runtime, package)


def _body_faults(body: Body, runtime: Runtime, package: str) -> Iterator[Fault]:
    file = body.file
    for node, type_, is_resolved in named_classes(body):
        if symbol := element_class(type_):
            named = node if isinstance(node, tree.NamedTypeRef) else None
            span = file.name_span(named) if named else file.report_span(node)
            yield from class_faults(runtime, span, symbol, package if is_resolved else None)
    for node in body.functions():
        if function := body.function_type(node):
            interface, span = function.interface.symbol, file.report_span(node)
            yield from implementers.function_faults(runtime, interface, package, span)
    for each in conversions_in(body):
        span = file.report_span(each.node)
        yield from conversion_faults(runtime, span, each.source, each.target, each.callee)


def _links(old: Reading) -> Iterator[Link]:
    yield from filter(None, map(_link_of, old.uses.values()))
    for owner, constructor in old.default_super_calls():
        if constructor and owner.span:
            yield Link(owner.span, constructor, constructor.owner, owner, is_super=True)
    for body in old.bodies:
        for node, through, method in implied_calls(body):
            if user := body.scope_of(node).this_class:
                yield Link(body.file.report_span(node), method, through, user)


def _link_of(use: Use) -> Link | None:
    """A constant is inlined, and an annotation is not linked."""
    member, user = use.target, use.scope.this_class
    if not isinstance(member, FieldSymbol | MethodSymbol) or user is None:
        return None
    if isinstance(member, FieldSymbol) and constant_of(member) is not None:
        return None
    if isinstance(use.body.parent(use.node), tree.Case) or _is_in_annotation(use):
        return None
    site, through = site_of(use), member.owner
    is_constructor = isinstance(member, MethodSymbol) and member.is_constructor
    if isinstance(member, MethodSymbol) and _is_handle(use, member):
        # A handle names the class that declares the method, where a call names the receiver's.
        is_applied = site and site.is_subclass_of(through) and not member.is_static
        return Link(use.span, member, through, user, receiver=site if is_applied else through)
    if site and site.is_subclass_of(through) and not is_constructor and through.key != OBJECT:
        through = site
    return Link(use.span, member, through, user, is_super(use.node), is_write(use))


def _is_handle(use: Use, method: MethodSymbol) -> bool:
    """javac writes a lambda for any other method reference."""
    node = use.node
    return (
        isinstance(node, tree.MethodReference)
        and not (is_super(node) or method.is_constructor)
        and is_public(method)
        and is_visible(method.owner)
        and not use.body.selection(node).by_variable_arity
    )


def _is_in_annotation(use: Use) -> bool:
    node: tree.Node | None = use.node
    while node and not isinstance(node, tree.ElementValue):
        node = use.body.parent(node)
    return node is not None
