"""Which classes lead to which, by the simple names in their declarations."""

from collections.abc import Set
from functools import cache

from upgradej_lint.lazy import lazy
from upgradej_lint.semantics.program.program import Program


class Reach:
    def __init__(self, program: Program) -> None:
        self._program = program
        self.leading_to = cache(self._leading_to)
        self.subclasses = cache(lambda name: program.with_subtype_names([name]))

    @lazy
    def _users(self) -> dict[str, list[tuple[str, ...]]]:
        """For each class of the sources, the classes of each file whose declarations name it."""
        outlines = [file.outline for file in self._program.files.values()]
        users: dict[str, list[tuple[str, ...]]] = {
            name: [] for each in outlines for name in each.classes + each.member_classes
        }
        for each in outlines:
            for word in users.keys() & each.words.decode(errors="replace").split():
                users[word].append(each.classes + each.member_classes)
        return users

    def _leading_to(self, name: str) -> Set[str] | None:
        """Typed code must spell one of them to get hold of an instance. None if that is unknown."""
        if name not in self._users:
            return None
        found, pending = {name}, [name]
        while pending:
            for classes in self._users[pending.pop()]:
                pending += (each for each in classes if each not in found)
                found.update(classes)
        return found
