"""Changes to methods and constructors (JLS 13.4.12 to 13.4.23)."""

from collections.abc import Iterator
from dataclasses import dataclass

from upgradej_lint.checks.compat import rules
from upgradej_lint.checks.compat.callers import called, chosen
from upgradej_lint.checks.compat.changes import BOTH, SOURCE, Change, breaking
from upgradej_lint.checks.compat.conversions import is_readable_as
from upgradej_lint.checks.compat.exceptions import uncatchable, uncovered
from upgradej_lint.checks.compat.headers import Header
from upgradej_lint.checks.compat.linking import (
    have_same_descriptor,
    have_same_erasures,
    linked_method,
)
from upgradej_lint.checks.compat.modifiers import access_reduced, removal_help, static_changed
from upgradej_lint.checks.compat.overriders import has_same_variables, may_return, overridden
from upgradej_lint.checks.compat.pairs import Pair
from upgradej_lint.checks.compat.surface import is_public, methods_of
from upgradej_lint.checks.compat.wording import spell_method, spell_variables
from upgradej_lint.engine.findings import Rule
from upgradej_lint.semantics.functions import abstract_methods
from upgradej_lint.semantics.signatures import CONSTRUCTOR
from upgradej_lint.semantics.symbols import ClassSymbol, MethodSymbol
from upgradej_lint.semantics.types import spell
from upgradej_lint.syntax.tree import ClassKind


def method_changes(pair: Pair) -> Iterator[Change]:
    names = {name: None for each in pair.old.ancestors.values() for name in each.symbol.methods}
    for name in (CONSTRUCTOR, *names):
        olds, news = _overloads(pair.old, name), _overloads(pair.new, name)
        # A flattened signature does not show the erasure of what a generic supertype declares.
        if name not in pair.changed_names and _have_same_descriptors(olds, news):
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
        now = max(
            same, key=lambda each: (each.method is linked, each.method.owner.key == old.owner.key)
        )
        yield from _Redeclaration(pair, was, now, linked).changes()
        return
    if linked and pair.is_less_accessible(old, linked):
        yield access_reduced(pair, old, linked, BOTH)
    elif not pair.may_be_unseen(old):
        usable = [each for each in headers if not pair.is_less_accessible(old, each.method)]
        kept = [pair.old_header(each).parameters for each in olds]
        added = [h for h in usable if not any(have_same_erasures(h.parameters, k) for k in kept)]
        yield _replaced(pair, was, chosen(pair.types, usable, was), added, linked)


def _replaced(
    pair: Pair, was: Header, callee: Header | None, added: list[Header], linked: MethodSymbol | None
) -> Change:
    """No method has the old parameters. Calls may still compile, to `callee`."""
    old = was.method
    compiles = callee is not None and not any(
        "source" in each.breaks for each in _Redeclaration(pair, was, callee, linked).changes()
    )
    breaks, announced = breaking(binary=linked is None, source=not compiles), old.is_leaving
    heirs = [each for each in added if each is callee] or added
    if len(heirs) != 1:
        message = f"`{old.label}` was removed"
        return pair.change(
            rules.METHOD_REMOVED, breaks, message, removal_help(old), old, announced=announced
        )
    new = heirs[0].method
    message = f"`{old.label}` is now `{spell_method(new)}`"
    help = "keep the old one as an overload that calls the new one"
    return pair.change(
        rules.PARAMETERS_CHANGED, breaks, message, help, old, new, announced=announced
    )


