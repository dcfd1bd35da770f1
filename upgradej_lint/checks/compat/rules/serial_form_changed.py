from collections.abc import Iterator

from upgradej_lint.checks.compat.api.changes import Change
from upgradej_lint.checks.compat.api.class_files import compiled
from upgradej_lint.checks.compat.api.pairs import Pair
from upgradej_lint.checks.compat.criteria.linking import have_same_erasure
from upgradej_lint.checks.compat.criteria.serial_versions import (
    have_same_implied_version,
    implied_version,
)
from upgradej_lint.engine.findings import Level, Rule
from upgradej_lint.semantics.lookup.constants import constant_of
from upgradej_lint.semantics.lookup.members import member_methods
from upgradej_lint.semantics.lookup.serialization import (
    EXTERNALIZABLE,
    SERIALIZABLE,
    is_stored,
    is_versioned,
    version_field,
)
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import FieldSymbol
from upgradej_lint.semantics.model.substitution import erasure
from upgradej_lint.semantics.model.types import Primitive, spell

SERIAL_FORM_CHANGED = Rule(
    "serial-form-changed",
    "compat",
    Level.WARNING,
    "Objects that the old version stored may no longer load",
)

_Fault = tuple[str, str]


def serial_form_changes(pair: Pair) -> Iterator[Change]:
    """The Serialization Specification, 5.6.1. A stream describes each serializable superclass."""
    old: ClassSymbol | None = pair.old
    # What is stored in its place is another object.
    if pair.old.is_interface or member_methods(pair.old, "writeReplace"):
        return
    while old and SERIALIZABLE in old.ancestors and "java.lang.Enum" not in old.ancestors:
        if old is not pair.old and pair.before.has(old):
            return
        new = found.symbol if (found := pair.new.ancestors.get(old.key)) else None
        if new and SERIALIZABLE in new.ancestors and (fault := _fault(pair, old, new)):
            message = f"stored `{old.label}` objects {fault[0]}"
            yield pair.change(SERIAL_FORM_CHANGED, (), message, fault[1], old, new)
        old = old.superclass


def _fault(pair: Pair, old: ClassSymbol, new: ClassSymbol) -> _Fault | None:
    if old.may_declare_more or new.may_declare_more:
        return None
    if is_versioned(new) and (fault := _other_version(old, new)):
        return fault
    was, now = (EXTERNALIZABLE in each.ancestors for each in (old, new))
    if was != now and not (old.has_unknown_supertype or new.has_unknown_supertype):
        word = "no longer" if was else "now"
        return f"no longer load, as it is {word} `Externalizable`", "keep the old way to store it"
    if was or "serialPersistentFields" in old.fields | new.fields:
        return None
    faults = (_other_field(pair, each, new) for each in old.fields.values() if is_stored(each))
    return next(filter(None, faults), None)


def _other_version(old: ClassSymbol, new: ClassSymbol) -> _Fault | None:
    was, now = _version(old), _version(new)
    if was is None or now is None or was == now:
        return None
    is_exact = version_field(old) or compiled(old) or not is_versioned(old)
    value = f"{was}L" if is_exact else "what `serialver` prints for the old class"
    help = f"set its `serialVersionUID` to {value}"
    if is_versioned(old) and not version_field(old) and not version_field(new):
        fault = "no longer load, as it has changed and declares no `serialVersionUID`"
        return None if have_same_implied_version(old, new) else (fault, help)
    if is_exact and (version_field(new) or compiled(new)):
        return f"no longer load, as its `serialVersionUID` was {was} and is now {now}", help
    return "may no longer load, as only one version declares a `serialVersionUID`", help


def _version(symbol: ClassSymbol) -> object:
    """None if it is declared, but is no constant."""
    if field := version_field(symbol):
        return constant_of(field)
    return implied_version(symbol) if is_versioned(symbol) else 0


def _other_field(pair: Pair, old: FieldSymbol, owner: ClassSymbol) -> _Fault | None:
    new = owner.fields.get(old.name)
    help = "keep the field as it was, or convert its old value in `readObject`"
    if "readObject" in owner.methods and (new is None or not is_stored(new)):
        return None
    if new is None or not is_stored(new):
        return f"lose the value of `{old.name}`, which is no longer a stored field", help
    was, now = erasure(pair.translated(old.type)), erasure(new.type)
    is_reference = Primitive not in (type(was), type(now))
    if have_same_erasure(old.type, now) or (is_reference and pair.types.is_subtype(was, now)):
        return None
    return f"no longer load, as `{old.name}` was `{spell(was)}` and is now `{spell(now)}`", help
