"""What is wrong with a client's class, given what it inherits (JLS 8.1, 8.4.8)."""

from collections.abc import Iterator

from upgradej_lint.checks.compat.api.headers import Header
from upgradej_lint.checks.compat.clients.blame import Fault
from upgradej_lint.checks.compat.clients.causes import GONE, UNIMPLEMENTED
from upgradej_lint.checks.compat.clients.compiling.uses import has_outer_instance
from upgradej_lint.checks.compat.criteria.overriders import may_return, seen_by
from upgradej_lint.checks.compat.rules.method_now_final import METHOD_NOW_FINAL
from upgradej_lint.checks.compat.rules.method_now_public import METHOD_NOW_PUBLIC
from upgradej_lint.checks.compat.rules.parameters_changed import PARAMETERS_CHANGED
from upgradej_lint.checks.compat.rules.result_changed import RESULT_CHANGED
from upgradej_lint.checks.compat.rules.static_changed import STATIC_CHANGED
from upgradej_lint.checks.compat.rules.supertype_changed import SUPERTYPE_CHANGED
from upgradej_lint.checks.compat.rules.throws_changed import THROWS_CHANGED
from upgradej_lint.checks.compat.rules.type_kind_changed import TYPE_KIND_CHANGED
from upgradej_lint.checks.compat.rules.type_now_final import TYPE_NOW_FINAL
from upgradej_lint.checks.compat.rules.type_parameters_changed import TYPE_PARAMETERS_CHANGED
from upgradej_lint.engine.findings import Rule
from upgradej_lint.semantics.lookup.members import all_member_methods
from upgradej_lint.semantics.lookup.overriding import (
    has_subsignature,
    is_inherited,
    overridden_by,
    same_name_in_supertypes,
)
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import MethodSymbol
from upgradej_lint.semantics.model.substitution import erasure
from upgradej_lint.semantics.model.types import ClassType
from upgradej_lint.semantics.typing.subtyping import Subtyping
from upgradej_lint.semantics.uses.exceptions import is_checked
from upgradej_lint.syntax.modifiers import PROTECTED, PUBLIC, SEALED
from upgradej_lint.syntax.span import Span


def class_faults(owner: ClassSymbol, span: Span) -> Iterator[Fault]:
    for index, parent in enumerate(owner.supertypes):
        if type(parent) is not ClassType:
            continue
        base = parent.symbol
        if base.is_final or base.modifiers & SEALED:
            yield Fault(span, f"cannot extend `{base.label}`", (TYPE_NOW_FINAL,), (base,))
        if base.is_interface != bool(index):
            problem = f"`{base.label}` is another kind of type"
            yield Fault(span, problem, (TYPE_KIND_CHANGED,), (base,))
    if owner.has_unknown_members:
        return
    methods = all_member_methods(owner)
    for method in methods:
        if method.is_abstract and owner.must_be_complete:
            bodies = (each for each in methods if not each.is_abstract and each.type_parameters)
            if any(_repeats(each, method, owner) for each in bodies if each.owner is owner):
                continue
            yield Fault(
                span, f"does not implement `{_signature(method)}`", UNIMPLEMENTED, (method, owner)
            )
        elif method.owner is owner:
            for other in (each for each in overridden_by(method) if each.is_final):
                problem = f"cannot override `{other.label}`"
                yield Fault(method.span or span, problem, (METHOD_NOW_FINAL,), (other, owner))
        elif method.owner.is_interface and not method.is_abstract:
            rivals = [m for m in methods if m is not method and has_subsignature(m, method, owner)]
            if any(each.owner.is_interface for each in rivals):
                problem = f"inherits `{_signature(method)}` from two interfaces"
                yield Fault(span, problem, UNIMPLEMENTED, (method, *rivals))


def default_constructor_faults(
    owner: ClassSymbol, called: MethodSymbol | None, span: Span
) -> Iterator[Fault]:
    """JLS 8.8.9."""
    if called is None:
        yield Fault(span, "has no constructor to call", GONE, (owner,))
    elif not has_outer_instance(called.owner, owner, counts_itself=False):
        yield Fault(span, "has no enclosing instance to pass", (STATIC_CHANGED,), (called.owner,))
    elif any(type(each) is ClassType and is_checked(each) for each in called.throws):
        yield Fault(span, f"`{called.label}` throws", (THROWS_CHANGED,), (called,))


def override_faults(owner: ClassSymbol, span: Span) -> Iterator[Fault]:
    """An inherited method counts too, where it implements one of this class's own interfaces."""
    for method in all_member_methods(owner):
        is_own = method.owner is owner
        if not is_own and (method.is_abstract or method.owner.is_interface):
            continue
        at = (is_own and method.span) or span
        others = [
            each
            for each in same_name_in_supertypes(owner, method.name)
            if is_own or (each.owner.is_interface and not method.owner.is_subclass_of(each.owner))
            if is_inherited(each, each.owner, owner) and _repeats(method, each, owner)
            if not (each.is_static and each.owner.is_interface)
        ]
        is_marked = is_own and any(each.type.name == "Override" for each in method.decl.annotations)
        if is_marked and not others and not owner.has_unknown_members:
            yield Fault(at, "overrides nothing now", (*GONE, SUPERTYPE_CHANGED), (owner,))
        for other in others:
            if clash := _clash(method, other, owner):
                yield Fault(at, clash[0], clash[1:], (other, method, owner))


def _repeats(method: MethodSymbol, other: MethodSymbol, owner: ClassSymbol) -> bool:
    """JLS 8.4.2. Two generic methods can have the same signature and yet other erasures."""
    if has_subsignature(method, other, owner):
        return True
    if method.name != other.name or not (method.type_parameters and other.type_parameters):
        return False
    headers = (Header.of(each, owner.type) for each in (other, method))
    return seen_by(Subtyping(method.outside.program), *headers) is not None


def _clash(
    method: MethodSymbol, other: MethodSymbol, owner: ClassSymbol
) -> tuple[str, *tuple[Rule, ...]] | None:
    types, mine = Subtyping(method.outside.program), Header.of(method, owner.type)
    theirs = seen_by(types, Header.of(other, owner.type), mine)
    if theirs is None:
        causes = PARAMETERS_CHANGED, TYPE_PARAMETERS_CHANGED, SUPERTYPE_CHANGED
        return f"no longer has the signature of `{other.label}`", *causes
    if method.is_static != other.is_static:
        return "only one of the two is static", STATIC_CHANGED
    if method.is_static and other.is_final:
        return "hides a final method", METHOD_NOW_FINAL
    if _openness(method) < _openness(other):
        return "is less accessible than what it overrides", METHOD_NOW_PUBLIC
    if not may_return(types, theirs, mine):
        return "its result no longer fits", RESULT_CHANGED, SUPERTYPE_CHANGED
    for thrown in filter(is_checked, map(erasure, mine.throws)):
        if not any(types.is_subtype(thrown, erasure(each)) for each in theirs.throws):
            return "throws more than what it overrides", THROWS_CHANGED
    return None


def _openness(method: MethodSymbol) -> int:
    return 2 if method.modifiers & PUBLIC else int(bool(method.modifiers & PROTECTED))


def _signature(method: MethodSymbol) -> str:
    return method.label.removeprefix(f"{method.owner.label}.")
