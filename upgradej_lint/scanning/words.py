"""Splits code into words without parsing it, to decide whether it is worth parsing."""

import re
from collections.abc import Container
from typing import Final

from upgradej_lint.syntax.source import QUOTED_TEXT, SPACES, Source

# Stands among the words of any code that may hold a lambda or a method reference.
FUNCTION: Final = b"->"

_QUALIFIERS: Final = {
    root: re.compile(rb"(%b(?:\s*+\.\s*+[a-z]\w*+){1,8}+)\s*+\.\s*+[A-Z*]" % root)
    for root in (b"java", b"javax", b"jdk", b"com", b"org", b"sun", b"netscape")
}
_LOMBOK: Final = re.compile(rb"lombok(?<=[@\s(;{]lombok)\s*\.\s*[\w*]")
_CLASS_KEYWORD: Final = re.compile(rb"(?:class|interface|enum|record)\s++[\w$\x80-\xff]")
_BRACKETED: Final = rb"\((?:[^()]++|" * 7 + rb"\([^()]*+\)" + rb")*+\)" * 7
# Any `new` but one that plainly has no class body after its arguments.
_ANONYMOUS: Final = re.compile(
    rb"new\b(?<![\w$]new)(?![^(){};@]*+(?:[){};]|%b\s*+(?!\{)))" % _BRACKETED
)


def spelled_words(code: bytes) -> list[bytes]:
    """Every identifier and keyword, along with the words of comments and literals.

    `@`, `{` and `FUNCTION` are among them if the code has one.
    """
    return code.translate(SPACES).split() + signs_in(code)


def signs_in(code: bytes) -> list[bytes]:
    words = []
    if b"@" in code:
        words.append(b"@")
    if b"{" in code:
        words.append(b"{")
    if b"->" in code or b"::" in code:
        words.append(FUNCTION)
    return words


def may_declare_class(source: Source, start: int, end: int) -> bool:
    """False only if this part of it holds no local or anonymous class."""
    if _ANONYMOUS.search(source.bare, start, end):
        return True
    words = (b"class", b"interface", b"enum", b"record")
    is_spelled = any(True for word in words for _ in source.places_of(word, start, end))
    return is_spelled and _CLASS_KEYWORD.search(source.bare, start, end) is not None


def names_lombok(source: Source) -> bool:
    return b"lombok" in source.code and _LOMBOK.search(source.bare) is not None


def qualifying_packages(code: bytes, words: Container[bytes], start: int = 0) -> set[str]:
    """What may be a package of the JDK before a class's name, as `java.awt` in `java.awt.Color`.

    `words` are those that the code spells.
    """
    patterns = (pattern for root, pattern in _QUALIFIERS.items() if root in words)
    names = {name for pattern in patterns for name in pattern.findall(code, start)}
    return {b"".join(name.split()).decode() for name in names}


def without_quoted(code: bytes) -> bytes:
    """With a space for each comment and literal."""
    return QUOTED_TEXT.sub(b" ", code)
