"""Which uses a run of `ujlint migrate` is about."""

from dataclasses import dataclass

from upgradej_lint.tasks.symbols import names_of, normalized


@dataclass(frozen=True, slots=True)
class Choice:
    """`only` are as the user wrote them. With `own_tests`, a member's own tests move too.

    The members that are `spared` are left to the rule that renames their class.
    """

    only: tuple[str, ...] = ()
    own_tests: bool = False
    spared: frozenset[str] = frozenset()

    def admits(self, symbol: str, package: str) -> bool:
        is_named = not self.only or self._has_any(*names_of(symbol, package))
        return is_named and symbol not in self.spared

    def insists_on(self, symbol: str) -> bool:
        """Whether it names the member itself, and not just its class."""
        return self._has_any(symbol, symbol.partition("(")[0])

    def _has_any(self, *names: str) -> bool:
        return any(
            f".{name}".endswith(f".{normalized(each)}") for each in self.only for name in names
        )
