"""The history of the classes on the classpath, from the locks that their libraries carry."""

from collections.abc import Sequence
from typing import Protocol, runtime_checkable

from upgradej_lint.checks.upgrade.lock.entries import Lock
from upgradej_lint.checks.upgrade.lock.records import Released
from upgradej_lint.checks.upgrade.model.versions import Version
from upgradej_lint.readers.library import InputError, Library
from upgradej_lint.semantics.program.program import Program


@runtime_checkable
class Carrier(Protocol):
    def locks(self) -> Sequence[Lock]:
        """Raises `InputError`."""


class Histories:
    """Get it with `program.derived(Histories)`. As on any classpath, the first of a version wins.

    A lock that cannot be read is left out, since the client cannot mend it. `faults` says why, for
    each package of its library.
    """

    def __init__(self, program: Program) -> None:
        self.released: dict[Version, Released] = {}
        self.faults: dict[str, str] = {}
        for library in program.libraries:
            try:
                self.released = _carried_by(library) | self.released
            except InputError as error:
                self.faults |= dict.fromkeys(library.packages(), str(error))
        # For each Java name, the highest version released under it.
        self.names = {self.released[v].row.signature.name: v for v in sorted(self.released)}


def _carried_by(library: Library) -> dict[Version, Released]:
    locks = library.locks() if isinstance(library, Carrier) else ()
    return {v: each for lock in locks for v in lock.entries if (each := lock.released(v))}
