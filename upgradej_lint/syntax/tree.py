"""The nodes of Java 8 to 25: types, expressions, patterns, statements and declarations.

They share one module because they contain each other. Nodes are frozen, compare by identity and
serialise with msgspec. `start`, `end` and `name_at` are byte offsets into `Source.code`; in a
declaration read from a class file they are all 0.
"""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from enum import StrEnum
from typing import TypeAlias

from msgspec import Struct
from msgspec.structs import astuple


class Node(
    Struct,
    frozen=True,
    eq=False,
    tag=True,
    tag_field="_",
    array_like=True,
    omit_defaults=True,
    gc=False,
):
    start: int
    end: int

    def holds_any(self, offsets: Sequence[int]) -> bool:
        """`offsets` are in order."""
        return bisect_left(offsets, self.start) < bisect_left(offsets, self.end)


# Types


class PrimitiveTypeRef(Node, frozen=True):
    """A primitive type, or `void`."""

    name: str
    annotations: tuple[Annotation, ...] = ()


class NamedTypeRef(Node, frozen=True):
    """`Map.Entry<K, V>` is `Entry` qualified by `Map`; a package is a chain of qualifiers too.

    A class file has resolved its names already: there the top-level class has no qualifier and
    carries its `package`, and a name with neither is a type variable.
    """

    name: str
    name_at: int
    qualifier: NamedTypeRef | None = None
    arguments: tuple[TypeRef, ...] = ()
    annotations: tuple[Annotation, ...] = ()
    package: str | None = None


class ArrayTypeRef(Node, frozen=True):
    """In `@A int @B [] @C []` the outer array has B, its element C, and `int` has A."""

    element: TypeRef
    annotations: tuple[Annotation, ...] = ()


class WildcardRef(Node, frozen=True):
    upper: TypeRef | None = None
    lower: TypeRef | None = None
    annotations: tuple[Annotation, ...] = ()


class TypeParameter(Node, frozen=True):
    name: str
    bounds: tuple[TypeRef, ...] = ()
    annotations: tuple[Annotation, ...] = ()


class ElementValue(Node, frozen=True):
    """One `name = value` of an annotation; the shorthand `@A(x)` has the name `value`."""

    name: str
    value: Expression


class Annotation(Node, frozen=True):
    type: NamedTypeRef
    values: tuple[ElementValue, ...] = ()


# Expressions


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
    qualifier: NamedTypeRef | None = None


class Super(Node, frozen=True):
    qualifier: NamedTypeRef | None = None


class Call(Node, frozen=True):
    target: Expression | None
    name: str
    name_at: int
    arguments: tuple[Expression, ...] = ()
    type_arguments: tuple[TypeRef, ...] = ()


class ConstructorCall(Node, frozen=True):
    """`this(...)`, `super(...)` or `outer.super(...)`; `name` is the keyword."""

    name: str
    name_at: int
    arguments: tuple[Expression, ...] = ()
    type_arguments: tuple[TypeRef, ...] = ()
    outer: Expression | None = None


class New(Node, frozen=True):
    """Annotations after `new` belong to `type`. `body` has no name and no supertypes."""

    type: NamedTypeRef
    arguments: tuple[Expression, ...] = ()
    diamond: bool = False
    body: ClassDecl | None = None
    type_arguments: tuple[TypeRef, ...] = ()
    outer: Expression | None = None


class NewArray(Node, frozen=True):
    type: ArrayTypeRef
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

    types: tuple[TypeRef, ...]
    operand: Expression


class InstanceOf(Node, frozen=True):
    """Has either a `type` or a `pattern`."""

    operand: Expression
    type: TypeRef | None = None
    pattern: Pattern | None = None


class Lambda(Node, frozen=True):
    parameters: tuple[Variable, ...]
    body: Expression | Block


class MethodReference(Node, frozen=True):
    """`name` is `new` for a constructor. A target that could be an expression is read as one."""

    target: Expression | TypeRef
    name: str
    name_at: int
    type_arguments: tuple[TypeRef, ...] = ()


class ClassLiteral(Node, frozen=True):
    type: TypeRef


class Parenthesized(Node, frozen=True):
    """Parentheses in an expression; those that a statement demands leave no node."""

    inner: Expression


