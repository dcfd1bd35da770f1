"""Release numbers, and what the step from one to the next allows."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from typing import Final

from upgradej_lint.running.outcome import Bump

_NUMBER: Final = re.compile(
    r"(?:.*?[-/_]|)[vVr]?([0-9]{1,18}(?:\.[0-9]{1,18})*)(?![0-9a-z]*-[0-9]+\.)([-.+_].*|[a-zA-Z]+[0-9]*)?"
)
_EARLY: Final = re.compile(
    r"(?i)(?:\A|[-._])(?:snapshot|alpha|beta|milestone|preview|pre|dev|ea|rc|cr|[abm](?=[0-9]))(?![a-z])"
)


@dataclass(frozen=True, slots=True, order=True)
class Release:
    """A qualifier such as `-jre` or `.Final` says nothing, but `-rc1` comes first."""

    parts: tuple[int, ...]
    is_final: bool
    qualifier: tuple[str, ...] = ()
    text: str = field(default="", compare=False)

    @classmethod
    def parse(cls, text: str) -> Release | None:
        """Also from a tag or a file's name, such as `v1.4` or `rel/commons-io-2.16.1`."""
        match = _NUMBER.fullmatch(text.strip())
        if match is None:
            return None
        parts, rest = [int(each) for each in match[1].split(".")], match[2] or ""
        words = tuple(each.rjust(18) for each in re.findall(r"[0-9]+|[a-z]+", rest.lower()))
        return cls(
            (*parts, *[0] * (3 - len(parts))), not _EARLY.search(rest), words, match[1] + rest
        )

    def __str__(self) -> str:
        return self.text

    def next_for(self, bump: Bump) -> tuple[int, ...]:
        """Before 1.0.0, the first part that is not 0 plays the major's part."""
        leading = next((index for index, part in enumerate(self.parts[:3]) if part), 2)
        index = min(leading + [Bump.MAJOR, Bump.MINOR, Bump.PATCH].index(bump), 2)
        return (*self.parts[:index], self.parts[index] + 1, 0, 0)[:3]

    def allows(self, new: Release, bump: Bump) -> bool:
        """Nothing is promised between the early versions of one release."""
        if bump is Bump.PATCH or (not self.is_final and new.parts == self.parts):
            return new.parts >= self.parts
        return new.parts >= self.next_for(bump)
