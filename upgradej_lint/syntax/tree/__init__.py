"""The nodes of Java 8 to 25: types, expressions, patterns, statements and declarations.

They contain each other, so their modules name each other. Nodes are frozen, compare by identity
and serialise with msgspec. `start`, `end` and `name_at` are byte offsets into `Source.code`; in a
declaration read from a class file they are all 0.
"""

# First, since `Statement` is the one name that needs another module to have finished loading.
from upgradej_lint.syntax.tree.statements import (
    Assert,
    Block,
    Break,
    Case,
    Catch,
    Continue,
    DoWhile,
    ExpressionStatement,
    For,
    ForEach,
    If,
    Labeled,
    LocalVariables,
    Return,
    Statement,
    Switch,
    Synchronized,
    Throw,
    Try,
    While,
    Yield,
)

# isort: split
from upgradej_lint.syntax.tree.declarations import (
    ClassDecl,
    ClassKind,
    Code,
    CodeKind,
    Comment,
    CompilationUnit,
    Delegation,
    Doc,
    FieldDecl,
    Import,
    Initializer,
    Member,
    MethodDecl,
    ModuleDecl,
)
from upgradej_lint.syntax.tree.expressions import (
    Annotation,
    ArrayInitializer,
    Assignment,
    Binary,
    Call,
    Cast,
    ClassLiteral,
    Conditional,
    ConstructorCall,
    ElementValue,
    Expression,
    Index,
    InstanceOf,
    Lambda,
    Literal,
    MethodReference,
    Name,
    New,
    NewArray,
    Parenthesized,
    Pattern,
    RecordPattern,
    Select,
    Super,
    SwitchExpression,
    This,
    Unary,
    Variable,
    unparenthesized,
)
from upgradej_lint.syntax.tree.nodes import Node, children, walk
from upgradej_lint.syntax.tree.types import (
    ArrayTypeRef,
    NamedTypeRef,
    PrimitiveTypeRef,
    TypeParameter,
    TypeRef,
    WildcardRef,
    dotted_name,
)

__all__ = [
    "Annotation", "ArrayInitializer", "ArrayTypeRef", "Assert", "Assignment", "Binary", "Block",
    "Break", "Call", "Case", "Cast", "Catch", "ClassDecl", "ClassKind", "ClassLiteral", "Code",
    "CodeKind", "Comment", "CompilationUnit", "Conditional", "ConstructorCall", "Continue",
    "Delegation",
    "DoWhile", "Doc", "ElementValue", "Expression", "ExpressionStatement", "FieldDecl", "For",
    "ForEach", "If", "Import", "Index", "Initializer", "InstanceOf", "Labeled", "Lambda", "Literal",
    "LocalVariables", "Member", "MethodDecl", "MethodReference", "ModuleDecl", "Name",
    "NamedTypeRef", "New", "NewArray", "Node", "Parenthesized", "Pattern", "PrimitiveTypeRef",
    "RecordPattern", "Return", "Select", "Statement", "Super", "Switch", "SwitchExpression",
    "Synchronized", "This", "Throw", "Try", "TypeParameter", "TypeRef", "Unary", "Variable",
    "While", "WildcardRef", "Yield", "children", "dotted_name", "unparenthesized", "walk",
]  # fmt: skip