class SwitchExpression(Node, frozen=True):
    selector: Expression
    cases: tuple[Case, ...]


# Variables and patterns


class Variable(Node, frozen=True):
    """A parameter, record component, local, resource or pattern binding.

    `type` is None for `var`, an implicit lambda parameter and the pattern `_`. It includes any
    brackets after the name, and the array that `...` stands for. A multi-catch parameter lists
    the types after its first in `alternatives`. `annotations` are those among the modifiers.
    """

    name: str
    name_at: int
    type: TypeRef | None = None
    modifiers: int = 0
    annotations: tuple[Annotation, ...] = ()
    initializer: Expression | None = None
    alternatives: tuple[TypeRef, ...] = ()


class RecordPattern(Node, frozen=True):
    type: TypeRef
    components: tuple[Pattern, ...]


# Statements


class Block(Node, frozen=True):
    """Also the empty statement."""

    statements: tuple[Statement, ...] = ()


class LocalVariables(Node, frozen=True):
    variables: tuple[Variable, ...]


class ExpressionStatement(Node, frozen=True):
    expression: Expression


class If(Node, frozen=True):
    condition: Expression
    then: Statement
    otherwise: Statement | None = None


class While(Node, frozen=True):
    condition: Expression
    body: Statement


class DoWhile(Node, frozen=True):
    body: Statement
    condition: Expression


class For(Node, frozen=True):
    initializers: tuple[Statement, ...]
    condition: Expression | None
    updates: tuple[Expression, ...]
    body: Statement


class ForEach(Node, frozen=True):
    variable: Variable
    iterable: Expression
    body: Statement


class Case(Node, frozen=True):
    """One `case` or `default`. In a switch expression, `-> value;` has a `Yield` as its body."""

    labels: tuple[Expression | Pattern, ...]
    body: tuple[Statement, ...]
    is_default: bool = False
    is_arrow: bool = False
    guard: Expression | None = None


class Switch(Node, frozen=True):
    selector: Expression
    cases: tuple[Case, ...]


class Return(Node, frozen=True):
    value: Expression | None = None


class Yield(Node, frozen=True):
    value: Expression


class Throw(Node, frozen=True):
    value: Expression


class Break(Node, frozen=True):
    label: str | None = None


class Continue(Node, frozen=True):
    label: str | None = None


class Labeled(Node, frozen=True):
    label: str
    body: Statement


class Assert(Node, frozen=True):
    condition: Expression
    message: Expression | None = None


class Synchronized(Node, frozen=True):
    lock: Expression
    body: Block


class Catch(Node, frozen=True):
    parameter: Variable
    body: Block


class Try(Node, frozen=True):
    resources: tuple[Variable | Expression, ...]
    body: Block
    catches: tuple[Catch, ...] = ()
    finalizer: Block | None = None


# Declarations


class CodeKind(StrEnum):
    BLOCK = "block"
    CONSTRUCTOR = "constructor"
    VALUE = "value"
    ENUM_CONSTANT = "enum constant"


class Code(Node, frozen=True):
    """A body or a field's initializer, which a front end lowers only when asked.

    `node` is filled where that is done already: inside another lowered body, and for a constant
    from a class file. An enum constant's code runs from its name to its end and lowers to a `New`
    whose type is named after the constant, since the text does not name the enum.
    """

    kind: CodeKind
    node: Block | Expression | None = None


class Doc(Node, frozen=True):
    """A documentation comment. `deprecated` is the raw text of its `@deprecated` tag, if any.

    A class file's `Deprecated` attribute is a `Doc` with an empty tag.
    """

    deprecated: str | None = None


class FieldDecl(Node, frozen=True):
    """One declarator. In `int a, b;` both span the whole statement and share its annotations."""

    name: str
    name_at: int
    type: TypeRef
    modifiers: int = 0
    annotations: tuple[Annotation, ...] = ()
    doc: Doc | None = None
    initializer: Code | None = None
    is_enum_constant: bool = False


