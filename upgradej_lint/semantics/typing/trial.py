"""An expression that is in no file, typed as if it stood at some place in one."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Final

from upgradej_lint.lazy import lazy
from upgradej_lint.readers.front_end import DEFAULT_PARSER
from upgradej_lint.readers.parsers import front_end
from upgradej_lint.semantics.model.scope import Scope
from upgradej_lint.semantics.model.symbols import LocalSymbol
from upgradej_lint.semantics.model.types import Type
from upgradej_lint.semantics.typing.body import Body
from upgradej_lint.semantics.typing.poly import PolyExpressions
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.source import Source

if TYPE_CHECKING:
    from upgradej_lint.semantics.model.context import SourceFile

# Where a trial's expression starts in its `code`. A front end needs room for what it puts before.
START: Final = 16
_OUTSIDE: Final = tree.Node(0, 0)


@dataclass(frozen=True, slots=True)
class Place:
    """`body` knows the variables in `scope`. `target` gives the type that is expected here."""

    body: Body
    scope: Scope
    target: Callable[[], Type | None]

    @classmethod
    def of(cls, body: Body, node: tree.Expression) -> Place:
        return cls(body, body.scope_of(node), lambda: body.poly.target_of(node))

    @property
    def file(self) -> SourceFile:
        return self.body.file

    def with_variable(self, name: str, type_: Type) -> Place:
        variable = LocalSymbol(tree.Variable(0, 0, name, 0), self.scope)
        variable.declared_type = type_
        return replace(self, scope=self.scope.with_variable(variable))


class Trial(Body):
    """Raises `JavaSyntaxError`. The offsets of its nodes are in its own `code`."""

    def __init__(self, text: bytes, place: Place, *, calls_constructor: bool = False) -> None:
        super().__init__(place.file, place.body.types)
        self.place = place
        self.poly = _Placed(self)
        self.code, self.root = _parsed(text, calls_constructor)
        self.bindings.visit(self.root, place.scope, _OUTSIDE)

    def text(self, node: tree.Node | None = None) -> bytes:
        node = node or self.root
        return self.code[node.start : node.end]

    def with_text(self, node: tree.Node, text: bytes, place: Place | None = None) -> Trial:
        """The same with `text` for `node`, which keeps its start."""
        code, root = self.code, self.root
        whole = code[root.start : node.start] + text + code[node.end : root.end]
        is_call = isinstance(root, tree.ConstructorCall)
        return Trial(whole, place or self.place, calls_constructor=is_call)

    def at(self, start: int, end: int) -> tree.Expression | None:
        return self._by_span.get((start, end))

    @lazy
    def _by_span(self) -> dict[tuple[int, int], tree.Expression]:
        nodes = self.bindings.scopes
        return {(n.start, n.end): n for n in nodes if isinstance(n, tree.Expression)}

    def above(self, node: tree.Node) -> Iterator[tree.Node]:
        """The nodes around it, from the inside out, as far as a member of a class inside it."""
        while node is not self.root and node in self.bindings.parents:
            yield (node := self.bindings.parents[node])

    def variable_type(self, variable: LocalSymbol) -> Type:
        if variable.decl in self.bindings.variables:
            return super().variable_type(variable)
        return self.place.body.variable_type(variable)


class _Placed(PolyExpressions):
    def __init__(self, trial: Trial) -> None:
        super().__init__(trial)
        self._trial = trial

    def target_of(self, node: tree.Expression) -> Type | None:
        return self._trial.place.target() if node is self._trial.root else super().target_of(node)


def _parsed(text: bytes, calls_constructor: bool) -> tuple[bytes, tree.Expression]:
    kind = tree.CodeKind.CONSTRUCTOR if calls_constructor else tree.CodeKind.VALUE
    opening, closing = (b"{", b";}") if calls_constructor else (b"", b"")
    source = Source((opening.rjust(START) + text + closing).decode(errors="surrogatepass"))
    code = tree.Code(START - len(opening), len(source.code), kind)
    node = front_end(DEFAULT_PARSER).lower(source, code)
    if isinstance(node, tree.Block):
        statement = node.statements[0]
        assert isinstance(statement, tree.ExpressionStatement)
        node = statement.expression
    return source.code, node
