"""The released versions in `ujlint.lock`. Checks get them with `program.options(Lock)`."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Final

from upgradej_lint.checks.upgrade.model.versions import Version
from upgradej_lint.readers.library import InputError

if TYPE_CHECKING:
    from upgradej_lint.checks.upgrade.lock.records import Released
    from upgradej_lint.semantics.program.program import Program

LOCK_NAME: Final = "ujlint.lock"


@dataclass(frozen=True, slots=True)
class Entry:
    """`release` is one above every release that was in the lock when this version was added.

    So it is a logical clock: branches need not agree on it, and what a version could name when it
    was released never has a higher one. If it `is_retired`, the class was no longer versioned
    after it. `line` is where it starts in the file.
    """

    release: int
    records: tuple[str, ...]
    is_retired: bool = False
    line: int = field(default=1, compare=False)


@dataclass(frozen=True, slots=True)
class Lock:
    """`digest` stands for the entries in the cache's keys. An entry is decoded only on demand.

    It `is_covered` if the run reads all the sources that it is for, so what is not seen is gone.
    """

    digest: str = ""
    entries: Mapping[Version, Entry] = field(default_factory=dict, repr=False)
    path: str = field(default="", repr=False)
    is_covered: bool = False

    def retired(self) -> set[str]:
        """The classes whose highest version is retired."""
        highest = {version.name: entry for version, entry in sorted(self.entries.items())}
        return {name for name, entry in highest.items() if entry.is_retired}

    def released(self, version: Version) -> Released | None:
        from upgradej_lint.checks.upgrade.lock.records import read_records

        entry = self.entries.get(version)
        try:
            return read_records(version, entry.records) if entry else None
        except (ValueError, RecursionError) as error:
            raise _damaged(version, error) from error


def released_names(program: Program) -> dict[str, Version]:
    """For each Java name, the highest version released under it. Ask `program.derived`."""
    from upgradej_lint.checks.upgrade.lock.records import declared_name

    names = {}
    for version, entry in sorted(program.options(Lock).entries.items()):
        try:
            names[declared_name(entry.records)] = version
        except (ValueError, RecursionError) as error:
            raise _damaged(version, error) from error
    return names


def retired_names(program: Program) -> set[str]:
    """The classes that are no longer versioned. Ask `program.derived`."""
    return program.options(Lock).retired()


def _damaged(version: Version, error: Exception) -> InputError:
    return InputError(
        f"{LOCK_NAME} is damaged: version {version.number} of {version.name}: {error}"
    )
