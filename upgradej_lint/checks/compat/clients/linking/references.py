"""Whether a reference that was compiled against the old version resolves in the new (JVMS 5.4)."""

from collections.abc import Iterator
from dataclasses import dataclass

from upgradej_lint.checks.compat.api.surface import is_public, is_visible
from upgradej_lint.checks.compat.clients.blame import Fault
from upgradej_lint.checks.compat.clients.causes import FIELD_GONE, GONE, TYPE_GONE
from upgradej_lint.checks.compat.clients.linking.runtime import Runtime
from upgradej_lint.checks.compat.criteria.linking import linked_field, linked_method
from upgradej_lint.checks.compat.rules.access_reduced import ACCESS_REDUCED
from upgradej_lint.checks.compat.rules.field_hidden import FIELD_HIDDEN
from upgradej_lint.checks.compat.rules.field_now_final import FIELD_NOW_FINAL
from upgradej_lint.checks.compat.rules.method_now_abstract import METHOD_NOW_ABSTRACT
from upgradej_lint.checks.compat.rules.static_changed import STATIC_CHANGED
from upgradej_lint.checks.compat.rules.supertype_removed import SUPERTYPE_REMOVED
from upgradej_lint.checks.compat.rules.type_kind_changed import TYPE_KIND_CHANGED
from upgradej_lint.checks.compat.rules.type_now_abstract import TYPE_NOW_ABSTRACT
from upgradej_lint.engine.findings import Rule
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import FieldSymbol, MethodSymbol
from upgradej_lint.syntax.span import Span

Member = FieldSymbol | MethodSymbol


@dataclass(frozen=True, slots=True)
class Link:
    """`member` and `through`, the class that it is reached by, are those of the old version.

    The code is in the class `user`, and the reference `is_super` if it is not dispatched.
    A method reference has a `receiver`: the class that it is applied to, or else `through`.
    """

    span: Span
    member: Member
    through: ClassSymbol
    user: ClassSymbol
    is_super: bool = False
    is_write: bool = False
    receiver: ClassSymbol | None = None


def class_faults(
    runtime: Runtime, span: Span, was: ClassSymbol, package: str | None
) -> Iterator[Fault]:
    """`package` is that of the code. With none the class is only loaded, and need not be open."""
    now = runtime.loaded(was)
    if now is None:
        yield Fault(span, "NoClassDefFoundError here", TYPE_GONE, (was,))
    elif is_visible(was) and not is_visible(now) and package not in (None, now.package):
        # A protected member class is public to the JVM.
        yield Fault(span, "IllegalAccessError here", TYPE_GONE[::-1], (was,))


def link_faults(runtime: Runtime, link: Link) -> Iterator[Fault]:
    """None if its class is gone, which is one fault of its own."""
    if runtime.is_client(link.member.owner):
        return
    if (owner := runtime.loaded(link.through)) and (failure := _failure(runtime, link, owner)):
        error, causes = failure
        problem = error if ":" in error else f"{error} here"
        yield Fault(link.span, problem, causes, (link.member, link.receiver, link.through))


def _failure(
    runtime: Runtime, link: Link, owner: ClassSymbol
) -> tuple[str, tuple[Rule, ...]] | None:
    was = link.member
    is_field = isinstance(was, FieldSymbol)
    if not is_field and owner.is_interface != link.through.is_interface:
        return "IncompatibleClassChangeError", (TYPE_KIND_CHANGED,)
    holders = [owner]
    if runtime.is_client(owner):
        holders = [each for each in runtime.lineage(owner) if not runtime.is_client(each)]
    found = [each for holder in holders if (each := _resolved(holder, was))]
    now = next((m for m in found if m.owner is owner or not _is_interface_static(m)), None)
    if now is None:
        missing = ("NoSuchFieldError", FIELD_GONE) if is_field else ("NoSuchMethodError", GONE)
        return None if any(each.has_unknown_members for each in holders) else missing
    if now.is_static != was.is_static:
        return "IncompatibleClassChangeError", (STATIC_CHANGED, FIELD_HIDDEN)
    if not _is_open(now, link):
        return "IllegalAccessError", (ACCESS_REDUCED, FIELD_HIDDEN)
    if link.is_write and now.is_final and not was.is_final:
        return "IllegalAccessError", (FIELD_NOW_FINAL, FIELD_HIDDEN)
    if link.is_super and now.is_abstract:
        return "AbstractMethodError", (METHOD_NOW_ABSTRACT,)
    if _is_constructor(was) and not link.is_super and owner.is_abstract:
        return "InstantiationError", (TYPE_NOW_ABSTRACT,)
    return _handle_failure(runtime, link, owner, now)


def _handle_failure(
    runtime: Runtime, link: Link, owner: ClassSymbol, now: Member
) -> tuple[str, tuple[Rule, ...]] | None:
    """`LambdaMetafactory` checks the receiver at once, and needs access to the declaring class."""
    receiver = link.receiver and runtime.loaded(link.receiver)
    if receiver is None:
        return None
    lineage = runtime.lineage(receiver)
    if not any(each.key == owner.key or each.has_unknown_supertype for each in lineage):
        return f"BootstrapMethodError: `{receiver.label}` is used as `{owner.label}`", (
            SUPERTYPE_REMOVED,
        )
    # A class has its own copy of an interface's method, and javac bridges what it can of a class's.
    is_fixed = now.is_static or now.is_final or now.is_abstract
    is_bridged = not (owner.is_interface if now.owner.is_interface else is_fixed)
    is_open = is_visible(now.owner) or now.owner.package == link.user.package
    if not is_open and not is_bridged and is_visible(link.member.owner):
        return f"BootstrapMethodError: `{now.label}` is in a type that is not public", (
            ACCESS_REDUCED,
        )
    return None


def _resolved(holder: ClassSymbol, was: Member) -> Member | None:
    if isinstance(was, FieldSymbol):
        return linked_field(holder, was)
    is_reshaped = was.is_constructor and holder.is_inner != was.owner.is_inner
    return None if is_reshaped else linked_method(holder, was)


def _is_constructor(member: Member) -> bool:
    return isinstance(member, MethodSymbol) and member.is_constructor


def _is_interface_static(member: Member) -> bool:
    return isinstance(member, MethodSymbol) and member.is_static and member.owner.is_interface


def _is_open(now: Member, link: Link) -> bool:
    """JVMS 5.4.4, 4.10.1.8. Where it was protected already, javac has seen to the rest."""
    was, user = link.member, link.user
    if (
        is_public(now)
        or was.is_private
        or (now.owner.package == user.package and not now.is_private)
    ):
        return True
    if not is_visible(now) or not is_public(was):
        return is_visible(now)
    if _is_constructor(now) or link.is_super:
        return link.is_super
    return user.is_subclass_of(was.owner) and (now.is_static or link.through.is_subclass_of(user))
