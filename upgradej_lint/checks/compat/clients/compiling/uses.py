"""Each name in a client's source, as it resolves against the old version and against the new."""

from collections.abc import Iterator

from upgradej_lint.checks.compat.clients.blame import Fault
from upgradej_lint.checks.compat.clients.causes import FIELD_GONE, GONE, RETYPED, TYPE_GONE
from upgradej_lint.checks.compat.clients.readings import (
    class_of,
    is_super,
    is_write,
    site_of,
    source_of,
)
from upgradej_lint.checks.compat.rules.access_reduced import ACCESS_REDUCED
from upgradej_lint.checks.compat.rules.constant_lost import CONSTANT_LOST
from upgradej_lint.checks.compat.rules.field_hidden import FIELD_HIDDEN
from upgradej_lint.checks.compat.rules.field_now_final import FIELD_NOW_FINAL
from upgradej_lint.checks.compat.rules.method_now_abstract import METHOD_NOW_ABSTRACT
from upgradej_lint.checks.compat.rules.static_changed import STATIC_CHANGED
from upgradej_lint.checks.compat.rules.type_kind_changed import TYPE_KIND_CHANGED
from upgradej_lint.checks.compat.rules.type_now_abstract import TYPE_NOW_ABSTRACT
from upgradej_lint.engine.findings import Rule
from upgradej_lint.semantics.lookup.constants import constant_of
from upgradej_lint.semantics.lookup.members import is_accessible
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import FieldSymbol, MethodSymbol
from upgradej_lint.semantics.model.scope import Scope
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


def _complaint(use: Use) -> tuple[str, *tuple[Rule, ...]] | None:
    """What javac has against a use that does resolve."""
    target, node, body = use.target, use.node, use.body
    if isinstance(target, ClassSymbol):
        is_open = _is_open(target, use.scope)
        return None if is_open else (f"`{target.label}` is not accessible", *TYPE_GONE[::-1])
    if not isinstance(target, FieldSymbol | MethodSymbol):
        return None
    site, receiver = site_of(use), getattr(node, "target", None)
    if isinstance(target, MethodSymbol) and target.is_constructor:
        return _creation_complaint(use, site or target.owner)
    is_qualified = isinstance(receiver, tree.Expression) and not isinstance(receiver, tree.Super)
    if not is_accessible(target, use.scope, site if is_qualified else None):
        return f"`{target.label}` is not accessible", ACCESS_REDUCED, FIELD_HIDDEN
    is_static = body.names.is_type(receiver) if receiver else use.scope.is_static
    if site and is_qualified and not is_static and not _is_open(site, use.scope):
        return f"`{site.label}` is not accessible", ACCESS_REDUCED, *RETYPED
    if is_static and not target.is_static and isinstance(node, tree.Call | tree.Name | tree.Select):
        return f"`{target.label}` is not static", STATIC_CHANGED, FIELD_HIDDEN
    is_of_interface = isinstance(node, tree.Call) and target.owner.is_interface
    if is_of_interface and target.is_static and receiver and not is_static:
        return f"`{target.label}` is static", STATIC_CHANGED
    if target.is_final and is_write(use):
        return f"`{target.label}` is final", FIELD_NOW_FINAL, FIELD_HIDDEN
    if target.is_abstract and is_super(node):
        return f"`{target.label}` is abstract", METHOD_NOW_ABSTRACT
    if isinstance(target, FieldSymbol) and not target.decl.is_enum_constant:
        needs_constant = isinstance(body.parent(node), tree.Case | tree.ElementValue)
        if needs_constant and constant_of(target) is None:
            return f"`{target.label}` is not a constant", CONSTANT_LOST
    return None


def _creation_complaint(use: Use, created: ClassSymbol) -> tuple[str, *tuple[Rule, ...]] | None:
    """JLS 15.9.1, 15.9.2."""
    node = use.node
    if created.is_abstract and not is_super(node):
        return f"`{created.label}` is abstract", TYPE_NOW_ABSTRACT, TYPE_KIND_CHANGED
    if getattr(node, "outer", None):
        fits = created.is_inner
    else:
        user = use.scope.this_class
        is_own = isinstance(node, tree.ConstructorCall) or use.scope.is_static
        fits = has_outer_instance(created, user, counts_itself=not is_own)
    return None if fits else ("the enclosing instance no longer fits", STATIC_CHANGED)


def has_outer_instance(
    created: ClassSymbol, user: ClassSymbol | None, *, counts_itself: bool
) -> bool:
    """Whether code in `user` has the enclosing instance that `created` needs, if it needs one."""
    if not created.is_inner or created.outer is None or created.is_local:
        return True
    while user and not (counts_itself and user.is_subclass_of(created.outer)):
        user, counts_itself = user.outer if user.is_inner else None, True
    return user is not None


def _is_open(symbol: ClassSymbol, scope: Scope) -> bool:
    """JLS 6.6.1."""
    if symbol.modifiers & PUBLIC or symbol.package == scope.package:
        return True
    around = scope.owner.enclosing() if scope.owner else ()
    return bool(symbol.modifiers & PROTECTED) and any(
        isinstance(each, ClassSymbol) and symbol.outer and each.is_subclass_of(symbol.outer)
        for each in around
    )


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
