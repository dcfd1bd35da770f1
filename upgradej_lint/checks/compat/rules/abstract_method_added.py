from collections.abc import Iterator

from upgradej_lint.checks.compat.api.changes import Change, breaking
from upgradej_lint.checks.compat.api.pairs import Pair
from upgradej_lint.checks.compat.api.surface import is_extensible, is_visible, methods_of
from upgradej_lint.checks.compat.criteria.linking import have_same_erasures
from upgradej_lint.checks.compat.rules.not_compared import maybe_abstract
from upgradej_lint.engine.findings import Level, Rule
from upgradej_lint.semantics.lookup.members import all_member_methods
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import MethodSymbol
from upgradej_lint.semantics.typing.functions import abstract_methods

ABSTRACT_METHOD_ADDED = Rule(
    "abstract-method-added",
    "compat",
    Level.ERROR,
    "A type that clients implement has a new abstract method",
)


def _unimplemented(owner: ClassSymbol) -> list[MethodSymbol]:
    if owner.is_interface:
        return abstract_methods(owner)
    return [m for m in all_member_methods(owner) if m.is_abstract] if owner.is_abstract else []


def abstract_methods_added(pair: Pair, explained: list[Change]) -> Iterator[Change]:
    """Section 2.1 of the paper: old subtypes lack a body for it.

    `explained` are the changes to old methods; what one of those has become is not new.
    """
    old = pair.old
    if not is_extensible(old) or not is_extensible(pair.new):
        return
    if not all(map(is_visible, _unimplemented(old))):
        return  # No client could ever write a concrete subclass.
    may_have_body = pair.new.has_unknown_supertype and not pair.new.is_interface
    for method in _unimplemented(pair.new):
        if _had(pair, method) or any(each.new is method for each in explained):
            continue
        source = old.ancestors.get(method.owner.key)
        if source and pair.before.options.is_marked_out(source.symbol):
            continue
        if old.has_unknown_members or may_have_body:
            yield maybe_abstract(pair, method)
            continue
        message = f"`{method.label}` is new and abstract, so old subtypes lack it"
        help = "give it a body, and announce with `@Forthcoming` that it will become abstract"
        breaks = breaking(binary=method.owner.is_interface, source=True)
        yield pair.change(ABSTRACT_METHOD_ADDED, breaks, message, help, new=method)


def _had(pair: Pair, new: MethodSymbol) -> bool:
    parameters = pair.new_header(new).parameters
    return any(
        have_same_erasures(pair.old_header(old).parameters, parameters)
        or have_same_erasures(old.parameter_types, new.parameter_types)
        for old in methods_of(pair.old, new.name)
        if is_visible(old)
    )
