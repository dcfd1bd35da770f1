"""An expression that is being rewritten, with the statements that must come before it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace

from upgradej_lint.semantics.model.class_symbols import ClassSymbol
from upgradej_lint.semantics.model.member_symbols import MethodSymbol
from upgradej_lint.semantics.typing.trial import Trial
from upgradej_lint.syntax import tree


@dataclass(frozen=True, slots=True)
class Draft:
    """`original` is the expression of the file that `code` began as; a template has none.

    Its value may be `discarded`. Where statements can be put before it, `words` gives the names
    that the member around it spells, and `prelude` has those statements. Nothing may override the
    methods that it `assumes`, in an instance of the class that goes with each.
    """

    code: Trial
    original: tree.Expression | None = None
    discarded: bool = False
    words: Callable[[], set[str]] | None = None
    prelude: tuple[bytes, ...] = ()
    assumes: tuple[tuple[MethodSymbol, ClassSymbol], ...] = ()

    def with_code(self, code: Trial) -> Draft:
        return replace(self, code=code)

    def end_in(self, later: Draft, end: int) -> int:
        """Where an offset that is past all the changes has come to be."""
        return end + later.code.root.end - self.code.root.end
