"""Finds the methods or constructors that a call may mean, and chooses one (JLS 15.9, 15.12.1)."""

from __future__ import annotations

from typing import TYPE_CHECKING, TypeAlias

from upgradej_lint.semantics.lookup.members import is_accessible, member_class, member_methods
from upgradej_lint.semantics.lookup.overriding import overrides
from upgradej_lint.semantics.lookup.type_names import implied_outer
from upgradej_lint.semantics.model.annotations import marks_among
from upgradej_lint.semantics.model.member_symbols import FieldSymbol, MethodSymbol
from upgradej_lint.semantics.model.scope import Scope
from upgradej_lint.semantics.model.substitution import as_super, erasure, upper_bounds
from upgradej_lint.semantics.model.types import UNKNOWN, ArrayType, ClassType, Type, Wildcard
from upgradej_lint.semantics.typing.capture import capture
from upgradej_lint.semantics.typing.invocation import Invocation
from upgradej_lint.semantics.typing.overloads import Request, choose
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.modifiers import PROTECTED

if TYPE_CHECKING:
    from upgradej_lint.semantics.typing.body import Body

CallLike: TypeAlias = tree.Call | tree.New | tree.ConstructorCall


def select(body: Body, node: CallLike) -> Invocation:
    scope = body.scope_of(node)
    type_arguments = [scope.type_of(each) for each in node.type_arguments]
    if isinstance(node, tree.Call):
        return _method_call(body, node, scope, type_arguments)
    if isinstance(node, tree.New):
        created, diamond = created_type(body, node), node.diamond
    else:
        owner, diamond = scope.this_class, False
        created = (
            UNKNOWN if not owner else owner.type if node.name == "this" else owner.supertypes[0]
        )
    by_subclass = isinstance(node, tree.ConstructorCall) or node.body is not None
    constructors, is_open = constructors_of(created, scope, by_subclass=by_subclass)
    invocation = choose(
        body, constructors, Request(created, node.arguments, type_arguments, is_open, diamond)
    )
    if invocation.method is None:
        invocation.result = _with_unknown_arguments(created) if diamond else created
    return invocation


def _with_unknown_arguments(created: Type) -> Type:
    if type(created) is not ClassType:
        return created
    return ClassType(
        created.symbol, (UNKNOWN,) * len(created.arguments), created.outer, created.marks
    )


def _method_call(
    body: Body, node: tree.Call, scope: Scope, type_arguments: list[Type]
) -> Invocation:
    site: Type | None
    may_be_shadowed = False
    if node.target is None:
        found = scope.find_methods(node.name)
        site, methods = found.holder.type if found.holder else None, found.methods
        may_be_shadowed = not found.is_certain
        is_open = may_be_shadowed or bool(found.holder and found.holder.has_unknown_members)
    else:
        site = body.receiver_type(node.target)
        methods, is_open = methods_of(site, node.name, scope, node.target)
    request = Request(
        site, node.arguments, type_arguments, is_open, may_be_shadowed=may_be_shadowed
    )
    invocation = choose(body, methods, request)
    if node.target is None and found.fallback and invocation.is_open and not is_open:
        invocation = choose(body, methods + found.fallback, request)
    if site and not node.arguments:
        invocation.result = special_result(body, node.name, site) or invocation.result
    return invocation


def special_result(body: Body, name: str, site: Type) -> Type | None:
    """The two methods whose result depends on the receiver (JLS 4.3.2, 10.7)."""
    if name == "clone" and type(upper_bounds(site)[0]) is ArrayType:
        return site
    if (
        name == "getClass"
        and type(found := body.program.type_named("java.lang.Class")) is ClassType
    ):
        return ClassType(found.symbol, (Wildcard(erasure(site)),))
    return None


def methods_of(
    site: Type, name: str, scope: Scope, receiver: tree.Node | None
) -> tuple[list[MethodSymbol], bool]:
    """The accessible member methods of `site`, and whether it may have more."""
    methods: list[MethodSymbol] = []
    is_open = False
    for bound in upper_bounds(site):
        if type(bound) is ArrayType:
            methods += member_methods(scope.program.object.symbol, name)
        elif type(bound) is ClassType:
            holder = None if isinstance(receiver, tree.Super) else bound.symbol
            found = member_methods(bound.symbol, name)
            methods = [m for m in methods if not any(overrides(each, m) for each in found)] + [
                each
                for each in found
                if is_accessible(each, scope, holder)
                and not any(each is m or overrides(m, each) for m in methods)
            ]
            is_open |= bound.symbol.has_unknown_members
        else:
            is_open = True
    return methods, is_open


def constructors_of(
    created: Type, scope: Scope, *, by_subclass: bool = False
) -> tuple[list[MethodSymbol], bool]:
    """The accessible ones, and whether there may be more. An interface lends `Object`'s."""
    if type(created) is not ClassType:
        return [], True
    symbol = scope.program.object.symbol if created.symbol.is_interface else created.symbol
    accessible = [
        each
        for each in symbol.constructors
        if (
            by_subclass or symbol.package == scope.package
            if each.modifiers & PROTECTED
            else is_accessible(each, scope)
        )
    ]
    return accessible, symbol.may_declare_more


def created_type(body: Body, node: tree.New) -> Type:
    """The type after `new`; for a diamond, the generic class with its own parameters."""
    scope = body.scope_of(node)
    if is_enum_constant(body, node) and scope.this_class:
        return scope.this_class.type
    if node.outer is None:
        written = scope.type_of(node.type)
        if not node.diamond or type(written) is not ClassType:
            return written
        symbol, outer, marks = written.symbol, implied_outer(written.symbol, scope), written.marks
    else:
        enclosing = capture(upper_bounds(body.type_of(node.outer))[0])
        member = (
            member_class(enclosing.symbol, node.type.name) if type(enclosing) is ClassType else None
        )
        if member is None or member.outer is None:
            return UNKNOWN
        symbol, outer = member, as_super(enclosing, member.outer)
        marks = marks_among(node.type.annotations, scope)
    arguments = (
        symbol.type.arguments if node.diamond else tuple(map(scope.type_of, node.type.arguments))
    )
    is_generic_inner = symbol.type.outer and outer and outer.is_parameterized
    return ClassType(symbol, arguments, outer if is_generic_inner else None, marks)


def is_enum_constant(body: Body, node: tree.New) -> bool:
    owner = body.scope_of(node).owner
    return (
        type(owner) is FieldSymbol
        and owner.decl.is_enum_constant
        and body.parent(node) is owner.decl
    )
