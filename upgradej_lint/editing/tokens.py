"""Words, comments and literals, for the text that the tree has no node for."""

import re
from collections.abc import Iterable, Iterator
from typing import Final, NamedTuple

from upgradej_lint.semantics.program.files import JavaFile
from upgradej_lint.syntax.source import QUOTED

WORD: Final = rb"[\w$\x80-\xff]+"
_TOKEN: Final = re.compile(QUOTED + b"|" + WORD + rb"|\.\.\.|\S", re.DOTALL)


class Splice(NamedTuple):
    """Puts `text` between two offsets of `Source.code`."""

    start: int
    end: int
    text: str = ""


class Token(NamedTuple):
    start: int
    end: int
    text: bytes

    @property
    def is_comment(self) -> bool:
        return self.text.startswith((b"//", b"/*"))

    @property
    def is_markdown_doc(self) -> bool:
        """A line of a `///` comment (JEP 467), and not a rule of slashes."""
        return self.text.startswith(b"///") and not self.text.startswith(b"////")


def spliced(code: bytes, splices: Iterable[Splice]) -> bytes:
    """`splices` are in order and do not overlap."""
    parts, copied = [], 0
    for each in splices:
        parts += [code[copied : each.start], each.text.encode()]
        copied = each.end
    return b"".join([*parts, code[copied:]])


def tokens_between(code: bytes, start: int, end: int) -> Iterator[Token]:
    return (Token(*match.span(), match[0]) for match in _TOKEN.finditer(code, start, end))


def tokens_of(file: JavaFile) -> list[Token]:
    """Ask for it through `JavaFile.derived`."""
    return list(tokens_between(file.source.code, 0, len(file.source.code)))
