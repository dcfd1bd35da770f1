"""Which classes lead to which, by the simple names in their declarations."""

from collections.abc import Iterable, Set
from functools import cache

from upgradej_lint.lazy import lazy
from upgradej_lint.semantics.program.program import Program


class Reach:
    def __init__(self, program: Program) -> None:
        self._program = program
        self._leading: dict[str, set[str]] = {}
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

    def leading_to(self, name: str) -> Set[str] | None:
        """Typed code must spell one of them to get hold of an instance. None if that is unknown."""
        if name in self._users and name not in self._leading:
            self._leading[name] = self._closure(name)
        return self._leading.get(name)

    def leading_to_files(self, paths: Iterable[str]) -> set[str]:
        """The top-level classes, of which code must spell one to reach anything in these files."""
        files = self._program.files
        found, more = set[str](), {name for path in paths for name in files[path].outline.classes}
        while more:
            found |= more
            users = self._program.files_mentioning(more)
            more = {name for file in users for name in file.outline.classes} - found
        return found

    def _closure(self, start: str) -> set[str]:
        found, pending = {start}, {start}
        while pending:
            name = pending.pop()
            if known := self._leading.get(name):
                found |= known
                pending -= known
            else:
                more = self._users.get(name, set()) - found
                found |= more
                pending |= more
        return found
