"""Whether one version's class can be constructed, and extended, as another is."""

import re
from collections.abc import Sequence

from upgradej_lint.checks.upgrade.renaming.names import BlockedError
from upgradej_lint.semantics.lookup.members import all_member_methods, member_methods
from upgradej_lint.semantics.lookup.overriding import overrides
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import MethodSymbol
from upgradej_lint.semantics.model.scope import Scope
from upgradej_lint.semantics.model.substitution import as_super, erasure
from upgradej_lint.semantics.model.types import ClassType, Type, spell
from upgradej_lint.semantics.program.files import file_of
from upgradej_lint.semantics.typing.body import Body
from upgradej_lint.semantics.typing.calls import constructors_of
from upgradej_lint.semantics.typing.invocation import parameter_at
from upgradej_lint.semantics.typing.subtyping import Subtyping
from upgradej_lint.semantics.uses.exceptions import is_checked
from upgradej_lint.syntax.modifiers import ABSTRACT, ACCESS, FINAL, SEALED


def require_same_shape(old: ClassSymbol, new: ClassSymbol) -> None:
    if new.has_unknown_members or old.has_unknown_members:
        raise BlockedError(f"some members of `{new.label}` cannot be seen")
    if (old.is_inner and old.outer) != (new.is_inner and new.outer):
        raise BlockedError(f"`{new.label}` and `{old.label}` differ in their enclosing instance")
    if old.is_interface != new.is_interface or _bounds(old) != _bounds(new):
        raise BlockedError(f"`{new.label}` differs from `{old.label}` in kind or type parameters")


def _bounds(symbol: ClassSymbol) -> list[list[str]]:
    return [[spell(erasure(b), qualified=True) for b in p.bounds] for p in symbol.type_parameters]


def extends(new: ClassSymbol, base: ClassSymbol) -> bool:
    """With its type parameters passed on as they are, so that the same arguments fit both."""
    seen = as_super(new.type, base)
    return seen is not None and seen.arguments == new.type.arguments


def require_constructor(
    body: Body,
    chosen: MethodSymbol | None,
    arguments: Sequence[Type | None],
    new: ClassSymbol,
    scope: Scope,
    *,
    by_subclass: bool,
) -> None:
    """That the same arguments choose its like. None stands for one that only a target can type."""
    if chosen is None:
        raise BlockedError("the constructor that it calls is not known")
    if new.is_interface:
        return
    offered, _ = constructors_of(new.raw_type, scope, by_subclass=by_subclass)
    before, _ = constructors_of(chosen.owner.raw_type, scope, by_subclass=by_subclass)
    if not any(is_alike(chosen, each) for each in offered):
        raise BlockedError(f"`{new.label}` has no accessible constructor like `{chosen.label}`")
    for each in offered:
        is_added = all(each.erased_parameters != other.erased_parameters for other in before)
        if is_added and _may_apply(body.types, each, arguments):
            raise BlockedError(f"these arguments might choose `{each.label}`")


def is_alike(one: MethodSymbol, other: MethodSymbol) -> bool:
    """Fewer checked exceptions would do harm too: a `catch` could become unreachable."""
    return _outline(one) == _outline(other)


def _outline(method: MethodSymbol) -> object:
    types = [spell(each, qualified=True) for each in (*method.parameter_types, method.result)]
    thrown = {spell(each, qualified=True) for each in method.throws if is_checked(each)}
    for index, parameter in enumerate(method.owner.type_parameters):
        types = [_renamed(each, parameter.name, f"#{index}") for each in types]
    return types, thrown, method.is_varargs, len(method.type_parameters)


def _renamed(spelled: str, name: str, to: str) -> str:
    return re.sub(rf"(?<![\w$.]){re.escape(name)}(?![\w$.])", to, spelled)


def _may_apply(types: Subtyping, method: MethodSymbol, arguments: Sequence[Type | None]) -> bool:
    if not method.accepts_count(len(arguments)):
        return False
    parameters = tuple(map(erasure, method.parameter_types))
    return method.is_varargs or all(
        each is None or types.is_convertible(each, parameter_at(parameters, index, False))
        for index, each in enumerate(arguments)
    )


def require_extensible(subclass: ClassSymbol, old: ClassSymbol, new: ClassSymbol) -> None:
    """That the body of `subclass` compiles, and means the same, below `new` as below `old`."""
    if new.modifiers & (FINAL | SEALED) or old.modifiers & SEALED:
        raise BlockedError(f"`{new.label}` is final or sealed, or `{old.label}` is sealed")
    direct = [each.symbol for each in subclass.supertypes if type(each) is ClassType]
    if new.is_subclass_of(subclass) or new in direct:
        raise BlockedError(f"`{new.label}` is already above or below `{subclass.label}`")
    heirs = _with_heirs(subclass)
    words = {w.decode() for c in heirs for w in file_of(c).words(c.decl.start, c.decl.end)}
    if clash := sorted((_member_names(old) ^ _member_names(new)) & words):
        raise BlockedError(f"`{clash[0]}` would mean something else below `{new.label}`")
    for method in (each for each in all_member_methods(new) if not each.is_private):
        overloads = member_methods(old, method.name)
        alike = next((each for each in overloads if is_alike(each, method)), None)
        gained = method.modifiers & ~(alike.modifiers if alike else 0)
        # Whoever calls an inherited method through the subclass may rely on its exact signature.
        is_changed = not alike and len(overloads) >= len(member_methods(new, method.name))
        is_met = method.name in words and (not alike or gained & ACCESS)
        if gained & (FINAL | ABSTRACT) or is_changed or is_met:
            raise BlockedError(f"`{method.label}` is new or changed, which could break a subclass")
    if new.is_interface:
        _require_no_rival_defaults(heirs, old, new)


def _with_heirs(symbol: ClassSymbol) -> list[ClassSymbol]:
    """Itself, and the top-level and member classes of the sources that inherit from it."""
    program = file_of(symbol).program
    names = () if symbol.is_local else program.with_subtype_names([symbol.name])
    nearby = (each for file in program.files_mentioning(names) for each in file.classes())
    return [symbol, *(c for c in nearby if c is not symbol and c.is_subclass_of(symbol))]


def _member_names(symbol: ClassSymbol) -> set[str]:
    owners = [each.symbol for each in symbol.ancestors.values()]
    members = (m for each in owners for m in (*each.fields.values(), *each.classes.values()))
    return {m.name for m in (*members, *all_member_methods(symbol)) if not m.is_private}


def _require_no_rival_defaults(
    heirs: list[ClassSymbol], old: ClassSymbol, new: ClassSymbol
) -> None:
    """JLS 8.4.8.4: a class may not inherit a default beside a method that does not override it."""
    added = [m for m in all_member_methods(new) if not old.is_subclass_of(m.owner)]
    for owner in {each.symbol for heir in heirs for each in heir.ancestors.values()}:
        for method in added if owner.is_interface and not old.is_subclass_of(owner) else ():
            rivals = () if owner in heirs else owner.methods.get(method.name, ())
            if any(each is not method and not overrides(method, each) for each in rivals):
                raise BlockedError(f"`{method.label}` would clash with another interface's method")