class MethodDecl(Node, frozen=True):
    """A method, an annotation element or, with no `result`, a constructor named like its class."""

    name: str
    name_at: int
    result: TypeRef | None
    parameters: tuple[Variable, ...] = ()
    modifiers: int = 0
    body: Code | None = None
    annotations: tuple[Annotation, ...] = ()
    doc: Doc | None = None
    throws: tuple[TypeRef, ...] = ()
    type_parameters: tuple[TypeParameter, ...] = ()
    is_varargs: bool = False
    is_compact: bool = False
    default: Expression | None = None
    receiver: Variable | None = None


class Initializer(Node, frozen=True):
    body: Code
    is_static: bool = False


class ClassKind(StrEnum):
    CLASS = "class"
    INTERFACE = "interface"
    ENUM = "enum"
    RECORD = "record"
    ANNOTATION = "annotation"


class ClassDecl(Node, frozen=True):
    """An interface lists what it extends in `interfaces`. An anonymous class has the name ""."""

    name: str
    name_at: int
    kind: ClassKind
    members: tuple[Member, ...] = ()
    modifiers: int = 0
    superclass: TypeRef | None = None
    interfaces: tuple[TypeRef, ...] = ()
    type_parameters: tuple[TypeParameter, ...] = ()
    annotations: tuple[Annotation, ...] = ()
    doc: Doc | None = None
    permits: tuple[TypeRef, ...] = ()
    components: tuple[Variable, ...] = ()
    is_varargs: bool = False


class Import(Node, frozen=True):
    """`name` is dotted and leaves out a final `.*`; `name_at` is where its last part starts."""

    name: str
    name_at: int
    is_static: bool = False
    on_demand: bool = False
    is_module: bool = False


class ModuleDecl(Node, frozen=True):
    """`exports` lists packages open to everyone; `services` the types in `uses` and `provides`."""

    name: str
    exports: tuple[str, ...] = ()
    requires_transitive: tuple[str, ...] = ()
    services: tuple[NamedTypeRef, ...] = ()
    annotations: tuple[Annotation, ...] = ()
    qualified_exports: tuple[str, ...] = ()


class Comment(Node, frozen=True):
    """A comment that mentions `ujlint`; no other comment is kept."""

    text: str


class CompilationUnit(Node, frozen=True):
    """A compact source file (JLS 7.3) has one class, named "", that holds its members."""

    package: str = ""
    imports: tuple[Import, ...] = ()
    classes: tuple[ClassDecl, ...] = ()
    annotations: tuple[Annotation, ...] = ()
    module: ModuleDecl | None = None
    comments: tuple[Comment, ...] = ()


TypeRef: TypeAlias = PrimitiveTypeRef | NamedTypeRef | ArrayTypeRef | WildcardRef
Pattern: TypeAlias = Variable | RecordPattern
Member: TypeAlias = FieldDecl | MethodDecl | Initializer | ClassDecl
Expression: TypeAlias = (
    Literal | Name | Select | This | Super | Call | ConstructorCall | New | NewArray
    | ArrayInitializer | Index | Assignment | Unary | Binary | Conditional | Cast | InstanceOf
    | Lambda | MethodReference | ClassLiteral | Parenthesized | SwitchExpression | Annotation
)  # fmt: skip
Statement: TypeAlias = (
    Block | LocalVariables | ExpressionStatement | If | While | DoWhile | For | ForEach | Switch
    | Return | Yield | Throw | Break | Continue | Labeled | Assert | Synchronized | Try | ClassDecl
)  # fmt: skip


def children(node: Node) -> Iterator[Node]:
    """The nodes directly inside `node`."""
    for value in astuple(node)[2:]:
        if isinstance(value, Node):
            yield value
        elif type(value) is tuple and value and isinstance(value[0], Node):
            yield from value


def walk(node: Node) -> Iterator[Node]:
    """`node` and everything inside it, parents first."""
    pending = [node]
    while pending:
        yield (current := pending.pop())
        pending.extend(reversed(list(children(current))))


def unparenthesized(expression: Expression) -> Expression:
    while isinstance(expression, Parenthesized):
        expression = expression.inner
    return expression


def dotted_name(ref: NamedTypeRef) -> str:
    """The name as written, without type arguments."""
    prefix = dotted_name(ref.qualifier) if ref.qualifier else ref.package
    return f"{prefix}.{ref.name}" if prefix else ref.name
