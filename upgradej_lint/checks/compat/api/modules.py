"""The modules of a side, as a client's `requires` sees them (JLS 7.7)."""

from collections.abc import Sequence
from dataclasses import dataclass

from upgradej_lint.semantics.model.types import spell
from upgradej_lint.semantics.program.files import JavaFile
from upgradej_lint.semantics.program.program import Program
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.span import Span


@dataclass(frozen=True, slots=True)
class Module:
    """A jar with no declaration `is_automatic`: it exports and opens all of its packages.

    Such a one `is_named` only if its manifest gives a name; otherwise its file name does.
    """

    decl: tree.ModuleDecl
    span: Span
    provided: frozenset[str] = frozenset()
    is_automatic: bool = False
    is_named: bool = True

    @classmethod
    def declared_in(cls, file: JavaFile, decl: tree.ModuleDecl) -> "Module":
        provided = (spell(file.scope.class_of(each), qualified=True) for each in decl.provided)
        span = file.span(decl)
        start = Span(span.path, span.line, span.column, span.line, span.column)
        return cls(decl, start, frozenset(provided))

    @property
    def name(self) -> str:
        return self.decl.name


class Modules:
    """A side's own modules, among those of its classpath and the JDK."""

    def __init__(self, own: Sequence[Module], program: Program) -> None:
        self.own = {each.name: each for each in own}
        self._program = program

    def exporter(self, package: str) -> Module | None:
        return next((each for each in self.own.values() if package in each.decl.exports), None)

    def read_through(self, name: str) -> dict[str, tree.ModuleDecl | None]:
        """What requiring it lets a client read. None stands for a module that is not known."""
        found: dict[str, tree.ModuleDecl | None] = {}
        pending = [name]
        while pending:
            if (each := pending.pop()) not in found:
                own = self.own.get(each)
                decl = found[each] = own.decl if own else self._program.module_named(each)
                pending += decl.requires_transitive if decl else ()
        return found

    def packages_through(self, name: str) -> set[str]:
        modules = filter(None, self.read_through(name).values())
        return {package for each in modules for package in each.exports}
