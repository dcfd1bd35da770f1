"""Changes to fields (JLS 13.4.8 to 13.4.10), and the hiding of section 2 of the paper."""

from collections.abc import Iterator

from upgradej_lint.checks.compat.api.changes import Change, breaking
from upgradej_lint.checks.compat.api.pairs import Pair
from upgradej_lint.checks.compat.api.surface import is_visible
from upgradej_lint.checks.compat.criteria.conversions import accepts, is_readable_as
from upgradej_lint.checks.compat.criteria.linking import is_inlined, linked_field
from upgradej_lint.checks.compat.rules.access_reduced import access_reduced, now_internal
from upgradej_lint.checks.compat.rules.constant_changed import constant_changed
from upgradej_lint.checks.compat.rules.constant_lost import constant_lost
from upgradej_lint.checks.compat.rules.field_hidden import field_hidden
from upgradej_lint.checks.compat.rules.field_now_final import field_now_final
from upgradej_lint.checks.compat.rules.field_removed import field_removed
from upgradej_lint.checks.compat.rules.field_type_changed import field_type_changed
from upgradej_lint.checks.compat.rules.not_compared import maybe_gone
from upgradej_lint.checks.compat.rules.static_changed import static_changed
from upgradej_lint.semantics.lookup.members import member_field
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import FieldSymbol
from upgradej_lint.semantics.model.types import ClassType


def field_changes(pair: Pair) -> Iterator[Change]:
    names = {name: None for each in pair.old.ancestors.values() for name in each.symbol.fields}
    for name in names:
        old = member_field(pair.old, name)
        if old and pair.before.offers(pair.old, old) and len(_named(pair.old, name)) == 1:
            yield from _changes(pair, old)


def _named(owner: ClassSymbol, name: str) -> list[FieldSymbol]:
    """JLS 8.3: a class may inherit several fields of one name, and then none can be used."""
    if found := owner.fields.get(name):
        return [found]
    parents = (each.symbol for each in owner.supertypes if type(each) is ClassType)
    return list({f: None for parent in parents for f in _named(parent, name) if is_visible(f)})


def _changes(pair: Pair, old: FieldSymbol) -> Iterator[Change]:
    new = member_field(pair.new, old.name)
    linked = linked_field(pair.new, old)
    if new is None and (linked is None or is_visible(linked)) and not _hider(pair, old):
        is_unsure = pair.may_be_unseen(old)
        yield maybe_gone(old, pair.old, pair.new) if is_unsure else field_removed(pair, old)
        return
    new = new or _hider(pair, old) or linked
    assert new
    rivals = [each for each in _named(pair.new, old.name) if each.owner.key != old.owner.key]
    is_ambiguous = len(_named(pair.new, old.name)) > 1
    binary = not _links(pair, old, linked) and not is_inlined(old)
    breaks = breaking(binary=binary, source=is_ambiguous or not _compiles(pair, old, new))
    if not breaks:
        change = now_internal(pair, old, new) or constant_lost(pair, old, new)
        if change := change or constant_changed(pair, old, new):
            yield change
    elif is_ambiguous or _hides(new, old):
        new = rivals[0] if rivals else new
        yield field_hidden(pair, old, new, breaks, is_ambiguous=is_ambiguous)
    else:
        yield _redeclared(pair, old, new, breaks)


def _hider(pair: Pair, old: FieldSymbol) -> FieldSymbol | None:
    """A field of a superclass that is not inherited, and keeps the old one from being so."""
    fields = (each.symbol.fields.get(old.name) for each in pair.new.ancestors.values())
    return next((each for each in fields if each and _hides(each, old)), None)


def _hides(new: FieldSymbol, old: FieldSymbol) -> bool:
    holder = new.owner.ancestors.get(old.owner.key)
    return (
        holder is not None and holder.symbol is not new.owner and old.name in holder.symbol.fields
    )


def _redeclared(pair: Pair, old: FieldSymbol, new: FieldSymbol, breaks: tuple[str, ...]) -> Change:
    if pair.is_less_accessible(old, new):
        return access_reduced(pair, old, new, breaks)
    if old.is_static != new.is_static:
        return static_changed(pair, old, new, breaks)
    return field_now_final(pair, old, new, breaks) or field_type_changed(pair, old, new, breaks)


def _keeps_modifiers(pair: Pair, old: FieldSymbol, new: FieldSymbol) -> bool:
    return not pair.is_less_accessible(old, new) and (old.is_final or not new.is_final)


def _links(pair: Pair, old: FieldSymbol, new: FieldSymbol | None) -> bool:
    return new is not None and _keeps_modifiers(pair, old, new) and old.is_static == new.is_static


def _compiles(pair: Pair, old: FieldSymbol, new: FieldSymbol) -> bool:
    if not _keeps_modifiers(pair, old, new) or (old.is_static and not new.is_static):
        return False
    was, now = pair.old_type(old), pair.new_type(new)
    return is_readable_as(pair.types, now, was) and (old.is_final or accepts(pair.types, now, was))
