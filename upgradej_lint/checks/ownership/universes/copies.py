"""The shallow copies that `Object.clone` makes, and the fields that code replaces in them."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from upgradej_lint.checks.ownership.universes.bodies import body_of
from upgradej_lint.checks.ownership.universes.types import mentions_rep
from upgradej_lint.semantics.model.class_symbols import OBJECT, ClassSymbol
from upgradej_lint.semantics.model.member_symbols import FieldSymbol, MethodSymbol
from upgradej_lint.semantics.model.substitution import erasure
from upgradej_lint.semantics.model.symbols import LocalSymbol, Symbol
from upgradej_lint.semantics.model.types import ClassType
from upgradej_lint.semantics.typing.body import Body
from upgradej_lint.syntax import tree


@dataclass(frozen=True, slots=True)
class Copy:
    """`call` copies `fields` as they are into the object that `local` holds.

    Each of those `replaced` is set again before the copy is used.
    """

    call: tree.Call
    local: LocalSymbol | None
    fields: tuple[FieldSymbol, ...]
    replaced: Mapping[FieldSymbol, tree.Assignment]

    @property
    def shared(self) -> list[FieldSymbol]:
        return [each for each in self.fields if each not in self.replaced]


def is_clone(method: Symbol) -> bool:
    is_method = isinstance(method, MethodSymbol) and not method.arity and not method.is_static
    return is_method and method.name == "clone"


def copies_in(body: Body) -> Iterator[Copy]:
    """The `clone` of a superclass knows nothing of the fields that are declared below it."""
    for call in (each for each in body.nodes(tree.Call) if each.name == "clone"):
        invocation = body.invocation(call)
        method, site = invocation.method, erasure(invocation.site) if invocation.site else None
        copied = site.symbol if isinstance(site, ClassType) else None
        if isinstance(call.target, tree.Super):
            copied = body.scope_of(call).this_class
        elif method and method.owner.key != OBJECT:
            continue
        if method and copied and is_clone(method):
            below = (c for c in copied.lineage() if c.file and not method.owner.is_subclass_of(c))
            fields = tuple(f for each in below for f in each.fields.values() if not f.is_static)
            local = _holder(body, call)
            yield Copy(call, local, fields, dict(_replaced(body, call, local)) if local else {})


def inherited_clone(field: FieldSymbol) -> MethodSymbol | None:
    """The method of a superclass that would share an owned field with a copy."""
    owner = field.owner
    if field.is_static or owner.is_abstract or not mentions_rep(field.type):
        return None
    method = _nearest_clone(owner) if "java.lang.Cloneable" in owner.ancestors else None
    if method is None or method.owner is owner or method.owner.key == OBJECT:
        return None
    if method.file is None or method.code is None:
        return None if method.is_abstract else method
    return method if any(copies_in(body_of(method))) else None


def _nearest_clone(symbol: ClassSymbol) -> MethodSymbol | None:
    classes = (each for each in symbol.lineage() if not each.is_interface)
    return next((m for each in classes for m in each.methods.get("clone", ()) if is_clone(m)), None)


def variable_of(body: Body, node: tree.Node | None) -> Symbol | None:
    access = body.access(node) if isinstance(node, tree.Name | tree.Select) else None
    return access.symbol if access else None


def _holder(body: Body, call: tree.Call) -> LocalSymbol | None:
    """The local that gets the copy, if it holds no other object."""
    parent = body.parent(call)
    while isinstance(parent, tree.Cast | tree.Parenthesized):
        parent = body.parent(parent)
    local = body.local(parent) if isinstance(parent, tree.Variable) else None
    found = variable_of(body, parent.target) if isinstance(parent, tree.Assignment) else local
    if not isinstance(found, LocalSymbol):
        return None
    values = [a.value for a in body.nodes(tree.Assignment) if variable_of(body, a.target) is found]
    values += filter(None, [found.decl.initializer])
    return found if sum(not _is_null(each) for each in values) == 1 else None


def _replaced(
    body: Body, call: tree.Call, local: LocalSymbol
) -> Iterator[tuple[FieldSymbol, tree.Assignment]]:
    names = [n for n in body.nodes(tree.Name) if n.start > call.end]
    uses = [(n, body.parent(n)) for n in names if variable_of(body, n) is local]
    handed_on = min((n.start for n, use in uses if not isinstance(use, tree.Select)), default=None)
    # The first assignment of a field comes last, and so counts.
    for _, use in sorted(uses, key=lambda each: -each[0].start):
        field, assignment = variable_of(body, use), use and body.parent(use)
        if (
            isinstance(field, FieldSymbol)
            and isinstance(assignment, tree.Assignment)
            and assignment.target is use
            and (handed_on is None or assignment.end <= handed_on)
            and _always_follows(body, call, assignment, field)
        ):
            yield field, assignment


def _always_follows(body: Body, call: tree.Call, assignment: tree.Node, field: FieldSymbol) -> bool:
    """Or is skipped only where the field is null, and so holds nothing to share."""
    inner, outer = assignment, body.parent(assignment)
    while outer is not None and not outer.start <= call.start < outer.end:
        match outer:
            case tree.ExpressionStatement() | tree.Block() | tree.Synchronized() | tree.Try():
                pass
            case tree.If(condition=tree.Binary(operator="!=", operands=(left, right))) if (
                inner is outer.then
                and any(_is_null(each) for each in (left, right))
                and field in (variable_of(body, left), variable_of(body, right))
            ):
                pass
            case _:
                return False
        inner, outer = outer, body.parent(outer)
    return isinstance(outer, tree.Block)


def _is_null(node: tree.Node) -> bool:
    return isinstance(node, tree.Literal) and node.kind == "null"
