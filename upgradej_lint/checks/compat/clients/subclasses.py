"""What is wrong with a client's class, given what it inherits (JLS 8.1, 8.4.8)."""

from collections.abc import Iterator

from upgradej_lint.checks.compat.clients.blame import Fault
from upgradej_lint.checks.compat.clients.linkage import GONE
from upgradej_lint.checks.compat.rules.abstract_method_added import ABSTRACT_METHOD_ADDED
from upgradej_lint.checks.compat.rules.method_now_abstract import METHOD_NOW_ABSTRACT
from upgradej_lint.checks.compat.rules.method_now_final import METHOD_NOW_FINAL
from upgradej_lint.checks.compat.rules.method_now_public import METHOD_NOW_PUBLIC
from upgradej_lint.checks.compat.rules.method_removed import METHOD_REMOVED
from upgradej_lint.checks.compat.rules.parameters_changed import PARAMETERS_CHANGED
from upgradej_lint.checks.compat.rules.result_changed import RESULT_CHANGED
from upgradej_lint.checks.compat.rules.static_changed import STATIC_CHANGED
from upgradej_lint.checks.compat.rules.supertype_changed import SUPERTYPE_CHANGED
from upgradej_lint.checks.compat.rules.throws_changed import THROWS_CHANGED
from upgradej_lint.checks.compat.rules.type_kind_changed import TYPE_KIND_CHANGED
from upgradej_lint.checks.compat.rules.type_now_final import TYPE_NOW_FINAL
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
from upgradej_lint.semantics.model.substitution import erasure, member_type, seen_from
from upgradej_lint.semantics.model.types import ClassType, Primitive
from upgradej_lint.semantics.typing.subtyping import Subtyping
from upgradej_lint.semantics.uses.exceptions import is_checked
from upgradej_lint.syntax.modifiers import PROTECTED, PUBLIC, SEALED
from upgradej_lint.syntax.span import Span

_UNIMPLEMENTED = (
    ABSTRACT_METHOD_ADDED, METHOD_NOW_ABSTRACT, PARAMETERS_CHANGED,
    SUPERTYPE_CHANGED, METHOD_REMOVED,
)  # fmt: skip


def class_faults(owner: ClassSymbol, span: Span) -> Iterator[Fault]:
    """These show in a class file too."""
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
            yield Fault(
                span, f"does not implement `{_signature(method)}`", _UNIMPLEMENTED, (method, owner)
            )
        elif method.owner is owner:
            for other in (each for each in overridden_by(method) if each.is_final):
                problem = f"cannot override `{other.label}`"
                yield Fault(method.span or span, problem, (METHOD_NOW_FINAL,), (other, owner))
        elif method.owner.is_interface and not method.is_abstract:
            rivals = [m for m in methods if m is not method and has_subsignature(m, method, owner)]
            if any(each.owner.is_interface for each in rivals):
                problem = f"inherits `{_signature(method)}` from two interfaces"
                yield Fault(span, problem, _UNIMPLEMENTED, (method, *rivals))


def override_faults(owner: ClassSymbol, span: Span) -> Iterator[Fault]:
    """Only javac minds these."""
    for method in (each for overloads in owner.methods.values() for each in overloads):
        at = method.span or span
        others = [
            each
            for each in same_name_in_supertypes(owner, method.name)
            if is_inherited(each, each.owner, owner) and has_subsignature(method, each, owner)
            if not (each.is_static and each.owner.is_interface)
        ]
        is_marked = any(each.type.name == "Override" for each in method.decl.annotations)
        if is_marked and not others and not owner.has_unknown_members:
            yield Fault(at, "overrides nothing now", (*GONE, SUPERTYPE_CHANGED), (owner,))
        for other in others:
            if clash := _clash(method, other):
                yield Fault(at, clash[0], clash[1:], (other, owner))


def _clash(method: MethodSymbol, other: MethodSymbol) -> tuple[str, *tuple[Rule, ...]] | None:
    types, seen = Subtyping(method.outside.program), seen_from(method.owner.type, other.owner)
    if method.is_static != other.is_static:
        return "only one of the two is static", STATIC_CHANGED
    if method.is_static and other.is_final:
        return "hides a final method", METHOD_NOW_FINAL
    if _openness(method) < _openness(other):
        return "is less accessible than what it overrides", METHOD_NOW_PUBLIC
    mine, theirs = method.result, member_type(other.result, seen)
    if method.type_parameters or other.type_parameters:
        mine, theirs = erasure(mine), erasure(theirs)
    is_plain = Primitive in (type(mine), type(theirs))
    if not (types.is_same(mine, theirs) if is_plain else types.is_subtype_unchecked(mine, theirs)):
        return "its result no longer fits", RESULT_CHANGED, SUPERTYPE_CHANGED
    for mine, declared in zip(method.parameter_types, other.parameter_types, strict=True):
        is_generic = type(mine) is ClassType and mine.is_parameterized
        if (
            is_generic
            and not method.type_parameters
            and not types.is_same(mine, member_type(declared, seen))
        ):
            return "its parameters no longer fit", PARAMETERS_CHANGED, SUPERTYPE_CHANGED
    allowed = [erasure(member_type(each, seen)) for each in other.throws]
    for thrown in filter(is_checked, map(erasure, method.throws)):
        if not any(types.is_subtype(thrown, each) for each in allowed):
            return "throws more than what it overrides", THROWS_CHANGED
    return None


def _openness(method: MethodSymbol) -> int:
    return 2 if method.modifiers & PUBLIC else int(bool(method.modifiers & PROTECTED))


def _signature(method: MethodSymbol) -> str:
    return method.label.removeprefix(f"{method.owner.label}.")
