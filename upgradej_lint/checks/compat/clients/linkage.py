"""Whether a reference that was compiled against the old version resolves in the new (JVMS 5.4)."""

from collections.abc import Iterator
from dataclasses import dataclass

from upgradej_lint.checks.compat.api.surface import is_visible
from upgradej_lint.checks.compat.clients.blame import Fault
from upgradej_lint.checks.compat.rules.access_reduced import ACCESS_REDUCED
from upgradej_lint.checks.compat.rules.field_hidden import FIELD_HIDDEN
from upgradej_lint.checks.compat.rules.field_now_final import FIELD_NOW_FINAL
from upgradej_lint.checks.compat.rules.field_removed import FIELD_REMOVED
from upgradej_lint.checks.compat.rules.field_type_changed import FIELD_TYPE_CHANGED
from upgradej_lint.checks.compat.rules.method_now_abstract import METHOD_NOW_ABSTRACT
from upgradej_lint.checks.compat.rules.method_removed import METHOD_REMOVED
from upgradej_lint.checks.compat.rules.parameters_changed import PARAMETERS_CHANGED
from upgradej_lint.checks.compat.rules.result_changed import RESULT_CHANGED
from upgradej_lint.checks.compat.rules.static_changed import STATIC_CHANGED
from upgradej_lint.checks.compat.rules.supertype_removed import SUPERTYPE_REMOVED
from upgradej_lint.checks.compat.rules.type_kind_changed import TYPE_KIND_CHANGED
from upgradej_lint.checks.compat.rules.type_now_abstract import TYPE_NOW_ABSTRACT
from upgradej_lint.checks.compat.rules.type_removed import TYPE_REMOVED
from upgradej_lint.engine.findings import Rule
from upgradej_lint.semantics.lookup.linking import may_be_same
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import FieldSymbol, MethodSymbol
from upgradej_lint.semantics.model.substitution import erasure
from upgradej_lint.semantics.model.types import spell
from upgradej_lint.semantics.program.program import Program
from upgradej_lint.syntax.modifiers import PROTECTED, PUBLIC
from upgradej_lint.syntax.span import Span

Member = FieldSymbol | MethodSymbol
GONE = (
    METHOD_REMOVED, PARAMETERS_CHANGED, RESULT_CHANGED, ACCESS_REDUCED,
    STATIC_CHANGED, SUPERTYPE_REMOVED, TYPE_KIND_CHANGED,
)  # fmt: skip
FIELD_GONE = (
    FIELD_REMOVED, FIELD_TYPE_CHANGED, FIELD_HIDDEN, ACCESS_REDUCED,
    SUPERTYPE_REMOVED,
)  # fmt: skip
TYPE_GONE = (TYPE_REMOVED, ACCESS_REDUCED)


@dataclass(frozen=True, slots=True)
class Link:
    """`member` and `through`, the class that it is reached by, are those of the old version.

    It is made `by_subclass` if the code is in a subclass, and `is_super` if it is not dispatched.
    """

    span: Span
    member: Member
    through: ClassSymbol
    package: str
    by_subclass: bool
    is_super: bool = False
    is_write: bool = False


def class_faults(span: Span, was: ClassSymbol, package: str, new: Program) -> Iterator[Fault]:
    if was.is_local:
        return
    now = new.class_named(was.qualified_name)
    if now is None:
        yield Fault(span, "NoClassDefFoundError here", TYPE_GONE, (was,))
    elif is_visible(was) and not is_visible(now) and now.package != package:
        # A protected member class is public to the JVM.
        yield Fault(span, "IllegalAccessError here", TYPE_GONE[::-1], (was,))


def link_faults(link: Link, new: Program) -> Iterator[Fault]:
    """None if its class is gone, which is one fault of its own."""
    owner = None if link.through.is_local else new.class_named(link.through.qualified_name)
    if owner and (failure := _failure(link, owner)):
        error, causes = failure
        yield Fault(link.span, f"{error} here", causes, (link.member, link.through))


def _failure(link: Link, owner: ClassSymbol) -> tuple[str, tuple[Rule, ...]] | None:
    was = link.member
    is_field = isinstance(was, FieldSymbol)
    if not is_field and owner.is_interface != link.through.is_interface:
        return "IncompatibleClassChangeError", (TYPE_KIND_CHANGED,)
    now = next((each for each in namesakes(owner, was) if _has_descriptor(each, was)), None)
    if now is None:
        missing = ("NoSuchFieldError", FIELD_GONE) if is_field else ("NoSuchMethodError", GONE)
        return None if owner.has_unknown_members else missing
    if now.is_static != was.is_static:
        return "IncompatibleClassChangeError", (STATIC_CHANGED, FIELD_HIDDEN)
    if _is_open_to(was, link) and not _is_open_to(now, link):
        return "IllegalAccessError", (ACCESS_REDUCED, FIELD_HIDDEN)
    if link.is_write and now.is_final and not was.is_final:
        return "IllegalAccessError", (FIELD_NOW_FINAL, FIELD_HIDDEN)
    if link.is_super and now.is_abstract:
        return "AbstractMethodError", (METHOD_NOW_ABSTRACT,)
    if _is_constructor(was) and not link.is_super and owner.is_abstract:
        return "InstantiationError", (TYPE_NOW_ABSTRACT,)
    return None


def namesakes(owner: ClassSymbol, member: Member) -> list[Member]:
    """In the order of resolution. An overridden method stands for the bridge to its overrider."""
    if _is_constructor(member):
        return [each for each in owner.constructors if owner.is_inner == member.owner.is_inner]
    holders = [each.symbol for each in owner.ancestors.values()]
    if isinstance(member, FieldSymbol):
        return [each.fields[member.name] for each in holders if member.name in each.fields]
    return [
        method
        for holder in holders
        for method in holder.methods.get(member.name, ())
        if holder is owner or not (holder.is_interface and method.is_static)
    ]


def erased_types(member: Member) -> list[str]:
    """Its parameters, and last its result or its own type."""
    if isinstance(member, FieldSymbol):
        return [spell(erasure(member.type), qualified=True)]
    return [*member.erased_parameters, spell(erasure(member.result), qualified=True)]


def _has_descriptor(one: Member, other: Member) -> bool:
    mine, theirs = erased_types(one), erased_types(other)
    return may_be_same(mine, theirs) or may_be_same(theirs, mine)


def _is_constructor(member: Member) -> bool:
    return isinstance(member, MethodSymbol) and member.is_constructor


def _is_open_to(member: Member, link: Link) -> bool:
    if member.modifiers & PUBLIC:
        return True
    is_subclass = link.is_super if _is_constructor(member) else link.by_subclass
    is_near = member.owner.package == link.package and not member.is_private
    return is_near or bool(member.modifiers & PROTECTED and is_subclass)
