"""The rules and checks that a run knows, and the choice among them."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import TYPE_CHECKING

from msgspec import Struct

from upgradej_lint.lazy import lazy

if TYPE_CHECKING:
    from upgradej_lint.engine.findings import Rule
    from upgradej_lint.engine.hooks import Check
    from upgradej_lint.semantics.program.program import Program


class UnknownRuleError(ValueError):
    def __init__(self, name: str, known: Iterable[str]) -> None:
        from difflib import get_close_matches

        nearest = get_close_matches(name, sorted(known), n=1, cutoff=0.5)
        hint = f"did you mean `{nearest[0]}`?" if nearest else "`ujlint rules` lists them"
        super().__init__(f"no rule or family is named `{name}`; {hint}")


class Family(Struct, frozen=True):
    """The rules `ids`, whose checks `load` imports.

    With `marks`, they find something only where a declaration or the checked file has one of those
    annotations, or the program `is_wanted`.
    """

    name: str
    ids: frozenset[str]
    load: Callable[[], Sequence[Check]]
    marks: tuple[str, ...] | None
    is_wanted: Callable[[Program], bool]


class Registry:
    """`family_of` has every rule's id. Only `rules` and `checks` import the families."""

    def __init__(self, checks: Iterable[Check] = (), families: Iterable[Family] = ()) -> None:
        self.custom, self.built_in = tuple(checks), tuple(families)
        self.family_of = {rule: each.name for each in self.built_in for rule in each.ids}
        self.family_of |= {rule.id: rule.family for check in self.custom for rule in check.rules}
        self.families = set(self.family_of.values())

    @lazy
    def checks(self) -> tuple[Check, ...]:
        return (*(check for each in self.built_in for check in each.load()), *self.custom)

    @lazy
    def rules(self) -> dict[str, Rule]:
        rules = [rule for check in self.checks for rule in check.rules]
        return {rule.id: rule for rule in sorted(rules, key=lambda rule: rule.id)}

    def __contains__(self, name: str) -> bool:
        return name in self.family_of or name in self.families

    def expand(self, name: str) -> set[str]:
        """The ids that a rule's or a family's name stands for."""
        if name in self.family_of:
            return {name}
        if name not in self.families:
            raise UnknownRuleError(name, [*self.family_of, *self.families])
        return {rule for rule, family in self.family_of.items() if family == name}

    def select(self, select: Iterable[str] | None, ignore: Iterable[str] = ()) -> frozenset[str]:
        """The ids that are on. None selects every rule."""
        chosen = set(self.family_of) if select is None else set().union(*map(self.expand, select))
        return frozenset(chosen.difference(*map(self.expand, ignore)))


class Rules:
    """Some rules, which are listed only if a report asks for them."""

    def __init__(self, listed: Callable[[], Iterable[Rule]]) -> None:
        self._listed = listed

    def __iter__(self) -> Iterator[Rule]:
        return iter(self._listed())
