"""Compares one top-level class of two sides, with the classes nested in it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache

from upgradej_lint.checks.compat.api.changes import BOTH, Change
from upgradej_lint.checks.compat.api.options import CompatOptions
from upgradej_lint.checks.compat.api.pairs import Pair
from upgradej_lint.checks.compat.api.sides import Side
from upgradej_lint.checks.compat.api.surface import Surface, is_visible
from upgradej_lint.checks.compat.comparison.classes import class_changes
from upgradej_lint.checks.compat.comparison.fields import field_changes
from upgradej_lint.checks.compat.comparison.kotlin import entry_changes
from upgradej_lint.checks.compat.comparison.methods import method_changes
from upgradej_lint.checks.compat.comparison.supertypes import broken_supertypes, supertype_changes
from upgradej_lint.checks.compat.rules.abstract_method_added import abstract_methods_added
from upgradej_lint.checks.compat.rules.access_reduced import access_reduced
from upgradej_lint.checks.compat.rules.annotation_changed import annotation_changes
from upgradej_lint.checks.compat.rules.enum_reordered import enum_reordered
from upgradej_lint.checks.compat.rules.functional_interface_lost import lambda_changes
from upgradej_lint.checks.compat.rules.not_compared import maybe_gone, unknowns_changed
from upgradej_lint.checks.compat.rules.record_components_changed import components_changed
from upgradej_lint.checks.compat.rules.retention_reduced import retention_reduced
from upgradej_lint.checks.compat.rules.serial_form_changed import serial_form_changes
from upgradej_lint.checks.compat.rules.switch_case_added import cases_added
from upgradej_lint.checks.compat.rules.type_kind_changed import kind_changed
from upgradej_lint.checks.compat.rules.type_removed import type_concealed, type_removed
from upgradej_lint.semantics.lookup.members import member_class
from upgradej_lint.semantics.model.class_symbols import OBJECT, ClassSymbol
from upgradej_lint.semantics.model.member_symbols import MemberSymbol


def compare(old: Side, new: Side, name: str, options: CompatOptions) -> Iterator[Change]:
    """What old clients of the top-level class `name` can notice.

    A change that is reported for a supertype is left out, so that must be compared as well.
    """
    comparison = _comparison(old, new, options)
    was = old.find(name)
    if was and comparison.before.has(was):
        yield from comparison.with_nested(was, comparison.counterpart(was), None, set())


@dataclass(frozen=True, slots=True)
class _Verdict:
    """The changes of one class. `shown` leaves out those that a supertype accounts for.

    `broken` are the old supertypes that it no longer has, or that have no usable counterpart.
    """

    shown: list[Change] = field(default_factory=list)
    of_members: list[Change] = field(default_factory=list)
    broken: set[str] = field(default_factory=set)


@lru_cache(maxsize=1)
def _comparison(old: Side, new: Side, options: CompatOptions) -> _Comparison:
    unfiltered = CompatOptions(include_unexported=options.include_unexported)
    return _Comparison(Surface(old, options), Surface(new, unfiltered))


class _Comparison:
    """Remembers each class's verdict, as its subclasses ask for it."""

    def __init__(self, before: Surface, after: Surface) -> None:
        self.before = before
        self.after = after
        self._verdicts: dict[tuple[ClassSymbol, ClassSymbol], _Verdict] = {}

    def counterpart(self, old: ClassSymbol) -> ClassSymbol | None:
        """A class of the old side must be in the new one, not just on its classpath."""
        if old.outer:
            outer = self.counterpart(old.outer)
            return outer and member_class(outer, old.name)
        return self.after.side.find(old.key)

    def with_nested(
        self, old: ClassSymbol, new: ClassSymbol | None, outer: ClassSymbol | None, seen: set[str]
    ) -> Iterator[Change]:
        """`outer` is the new version of the class that it is a member of."""
        if new is None:
            if outer and old.outer and outer.has_unknown_members:
                yield maybe_gone(old, old.outer, outer)
            else:
                yield type_removed(old, outer)
        elif not is_visible(new):
            yield access_reduced(Pair(self.before, self.after, old, new), old, new, BOTH)
        elif not outer and self._is_now_concealed(new.package):
            yield type_concealed(old, new)
        elif old.key not in seen:
            seen.add(old.key)
            yield from self._verdict(old, new).shown
            for member in self.before.member_classes(old):
                yield from self.with_nested(member, member_class(new, member.name), new, seen)

    def _is_now_concealed(self, package: str) -> bool:
        return self.before.side.exports(package) and not self.after.side.exports(package)

    def _verdict(self, old: ClassSymbol, new: ClassSymbol) -> _Verdict:
        if (old, new) not in self._verdicts:
            self._verdicts[old, new] = self._judged(Pair(self.before, self.after, old, new))
        return self._verdicts[old, new]

    def _inherited(self, old: ClassSymbol) -> Iterator[_Verdict]:
        """The verdicts on its supertypes that are reported on in their own right."""
        for ancestor in (each.symbol for each in old.ancestors.values()):
            is_own = isinstance(top := ancestor.outermost, ClassSymbol) and (
                self.before.side.declares(top.key)
            )
            if ancestor is not old and is_own and self.before.has(ancestor):
                new = self.counterpart(ancestor)
                yield self._verdict(ancestor, new) if new else _Verdict(broken={ancestor.key})

    def _judged(self, pair: Pair) -> _Verdict:
        kind = kind_changed(pair)
        if kind and kind.breaks == BOTH:
            return _Verdict([kind], broken={pair.old.key})
        inherited = list(self._inherited(pair.old))
        known = {key for verdict in inherited for key in verdict.broken}
        broken = broken_supertypes(pair)
        members = [*field_changes(pair), *method_changes(pair)]
        members += [*abstract_methods_added(pair, members), *lambda_changes(pair, members)]
        members += list(entry_changes(pair, members))
        above = [change for verdict in inherited for change in verdict.of_members]
        shown = [
            *filter(None, [kind]),
            *class_changes(pair),
            *supertype_changes(pair, broken, known),
        ]
        shown += _distinct([each for each in members if not _went_with(each, pair, broken)], above)
        if not any("source" in each.breaks for each in shown):
            shown += components_changed(pair)
        shown += [*cases_added(pair), *annotation_changes(pair), *unknowns_changed(pair)]
        shown += filter(None, [retention_reduced(pair), enum_reordered(pair)])
        shown += serial_form_changes(pair)
        return _Verdict(shown, members, {each.key for each in broken})


def _went_with(change: Change, pair: Pair, broken: list[ClassSymbol]) -> bool:
    """Whether it is a member of a supertype whose own loss is reported."""
    member = change.old if isinstance(change.old, MemberSymbol) else change.new
    if not isinstance(member, MemberSymbol) or member.owner.key == pair.old.key:
        return False
    return any(member.owner.key in each.ancestors for each in broken) and (
        member.owner.key != OBJECT
    )


def _distinct(changes: list[Change], above: list[Change]) -> list[Change]:
    """One fault gives one finding, however many classes inherit the member."""

    def subject(change: Change) -> object:
        return change.old if isinstance(change.old, MemberSymbol) else change.new

    return [
        change
        for change in changes
        if not any(
            subject(change) is subject(other)
            and change.rule is other.rule
            and set(change.breaks) <= set(other.breaks)
            for other in above
        )
    ]
