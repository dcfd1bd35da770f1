"""What an import depends on. `waitset` and `advance` must agree on it."""

from upgradej_lint.semantics.files import JavaFile
from upgradej_lint.semantics.symbols import Symbol
from upgradej_lint.semantics.uses import imported_by
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.modifiers import PUBLIC


def importable(file: JavaFile, imported: tree.Import) -> list[Symbol]:
    """JLS 7.5.3: an import needs a member that is accessible. If none is, all that it names."""
    named = imported_by(file, imported)
    return [each for each in named if _is_accessible(each, file)] or named


def _is_accessible(symbol: Symbol, file: JavaFile) -> bool:
    is_near = symbol.outside.package == file.unit.package and not symbol.is_private
    return is_near or bool(symbol.modifiers & PUBLIC)
