"""Tells an edit that only adds, removes or changes fields and methods from any other."""

from collections import Counter
from collections.abc import Iterator
from typing import Final, NamedTuple

from msgspec import Struct

from upgradej_lint.scanning.outline import Outline
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.modifiers import FINAL, PRIVATE, STATIC

_OFFSETS: Final = ("start", "end", "name_at")
# The language, or a rule, uses these with no name spelled.
_IMPLIED: Final = ("iterator", "close", "clone", "toString", "equals", "hashCode", "value")


class Changed(NamedTuple):
    """If it `is_inherited`, a subclass of `owner` may override it, or implement another with it."""

    owner: str
    name: str
    is_field: bool
    is_inherited: bool


def changed_members(
    old: tuple[Outline, tree.CompilationUnit], new: tuple[Outline, tree.CompilationUnit]
) -> list[Changed] | None:
    """None if the edit can matter to code that spells none of their names."""
    (before, old_unit), (after, new_unit) = old, new
    if any(each.is_damaged or each.uses_lombok or each.module for each in (before, after)):
        return None
    if before.package != after.package or _frames(old_unit) != _frames(new_unit):
        return None
    if _imports_matter(old_unit, new_unit, after) or _imports_matter(new_unit, old_unit, before):
        return None
    # Another constant of the file may be computed from one that has changed, or is now hidden.
    old_values, new_values = set(before.values.split()), set(after.values.split())
    if not old_values <= new_values:
        return None
    one, other = Counter(_members(old_unit)), Counter(_members(new_unit))
    changed = [each for each, _ in (one - other) + (other - one)]
    fields = {each.name.encode() for each in changed if each.is_field}
    is_known = not fields.isdisjoint(set(before.words.split()) & set(after.words.split()))
    return None if is_known else changed


def _imports_matter(one: tree.CompilationUnit, other: tree.CompilationUnit, of: Outline) -> bool:
    """Whether an import that only `one` has could name something in the `other`'s headers."""
    kept, words = {_plain(each) for each in other.imports}, of.words.split()
    return any(
        each.on_demand or each.is_module or each.name.rpartition(".")[2].encode() in words
        for each in one.imports
        if _plain(each) not in kept
    )


def _classes(decls: tuple[tree.Node, ...]) -> Iterator[tree.ClassDecl]:
    for each in decls:
        if isinstance(each, tree.ClassDecl):
            yield each
            yield from _classes(each.members)


def _is_named_by_users(owner: tree.ClassDecl, member: tree.Node) -> bool:
    """An interface's instance method decides which lambdas fit it, and `new` names no member."""
    if not isinstance(member, tree.FieldDecl | tree.MethodDecl) or member.name in _IMPLIED:
        return False
    if isinstance(member, tree.FieldDecl):
        return not member.is_enum_constant
    is_class = owner.kind in (tree.ClassKind.CLASS, tree.ClassKind.ENUM)
    is_plain = is_class or bool(member.modifiers & (STATIC | PRIVATE))
    return is_plain and member.result is not None and member.body is not None


def _frames(unit: tree.CompilationUnit) -> object:
    """All but the members that their users name."""

    def frame(decl: tree.ClassDecl) -> object:
        rest = (each for each in decl.members if not _is_named_by_users(decl, each))
        inner = [frame(each) if isinstance(each, tree.ClassDecl) else _plain(each) for each in rest]
        return _plain(decl, "members"), inner

    return _plain(unit.annotations), unit.may_declare_more, list(map(frame, unit.classes))


def _members(unit: tree.CompilationUnit) -> Iterator[tuple[Changed, object]]:
    for number, owner in enumerate(_classes(unit.classes)):
        for each in owner.members:
            if isinstance(each, tree.FieldDecl | tree.MethodDecl) and _is_named_by_users(
                owner, each
            ):
                is_field = isinstance(each, tree.FieldDecl)
                is_closed = (
                    is_field or each.modifiers & (STATIC | PRIVATE) or owner.modifiers & FINAL
                )
                yield (
                    Changed(owner.name, each.name, is_field, not is_closed),
                    (number, _plain(each)),
                )


def _plain(value: object, *left_out: str) -> object:
    """With no offsets, no code, and no documentation but that which deprecates."""
    if isinstance(value, tree.Doc):
        return value.deprecated
    if isinstance(value, tree.Code):
        return value.kind
    if isinstance(value, Struct):
        names = (each for each in value.__struct_fields__ if each not in (*_OFFSETS, *left_out))
        return type(value), *(_plain(getattr(value, each)) for each in names)
    return tuple(map(_plain, value)) if isinstance(value, tuple) else value
