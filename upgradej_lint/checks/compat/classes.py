"""Changes to the header of a class (JLS 13.4.1 to 13.4.5)."""

from collections.abc import Iterator

from upgradej_lint.checks.compat import rules
from upgradej_lint.checks.compat.changes import BINARY, BOTH, SOURCE, Change
from upgradej_lint.checks.compat.conversions import are_within_bounds
from upgradej_lint.checks.compat.fields import field_changes
from upgradej_lint.checks.compat.linking import have_same_erasures
from upgradej_lint.checks.compat.methods import method_changes
from upgradej_lint.checks.compat.modifiers import access_reduced, static_changed
from upgradej_lint.checks.compat.pairs import Pair
from upgradej_lint.checks.compat.surface import is_extensible, is_public, is_sealed
from upgradej_lint.checks.compat.wording import spell_variables
from upgradej_lint.semantics.members import all_member_methods
from upgradej_lint.semantics.substitution import Substitution, bindings, substitute
from upgradej_lint.semantics.symbols import (
    OBJECT,
    FieldSymbol,
    MethodSymbol,
    Symbol,
    TypeParameterSymbol,
)
from upgradej_lint.semantics.types import ArrayType, ClassType, Intersection, Type, TypeVariable
from upgradej_lint.syntax.tree import ClassKind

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
        return pair.change(rules.TYPE_KIND_CHANGED, BOTH, message, help)
    # Only calls tell such a class from an interface, and only once they are compiled.
    is_called = any(is_public(m) and m.owner.key != OBJECT for m in all_member_methods(old))
    return pair.change(rules.TYPE_KIND_CHANGED, BINARY, message, help) if is_called else None


def class_changes(pair: Pair) -> Iterator[Change]:
    old, new = pair.old, pair.new
    if old.qualified_name != new.qualified_name:
        message = f"`{old.label}` has moved to `{new.label}`, which has another binary name"
        yield pair.change(rules.TYPE_REMOVED, BINARY, message, "declare it where it was")
    if is_public(old) and not is_public(new):
        # The class file of a protected member class is public.
        yield access_reduced(pair, old, new, SOURCE)
    constructors = [each for each in old.constructors if pair.before.offers(old, each)]
    if old.outer and old.is_static != new.is_static and constructors:
        yield static_changed(pair, old, new, BOTH)
    if new.is_abstract and not old.is_abstract and any(map(is_public, constructors)):
        message = f"`{old.label}` is now abstract, so clients cannot instantiate it"
        help = "keep it concrete, and put the abstract part in a new supertype"
        yield pair.change(rules.TYPE_NOW_ABSTRACT, BOTH, message, help)
    if is_extensible(old) and (new.is_final or is_sealed(new) or new.decl.kind is ClassKind.ENUM):
        word = "sealed" if is_sealed(new) else "final"
        message = f"`{old.label}` is now {word}, so clients cannot extend it"
        yield pair.change(rules.TYPE_NOW_FINAL, BOTH, message, "leave it open to subtypes")
    if reason := _type_parameter_fault(pair):
        was, now = (spell_variables(each.type_parameters) for each in (old, new))
        message = f"`{old.label}{was}` is now `{new.label}{now}`: {reason}"
        help = "keep the type parameters and their bounds, or add a new type"
        yield pair.change(rules.TYPE_PARAMETERS_CHANGED, SOURCE, message, help)


def _type_parameter_fault(pair: Pair) -> str | None:
    if pair.has_other_arity:
        return "clients pass another number of type arguments"
    site, variables = pair.new_site, pair.new.type_parameters
    if type(site) is not ClassType or not site.arguments:
        return None
    if not are_within_bounds(pair.types, variables, bindings(site)):
        return "some type arguments no longer fit"
    renamed = dict(zip(variables, site.arguments, strict=True))
    for old, new in zip(pair.old.type_parameters, variables, strict=True):
        if _is_handed_out(pair, old) and not _keeps_bounds(pair, old, new, renamed):
            return f"a client that holds it with a wildcard knows less about `{old.name}`"
    if _breaks_only_raw_uses(pair):
        return "clients of the raw type see other erasures"
    return None


def _breaks_only_raw_uses(pair: Pair) -> bool:
    def broken(view: Pair) -> set[Symbol]:
        changes = *field_changes(view), *method_changes(view)
        return {each.old for each in changes if "source" in each.breaks}

    was, now = ([each.type for each in c.type_parameters] for c in (pair.old, pair.new))
    return not have_same_erasures(was, now) and bool(broken(pair.raw()) - broken(pair))


def _keeps_bounds(
    pair: Pair, old: TypeParameterSymbol, new: TypeParameterSymbol, renamed: Substitution
) -> bool:
    kept = Intersection(tuple(substitute(bound, renamed) for bound in new.bounds))
    return all(pair.types.is_subtype_unchecked(kept, pair.translated(b)) for b in old.bounds)


def _is_handed_out(pair: Pair, variable: TypeParameterSymbol) -> bool:
    """Whether a field or a result has this type, which through `C<?>` is only its bounds."""

    def is_variable(type_: Type) -> bool:
        if type(type_) is ArrayType:
            return is_variable(type_.element)
        return type(type_) is TypeVariable and type_.symbol is variable

    return any(
        is_variable(each.result if isinstance(each, MethodSymbol) else each.type)
        for each in pair.old.members
        if isinstance(each, MethodSymbol | FieldSymbol) and is_public(each)
    )
