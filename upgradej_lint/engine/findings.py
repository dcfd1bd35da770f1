"""Rules, and the findings and fixes that they make."""

from __future__ import annotations

from collections.abc import Iterable
from enum import StrEnum

from msgspec import Struct

from upgradej_lint.syntax.span import Related, Span


class Level(StrEnum):
    NOTE = "note"
    WARNING = "warning"
    ERROR = "error"

    def reaches(self, threshold: Level) -> bool:
        order = list(Level)
        return order.index(self) >= order.index(threshold)


class Edit(Struct, frozen=True, order=True):
    """Puts `text` in the place of `span`, which may be empty."""

    span: Span
    text: str


class Fix(Struct, frozen=True):
    """Edits that are clearly right, applied together or not at all."""

    description: str
    edits: tuple[Edit, ...]


class Finding(Struct, frozen=True):
    """`message`, `label` and `help` are plain text, with code between backticks.

    `label` is a few words to print under the span. They may all quote the checked code.
    A finding of `compat` says what it `breaks`: "binary", "source", both or neither.
    A `suggestion` is only shown, and `--fix` never applies it.
    """

    rule: str
    level: Level
    span: Span
    message: str
    label: str = ""
    related: tuple[Related, ...] = ()
    help: str = ""
    fix: Fix | None = None
    breaks: tuple[str, ...] | None = None
    suggestion: Fix | None = None

    @property
    def sort_key(self) -> tuple[Span, str, str]:
        return self.span, self.rule, self.message


class Rule(Struct, frozen=True):
    """`page` is the Markdown that `explain` prints. A built-in rule keeps its own in `rules/`."""

    id: str
    family: str
    level: Level
    summary: str
    page: str = ""

    def at(
        self,
        span: Span,
        message: str,
        *,
        label: str = "",
        related: Iterable[Related | None] = (),
        help: str = "",
        fix: Fix | None = None,
    ) -> Finding:
        """A finding of this rule. A None in `related`, a place inside a jar, is left out."""
        places = tuple(place for place in related if place is not None)
        return Finding(self.id, self.level, span, message, label, places, help, fix)
