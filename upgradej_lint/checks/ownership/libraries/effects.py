"""What methods do to receivers and arguments: from `@Functional`, the JDK's table and config."""

from __future__ import annotations

from dataclasses import dataclass
from typing import cast

from upgradej_lint.checks.ownership.libraries.options import OwnershipOptions
from upgradej_lint.checks.ownership.libraries.patterns import CONSTRUCTOR, MethodPattern
from upgradej_lint.checks.ownership.libraries.tables import descriptions_of
from upgradej_lint.semantics.lookup.overriding import overridden_by
from upgradej_lint.semantics.model.annotations import OWNERSHIP_MARKS
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import MethodSymbol
from upgradej_lint.semantics.model.symbols import Symbol
from upgradej_lint.semantics.model.types import marks_of
from upgradej_lint.syntax.tree import ClassKind


@dataclass(frozen=True, slots=True)
class Effects:
    """`promise` is the method, this or one it overrides, that is annotated `@Functional`.

    `changed` holds the indexes of the borrowed arguments that it writes to.
    """

    promise: MethodSymbol | None
    is_functional: bool
    traverses: bool
    borrows: bool
    changed: frozenset[int]
    returns_copy: bool
    returns_view: bool

    @property
    def allows_read_only(self) -> bool:
        return self.is_functional or self.traverses


def is_described_ownerless(symbol: ClassSymbol) -> bool:
    if symbol.decl.kind in (ClassKind.ENUM, ClassKind.ANNOTATION):
        return True
    is_listed = any(each.ownerless for each in descriptions_of(symbol))
    return is_listed or _options(symbol).is_immutable(symbol)


def effects_of(method: MethodSymbol) -> Effects:
    """Its own, with those of every method that it overrides."""
    memo, key = method.owner.memo, (Effects, method)
    if key not in memo:
        memo[key] = _effects([method, *overridden_by(method)])
    return cast(Effects, memo[key])


def views_argument(method: MethodSymbol) -> bool:
    """A view belongs with the first argument where there is no receiver that has an owner."""
    return effects_of(method).returns_view and (
        method.is_static or is_described_ownerless(method.owner)
    )


def description_help(method: MethodSymbol) -> str:
    """The line of config for a library's method that nothing describes; "" for any other."""
    if method.file or _is_described(method):
        return ""
    entry = f'["{method.owner.qualified_name}#{_pattern_for(method)}"]'
    where = "under `[ownership]` in ujlint.toml"
    if method.is_constructor:
        return f"if it neither keeps nor changes its arguments, add `borrows = {entry}` {where}"
    advice = f"if `{method.name}` changes and keeps nothing, add `functional = {entry}` {where}"
    if method.arity and not method.is_static:
        return f"{advice}, or `borrows = {entry}` if it changes only its receiver"
    return advice


def _pattern_for(method: MethodSymbol) -> str:
    """It names no other overload, since that one may do something else."""
    owner = method.owner
    name = CONSTRUCTOR if method.is_constructor else method.name
    overloads = owner.constructors if method.is_constructor else owner.methods.get(name, [])
    return f"{name}({','.join(method.erased_parameters)})" if len(overloads) > 1 else name


def _is_described(method: MethodSymbol) -> bool:
    """Of a class that the table covers in full, it also says which methods are not functional."""
    types = (method.result, *method.parameter_types)
    return (
        effects_of(method).is_functional
        or any(not each.partial for each in descriptions_of(method.owner))
        or any(mark.name in OWNERSHIP_MARKS for each in types for mark in marks_of(each))
        or any(
            _matching(key, each)
            for each in (method, *overridden_by(method))
            for key in ("traverses", "borrows", "changes")
        )
    )


def _effects(methods: list[MethodSymbol]) -> Effects:
    def listed(key: str) -> list[MethodPattern]:
        return [pattern for each in methods for pattern in _matching(key, each)]

    method = methods[0]
    marked = next(filter(_is_marked_functional, methods), None)
    changed = frozenset(each.argument for each in listed("changes") if each.argument is not None)
    is_described_functional = bool(listed("functional")) or _lists_constants(method)
    # An override may return a snapshot where the method that it overrides returns a view.
    nearest = next((m for m in methods if _matching("copy", m) or _matching("view", m)), method)
    return Effects(
        # JML's pure constructor fills its own object, and may keep its arguments there.
        promise=None if method.is_constructor else marked,
        is_functional=bool(marked) or is_described_functional or _cannot_change_receiver(method),
        traverses=bool(listed("traverses")),
        borrows=is_described_functional or bool(changed or listed("borrows") + listed("traverses")),
        changed=changed,
        returns_copy=bool(_matching("copy", nearest)) or _lists_constants(method),
        returns_view=bool(_matching("view", nearest)),
    )


def _lists_constants(method: MethodSymbol) -> bool:
    """The two methods that every enum has (JLS 8.9.3)."""
    signature = method.name, method.owner.decl.kind is ClassKind.ENUM and method.erased_parameters
    return signature in (("values", ()), ("valueOf", ("java.lang.String",)))


def _is_marked_functional(method: MethodSymbol) -> bool:
    """JML's `@Pure` on a class stands for one on each constructor and instance method."""
    if method.mark("Functional"):
        return True
    on_class = method.owner.mark("Functional")
    return bool(on_class and on_class.is_alias and method.name and not method.is_static)


def _cannot_change_receiver(method: MethodSymbol) -> bool:
    if method.is_constructor:
        return False
    # Of what Lombok generates, only that with a body here is known just to read.
    is_accessor = (
        method.is_implicit and not method.arity and bool(method.code or not method.is_generated)
    )
    return is_accessor or (not method.is_static and _options(method).is_immutable(method.owner))


def _matching(key: str, method: MethodSymbol) -> list[MethodPattern]:
    in_table = (p for each in descriptions_of(method.owner) for p in each.matching(key, method))
    return [*in_table, *_options(method).matching(key, method)]


def _options(symbol: Symbol) -> OwnershipOptions:
    return symbol.outside.program.options(OwnershipOptions)
