"""A difference between two APIs that an old client can notice."""

from dataclasses import dataclass, replace
from typing import Final

from upgradej_lint.engine.findings import Finding, Level, Rule
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.symbols import Symbol
from upgradej_lint.syntax.span import Span

BINARY: Final = ("binary",)
SOURCE: Final = ("source",)
BOTH: Final = BINARY + SOURCE


def breaking(*, binary: bool, source: bool) -> tuple[str, ...]:
    return BINARY * binary + SOURCE * source


@dataclass(frozen=True, slots=True)
class Change:
    """`through` is the old API class that clients see it in, and `new_class` what that is now.

    For something added, such as an abstract method, `old` is that class too. It `is_contrived` if
    the `conventional` policy lets it pass.
    """

    rule: Rule
    level: Level
    message: str
    help: str
    breaks: tuple[str, ...]
    old: Symbol
    new: Symbol | None
    through: ClassSymbol
    new_class: ClassSymbol | None
    is_contrived: bool = False

    @property
    def subject(self) -> Symbol:
        """The declaration that the finding sits on."""
        return self.new or self.new_class or self.old

    def contrived(self, is_so: bool = True) -> "Change":
        return replace(self, is_contrived=is_so)

    def finding(self, fallback: Span) -> Finding:
        """`fallback` is its place if no declaration involved has source, as between two jars."""
        symbols = self.new, self.new_class, self.old, self.through
        span = next((at for each in symbols if each and (at := each.span)), fallback)
        # With no file to tell it from a namesake, the message has to.
        place = f" (in `{self.through.qualified_name}`)"
        is_placed = span is not fallback or self.through.qualified_name in self.message
        message = self.message if is_placed else self.message + place
        before = self.old.labelled("in the old version")
        related = (before,) if before and self.old.span != span else ()
        return Finding(
            self.rule.id, self.level, span, message, "", related, self.help, None, self.breaks
        )
