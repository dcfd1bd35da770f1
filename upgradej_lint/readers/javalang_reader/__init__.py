"""The second front end: javalang, an independent check of the first.

On the Java that javalang can read, most of Java 8, it gives the same tree with the same offsets.
It refuses the rest, and names the default parser.
"""

from upgradej_lint.readers.javalang_reader.declarations import DeclarationLowering
from upgradej_lint.readers.javalang_reader.parser import derivation
from upgradej_lint.readers.javalang_reader.tokens import Scanner
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.source import Source


class JavalangFrontEnd:
    """javalang parses whole files only, so the bodies of the last one are kept."""

    def __init__(self) -> None:
        self._last_code: bytes | None = None
        self._bodies: dict[int, tree.Block | tree.Expression] = {}

    def declarations(self, source: Source) -> tree.CompilationUnit:
        scanner, lowering = Scanner(source.code), DeclarationLowering()
        unit = lowering.unit(derivation(scanner), len(source.code), scanner.comments)
        self._last_code, self._bodies = source.code, lowering.bodies
        return unit

    def lower(self, source: Source, code: tree.Code) -> tree.Block | tree.Expression:
        if source.code != self._last_code:
            self.declarations(source)
        return self._bodies[code.start]
