"""Blocks and statements (JLS 14)."""

from __future__ import annotations

from typing import TypeAlias

from upgradej_lint.syntax.tree import expressions
from upgradej_lint.syntax.tree.declarations import ClassDecl
from upgradej_lint.syntax.tree.nodes import Node


class Block(Node, frozen=True):
    """Also the empty statement."""

    statements: tuple[Statement, ...] = ()


class LocalVariables(Node, frozen=True):
    variables: tuple[expressions.Variable, ...]


class ExpressionStatement(Node, frozen=True):
    expression: expressions.Expression


class If(Node, frozen=True):
    condition: expressions.Expression
    then: Statement
    otherwise: Statement | None = None


class While(Node, frozen=True):
    condition: expressions.Expression
    body: Statement


class DoWhile(Node, frozen=True):
    body: Statement
    condition: expressions.Expression


class For(Node, frozen=True):
    initializers: tuple[Statement, ...]
    condition: expressions.Expression | None
    updates: tuple[expressions.Expression, ...]
    body: Statement


class ForEach(Node, frozen=True):
    variable: expressions.Variable
    iterable: expressions.Expression
    body: Statement


class Case(Node, frozen=True):
    """One `case` or `default`. In a switch expression, `-> value;` has a `Yield` as its body."""

    labels: tuple[expressions.Expression | expressions.Pattern, ...]
    body: tuple[Statement, ...]
    is_default: bool = False
    is_arrow: bool = False
    guard: expressions.Expression | None = None


class Switch(Node, frozen=True):
    selector: expressions.Expression
    cases: tuple[Case, ...]


class Return(Node, frozen=True):
    value: expressions.Expression | None = None


class Yield(Node, frozen=True):
    value: expressions.Expression


class Throw(Node, frozen=True):
    value: expressions.Expression


class Break(Node, frozen=True):
    label: str | None = None


class Continue(Node, frozen=True):
    label: str | None = None


class Labeled(Node, frozen=True):
    label: str
    body: Statement


class Assert(Node, frozen=True):
    condition: expressions.Expression
    message: expressions.Expression | None = None


class Synchronized(Node, frozen=True):
    lock: expressions.Expression
    body: Block


class Catch(Node, frozen=True):
    parameter: expressions.Variable
    body: Block


class Try(Node, frozen=True):
    resources: tuple[expressions.Variable | expressions.Expression, ...]
    body: Block
    catches: tuple[Catch, ...] = ()
    finalizer: Block | None = None


Statement: TypeAlias = (
    Block | LocalVariables | ExpressionStatement | If | While | DoWhile | For | ForEach | Switch
    | Return | Yield | Throw | Break | Continue | Labeled | Assert | Synchronized | Try | ClassDecl
)  # fmt: skip
