"""Expressions, annotations, variables and patterns (JLS 15, 9.7, 14.30)."""

from __future__ import annotations

from typing import TypeAlias

from upgradej_lint.syntax.tree import declarations, statements, types
from upgradej_lint.syntax.tree.nodes import Node


class ElementValue(Node, frozen=True):
    """One `name = value` of an annotation; the shorthand `@A(x)` has the name `value`."""

    name: str
    value: Expression


class Annotation(Node, frozen=True):
    type: types.NamedTypeRef
    values: tuple[ElementValue, ...] = ()


class Literal(Node, frozen=True):
    """`kind` is a primitive's name, `String` or `null`; `text` is as Java spells the value."""

    kind: str
    text: str


class Name(Node, frozen=True):
    """A simple name. Only `semantics` can tell a variable from a type or a package."""

    name: str


class Select(Node, frozen=True):
    """`target.name`: a field, a member type or the next part of a package."""

    target: Expression
    name: str
    name_at: int


class This(Node, frozen=True):
    qualifier: types.NamedTypeRef | None = None


class Super(Node, frozen=True):
    qualifier: types.NamedTypeRef | None = None


class Call(Node, frozen=True):
    target: Expression | None
    name: str
    name_at: int
    arguments: tuple[Expression, ...] = ()
    type_arguments: tuple[types.TypeRef, ...] = ()


class ConstructorCall(Node, frozen=True):
    """`this(...)`, `super(...)` or `outer.super(...)`; `name` is the keyword."""

    name: str
    name_at: int
    arguments: tuple[Expression, ...] = ()
    type_arguments: tuple[types.TypeRef, ...] = ()
    outer: Expression | None = None


class New(Node, frozen=True):
    """Annotations after `new` belong to `type`. `body` has no name and no supertypes."""

    type: types.NamedTypeRef
    arguments: tuple[Expression, ...] = ()
    diamond: bool = False
    body: declarations.ClassDecl | None = None
    type_arguments: tuple[types.TypeRef, ...] = ()
    outer: Expression | None = None


class NewArray(Node, frozen=True):
    type: types.ArrayTypeRef
    lengths: tuple[Expression, ...] = ()
    initializer: ArrayInitializer | None = None


class ArrayInitializer(Node, frozen=True):
    elements: tuple[Expression, ...] = ()


class Index(Node, frozen=True):
    array: Expression
    index: Expression


class Assignment(Node, frozen=True):
    target: Expression
    operator: str
    value: Expression


class Unary(Node, frozen=True):
    """A prefix or postfix operator, `++` and `--` included."""

    operator: str
    operand: Expression


class Binary(Node, frozen=True):
    """A run of one operator, grouped from the left: `a + b + c` is one node, however long."""

    operator: str
    operands: tuple[Expression, ...]


class Conditional(Node, frozen=True):
    condition: Expression
    then: Expression
    otherwise: Expression


class Cast(Node, frozen=True):
    """More than one type is an intersection."""

    types: tuple[types.TypeRef, ...]
    operand: Expression


class InstanceOf(Node, frozen=True):
    """Has either a `type` or a `pattern`."""

    operand: Expression
    type: types.TypeRef | None = None
    pattern: Pattern | None = None


class Lambda(Node, frozen=True):
    parameters: tuple[Variable, ...]
    body: Expression | statements.Block


class MethodReference(Node, frozen=True):
    """`name` is `new` for a constructor. A target that could be an expression is read as one."""

    target: Expression | types.TypeRef
    name: str
    name_at: int
    type_arguments: tuple[types.TypeRef, ...] = ()


class ClassLiteral(Node, frozen=True):
    type: types.TypeRef


class Parenthesized(Node, frozen=True):
    """Parentheses in an expression; those that a statement demands leave no node."""

    inner: Expression


class SwitchExpression(Node, frozen=True):
    selector: Expression
    cases: tuple[statements.Case, ...]


class Variable(Node, frozen=True):
    """A parameter, record component, local, resource or pattern binding.

    `type` is None for `var`, an implicit lambda parameter and the pattern `_`. It includes any
    brackets after the name, and the array that `...` stands for. A multi-catch parameter lists
    the types after its first in `alternatives`. `annotations` are those among the modifiers.
    """

    name: str
    name_at: int
    type: types.TypeRef | None = None
    modifiers: int = 0
    annotations: tuple[Annotation, ...] = ()
    initializer: Expression | None = None
    alternatives: tuple[types.TypeRef, ...] = ()


class RecordPattern(Node, frozen=True):
    type: types.TypeRef
    components: tuple[Pattern, ...]


Pattern: TypeAlias = Variable | RecordPattern


Expression: TypeAlias = (
    Literal | Name | Select | This | Super | Call | ConstructorCall | New | NewArray
    | ArrayInitializer | Index | Assignment | Unary | Binary | Conditional | Cast | InstanceOf
    | Lambda | MethodReference | ClassLiteral | Parenthesized | SwitchExpression | Annotation
)  # fmt: skip


def unparenthesized(expression: Expression) -> Expression:
    while isinstance(expression, Parenthesized):
        expression = expression.inner
    return expression
