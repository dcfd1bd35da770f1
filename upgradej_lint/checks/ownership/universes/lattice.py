"""Peer and rep, with read-only above both; and ownerships that are inferred from their flows."""

from __future__ import annotations

from enum import Flag, auto
from typing import Final

from upgradej_lint.semantics.model.symbols import Symbol
from upgradej_lint.syntax import tree


class Kind(Flag):
    PEER = auto()
    REP = auto()
    READ_ONLY = auto()


WRITABLE: Final = Kind.PEER | Kind.REP
ANY: Final = WRITABLE | Kind.READ_ONLY


class Ownership:
    """The kinds that a reference may still have. A declared one has one; flows narrow the others.

    `cause` is the declaration whose annotation decided it, for a finding to point at. What
    another object owns is read-only from the place where it is `lost_at`, which reads it.
    """

    __slots__ = ("_above", "_below", "cause", "lost_at", "possible")

    def __init__(
        self, possible: Kind = ANY, cause: Symbol | None = None, lost_at: tree.Node | None = None
    ) -> None:
        self.lost_at = lost_at
        self.possible = possible
        self.cause = cause
        self._above: list[Ownership] = []
        self._below: list[Ownership] = []

    @property
    def kind(self) -> Kind:
        """The most ordinary kind that is left."""
        return next(iter(self.possible))

    @property
    def is_read_only(self) -> bool:
        return self.possible is Kind.READ_ONLY

    def flow_into(self, place: Ownership) -> bool:
        """Narrows both so that this is a subtype of `place`; if it cannot be, changes nothing."""
        if not self.possible & _subtypes(place.possible):
            return False
        if len(self.possible) > 1 and len(place.possible) > 1:
            self._above.append(place)
            place._below.append(self)
        pending = [(self, place)]
        while pending:
            lower, upper = pending.pop()
            pending += lower._narrow(_subtypes(upper.possible), upper)
            pending += upper._narrow(lower.possible | Kind.READ_ONLY, lower)
        return True

    def _narrow(self, allowed: Kind, by: Ownership) -> list[tuple[Ownership, Ownership]]:
        """Returns the flows to look at again."""
        left = self.possible & allowed
        if not left or left is self.possible:
            return []
        self.possible, self.cause = left, by.cause or self.cause
        self.lost_at = by.lost_at if left is Kind.READ_ONLY else None
        return [(self, each) for each in self._above] + [(each, self) for each in self._below]


def _subtypes(kinds: Kind) -> Kind:
    return ANY if Kind.READ_ONLY in kinds else kinds


PEER: Final = Ownership(Kind.PEER)
REP: Final = Ownership(Kind.REP)
