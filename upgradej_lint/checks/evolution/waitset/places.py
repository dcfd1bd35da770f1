"""A place in the code from which holds are made."""

from dataclasses import dataclass

from upgradej_lint.checks.evolution.waitset.model import Cause, Hold
from upgradej_lint.semantics.model.symbols import Symbol


@dataclass(frozen=True, slots=True)
class Site:
    """`inside` are the keys of the entries whose end would take this place with it."""

    path: str
    line: int
    inside: tuple[str, ...] = ()

    def hold(self, cause: Cause, reason: str, *targets: str, also: tuple[str, ...] = ()) -> Hold:
        """`also` are further entries that must stay for it to count."""
        return Hold("", self.path, self.line, cause, reason, targets, self.inside + also)

    def doubt(self, cause: Cause, reason: str, *targets: str, also: tuple[str, ...] = ()) -> Hold:
        """A hold that may or may not be real."""
        return Hold("", self.path, self.line, cause, reason, targets, self.inside + also, False)

    def at(self, symbol: Symbol) -> "Site":
        """Moved to a declaration in the same file, if it has a place there."""
        span = symbol.span
        return Site(self.path, span.line, self.inside) if span and span.path == self.path else self
