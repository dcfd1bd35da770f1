"""Each name in a client's source, as it resolves against the old version and against the new."""

from collections.abc import Iterator

from upgradej_lint.checks.compat.clients.blame import Fault
from upgradej_lint.checks.compat.clients.linkage import FIELD_GONE, GONE, TYPE_GONE, Link
from upgradej_lint.checks.compat.clients.typing import RETYPED, class_of, source_of
from upgradej_lint.checks.compat.rules.access_reduced import ACCESS_REDUCED
from upgradej_lint.checks.compat.rules.constant_lost import CONSTANT_LOST
from upgradej_lint.checks.compat.rules.field_hidden import FIELD_HIDDEN
from upgradej_lint.checks.compat.rules.field_now_final import FIELD_NOW_FINAL
from upgradej_lint.checks.compat.rules.method_now_abstract import METHOD_NOW_ABSTRACT
from upgradej_lint.checks.compat.rules.static_changed import STATIC_CHANGED
from upgradej_lint.checks.compat.rules.type_now_abstract import TYPE_NOW_ABSTRACT
from upgradej_lint.engine.findings import Rule
from upgradej_lint.semantics.lookup.constants import constant_of
from upgradej_lint.semantics.lookup.members import is_accessible
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import FieldSymbol, MethodSymbol
from upgradej_lint.semantics.model.symbols import Symbol
from upgradej_lint.semantics.model.types import Unknown
from upgradej_lint.semantics.uses.declarations import Use
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.modifiers import PROTECTED, PUBLIC


def use_fault(before: Use, after: Use | None) -> Fault | None:
    """`after` is None if the name is no longer that of a declaration at all."""
    was = before.target
    if was is None or _complaint(before) or (after and _follows_from_another(after)):
        return None
    receiver = source_of(before.body, getattr(before.node, "target", None))
    suspects = (
        was,
        after.target if after else None,
        receiver,
        site_of(before),
        *_argument_classes(before),
    )
    if after and after.target:
        complaint = _complaint(after)
        return complaint and Fault(before.span, complaint[0], complaint[1:], suspects)
    if isinstance(was, ClassSymbol):
        return Fault(before.span, f"`{was.label}` cannot be found", TYPE_GONE, (was,))
    causes = (*(FIELD_GONE if isinstance(was, FieldSymbol) else GONE), *RETYPED)
    return Fault(before.span, f"`{was.label}` can no longer be used like this", causes, suspects)


def link_of(use: Use) -> Link | None:
    """What javac would write into the class file for it (JLS 13.1). A constant is inlined."""
    member, node = use.target, use.node
    if not isinstance(member, FieldSymbol | MethodSymbol) or isinstance(node, tree.ElementValue):
        return None
    if use.is_bare_case_label or (
        isinstance(member, FieldSymbol) and constant_of(member) is not None
    ):
        return None
    site, user = site_of(use), use.scope.this_class
    through = (
        site if site and not site.is_local and site.is_subclass_of(member.owner) else member.owner
    )
    by_subclass = any(
        isinstance(each, ClassSymbol) and each.is_subclass_of(member.owner)
        for each in (user.enclosing() if user else ())
    )
    return Link(
        use.span, member, through, use.scope.package, by_subclass, _is_super(node), _is_write(use)
    )


def site_of(use: Use) -> ClassSymbol | None:
    node = use.node
    if isinstance(node, tree.Call | tree.New | tree.ConstructorCall | tree.MethodReference):
        return class_of(use.body.selection(node).site)
    access = use.body.access(node) if isinstance(node, tree.Name | tree.Select) else None
    return class_of(access.site) if access else None


def _complaint(use: Use) -> tuple[str, *tuple[Rule, ...]] | None:
    """What javac has against a use that does resolve."""
    target, node, body = use.target, use.node, use.body
    if isinstance(target, ClassSymbol):
        is_open = target.modifiers & (PUBLIC | PROTECTED) or target.package == use.scope.package
        return None if is_open else (f"`{target.label}` is not accessible", *TYPE_GONE[::-1])
    if not isinstance(target, FieldSymbol | MethodSymbol):
        return None
    if isinstance(target, MethodSymbol) and target.is_constructor:
        if target.owner.is_abstract and not _is_super(node):
            return f"`{target.owner.label}` is abstract", TYPE_NOW_ABSTRACT
        has_outer = isinstance(node, tree.New) and node.outer is not None
        if has_outer != target.owner.is_inner and isinstance(node, tree.New):
            return "the enclosing instance no longer fits", STATIC_CHANGED
        return None
    if not is_accessible(target, use.scope):
        return f"`{target.label}` is not accessible", ACCESS_REDUCED, FIELD_HIDDEN
    receiver = getattr(node, "target", None)
    is_static = body.names.is_type(receiver) if receiver else use.scope.is_static
    if is_static and not target.is_static and isinstance(node, tree.Call | tree.Name | tree.Select):
        return f"`{target.label}` is not static", STATIC_CHANGED, FIELD_HIDDEN
    if target.is_final and _is_write(use):
        return f"`{target.label}` is final", FIELD_NOW_FINAL, FIELD_HIDDEN
    if target.is_abstract and _is_super(node):
        return f"`{target.label}` is abstract", METHOD_NOW_ABSTRACT
    if isinstance(target, FieldSymbol) and not target.decl.is_enum_constant:
        needs_constant = isinstance(body.parent(node), tree.Case | tree.ElementValue)
        if needs_constant and constant_of(target) is None:
            return f"`{target.label}` is not a constant", CONSTANT_LOST
    return None


def _follows_from_another(use: Use) -> bool:
    """Whether its receiver or an argument is already unknown: one fault gives one finding."""
    node, body = use.node, use.body
    if use.target:
        return False
    if isinstance(node, tree.NamedTypeRef):
        return False
    if isinstance(node, tree.New | tree.ConstructorCall) and site_of(use) is None:
        return True
    receiver = getattr(node, "target", None)
    if isinstance(receiver, tree.Expression) and type(body.receiver_type(receiver)) is Unknown:
        return (
            not isinstance(receiver, tree.Name | tree.Select)
            or not isinstance(meaning := body.names.meaning(receiver), str)
            or not body.program.is_package_prefix(meaning)
        )
    owner = site_of(use) or (use.scope.this_class if receiver is None else None)
    return bool(owner and owner.has_unknown_members) or any(
        type(body.type_of(each)) is Unknown for each in _values(node)
    )


def _values(node: tree.Node) -> list[tree.Expression]:
    arguments = (
        node.arguments if isinstance(node, tree.Call | tree.New | tree.ConstructorCall) else ()
    )
    return [each for each in arguments if not isinstance(each, tree.Lambda | tree.MethodReference)]


def _argument_classes(use: Use) -> Iterator[Symbol | None]:
    for each in _values(use.node):
        yield from (source_of(use.body, each), class_of(use.body.type_of(each)))


def _is_super(node: tree.Node) -> bool:
    if isinstance(node, tree.New):
        return node.body is not None
    return isinstance(node, tree.ConstructorCall) or isinstance(
        getattr(node, "target", None), tree.Super
    )


def _is_write(use: Use) -> bool:
    parent = use.body.parent(use.node)
    if isinstance(parent, tree.Unary):
        return parent.operator in ("++", "--")
    return isinstance(parent, tree.Assignment) and parent.target is use.node
