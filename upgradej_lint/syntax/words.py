"""Splits code into words without parsing it, to decide whether it is worth parsing."""

import re
from typing import Final

from upgradej_lint.syntax.source import QUOTED

# Stands among the words of any code that may hold a lambda or a method reference.
FUNCTION: Final = b"->"

_SPACES: Final = bytes(
    byte if byte > 127 or chr(byte).isalnum() or chr(byte) in "_$" else 32 for byte in range(256)
)
_CLASS_KEYWORD: Final = re.compile(rb"(?<![.\w])(?:class|interface|enum|record)[\s/]")
_QUALIFIER: Final = re.compile(
    rb"((?:java|jdk|com|org|sun|netscape)[a-z\d]*+(?:\s*+\.\s*+[a-z]\w*+){1,8}+)\s*+\.\s*+[A-Z*]"
)
_QUOTED: Final = re.compile(QUOTED, re.DOTALL)
# Comments and literals match too, but as "", so that the brackets in them are passed over.
_BRACKETS: Final = re.compile(
    QUOTED + rb"|(\bnew\b|[(@]|\)\s*\{|\)\s*(?:/\*.*?\*/|//[^\n]*)|\))", re.DOTALL
)


def spelled_words(code: bytes) -> list[bytes]:
    """Every identifier and keyword, along with the words of comments and literals.

    `@`, `{` and `FUNCTION` are among them if the code has one.
    """
    words = code.translate(_SPACES).split()
    if b"@" in code:
        words.append(b"@")
    if b"{" in code:
        words.append(b"{")
    if b"->" in code or b"::" in code:
        words.append(FUNCTION)
    return words


def may_declare_class(code: bytes) -> bool:
    """False only if a body holds no local or anonymous class."""
    if _CLASS_KEYWORD.search(code):
        return True
    if b"new" not in code:
        return False
    # For each open parenthesis, whether it may hold the arguments of a `new`.
    opened: list[bool] = []
    after_new = False
    for token in _BRACKETS.findall(code):
        if token == b"(":
            opened.append(after_new)
            after_new = False
        elif token == b"new":
            after_new = True
        elif (token == b"@" and after_new) or (
            token[:1] == b")" and opened and opened.pop() and token != b")"
        ):
            return True
    return False


def qualifying_packages(code: bytes) -> set[str]:
    """What may be a package of the JDK before a class's name, as `java.awt` in `java.awt.Color`."""
    return {b"".join(name.split()).decode() for name in set(_QUALIFIER.findall(code))}


def without_quoted(code: bytes) -> bytes:
    """With a space for each comment and literal."""
    return _QUOTED.sub(b" ", code)
