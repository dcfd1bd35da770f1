"""What an import names, and what it depends on."""

from upgradej_lint.semantics.lookup.members import member_class, member_field, member_methods
from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import FieldSymbol, MethodSymbol
from upgradej_lint.semantics.model.symbols import Symbol
from upgradej_lint.semantics.program.files import JavaFile
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.modifiers import PUBLIC


def importable(file: JavaFile, imported: tree.Import) -> list[Symbol]:
    """JLS 7.5.3: an import needs a member that is accessible. If none is, all that it names."""
    named = imported_by(file, imported)
    return [each for each in named if _is_accessible(each, file)] or named


def _is_accessible(symbol: Symbol, file: JavaFile) -> bool:
    is_near = symbol.outside.package == file.unit.package and not symbol.is_private
    return is_near or bool(symbol.modifiers & PUBLIC)


def imported_by(file: JavaFile, imported: tree.Import) -> list[Symbol]:
    """What an import names: a class, or the static members of one name."""
    scope = file.scope
    if imported.is_module:
        return []
    if imported.on_demand or not imported.is_static:
        found = scope.class_named(imported.name)
        return [found] if found else []
    holder, name = scope.holder_of(imported), imported.name.rpartition(".")[2]
    if holder is None:
        return []
    members: list[ClassSymbol | FieldSymbol | MethodSymbol | None]
    members = [
        member_class(holder, name),
        member_field(holder, name),
        *member_methods(holder, name),
    ]
    return [member for member in members if member and member.is_static]
