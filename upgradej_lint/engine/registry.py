"""The rules and checks that a run knows, and the choice among them."""

from collections.abc import Iterable
from difflib import get_close_matches

from upgradej_lint.engine.hooks import Check


class UnknownRuleError(ValueError):
    def __init__(self, name: str, known: Iterable[str]) -> None:
        nearest = get_close_matches(name, sorted(known), n=1, cutoff=0.5)
        hint = f"did you mean `{nearest[0]}`?" if nearest else "`ujlint rules` lists them"
        super().__init__(f"no rule or family is named `{name}`; {hint}")


class Registry:
    def __init__(self, checks: Iterable[Check]) -> None:
        self.checks = tuple(checks)
        rules = [rule for check in self.checks for rule in check.rules]
        self.rules = {rule.id: rule for rule in sorted(rules, key=lambda rule: rule.id)}
        self.families = {rule.family for rule in self.rules.values()}

    def expand(self, name: str) -> set[str]:
        """The ids that a rule's or a family's name stands for."""
        if name in self.rules:
            return {name}
        if name not in self.families:
            raise UnknownRuleError(name, [*self.rules, *self.families])
        return {rule.id for rule in self.rules.values() if rule.family == name}

    def select(self, select: Iterable[str] | None, ignore: Iterable[str] = ()) -> frozenset[str]:
        """The ids that are on. None selects every rule."""
        chosen = set(self.rules) if select is None else set().union(*map(self.expand, select))
        return frozenset(chosen.difference(*map(self.expand, ignore)))
