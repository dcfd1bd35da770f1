"""Which classes lead to which, by the simple names in their declarations."""

from collections.abc import Iterable, Set
from functools import cache

from upgradej_lint.lazy import lazy
from upgradej_lint.semantics.program.program import Program


class Reach:
    def __init__(self, program: Program) -> None:
        self._program = program
        self.leading_to = cache(self._leading_to)
        self.subclasses = cache(lambda name: program.with_subtype_names([name]))

    @lazy
    def _users(self) -> dict[str, set[str]]:
        """For each class of the sources, the classes of each file whose declarations name it."""
        outlines = [file.outline for file in self._program.files.values()]
        users: dict[str, set[str]] = {
            name: set() for each in outlines for name in each.classes + each.member_classes
        }
        for each in outlines:
            for word in users.keys() & each.words.decode(errors="replace").split():
                users[word].update(each.classes, each.member_classes)
        return users

    def _leading_to(self, name: str) -> Set[str] | None:
        """Typed code must spell one of them to get hold of an instance. None if that is unknown."""
        return self.leading_to_any([name]) if name in self._users else None

    def leading_to_any(self, names: Iterable[str]) -> set[str]:
        found = set(names)
        pending = list(found)
        while pending:
            more = self._users.get(pending.pop(), set()) - found
            found |= more
            pending += more
        return found
