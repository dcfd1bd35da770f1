"""The outermost scope: a file's own classes, its imports and its package (JLS 6.4.1, 7.5)."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from upgradej_lint.lazy import lazy
from upgradej_lint.semantics.lookup.members import member_class, member_field, member_methods
from upgradej_lint.semantics.lookup.scopes import NestedScope
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import MethodSymbol
from upgradej_lint.semantics.model.scope import FoundMethods, FoundVariable
from upgradej_lint.semantics.model.symbols import Symbol
from upgradej_lint.semantics.model.types import Type, Unknown
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.modifiers import PUBLIC

if TYPE_CHECKING:
    from upgradej_lint.semantics.model.context import ClassTable, SourceFile


class FileScope(NestedScope):
    """A class from a library has one too, with no file and no imports."""

    def __init__(
        self, program: ClassTable, unit: tree.CompilationUnit, file: SourceFile | None
    ) -> None:
        self.parent = self.top = self
        self.owner = self.this_class = None
        self.is_static = True
        self.program, self.file, self.package = program, file, unit.package
        self.unit = unit
        self.classes = [ClassSymbol(decl, self) for decl in unit.classes]
        self._types: dict[str, Type | None] = {each.name: each.raw_type for each in self.classes}
        self._by_name: dict[str, list[tree.Import]] = {}
        for each in unit.imports:
            if not each.on_demand and not each.is_module:
                self._by_name.setdefault(each.name.rpartition(".")[2], []).append(each)
        self._on_demand = [each for each in unit.imports if each.on_demand]

    def class_named(self, qualified_name: str) -> ClassSymbol | None:
        return self.program.class_named(qualified_name, self.file)

    def holder_of(self, imported: tree.Import) -> ClassSymbol | None:
        """The class whose members an import brings in."""
        name = imported.name
        return self.class_named(name if imported.on_demand else name.rpartition(".")[0])

    @property
    def unknown_packages(self) -> list[str]:
        return self._unknown_packages

    @lazy
    def _unknown_packages(self) -> list[str]:
        return [
            each.name
            for each in self._on_demand
            if not each.is_static and not self.is_resolved(each)
        ]

    def is_resolved(self, imported: tree.Import) -> bool:
        if imported.name.partition(".")[0] == "lombok":
            return True  # What its annotations mean is known without its jar.
        if imported.is_module:
            return self.program.module_named(imported.name) is not None
        if imported.is_static:
            return self.holder_of(imported) is not None
        if imported.on_demand and self.program.has_package(imported.name):
            return True
        return self.class_named(imported.name) is not None

    def find_type(self, name: str) -> Type | None:
        if name not in self._types:
            self._types[name] = self._find_type(name)
        return self._types[name]

    def _find_type(self, name: str) -> Type | None:
        for each in self._by_name.get(name, ()):
            if found := self.class_named(each.name):
                return found.raw_type
            if not each.is_static or not self.holder_of(each):
                return Unknown(each.name)
        found = self.program.top_level(self.package, name, self.file)
        found = found or next(filter(self._is_visible, self._classes_on_demand(name)), None)
        return found.raw_type if found else None

    def _classes_on_demand(self, name: str) -> Iterator[ClassSymbol | None]:
        program, file = self.program, self.file
        for each in self._on_demand:
            if not each.is_static and program.has_package(each.name):
                yield program.top_level(each.name, name, file)
            elif holder := self.holder_of(each):
                # As in javac, only a static import brings in the classes that `holder` inherits.
                found = member_class(holder, name) if each.is_static else holder.classes.get(name)
                yield found if found and (found.is_static or not each.is_static) else None
        yield program.top_level("java.lang", name, file)
        modules = [each.name for each in self.unit.imports if each.is_module]
        if self.classes and not self.classes[0].name:
            modules.append("java.base")
        for module in modules:
            for package in program.packages_of_module(module):
                yield program.top_level(package, name, file)

    def _is_visible(self, symbol: Symbol | None) -> bool:
        """Only what the file itself may access is imported on demand (JLS 7.5.2, 7.5.4)."""
        if symbol is None or symbol.is_private:
            return False
        return bool(symbol.modifiers & PUBLIC) or symbol.outside.package == self.package

    def _static_imports(self, name: str) -> Iterator[list[ClassSymbol | None]]:
        """The classes to search for a member: first those that import it by name, then the rest."""
        for imports in self._by_name.get(name, []), self._on_demand:
            yield [self.holder_of(each) for each in imports if each.is_static]

    def find_variable(self, name: str) -> FoundVariable | None:
        is_certain = True
        for holders in self._static_imports(name):
            for holder in filter(None, holders):
                field = member_field(holder, name)
                if field and field.is_static and self._is_visible(field):
                    return FoundVariable(field, None, is_certain)
            is_certain = None not in holders
        return None

    def find_methods(self, name: str) -> FoundMethods:
        """As in javac, imports on demand count only if no method imported by name applies."""
        by_name, on_demand = self._static_imports(name)
        first, rest = self._static_methods(by_name, name), self._static_methods(on_demand, name)
        if first:
            return FoundMethods(
                first, None, None not in by_name, [m for m in rest if m not in first]
            )
        return FoundMethods(rest, None, None not in by_name + on_demand)

    def _static_methods(self, holders: list[ClassSymbol | None], name: str) -> list[MethodSymbol]:
        found = (m for holder in filter(None, holders) for m in member_methods(holder, name))
        return list(dict.fromkeys(m for m in found if m.is_static and self._is_visible(m)))
