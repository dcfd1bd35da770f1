"""The Java classes that go when a version's source is deleted, and what naming one keeps."""

from collections.abc import Iterator

from upgradej_lint.checks.upgrade.collection.graph import VersionGraph
from upgradej_lint.checks.upgrade.model.notation import simple_name
from upgradej_lint.checks.upgrade.model.versions import Version
from upgradej_lint.checks.upgrade.table.declarations import version_of
from upgradej_lint.checks.upgrade.table.enclosing_version import version_around
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.program.files import JavaFile
from upgradej_lint.semantics.program.program import Program


class Subjects:
    """Each version's declaration and the classes inside it, by qualified and by simple name."""

    def __init__(self, program: Program) -> None:
        self.graph = graph = program.derived(VersionGraph)
        self.declared: dict[str, list[ClassSymbol]] = {}
        self.by_simple_name: dict[str, set[str]] = {}
        for name, versions in graph.versions.items():
            self.by_simple_name.setdefault(simple_name(name), set()).add(name)
            for symbol in (each for v in versions for each in graph.table.declarations(v)):
                for each in symbol.with_nested():
                    self.declared.setdefault(each.qualified_name, []).append(each)
                    self.by_simple_name.setdefault(each.name, set()).add(each.qualified_name)

    def named(self, qualified_name: str, user: JavaFile | None) -> list[Version]:
        """Of several with one name, that in the user's own source root, or else the newest."""
        found = self.declared.get(qualified_name, [])
        sources = [each for each in found if each.file]
        own = [s for s in sources if s.file and user and s.file.source_root == user.source_root]
        if own:
            return list(filter(None, map(version_around, own)))
        return sorted(filter(None, map(version_around, sources or found)))[-1:]

    def all_behind(self, qualified_name: str) -> Iterator[Version]:
        """All that a use of this name might keep, whatever its annotations."""
        yield from self.graph.versions.get(qualified_name, ())
        for symbol in self.declared.get(qualified_name, ()):
            if version := version_of(symbol):
                yield from self.graph.versions.get(version.name, ())
            elif holder := version_around(symbol):
                yield holder

    def reflected(self, text: str) -> list[Version]:
        """What a string keeps, if it is the binary name of a class."""
        return self.named(text, None) or self.named(text.replace("$", "."), None)

    def is_top_level(self, qualified_name: str) -> bool:
        return all(each.outer is None for each in self.declared.get(qualified_name, ()))
