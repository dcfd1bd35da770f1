from upgradej_lint.checks.compat.api.changes import BINARY, BOTH, Change
from upgradej_lint.checks.compat.api.pairs import Pair
from upgradej_lint.checks.compat.api.surface import is_public
from upgradej_lint.engine.findings import Level, Rule
from upgradej_lint.semantics.lookup.members import all_member_methods
from upgradej_lint.semantics.model.class_symbols import OBJECT
from upgradej_lint.syntax.tree import ClassKind

TYPE_KIND_CHANGED = Rule(
    "type-kind-changed", "compat", Level.ERROR, "A type is now another kind of type"
)


_KINDS = {
    ClassKind.CLASS: "a class",
    ClassKind.INTERFACE: "an interface",
    ClassKind.ENUM: "an enum",
    ClassKind.RECORD: "a record",
    ClassKind.ANNOTATION: "an annotation type",
}


def kind_changed(pair: Pair) -> Change | None:
    """A class that becomes an enum or a record is judged by what it loses on the way."""
    old, new = pair.old, pair.new
    is_plain = old.decl.kind in (ClassKind.CLASS, ClassKind.INTERFACE)
    # An annotation type asks `annotationType()` of its implementers (JLS 9.6).
    asks_more = new.decl.kind is ClassKind.ANNOTATION and pair.before.extenders(old)
    is_alike = is_plain and old.is_interface == new.is_interface and not asks_more
    if old.decl.kind is new.decl.kind or is_alike:
        return None
    message = f"`{old.label}` was {_KINDS[old.decl.kind]} and is now {_KINDS[new.decl.kind]}"
    help = "keep the old type, and give the new one another name"
    is_constructed = any(pair.before.offers(old, each) for each in old.constructors)
    if old.decl.kind is not ClassKind.CLASS or is_constructed or pair.before.extenders(old):
        return pair.change(TYPE_KIND_CHANGED, BOTH, message, help)
    # Only calls tell such a class from an interface, and only once they are compiled.
    is_called = any(is_public(m) and m.owner.key != OBJECT for m in all_member_methods(old))
    return pair.change(TYPE_KIND_CHANGED, BINARY, message, help) if is_called else None
