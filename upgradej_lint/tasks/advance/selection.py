"""Which entries a run of `ujlint advance` is about."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Final

from upgradej_lint.checks.evolution.waitset.model import Entry
from upgradej_lint.checks.upgrade.model.versions import Number
from upgradej_lint.tasks.symbols import names_of, resolved

# A qualifier is dropped, so `2.0-beta` counts as 2.0.
_SINCE: Final = re.compile(r"\s*v?([0-9]+(?:\.[0-9]+)*+)(?:[-+._ ]|\Z)")


@dataclass(frozen=True, slots=True)
class Narrowing:
    """An entry has to meet every condition that is given."""

    only: tuple[str, ...] = ()
    for_removal: bool = False
    deprecated_before: Number | None = None

    def among(self, entries: Sequence[Entry]) -> Callable[[Entry], bool]:
        known = {name for entry in entries for name in _names(entry)}
        chosen = {resolved(symbol, known, "deprecated or forthcoming") for symbol in self.only}
        return lambda entry: (
            (not chosen or not chosen.isdisjoint(_names(entry)))
            and (entry.for_removal or not self.for_removal)
            and self._is_old_enough(entry)
        )

    def _is_old_enough(self, entry: Entry) -> bool:
        if self.deprecated_before is None:
            return True
        match = _SINCE.match(entry.since)
        since = Number.parse(match[1]) if match else None
        return since is not None and since < self.deprecated_before


def _names(entry: Entry) -> Iterator[str]:
    return names_of(entry.symbol, entry.package)
