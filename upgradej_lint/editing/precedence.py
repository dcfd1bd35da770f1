"""Where an expression needs parentheses (JLS 15)."""

from typing import Final

from upgradej_lint.syntax import tree

_BINARY: Final = {
    operator: level
    for level, operators in enumerate(
        ["||", "&&", "|", "^", "&", "== !=", "< > <= >=", "<< >> >>>", "+ -", "* / %"], start=2
    )
    for operator in operators.split()
}
ASSIGNMENT: Final = 0
_CONDITIONAL: Final = 1
UNARY: Final = 12
_ARRAY_CREATION: Final = 13
PRIMARY: Final = 14


def level_of(node: tree.Node) -> int:
    """The higher, the more tightly it binds."""
    match node:
        case tree.Assignment() | tree.Lambda():
            return ASSIGNMENT
        case tree.Conditional():
            return _CONDITIONAL
        case tree.Binary():
            return _BINARY[node.operator]
        case tree.InstanceOf():
            return _BINARY["<"]
        case tree.Unary() | tree.Cast() | tree.SwitchExpression():
            return UNARY
        case tree.Literal() if node.text.startswith("-"):
            return UNARY
        case tree.NewArray():
            return _ARRAY_CREATION
    return PRIMARY


def fitted(text: bytes, level: int, parent: tree.Node | None, node: tree.Node) -> bytes:
    """`text`, which binds at `level`, as it must be written to take the place of `node`."""
    is_signed = isinstance(parent, tree.Unary | tree.Cast) and text.startswith((b"+", b"-"))
    return b"(" + text + b")" if is_signed or level < _needed(parent, node) else text


def _needed(parent: tree.Node | None, node: tree.Node) -> int:
    match parent:
        case tree.Binary():
            return level_of(parent) + (node is not parent.operands[0])
        case tree.InstanceOf():
            return level_of(parent) + 1
        case tree.Conditional() if node is parent.condition:
            return _CONDITIONAL + 1
        case tree.Conditional():
            return _CONDITIONAL
        case tree.Unary() | tree.Cast():
            return UNARY
        case tree.Index() if node is parent.array:
            return PRIMARY
        case tree.Call() | tree.Select() | tree.MethodReference() if node is parent.target:
            return _ARRAY_CREATION
        case tree.New() | tree.ConstructorCall() if node is parent.outer:
            return _ARRAY_CREATION
    return ASSIGNMENT
