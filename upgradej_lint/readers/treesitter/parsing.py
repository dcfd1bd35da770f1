"""Runs the parser, on a whole file or on a piece of one."""

import re
from functools import cache
from typing import Final

import tree_sitter_java
from tree_sitter import Language, Node, Parser

from upgradej_lint.readers.front_end import JavaSyntaxError

# With anything between these two tokens, the grammar may take them for an annotation.
_SPLIT_KEYWORD: Final = re.compile(
    rb"@(?:\s|//.*+|/\*[^*]*+\*++(?:[^/*][^*]*+\*++)*+/)++interface\b"
)


@cache
def _parser() -> Parser:
    return Parser(Language(tree_sitter_java.language()))


def parse(text: bytes, offset: int = 0) -> Node:
    """The root, as if `text` stood at `offset`. Only text that the grammar refuses is rewritten."""
    parsed = _parser().parse(text)
    if parsed.root_node.has_error or _SPLIT_KEYWORD.search(text):
        from upgradej_lint.readers.treesitter.rewrites import rewritten

        parsed = _parser().parse(rewritten(text))
    return parsed.root_node_with_offset(offset, (0, 0)) or parsed.root_node


def parse_piece(prefix: bytes, piece: bytes, suffix: bytes, start: int) -> Node:
    """The outermost node of a piece that stands at `start`, and is a program once surrounded.

    The prefix may be no longer than `start`, so that the offsets can be shifted into place.
    """
    root, end = parse(prefix + piece + suffix, start - len(prefix)), start + len(piece)
    if root.has_error:
        raise JavaSyntaxError("this is not valid Java", start, start + 1)
    node = root.named_children[0]
    while node.start_byte < start or node.end_byte > end:
        node = next(each for each in node.named_children if each.end_byte > start)
    return node
