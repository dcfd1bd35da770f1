"""What javalang's parser did: the productions it went through and the tokens that each took."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import groupby, pairwise, takewhile

from msgspec import Struct

from upgradej_lint.readers.front_end import DEFAULT_PARSER, JavaSyntaxError
from upgradej_lint.syntax import tree


class Phrase(Struct, frozen=True, eq=False):
    """A token, which has `text`, or a production, which has `parts`. Offsets are in bytes.

    A token's `kind` is its text, unless it is an `identifier`, a `primitive` or a `literal`.
    `doc` is the documentation comment before a phrase's first token.
    """

    kind: str
    start: int
    end: int
    text: str = ""
    parts: Sequence[Phrase] = ()
    doc: tree.Doc | None = None

    @classmethod
    def of(cls, parts: Sequence[Phrase], kind: str = "stretch") -> Phrase:
        return cls(kind, parts[0].start, parts[-1].end, "", parts, parts[0].doc)

    def all(self, *kinds: str) -> list[Phrase]:
        return [part for part in self.parts if part.kind in kinds]

    def find(self, *kinds: str) -> Phrase | None:
        return next((part for part in self.parts if part.kind in kinds), None)

    def one(self, *kinds: str) -> Phrase:
        """The first part of a kind that the grammar guarantees."""
        return self.all(*kinds)[0]

    def after(self, kind: str) -> Phrase | None:
        """The part that follows the first one of `kind`."""
        return next((part for before, part in pairwise(self.parts) if before.kind == kind), None)

    def between(self, opener: str, *closers: str) -> list[Phrase]:
        """The parts after the first `opener`, if there is one, up to the next of `closers`."""
        first = self.find(opener)
        rest = self.parts[self.parts.index(first) + 1 :] if first else ()
        return list(takewhile(lambda part: part.kind not in closers, rest))

    @property
    def inside(self) -> Sequence[Phrase]:
        """The parts without the brackets around them."""
        return self.parts[1:-1]


def separated(parts: Sequence[Phrase], separator: str = ",") -> list[Phrase]:
    """The stretches between separators."""
    runs = groupby(parts, lambda part: part.kind == separator)
    return [Phrase.of(list(run)) for is_separator, run in runs if not is_separator]


def opened_by(parts: Sequence[Phrase], *openers: str) -> list[Phrase]:
    """The stretches that start at the first part and at each of `openers`."""
    starts = [index for index, part in enumerate(parts) if not index or part.kind in openers]
    return [Phrase.of(parts[start:end]) for start, end in pairwise([*starts, len(parts)])]


def refusal(phrase: Phrase) -> JavaSyntaxError:
    """javalang cannot tell a slip from Java that it does not know, so the message allows both."""
    while phrase.parts:
        phrase = phrase.parts[0]
    place = f"`{phrase.text[:40]}`" if phrase.text else "the end of the file"
    return JavaSyntaxError(
        f"javalang cannot read this, at {place}; "
        f"if it is valid Java, use the default parser (`--parser {DEFAULT_PARSER}`)",
        phrase.start,
        phrase.end,
    )