@dataclass(frozen=True, slots=True)
class _Redeclaration:
    """An old method, the one that javac finds in its place, and the one that the JVM does."""

    pair: Pair
    was: Header
    now: Header
    linked: MethodSymbol | None

    @property
    def is_overridable(self) -> bool:
        return self.pair.before.is_overridable(self.pair.old, self.was.method)

    def changes(self) -> Iterator[Change]:
        pair, old, new = self.pair, self.was.method, self.now.method
        if pair.is_less_accessible(old, new):
            binary = not self.linked or pair.is_less_accessible(old, self.linked)
            yield access_reduced(pair, old, new, breaking(binary=binary, source=True))
        elif old.is_static != new.is_static:
            # A call through an instance survives a new `static`, but `x::m` does not (JLS 15.13.1).
            yield static_changed(pair, old, new, BOTH)
        else:
            yield from self._signature()
            yield from self._modifiers()

    def _change(
        self, rule: Rule, breaks: tuple[str, ...], message: str, help: str, announced: bool = False
    ) -> Change:
        old, new = self.was.method, self.now.method
        return self.pair.change(rule, breaks, message, help, old, new, announced=announced)

    def _signature(self) -> Iterator[Change]:
        types, was, now = self.pair.types, self.was, self.now
        invoked = called(types, now, was)
        # Where nothing can override, the old header itself stands in, and every test passes.
        seen = overridden(types, now, was) if self.is_overridable else was
        if invoked is None or seen is None:
            yield self._retyped(source=True, is_result=False)
            return
        is_element = self.pair.old.decl.kind is ClassKind.ANNOTATION and was.method.is_abstract
        returns = (
            is_readable_as(types, invoked.result, was.result)
            and may_return(types, seen, was)
            and (not is_element or types.is_subtype(was.result, invoked.result))
        )
        if not returns or not self.linked:
            declared = was.method.parameter_types, now.method.parameter_types
            yield self._retyped(source=not returns, is_result=have_same_erasures(*declared))
        yield from self._throws(invoked, seen)

    def _retyped(self, *, source: bool, is_result: bool) -> Change:
        old, new = self.was.method, self.now.method
        was, now = spell_method(old), spell_method(new)
        rule = rules.RESULT_CHANGED if is_result else rules.PARAMETERS_CHANGED
        message = f"`{old.label}` was `{was}` and is now `{now}`"
        variables = {spell_variables(each.type_parameters) for each in (old, new)}
        if len(variables) > 1 and not has_same_variables(self.pair.types, self.now, self.was):
            rule = rules.TYPE_PARAMETERS_CHANGED
        elif was == now:
            message = f"a type in `{was}` of `{old.owner.label}` now means or erases to another"
        breaks = breaking(binary=not self.linked, source=source)
        return self._change(rule, breaks, message, "keep its signature, and add a new method")

    def _throws(self, invoked: Header, seen: Header) -> Iterator[Change]:
        types, thrown = self.pair.types, self.was.throws
        if added := uncovered(types, invoked.throws, thrown):
            fault = f"now throws `{spell(added)}`, which old callers do not handle"
        elif lost := uncatchable(types, thrown, invoked.throws):
            fault = f"no longer throws `{spell(lost)}`, so a `catch` of it or a subclass can fail"
            fault += " to compile"
        elif lost := uncovered(types, thrown, seen.throws):
            fault = f"no longer throws `{spell(lost)}`, which overriders may declare"
        else:
            return
        message = f"`{self.was.method.label}` {fault}"
        help = "keep its `throws` clause; an unchecked exception can wrap a new one"
        yield self._change(rules.THROWS_CHANGED, SOURCE, message, help)

    def _modifiers(self) -> Iterator[Change]:
        pair, old, new = self.pair, self.was.method, self.now.method
        can_hide = old.is_static and not old.is_final and not old.owner.is_interface
        if new.is_final and not pair.new.is_final:
            if self.is_overridable or (can_hide and pair.before.extenders(pair.old)):
                breaks = breaking(
                    binary=not can_hide and have_same_descriptor(old, new), source=True
                )
                verb = "hide" if can_hide else "override"
                message = f"`{old.label}` is now final, so clients cannot {verb} it"
                yield self._change(rules.METHOD_NOW_FINAL, breaks, message, "leave it non-final")
        elif new.is_abstract and not old.is_abstract and self._must_be_written():
            message = f"`{old.label}` is now abstract, so subtypes that inherited it lack a body"
            announced = old.mark("Forthcoming") is not None
            help = "keep a body, and announce the change with `@Forthcoming`"
            help = "it was forthcoming; say so in the release notes" if announced else help
            yield self._change(rules.METHOD_NOW_ABSTRACT, BOTH, message, help, announced)
        elif is_public(new) and not is_public(old) and self.is_overridable:
            message = f"`{old.label}` is now public, so a protected override does not compile"
            help = "keep it protected, and add a public method that calls it"
            yield self._change(rules.METHOD_NOW_PUBLIC, SOURCE, message, help)

    def _must_be_written(self) -> bool:
        """An interface's copy of a method of `Object` asks nothing of its implementers."""
        owner, new = self.pair.new, self.now.method
        return self.is_overridable and (not owner.is_interface or new in abstract_methods(owner))
