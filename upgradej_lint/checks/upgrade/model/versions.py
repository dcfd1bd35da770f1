"""Version numbers, version types and upgrades, all as plain data."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Final

from msgspec import Struct

_DOTTED: Final = re.compile(r"[0-9]{1,100}(?:\.[0-9]{1,100})*")


@dataclass(frozen=True, slots=True, order=True)
class Number:
    """Compared part by part, so 2.10 is above 2.9. A missing part is 0, so 2.0 is 2."""

    parts: tuple[int, ...]
    text: str = field(compare=False)

    @classmethod
    def parse(cls, text: str) -> Number | None:
        if not _DOTTED.fullmatch(text):
            return None
        parts = [int(part) for part in text.split(".")]
        while parts[1:] and not parts[-1]:
            parts.pop()
        return cls(tuple(parts), text)

    def __str__(self) -> str:
        return self.text


@dataclass(frozen=True, slots=True, order=True)
class Version:
    """`p.B[2]`. A side-by-side class goes by the `name` of the class that it upgrades."""

    name: str
    number: Number


class VersionType(Struct, frozen=True):
    """`B[1=,2=,5+]`: the `exact` versions, and `since` with its upgrades. With neither, gradual."""

    name: str
    exact: tuple[Number, ...] = ()
    since: Number | None = None

    @property
    def numbers(self) -> tuple[Number, ...]:
        return (*self.exact, self.since) if self.since else self.exact

    @property
    def is_gradual(self) -> bool:
        return not self.numbers

    @property
    def terms(self) -> tuple[str, ...]:
        """In the paper's notation, spelled alike for equal numbers."""
        signs = "=" * len(self.exact) + "+"
        pairs = zip(self.numbers, signs, strict=False)
        return tuple(".".join(map(str, number.parts)) + sign for number, sign in pairs)


class UpgradeKind(StrEnum):
    """How a version follows another. A replacement is no subtype, so no row lists it as upgrade."""

    REVISES = "revises"
    EVOLVES = "evolves"
    REPLACES = "replaces"


class Upgrade(Struct, frozen=True):
    """`target` is None if it is not a version number."""

    kind: UpgradeKind
    target: Number | None
