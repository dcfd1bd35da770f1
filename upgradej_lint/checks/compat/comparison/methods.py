"""Changes to methods and constructors (JLS 13.4.12 to 13.4.23)."""

from collections.abc import Iterator

from upgradej_lint.checks.compat.api.changes import BOTH, Change, breaking
from upgradej_lint.checks.compat.api.class_files import is_internal, is_synthetic
from upgradej_lint.checks.compat.api.headers import Header
from upgradej_lint.checks.compat.api.pairs import Pair
from upgradej_lint.checks.compat.api.redeclarations import Redeclaration
from upgradej_lint.checks.compat.api.surface import methods_of
from upgradej_lint.checks.compat.api.wording import spell_variables
from upgradej_lint.checks.compat.criteria.callers import called, chosen
from upgradej_lint.checks.compat.criteria.conversions import is_readable_as
from upgradej_lint.checks.compat.criteria.implementers import lacks_body
from upgradej_lint.checks.compat.criteria.linking import (
    have_same_descriptor,
    have_same_erasures,
    linked_method,
)
from upgradej_lint.checks.compat.criteria.overriders import (
    has_same_variables,
    may_return,
    overridden,
)
from upgradej_lint.checks.compat.rules.access_reduced import access_reduced, now_internal
from upgradej_lint.checks.compat.rules.method_now_abstract import (
    method_now_abstract,
)
from upgradej_lint.checks.compat.rules.method_now_final import method_now_final
from upgradej_lint.checks.compat.rules.method_now_public import method_now_public
from upgradej_lint.checks.compat.rules.method_removed import method_now_synthetic, method_removed
from upgradej_lint.checks.compat.rules.not_compared import maybe_gone
from upgradej_lint.checks.compat.rules.parameters_changed import (
    parameters_changed,
    parameters_retyped,
)
from upgradej_lint.checks.compat.rules.result_changed import result_changed, result_narrowed
from upgradej_lint.checks.compat.rules.static_changed import static_changed
from upgradej_lint.checks.compat.rules.throws_changed import throws_changed
from upgradej_lint.checks.compat.rules.type_parameters_changed import (
    method_type_parameters_changed,
)
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import MethodSymbol
from upgradej_lint.semantics.model.signatures import CONSTRUCTOR
from upgradej_lint.syntax.tree import ClassKind


def method_changes(pair: Pair) -> Iterator[Change]:
    names = {name: None for each in pair.old.ancestors.values() for name in each.symbol.methods}
    for name in (CONSTRUCTOR, *names):
        olds, news = _overloads(pair.old, name), _overloads(pair.new, name)
        # A flattened signature does not show the erasure of what a generic supertype declares.
        is_same = name not in pair.changed_names and _have_same_descriptors(olds, news)
        if is_same and not any(map(is_internal, news)):
            continue
        for old in olds:
            if pair.before.offers(pair.old, old):
                yield from _changes(pair, old, olds, news)


def _overloads(owner: ClassSymbol, name: str) -> list[MethodSymbol]:
    return owner.constructors if name == CONSTRUCTOR else methods_of(owner, name)


def _have_same_descriptors(olds: list[MethodSymbol], news: list[MethodSymbol]) -> bool:
    return len(olds) == len(news) and all(map(have_same_descriptor, olds, news))


def _changes(
    pair: Pair, old: MethodSymbol, olds: list[MethodSymbol], news: list[MethodSymbol]
) -> Iterator[Change]:
    was, headers = pair.old_header(old), [pair.new_header(each) for each in news]
    linked = linked_method(pair.new, old)
    same = [each for each in headers if have_same_erasures(each.parameters, was.parameters)]
    same = same or [each for each in headers if each.method is linked]
    if same:
        same.sort(key=lambda h: (h.method is not linked, h.method.owner.key != old.owner.key))
        # Abstract methods are inherited together, and an implementer must answer to each of them.
        found = [Redeclaration(pair, was, each, linked) for each in same]
        yield from _redeclared(next(filter(lacks_body, found), found[0]))
        return
    if linked and pair.is_less_accessible(old, linked):
        yield access_reduced(pair, old, linked, BOTH)
    elif pair.may_be_unseen(old):
        yield maybe_gone(old, pair.old, pair.new)
    else:
        usable = [each for each in headers if not pair.is_less_accessible(old, each.method)]
        kept = [pair.old_header(each).parameters for each in olds]
        added = [h for h in usable if not any(have_same_erasures(h.parameters, k) for k in kept)]
        yield from _replaced(pair, was, chosen(pair.types, usable, was), added, linked)


