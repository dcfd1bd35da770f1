"""The uses in a file that a migration is about, and the expressions that hold them."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import chain

from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import FieldSymbol, MemberSymbol, MethodSymbol
from upgradej_lint.semantics.program.files import JavaFile
from upgradej_lint.semantics.typing import calls
from upgradej_lint.semantics.typing.body import Body
from upgradej_lint.semantics.uses.declarations import Use, Wanted, marked_uses, uses_in
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.names import NameKind
from upgradej_lint.syntax.span import Span
from upgradej_lint.tasks.migrate.inlining.sites import UseNode
from upgradej_lint.tasks.migrate.inlining.templates import member_at
from upgradej_lint.tasks.migrate.replacements.rules import configured_rules, is_for


@dataclass(frozen=True, slots=True)
class Found:
    """`use` is the member's, where a deprecated class only qualifies one; `named` are both."""

    use: Use
    named: tuple[Use, ...]

    @property
    def span(self) -> Span:
        return self.named[0].span

    @property
    def obstacle(self) -> str:
        """Why it is no expression that could be replaced; empty if it is one."""
        use = self.use
        node, body, owner = use.node, use.body, use.scope.owner
        if isinstance(use.target, ClassSymbol):
            return "only a rule can rename a class"
        if use.is_implicit:
            return "the call is implicit"
        is_made = isinstance(owner, MemberSymbol) and owner.is_implicit
        is_enum = isinstance(node, tree.New) and calls.is_enum_constant(body, node)
        if is_made or is_enum or not isinstance(node, UseNode | tree.MethodReference):
            return "it is not written as an expression"
        if isinstance(node, tree.Call) and node.target and node.target.start == node.name_at:
            return "the call is Lombok's"
        parent = body.parent(node)
        is_assigned = isinstance(parent, tree.Assignment) and parent.target is node
        if is_assigned or getattr(parent, "operator", "") in ("++", "--"):
            return "it is assigned to"
        is_constant = type(use.target) is FieldSymbol and use.target.decl.is_enum_constant
        return "it labels a case" if is_constant and use.is_bare_case_label else ""


def found_in(file: JavaFile) -> list[Found]:
    """Of what is deprecated or has a rule, suppressed or not. Notes what is not resolved."""
    rules = [each for each in file.program.derived(configured_rules) if each.member]
    kinds = NameKind.METHOD, NameKind.FIELD, NameKind.CONSTRUCTOR
    names = [*(each.member for each in rules), *_imported_from_deprecated(file)]
    wanted = Wanted([(kind, name) for name in names for kind in kinds])
    uses = chain(marked_uses(file, "Deprecated"), uses_in(file, wanted) if wanted else ())
    found: dict[tuple[int, int, type], Found] = {}
    for use in uses:
        target = use.target
        if target is None:
            file.unresolved.add(use.node.start)
        elif (
            target.deprecation
            or _is_imported(use)
            or (
                isinstance(target, FieldSymbol | MethodSymbol)
                and any(is_for(each, target) for each in rules)
            )
        ):
            member = _qualified_member(use) or use
            key = member.node.start, member.node.end, type(member.node)
            named = {e.node.end: e for e in (*(found[key].named if key in found else ()), use)}
            found[key] = Found(member, tuple(named[end] for end in sorted(named, reverse=True)))
    return list(found.values())


def _imported_from_deprecated(file: JavaFile) -> Iterator[str]:
    for each in file.unit.imports:
        holder = file.scope.holder_of(each) if each.is_static else None
        if holder and holder.is_leaving:
            own = [member.name for member in holder.members if member.is_static]
            yield from own if each.on_demand else [each.name.rpartition(".")[2]]


def _is_imported(use: Use) -> bool:
    """Whether it is a member of a deprecated class that only an import names."""
    target, user = use.target, use.scope.this_class
    is_bare = isinstance(use.node, tree.Name | tree.Call) and not getattr(use.node, "target", None)
    if not (
        is_bare and isinstance(target, MemberSymbol) and target.is_static and target.is_leaving
    ):
        return False
    around = user.enclosing() if user else ()
    return not any(type(c) is ClassSymbol and c.is_subclass_of(target.owner) for c in around)


def _qualified_member(use: Use) -> Use | None:
    parent = use.body.parent(use.node)
    if not isinstance(use.target, ClassSymbol) or getattr(parent, "target", None) is not use.node:
        return None
    member = member_at(use.body, parent) if parent else None
    if parent is None or member is None or not member.is_static or not member.is_leaving:
        return None
    return replace(use, node=parent, name=member.name, target=member)


def whole_expression(body: Body, node: tree.Expression) -> tree.Expression:
    """The largest expression around `node` whose typing may depend on it."""
    while True:
        parent = body.bindings.receivers.get(node) or body.parent(node)
        if not isinstance(parent, tree.Expression) or isinstance(
            parent, tree.Annotation | tree.ArrayInitializer
        ):
            return node
        if isinstance(parent, tree.New) and calls.is_enum_constant(body, parent):
            return node
        node = parent
