"""Changes to the header of a class (JLS 13.4.1 to 13.4.5)."""

from collections.abc import Iterator

from upgradej_lint.checks.compat.api.changes import BOTH, SOURCE, Change
from upgradej_lint.checks.compat.api.pairs import Pair
from upgradej_lint.checks.compat.api.surface import is_public
from upgradej_lint.checks.compat.comparison.fields import field_changes
from upgradej_lint.checks.compat.comparison.methods import method_changes
from upgradej_lint.checks.compat.criteria.conversions import are_within_bounds
from upgradej_lint.checks.compat.criteria.linking import have_same_erasures
from upgradej_lint.checks.compat.rules.access_reduced import access_reduced, now_internal
from upgradej_lint.checks.compat.rules.static_changed import static_changed
from upgradej_lint.checks.compat.rules.type_now_abstract import type_now_abstract
from upgradej_lint.checks.compat.rules.type_now_final import type_now_final
from upgradej_lint.checks.compat.rules.type_parameters_changed import (
    class_type_parameters_changed,
)
from upgradej_lint.checks.compat.rules.type_removed import type_moved
from upgradej_lint.semantics.model.member_symbols import FieldSymbol, MethodSymbol
from upgradej_lint.semantics.model.substitution import Substitution, bindings, substitute
from upgradej_lint.semantics.model.symbols import Symbol, TypeParameterSymbol
from upgradej_lint.semantics.model.types import (
    ArrayType,
    ClassType,
    Intersection,
    Type,
    TypeVariable,
)


def class_changes(pair: Pair) -> Iterator[Change]:
    old, new = pair.old, pair.new
    if moved := type_moved(pair):
        yield moved
    if is_public(old) and not is_public(new):
        # The class file of a protected member class is public.
        yield access_reduced(pair, old, new, SOURCE)
    elif hidden := now_internal(pair, old, new):
        yield hidden
    constructors = [each for each in old.constructors if pair.before.offers(old, each)]
    if old.outer and old.is_static != new.is_static and constructors:
        yield static_changed(pair, old, new, BOTH)
    yield from filter(None, [type_now_abstract(pair, constructors), type_now_final(pair)])
    if reason := _type_parameter_fault(pair):
        yield class_type_parameters_changed(pair, reason)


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
