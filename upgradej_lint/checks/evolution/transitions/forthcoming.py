"""What `@Forthcoming` announces."""

from upgradej_lint.semantics.model.member_symbols import MethodSymbol
from upgradej_lint.semantics.model.symbols import Symbol
from upgradej_lint.semantics.program.program import Program
from upgradej_lint.syntax.names import NameKind


def is_forthcoming(symbol: Symbol | None) -> bool:
    return isinstance(symbol, MethodSymbol) and symbol.mark("Forthcoming") is not None


def will_be_abstract(method: MethodSymbol) -> bool:
    """Whether it is forthcoming, with a body that is only a placeholder."""
    mark = method.mark("Forthcoming")
    if mark is None or not method.owner.is_abstract:
        return False
    if method.is_static or method.is_private or method.is_final:
        return False
    return method.is_abstract or mark.constants("keepsBody") in ([], [False])


def forthcoming_names(program: Program) -> set[str]:
    return {name for kind, name in program.marked(["Forthcoming"]) if kind is NameKind.METHOD}


def forthcoming_words(program: Program) -> set[str]:
    """What code spells if it declares or overrides a forthcoming method."""
    names = program.derived(forthcoming_names)
    return names | program.spellings(["Forthcoming"])


def is_lasting_implementation(method: MethodSymbol) -> bool:
    """Whether it has a body that no promotion will touch."""
    return not method.is_abstract and not is_forthcoming(method)
