"""The edits that put another class's name in a type, and keep the version that it asks for."""

from dataclasses import dataclass, field

from upgradej_lint.checks.upgrade.model.versions import Number
from upgradej_lint.checks.upgrade.table.declarations import numbers_in
from upgradej_lint.engine.findings import Edit
from upgradej_lint.semantics.model.annotations import PACKAGE, VERSION_MARKS
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.scope import Scope
from upgradej_lint.semantics.model.types import ClassType, Unknown
from upgradej_lint.semantics.program.files import JavaFile
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.modifiers import PRIVATE, PUBLIC


class BlockedError(Exception):
    """The message says why the edit is not made, as a clause."""


@dataclass(frozen=True, slots=True)
class Renaming:
    """Gathers the edits for one place, where `old` is written."""

    file: JavaFile
    scope: Scope
    old: ClassType
    edits: list[Edit] = field(default_factory=list)

    def insert(self, at: int, text: str) -> None:
        self.edits.append(Edit(self.file.span_between(at, at), text))

    def rename(self, node: tree.Node, new: ClassSymbol, mark: str, number: Number) -> None:
        """A side-by-side name implies a version, so one that was left implied is written out."""
        assert isinstance(node, tree.NamedTypeRef | tree.Name | tree.Select)
        self._require_access(new)
        own = node.annotations if isinstance(node, tree.NamedTypeRef) else ()
        is_typed = isinstance(node, tree.NamedTypeRef)
        is_qualified = (
            bool(node.qualifier) if type(node) is tree.NamedTypeRef else type(node) is tree.Select
        )
        name_at = node.start if isinstance(node, tree.Name) else node.name_at
        marks = [each for each in self.old.marks if each.name in VERSION_MARKS]
        if (not is_typed and marks) or any(each.annotation not in own for each in marks):
            raise BlockedError("its annotation does not stand before the class's own name")
        bare = None if any(map(numbers_in, marks)) else next(iter(marks), None)
        written = [
            f'@{self.file.text(each.type)}("{number}")'
            if bare and each is bare.annotation
            else self.file.text(each)
            for each in own
        ]
        if not marks:
            written.append(self.annotation(mark, number))
        start = min([name_at, *(each.start for each in own)])
        is_beside = _container(new) == _container(self.old.symbol)
        if is_beside and (is_qualified or new.is_inner):
            text = " ".join([*written, new.name])
        else:
            start, text = min(start, node.start), self.spelled(new, written)
        if is_typed and own and not bare and marks and text == " ".join([*written, new.name]):
            # Only the name changes, so comments and line breaks before it stay.
            start, text = (name_at, new.name) if is_beside or not is_qualified else (start, text)
        end = name_at + len(node.name.encode())
        self.edits.append(Edit(self.file.span_between(start, end), text))

    def spelled(self, symbol: ClassSymbol, annotations: list[str]) -> str:
        """JLS 9.7.4: in a qualified name, annotations stand before the last part."""
        self._require_access(symbol)
        last = " ".join([*annotations, symbol.name])
        found = self.scope.find_type(symbol.name)
        if type(found) is ClassType and found.symbol is symbol:
            return last
        if symbol.outer:
            return f"{self.spelled(symbol.outer, [])}.{last}"
        if not symbol.package:
            raise BlockedError(f"`{symbol.name}` means another class here")
        return last if self._imports(symbol.qualified_name) else f"{symbol.package}.{last}"

    def annotation(self, mark: str, number: Number) -> str:
        """From the package that has the `@version` of the class itself."""
        own = self.old.symbol.mark("version")
        found = own.scope.class_of(own.annotation.type) if own else None
        package = found.symbol.package if type(found) is ClassType else PACKAGE
        qualified = f"{package}.{mark}".lstrip(".")
        program = self.file.program
        is_there = type(found) is not ClassType or program.class_named(qualified)
        if not is_there or (own and own.is_alias and program.aliases.get(qualified) != mark):
            raise BlockedError(f"it would need a `@{mark}`, and there is no such annotation")
        match self.scope.find_type(mark):
            case ClassType(symbol):
                is_simple = symbol.qualified_name == qualified
            case Unknown(name):
                is_simple = name == qualified
            case None:
                is_simple = any(i.on_demand and i.name == package for i in self.file.unit.imports)
                is_simple = is_simple or self._imports(qualified, may_be_spelled=True)
            case _:
                is_simple = False
        return f'@{mark if is_simple else qualified}("{number}")'

    def _imports(self, qualified: str, *, may_be_spelled: bool = False) -> bool:
        """Adds the import, unless the simple name is taken."""
        file, name = self.file, qualified.rpartition(".")[2]
        if self.scope.find_type(name) or (file.spells({name.encode()}) and not may_be_spelled):
            return False
        line, imports = f"import {qualified};", [i for i in file.unit.imports if not i.is_static]
        if not imports:
            return False
        if earlier := [each for each in imports if each.name < qualified]:
            self.insert(earlier[-1].end, f"\n{line}")
        else:
            self.insert(imports[0].start, f"{line}\n")
        return True

    def _require_access(self, symbol: ClassSymbol) -> None:
        """JLS 6.6.1. A protected class counts as one of its package only."""
        user = self.scope.owner
        for each in symbol.enclosing():
            if each.modifiers & PRIVATE:
                is_open = user is not None and user.outermost is symbol.outermost
            else:
                is_open = bool(each.modifiers & PUBLIC) or symbol.package == self.scope.package
            if not is_open:
                raise BlockedError(f"`{symbol.label}` is not accessible here")
        roots = {each.source_root for each in (self.file, self.old.symbol.file) if each}
        if symbol.file and symbol.file.source_root not in roots:
            raise BlockedError(f"`{symbol.label}` is in a source root that this one may not see")
        if self.file.program.class_named(symbol.qualified_name, self.file) is not symbol:
            raise BlockedError(f"the name `{symbol.label}` means another version here")


def _container(symbol: ClassSymbol) -> str:
    return symbol.qualified_name.removesuffix(symbol.name)
