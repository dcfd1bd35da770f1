"""The default front end: tree-sitter with its Java grammar, and `rewrites` for what that lacks.

A parse tree is dropped as soon as its declarations are read. A body that is wanted later is parsed
again on its own, which costs far less than keeping every tree.
"""

from typing import Final

from tree_sitter import Node

from upgradej_lint.readers.decoding import UnreadableFileError
from upgradej_lint.readers.front_end import MAX_DEPTH, JavaSyntaxError
from upgradej_lint.readers.treesitter.parsing import parse, parse_piece
from upgradej_lint.readers.treesitter.units import UnitLowering
from upgradej_lint.syntax import tree
from upgradej_lint.syntax.source import Source

# The least text around each kind of code that makes it a program.
_SURROUNDINGS: Final = {
    tree.CodeKind.BLOCK: (b"", b""),
    tree.CodeKind.CONSTRUCTOR: (b"class A{A()", b"}"),
    tree.CodeKind.VALUE: (b"A a=", b";"),
    tree.CodeKind.ENUM_CONSTANT: (b"enum A{", b"}"),
}


class TreeSitterFrontEnd:
    def declarations(self, source: Source) -> tree.CompilationUnit:
        root = parse(source.code)
        _check_depth(root)
        lowering = UnitLowering(source.code, with_bodies=False)
        if root.has_error:
            raise _first_error(root, source, lowering.salvage(root))
        return lowering.unit(root)

    def lower(self, source: Source, code: tree.Code) -> tree.Block | tree.Expression:
        prefix, suffix = _SURROUNDINGS[code.kind]
        node = parse_piece(prefix, source.code[code.start : code.end], suffix, code.start)
        return UnitLowering(source.code, with_bodies=True).code_node(node, code.kind)


def _check_depth(root: Node) -> None:
    """Enters only the nodes that are large enough to hold too long a path."""
    pending = [(root, MAX_DEPTH)]
    while pending:
        node, room = pending.pop()
        if node.descendant_count > room:
            if room <= 0:
                raise UnreadableFileError(f"its code is nested more than {MAX_DEPTH:,} levels deep")
            # A run of one operator is read as one node, however long.
            run = _operator(node)
            pending += [
                (child, room if run and not index and _operator(child) == run else room - 1)
                for index, child in enumerate(node.named_children)
            ]


def _operator(node: Node) -> str | None:
    operator = node.child_by_field_name("operator") if node.type == "binary_expression" else None
    return operator.type if operator else None


def _first_error(root: Node, source: Source, recovered: tree.CompilationUnit) -> JavaSyntaxError:
    node = root
    while inner := next((child for child in node.children if child.has_error), None):
        node = inner
    if node.is_missing:
        wanted = f"`{node.type}`" if not node.is_named else f"an {node.type.replace('_', ' ')}"
        before = node.prev_sibling
        while before and before.is_extra:
            before = before.prev_sibling
        at = before.end_byte if before else node.start_byte
        return JavaSyntaxError(f"expected {wanted}", at, at, recovered)
    if (
        node.end_byte >= len(source.code.rstrip())
        and b"\n" in source.code[node.start_byte :].strip()
    ):
        end = len(source.code.rstrip())
        return JavaSyntaxError("the file ends before its code does", end, end, recovered)
    while node.child_count:
        node = node.children[0]
    found = source.excerpt(node.start_byte, node.end_byte).split("\n")[0].rstrip(" \t\r")[:40]
    end = node.start_byte + len(found.encode())
    if found.isspace():
        found = "".join(f"\\u{ord(each):04x}" for each in found)
    return JavaSyntaxError(f"unexpected `{found}`", node.start_byte, end, recovered)
