"""What a use would lose or gain with the call itself, however its replacement is worded."""

from typing import Final

from upgradej_lint.semantics.model.member_symbols import FieldSymbol, MemberSymbol, MethodSymbol
from upgradej_lint.semantics.program.files import JavaFile, file_of
from upgradej_lint.syntax import tree
from upgradej_lint.tasks.migrate.inlining.effects import Impact, When, own_impact, steps
from upgradej_lint.tasks.migrate.inlining.initialization import starts_noisily
from upgradej_lint.tasks.migrate.inlining.meaning import is_same_member
from upgradej_lint.tasks.migrate.inlining.reach import refuse_unreachable
from upgradej_lint.tasks.migrate.inlining.sites import Site
from upgradej_lint.tasks.migrate.inlining.templates import (
    RECEIVER,
    LeftError,
    Origin,
    is_constant,
    member_at,
)

_MAX_FOLLOWED: Final = 200


def refuse_hazards(site: Site) -> None:
    node, template = site.node, site.template
    refuse_unreachable(site)
    for member in template.members():
        if isinstance(member, FieldSymbol) and _may_be_unset(member, site):
            raise LeftError(f"`{member.label}` cannot be read this early")
    if _calls_itself(site):
        raise LeftError("it is inside its own replacement, which would call itself")
    if _skips_initialization(site):
        raise LeftError(f"`{site.target.owner.label}` would be initialized later, or not at all")
    if isinstance(node, tree.ConstructorCall) or (
        isinstance(node, tree.New) and (node.body or node.outer)
    ):
        created = member_at(template.code, template.code.root)
        if not (
            isinstance(created, MethodSymbol) and created in template.member.owner.constructors
        ):
            raise LeftError("only another constructor can take its place here")
    if is_constant(site.target) and not is_constant(member_at(template.code, template.core)):
        raise LeftError("its replacement is not a constant")


def _may_be_unset(field: FieldSymbol, site: Site) -> bool:
    """JLS 8.3.3, 8.9.2, 16: code that makes a class or an object may not read all of its fields."""
    user = site.scope.owner
    if not isinstance(user, MemberSymbol) or user.owner is not field.owner:
        return False
    is_constructor = user in user.owner.constructors
    if isinstance(user, MethodSymbol) and user.name and not is_constructor:
        return False
    if field.is_static and not user.is_static:
        return field.owner.decl.kind is tree.ClassKind.ENUM and not is_constant(field)
    is_later = not is_constructor and field.decl.name_at >= user.decl.name_at
    return is_later or (field.is_final and field.code is None)


def _calls_itself(site: Site) -> bool:
    """A body does what it did, so only the plain case counts; a rule may close a longer circle."""
    user = site.scope.owner
    around = [each for each in user.enclosing() if isinstance(each, MemberSymbol)] if user else []
    if site.template.origin is Origin.BODY:
        callee = member_at(site.template.code, site.template.core)
        is_on_another = bool(site.actuals[RECEIVER].nodes) and not isinstance(
            site.actuals[RECEIVER].nodes[0], tree.This
        )
        is_same = bool(around) and is_same_member(callee, around[0])
        is_itself = is_same and getattr(callee, "id", "") == getattr(around[0], "id", None)
        return is_itself or (is_same and not is_on_another)
    reached: list[MemberSymbol] = list(site.template.members())
    for member in reached:
        if any(is_same_member(member, each) for each in around):
            return True
        if len(reached) > _MAX_FOLLOWED:
            continue
        if isinstance(member.file, JavaFile) and member.code and member is not site.target:
            body = file_of(member).body(member)
            used = (member_at(body, node) for node in list(body.bindings.scopes))
            reached += [each for each in dict.fromkeys(used) if each and each not in reached]
    return False


def _skips_initialization(site: Site) -> bool:
    """JLS 12.4.1: the use starts the class of a static member, and so must its replacement."""
    template, owner = site.template, site.template.member.owner
    starts = site.target.is_static or isinstance(site.node, tree.New)
    if not starts or is_constant(site.target) or not starts_noisily(owner, site.scope):
        return False
    code = template.code
    for node, when in steps(code, code.root):
        member = member_at(code, node)
        is_own = member is not None and member.owner.key == owner.key and when is When.ALWAYS
        if (
            member
            and is_own
            and not is_constant(member)
            and not isinstance(node, tree.MethodReference)
        ):
            return False
        if own_impact(code, node) is not Impact.NONE and not isinstance(site.node, tree.New):
            return True
    return True
