"""Classes, their members, and compilation units (JLS 7 to 9)."""

from __future__ import annotations

from enum import StrEnum
from typing import TypeAlias

from upgradej_lint.syntax.tree import expressions, statements, types
from upgradej_lint.syntax.tree.nodes import Node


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
    node: statements.Block | expressions.Expression | None = None


class Doc(Node, frozen=True):
    """A documentation comment. `deprecated` is the raw text of its `@deprecated` tag, if any.

    A class file's `Deprecated` attribute is a `Doc` with an empty tag.
    """

    deprecated: str | None = None


class FieldDecl(Node, frozen=True):
    """One declarator. In `int a, b;` both span the whole statement and share its annotations."""

    name: str
    name_at: int
    type: types.TypeRef
    modifiers: int = 0
    annotations: tuple[expressions.Annotation, ...] = ()
    doc: Doc | None = None
    initializer: Code | None = None
    is_enum_constant: bool = False


class MethodDecl(Node, frozen=True):
    """A method, an annotation element or, with no `result`, a constructor named like its class."""

    name: str
    name_at: int
    result: types.TypeRef | None
    parameters: tuple[expressions.Variable, ...] = ()
    modifiers: int = 0
    body: Code | None = None
    annotations: tuple[expressions.Annotation, ...] = ()
    doc: Doc | None = None
    throws: tuple[types.TypeRef, ...] = ()
    type_parameters: tuple[types.TypeParameter, ...] = ()
    is_varargs: bool = False
    is_compact: bool = False
    default: expressions.Expression | None = None
    receiver: expressions.Variable | None = None


class Initializer(Node, frozen=True):
    body: Code
    is_static: bool = False


class ClassKind(StrEnum):
    CLASS = "class"
    INTERFACE = "interface"
    ENUM = "enum"
    RECORD = "record"
    ANNOTATION = "annotation"


class Delegation(Node, frozen=True):
    """Lombok's `@Delegate`: the class gets the public methods of `sources`, less `excludes`'s."""

    sources: tuple[types.TypeRef, ...]
    excludes: tuple[types.TypeRef, ...] = ()


class ClassDecl(Node, frozen=True):
    """An interface lists what it extends in `interfaces`. An anonymous class has the name "".

    `generated` are the members that Lombok adds. They have the places of what they come from.
    """

    name: str
    name_at: int
    kind: ClassKind
    members: tuple[Member, ...] = ()
    modifiers: int = 0
    superclass: types.TypeRef | None = None
    interfaces: tuple[types.TypeRef, ...] = ()
    type_parameters: tuple[types.TypeParameter, ...] = ()
    annotations: tuple[expressions.Annotation, ...] = ()
    doc: Doc | None = None
    permits: tuple[types.TypeRef, ...] = ()
    components: tuple[expressions.Variable, ...] = ()
    is_varargs: bool = False
    generated: tuple[Member, ...] = ()
    delegations: tuple[Delegation, ...] = ()


class Import(Node, frozen=True):
    """`name` is dotted and leaves out a final `.*`; `name_at` is where its last part starts."""

    name: str
    name_at: int
    is_static: bool = False
    on_demand: bool = False
    is_module: bool = False


class Grant(Node, frozen=True):
    """A package that is exported or opened to these `modules`, or with none, to all."""

    package: str
    modules: tuple[str, ...] = ()


class ModuleDecl(Node, frozen=True):
    """`exports` lists packages open to everyone; `services` the types in `uses` and `provides`.

    `provided` are those of them that stand before a `with`.
    """

    name: str
    exports: tuple[str, ...] = ()
    requires_transitive: tuple[str, ...] = ()
    services: tuple[types.NamedTypeRef, ...] = ()
    annotations: tuple[expressions.Annotation, ...] = ()
    qualified_exports: tuple[Grant, ...] = ()
    opens: tuple[Grant, ...] = ()
    provided: tuple[types.NamedTypeRef, ...] = ()
    is_open: bool = False


class Comment(Node, frozen=True):
    """A comment that mentions `ujlint`; no other comment is kept."""

    text: str


class CompilationUnit(Node, frozen=True):
    """A compact source file (JLS 7.3) has one class, named "", that holds its members.

    It `may_declare_more` if it has an annotation of Lombok's whose effect is not known.
    """

    package: str = ""
    imports: tuple[Import, ...] = ()
    classes: tuple[ClassDecl, ...] = ()
    annotations: tuple[expressions.Annotation, ...] = ()
    module: ModuleDecl | None = None
    comments: tuple[Comment, ...] = ()
    may_declare_more: bool = False


Member: TypeAlias = FieldDecl | MethodDecl | Initializer | ClassDecl
