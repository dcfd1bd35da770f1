"""What a Java parser must offer."""

import re
from typing import Final, Protocol

from upgradej_lint.syntax import tree
from upgradej_lint.syntax.source import Source

DEFAULT_PARSER: Final = "tree-sitter"
MAX_DEPTH: Final = 10_000

# As in javac, the tag counts only at the start of a comment line.
_DEPRECATED_TAG = re.compile(
    rb"(?:\A/\*\*|\n)[ \t\f]*\**[ \t\f]*@deprecated(?=\s|\*/)(.*?)(?=\n[ \t\f]*\**[ \t\f]*@|\*/\Z)",
    re.DOTALL,
)


class JavaSyntaxError(Exception):
    """The first place that a front end could not read.

    `recovered` holds the declarations that it could read all the same, so that one slip does not
    make a whole class unknown to the other files.
    """

    def __init__(
        self, message: str, start: int, end: int, recovered: tree.CompilationUnit | None = None
    ) -> None:
        super().__init__(message)
        self.message = message
        self.start = start
        self.end = end
        self.recovered = recovered


class FrontEnd(Protocol):
    def declarations(self, source: Source) -> tree.CompilationUnit:
        """The file with every `Code.node` left empty. Raises `JavaSyntaxError`.

        Past `MAX_DEPTH` levels of nesting it raises `UnreadableFileError`.
        """

    def lower(self, source: Source, code: tree.Code) -> tree.Block | tree.Expression:
        """One body of a file that parsed, with the bodies of the classes inside it filled in."""


def doc_comment(comment: bytes, start: int) -> tree.Doc | None:
    """The `Doc` of a comment that starts at `start`, or None if it is not a `/** */` comment."""
    if not comment.startswith(b"/**") or comment == b"/**/":
        return None
    tag = _DEPRECATED_TAG.search(comment) if b"@deprecated" in comment else None
    return tree.Doc(start, start + len(comment), tag[1].decode(errors="replace") if tag else None)
