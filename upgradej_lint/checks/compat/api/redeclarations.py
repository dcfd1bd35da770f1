"""One API method, and what has taken its place."""

from dataclasses import dataclass

from upgradej_lint.checks.compat.api.changes import Change, breaking
from upgradej_lint.checks.compat.api.headers import Header
from upgradej_lint.checks.compat.api.pairs import Pair
from upgradej_lint.checks.compat.api.wording import spell_method
from upgradej_lint.engine.findings import Rule
from upgradej_lint.semantics.model.member_symbols import MethodSymbol


@dataclass(frozen=True, slots=True)
class Redeclaration:
    """An old method, the one that javac finds in its place, and the one that the JVM does."""

    pair: Pair
    was: Header
    now: Header
    linked: MethodSymbol | None

    @property
    def is_overridable(self) -> bool:
        return self.pair.before.is_overridable(self.pair.old, self.was.method)

    def change(
        self, rule: Rule, breaks: tuple[str, ...], message: str, help: str, announced: bool = False
    ) -> Change:
        old, new = self.was.method, self.now.method
        return self.pair.change(rule, breaks, message, help, old, new, announced=announced)

    def retyped(self, rule: Rule, *, source: bool) -> Change:
        """For a change to the types in its header, which may be spelled as they were."""
        old = self.was.method
        was, now = spell_method(old), spell_method(self.now.method)
        message = f"`{old.label}` was `{was}` and is now `{now}`"
        if was == now:
            message = f"a type in `{was}` of `{old.owner.label}` now means or erases to another"
        breaks = breaking(binary=not self.linked, source=source)
        return self.change(rule, breaks, message, "keep its signature, and add a new method")