def _replaced(
    pair: Pair, was: Header, callee: Header | None, added: list[Header], linked: MethodSymbol | None
) -> Iterator[Change]:
    """No method has the old parameters. Calls may still compile, to `callee`."""
    old = was.method
    compiles = callee is not None and not any(
        "source" in each.breaks for each in _redeclared(Redeclaration(pair, was, callee, linked))
    )
    breaks = breaking(binary=linked is None, source=not compiles)
    successors = [each for each in added if each is callee] or added
    if linked and is_synthetic(linked):
        yield from [] if compiles else [method_now_synthetic(pair, old)]
    elif len(successors) != 1:
        yield method_removed(pair, old, breaks)
    else:
        yield parameters_changed(pair, old, successors[0].method, breaks)


def _redeclared(method: Redeclaration) -> Iterator[Change]:
    pair, old, new = method.pair, method.was.method, method.now.method
    if pair.is_less_accessible(old, new):
        binary = not method.linked or pair.is_less_accessible(old, method.linked)
        yield access_reduced(pair, old, new, breaking(binary=binary, source=True))
    elif old.is_static != new.is_static:
        # A call through an instance survives a new `static`, but `x::m` does not (JLS 15.13.1).
        yield static_changed(pair, old, new, BOTH)
    else:
        yield from _signature_changes(method)
        if change := now_internal(pair, old, new) or _modifier_change(method):
            yield change


def _signature_changes(method: Redeclaration) -> Iterator[Change]:
    types, was, now = method.pair.types, method.was, method.now
    invoked = called(types, now, was)
    # Where nothing can override, the old header itself stands in, and every test passes.
    seen = overridden(types, now, was) if method.is_overridable else was
    # Every implementer has to override an abstract method, and few override any other.
    is_optional = not was.method.is_abstract and not now.method.is_abstract
    if invoked is None or seen is None:
        calls_compile = invoked is not None and is_readable_as(types, invoked.result, was.result)
        yield _retyped(method, source=True, is_result=False).contrived(
            calls_compile and is_optional
        )
        return
    is_element = method.pair.old.decl.kind is ClassKind.ANNOTATION and was.method.is_abstract
    returns = (
        is_readable_as(types, invoked.result, was.result)
        and may_return(types, seen, was)
        and (not is_element or types.is_subtype(was.result, invoked.result))
    )
    if lacks_body(method):
        yield result_narrowed(method, source=not returns)
    elif not returns or not method.linked:
        declared = was.method.parameter_types, now.method.parameter_types
        change = _retyped(method, source=not returns, is_result=have_same_erasures(*declared))
        yield change.contrived(is_optional and is_readable_as(types, invoked.result, was.result))
    if thrown := throws_changed(method, invoked, seen):
        yield thrown


def _retyped(method: Redeclaration, *, source: bool, is_result: bool) -> Change:
    was, now = method.was, method.now
    variables = {spell_variables(each.method.type_parameters) for each in (was, now)}
    if len(variables) > 1 and not has_same_variables(method.pair.types, now, was):
        return method_type_parameters_changed(method, source=source)
    return (result_changed if is_result else parameters_retyped)(method, source=source)


def _modifier_change(method: Redeclaration) -> Change | None:
    if method.now.method.is_final and not method.pair.new.is_final:
        return method_now_final(method)
    return method_now_abstract(method) or method_now_public(method)
