"""What old subclasses and lambdas now lack (section 2.1 of the paper)."""

from collections.abc import Iterator

from upgradej_lint.checks.compat import rules
from upgradej_lint.checks.compat.changes import SOURCE, Change, breaking
from upgradej_lint.checks.compat.linking import have_same_erasures
from upgradej_lint.checks.compat.pairs import Pair
from upgradej_lint.checks.compat.surface import is_extensible, is_visible, methods_of
from upgradej_lint.semantics.functions import abstract_methods, functional_method
from upgradej_lint.semantics.members import all_member_methods
from upgradej_lint.semantics.symbols import ClassSymbol, MethodSymbol


def _unimplemented(owner: ClassSymbol) -> list[MethodSymbol]:
    if owner.is_interface:
        return abstract_methods(owner)
    return [m for m in all_member_methods(owner) if m.is_abstract] if owner.is_abstract else []


def abstract_methods_added(pair: Pair, explained: list[Change]) -> Iterator[Change]:
    """`explained` are the changes to old methods; what one of those has become is not new."""
    old = pair.old
    if not is_extensible(old) or not is_extensible(pair.new) or old.has_unknown_members:
        return
    if not all(map(is_visible, _unimplemented(old))):
        return  # No client could ever write a concrete subclass.
    if pair.new.has_unknown_supertype and not pair.new.is_interface:
        return
    for method in _unimplemented(pair.new):
        if _had(pair, method) or any(each.new is method for each in explained):
            continue
        message = f"`{method.label}` is new and abstract, so old subtypes lack it"
        help = "give it a body, and announce with `@Forthcoming` that it will become abstract"
        breaks = breaking(binary=method.owner.is_interface, source=True)
        yield pair.change(rules.ABSTRACT_METHOD_ADDED, breaks, message, help, new=method)


def _had(pair: Pair, new: MethodSymbol) -> bool:
    parameters = pair.new_header(new).parameters
    return any(
        have_same_erasures(pair.old_header(old).parameters, parameters)
        or have_same_erasures(old.parameter_types, new.parameter_types)
        for old in methods_of(pair.old, new.name)
        if is_visible(old)
    )


def lambda_changes(pair: Pair, explained: list[Change]) -> Iterator[Change]:
    """JLS 9.8 and 15.27.3. A second abstract method is reported as an addition."""
    old = functional_method(pair.old) if is_extensible(pair.old) else None
    if old is None or old.type_parameters or pair.old.has_unknown_members:
        return
    if pair.new.has_unknown_members or pair.before.options.excludes(old):
        return
    if any(each.old is old and "source" in each.breaks for each in explained):
        return
    new = functional_method(pair.new)
    if not abstract_methods(pair.new):
        fault = "has no abstract method left"
    elif new and new.name == old.name and pair.new_header(new).variables:
        fault = "now has a generic method"
    else:
        return
    message = f"`{pair.old.label}` {fault}, so a lambda cannot implement it"
    help = f"keep `{old.label}` as it was"
    now = new or next(iter(methods_of(pair.new, old.name)), None)
    yield pair.change(rules.FUNCTIONAL_INTERFACE_LOST, SOURCE, message, help, old, now)
