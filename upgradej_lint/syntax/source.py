"""A file's text, the bytes that parsers read, and the way from an offset back to a place."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Iterator
from functools import cached_property, lru_cache

from msgspec import Struct

LINE_END = re.compile(r"\r\n|\r|\n")
_LONE_CARRIAGE_RETURN = re.compile(rb"\r(?!\n)")
_ESCAPE = rb"\\(?:\\|(?P<escape>u+[dD][89abAB]\w\w\\u+[dD][c-fC-F]\w\w|u+[0-9a-fA-F]{4}))"
_ESCAPES = re.compile(_ESCAPE)
_ASCII_ESCAPES = re.compile(rb"\\(?:\\|(?P<escape>u+00(?:[2-7][0-9a-fA-F]|0[9aAcCdD])))")
# A comment or a literal, under `re.DOTALL`.
QUOTED = (
    rb'//[^\r\n]*+|/\*[^*]*+\*++(?:[^/*][^*]*+\*++)*+/|"""(?:\\.|[^\\])*?"""'
    rb'|"(?:[^"\\\n]++|\\.)*+"|\'(?:[^\'\\\n]++|\\.)*+\''
)
QUOTED_TEXT = re.compile(QUOTED, re.DOTALL)
# Turns all that cannot be part of a word into spaces.
SPACES = bytes(b if b > 127 or chr(b).isalnum() or chr(b) in "_$" else 32 for b in range(256))

Shifts = tuple[list[int], list[int]]


class Position(Struct, frozen=True, order=True):
    """Lines and columns start at 1; a column counts Unicode code points."""

    line: int
    column: int


class Source:
    """Decoded Java text.

    `code` is what a front end parses and what every offset in a tree refers to: UTF-8, with the
    Unicode escapes that affect parsing translated (JLS 3.3) and lone CRs turned into LFs.
    `encoding` and `bom` turn `text` back into the file's bytes.
    """

    def __init__(self, text: str, encoding: str = "utf-8", bom: bytes = b"") -> None:
        self.text = text
        self.encoding = encoding
        self.bom = bom
        self._utf8 = code = text.encode("utf-8", "surrogatepass")
        self._shifts: list[Shifts] = []
        if b"\r" in code:
            code = _LONE_CARRIAGE_RETURN.sub(b"\n", code)
        if b"\\u" in code:
            # ASCII escapes go first: they can open and close the literals that shield the rest.
            code = self._translate(code, ascii_only=True)
            code = self._translate(code, ascii_only=False)
        self.code = code[:-1] + b" " if code.endswith(b"\x1a") else code

    def _translate(self, code: bytes, *, ascii_only: bool) -> bytes:
        visible = code if ascii_only else QUOTED_TEXT.sub(_blank, code)
        parts: list[bytes] = []
        ends: list[int] = []
        original_ends: list[int] = []
        length = copied = 0
        for match in (_ASCII_ESCAPES if ascii_only else _ESCAPES).finditer(visible):
            character = match["escape"] and _unescaped(match[0])
            if not character or character.isascii() != ascii_only:
                continue
            parts += code[copied : match.start()], character
            length += match.start() - copied + len(character)
            copied = match.end()
            ends.append(length)
            original_ends.append(copied)
        if not parts:
            return code
        self._shifts.insert(0, (ends, original_ends))
        return b"".join([*parts, code[copied:]])

    @cached_property
    def bare(self) -> bytes:
        """`code` with spaces for each comment, and a zero and spaces for each literal."""
        return QUOTED_TEXT.sub(_blank, self.code)

    @cached_property
    def spaced(self) -> bytes:
        """`bare` with nothing but words, and a space before the first: each is one byte later."""
        return b" " + self.bare.translate(SPACES) + b" "

    def places_of(self, word: bytes, start: int = 0, end: int | None = None) -> Iterator[int]:
        """Its offsets in this range, outside comments and literals."""
        # With a space in the needle, the search would crawl through the blanked comments.
        spaced, size = self.spaced, len(word)
        stop = len(spaced) if end is None else end + 1
        at = spaced.find(word, start + 1, stop)
        while at >= 0:
            if spaced[at - 1] == 32 == spaced[at + size]:
                yield at - 1
            at = spaced.find(word, at + size, stop)

    def index(self, offset: int) -> int:
        """The index in `text` of an offset in `code`."""
        for ends, original_ends in self._shifts:
            if passed := bisect_right(ends, offset):
                offset += original_ends[passed - 1] - ends[passed - 1]
        if len(self._utf8) == len(self.text):
            return min(offset, len(self.text))
        line = bisect_right(self._utf8_line_starts, offset) - 1
        before = self._utf8[self._utf8_line_starts[line] : offset]
        return self._line_starts[line] + len(before.decode("utf-8", "replace"))

    def position(self, offset: int) -> Position:
        index = self.index(offset)
        line = bisect_right(self._line_starts, index)
        return Position(line, index - self._line_starts[line - 1] + 1)

    def line(self, number: int) -> str:
        """A line's text, without its line end."""
        starts = self._line_starts
        end = starts[number] if number < len(starts) else len(self.text)
        return self.text[starts[number - 1] : end].rstrip("\r\n")

    def excerpt(self, start: int, end: int) -> str:
        return self.code[start:end].decode("utf-8", "replace")

    @cached_property
    def _line_starts(self) -> list[int]:
        return [0, *(match.end() for match in LINE_END.finditer(self.text))]

    @cached_property
    def _utf8_line_starts(self) -> list[int]:
        return [0, *(match.end() for match in re.finditer(rb"\r\n|\r|\n", self._utf8))]


def _blank(match: re.Match[bytes]) -> bytes:
    text = match[0]
    return (b"" if text[:1] == b"/" else b"0").ljust(len(text))


@lru_cache(4096)
def _unescaped(escape: bytes) -> bytes:
    """The UTF-8 of an escape; empty for control characters and lone surrogates, which stay."""
    try:
        units = bytes.fromhex(re.sub(r"\\u+", "", escape.decode()))
        character = units.decode("utf-16-be")
    except ValueError:
        return b""
    if character == "\r":
        return b"\n"
    return character.encode() if character >= " " or character in "\n\t\f" else b""
