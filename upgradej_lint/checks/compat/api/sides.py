"""One version of a library: its own classes, and which of their packages are exported."""

from collections.abc import Container, Sequence
from copy import copy

from upgradej_lint.lazy import lazy
from upgradej_lint.readers.library import Library
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.signatures import Signatures
from upgradej_lint.semantics.program.files import JavaFile
from upgradej_lint.semantics.program.program import Program
from upgradej_lint.syntax import tree


class Side:
    """Its own classes are those of the program's files and of `compiled`.

    `compiled` pairs each of its jars or class folders, which must also be among the program's
    libraries, with the module that it declares. The other libraries are only context, and so
    are the files whose paths are in `context`.
    """

    def __init__(
        self,
        program: Program,
        compiled: Sequence[tuple[Library, tree.ModuleDecl | None]] = (),
        context: Container[str] = (),
    ) -> None:
        self.program = program
        self.compiled = compiled
        self.context = context
        self.signatures = Signatures()
        self._whole = self
        self._viewer: JavaFile | None = None

    def seen_from(self, file: JavaFile | None) -> "Side":
        """The same side, where a name that is declared twice means what it does in `file`."""
        side = copy(self)
        side._viewer = file
        return side

    @lazy
    def _in_sources(self) -> dict[str, dict[str, list[JavaFile]]]:
        found: dict[str, dict[str, list[JavaFile]]] = {}
        for file in (f for f in self.program.files.values() if f.path not in self.context):
            classes = found.setdefault(file.outline.package, {})
            for name in file.outline.classes:
                classes.setdefault(name, []).append(file)
        return found

    def files_declaring(self, qualified_name: str) -> Sequence[JavaFile]:
        package, _, name = qualified_name.rpartition(".")
        return self._in_sources.get(package, {}).get(name, ())

    def names(self) -> list[str]:
        """The qualified names of its top-level classes, public or not, sorted."""
        packages = set(self._in_sources).union(*(each.packages() for each, _ in self.compiled))
        return sorted(name for package in packages for name in self.names_in(package))

    def names_in(self, package: str) -> list[str]:
        compiled = (each.class_names(package) for each, _ in self.compiled)
        names = set(self._in_sources.get(package, ())).union(*compiled)
        return sorted(f"{package}.{name}" if package else name for name in names)

    def declares(self, qualified_name: str) -> bool:
        package, _, name = qualified_name.rpartition(".")
        return name in self._in_sources.get(package, ()) or any(
            name in each.class_names(package) for each, _ in self.compiled
        )

    def find(self, qualified_name: str) -> ClassSymbol | None:
        """One of its own top-level classes."""
        package, _, name = qualified_name.rpartition(".")
        if not self.declares(qualified_name):
            return None
        return self.program.top_level(package, name, self._viewer)

    def exports(self, package: str) -> bool:
        """False only for a package of one of its modules that is not exported to everyone."""
        return package not in self._whole._concealed

    @lazy
    def _concealed(self) -> set[str]:
        files = self.program.files.values()
        modules = {f.folder: f.unit.module for f in files if f.outline.module}
        held = [(package, module) for each, module in self.compiled for package in each.packages()]
        for folder, package in {(f.folder, f.outline.package) for f in files} if modules else ():
            around = [each for each in modules if folder.startswith(each)]
            held.append((package, modules[max(around, key=len)] if around else None))
        exported = {package for package, module in held if module and package in module.exports}
        return {package for package, module in held if module} - exported
