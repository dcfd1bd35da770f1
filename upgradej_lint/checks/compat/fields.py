"""Changes to fields (JLS 13.4.8 to 13.4.10), and the hiding of section 2 of the paper."""

import json
from collections.abc import Iterator

from upgradej_lint.checks.compat import rules
from upgradej_lint.checks.compat.changes import SOURCE, Change, breaking
from upgradej_lint.checks.compat.conversions import accepts, is_readable_as
from upgradej_lint.checks.compat.linking import is_inlined, linked_field
from upgradej_lint.checks.compat.modifiers import access_reduced, removal_help, static_changed
from upgradej_lint.checks.compat.pairs import Pair
from upgradej_lint.checks.compat.surface import is_visible
from upgradej_lint.semantics.constants import constant_of
from upgradej_lint.semantics.members import member_field
from upgradej_lint.semantics.symbols import ClassSymbol, FieldSymbol
from upgradej_lint.semantics.types import ClassType, Primitive, spell
from upgradej_lint.syntax import tree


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
        if not pair.may_be_unseen(old):
            breaks = breaking(binary=not is_inlined(old), source=True)
            yield pair.change(
                rules.FIELD_REMOVED, breaks, f"`{old.label}` was removed", removal_help(old), old,
                announced=old.is_leaving,
            )  # fmt: skip
        return
    new = new or _hider(pair, old) or linked
    assert new
    rivals = [each for each in _named(pair.new, old.name) if each.owner.key != old.owner.key]
    is_ambiguous = len(_named(pair.new, old.name)) > 1
    binary = not _links(pair, old, linked) and not is_inlined(old)
    breaks = breaking(binary=binary, source=is_ambiguous or not _compiles(pair, old, new))
    if not breaks:
        yield from _constant_changes(pair, old, new)
    elif is_ambiguous or _hides(new, old):
        new = rivals[0] if rivals else new
        verb = "makes ambiguous" if is_ambiguous else "hides"
        message = f"`{spell(new.type)} {new.label}` {verb} `{spell(old.type)} {old.label}`"
        help = "give the new field another name"
        yield pair.change(rules.FIELD_HIDDEN, breaks, message, help, old, new)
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
    if new.is_final and not old.is_final:
        message = f"`{old.label}` is now final, so clients cannot assign it"
        return pair.change(rules.FIELD_NOW_FINAL, breaks, message, "leave it assignable", old, new)
    message = f"the type of `{old.label}` was `{spell(old.type)}` and is now `{spell(new.type)}`"
    if spell(old.type) == spell(new.type):
        message = f"`{spell(old.type)}`, the type of `{old.label}`, now means another type"
    help = "keep its type, and add a field with another name"
    return pair.change(rules.FIELD_TYPE_CHANGED, breaks, message, help, old, new)


def _keeps_modifiers(pair: Pair, old: FieldSymbol, new: FieldSymbol) -> bool:
    return not pair.is_less_accessible(old, new) and (old.is_final or not new.is_final)


def _links(pair: Pair, old: FieldSymbol, new: FieldSymbol | None) -> bool:
    return new is not None and _keeps_modifiers(pair, old, new) and old.is_static == new.is_static


def _compiles(pair: Pair, old: FieldSymbol, new: FieldSymbol) -> bool:
    if not _keeps_modifiers(pair, old, new) or (old.is_static and not new.is_static):
        return False
    was, now = pair.old_type(old), pair.new_type(new)
    return is_readable_as(pair.types, now, was) and (old.is_final or accepts(pair.types, now, was))


def _constant_changes(pair: Pair, old: FieldSymbol, new: FieldSymbol) -> Iterator[Change]:
    """JLS 13.4.9."""
    was = constant_of(old)
    now = None if was is None else constant_of(new)
    is_lost = was is not None and now is None and old.is_static and _cannot_be_constant(new)
    if is_lost or (old.decl.is_enum_constant and not new.decl.is_enum_constant):
        message = f"`{old.label}` is no longer a constant, as `case` labels and annotations need"
        yield pair.change(rules.CONSTANT_LOST, SOURCE, message, "keep it a constant", old, new)
    elif now is not None and now != was and repr(now) != repr(was):  # NaN differs from itself.
        message = f"`{old.label}` was `{_spell_value(old)}` and is now `{_spell_value(new)}`"
        help = "old clients keep the old value until they are compiled again"
        yield pair.change(rules.CONSTANT_CHANGED, (), message, help, old, new)


def _cannot_be_constant(field: FieldSymbol) -> bool:
    """Its value may also be a constant that is only unknown to us."""
    has_constant_type = type(field.type) is Primitive or spell(field.type) == "String"
    if not field.is_final or not has_constant_type or field.code is None:
        return True
    nodes = tree.walk(field.file.lower(field.code)) if field.file else ()
    return any(isinstance(node, tree.Call | tree.New) for node in nodes)


def _spell_value(field: FieldSymbol) -> str:
    value = constant_of(field)
    if isinstance(value, int) and spell(field.type) == "char":
        return repr(chr(value))
    return json.dumps(value)
