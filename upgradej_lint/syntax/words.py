"""Splits code into words without parsing it, to decide whether it is worth parsing."""

import re
from typing import Final

from upgradej_lint.syntax.source import QUOTED

# Stands among the words of any code that may hold a lambda or a method reference.
FUNCTION: Final = b"->"

_SPACES: Final = bytes(
    byte if byte > 127 or chr(byte).isalnum() or chr(byte) in "_$" else 32 for byte in range(256)
)
# One pattern for each first name, since a pattern that starts with a literal is searched faster.
_QUALIFIERS: Final = [
    re.compile(rb"(%b[a-z\d]*+(?:\s*+\.\s*+[a-z]\w*+){1,8}+)\s*+\.\s*+[A-Z*]" % root)
    for root in (b"java", b"jdk", b"com", b"org", b"sun", b"netscape")
]
_QUOTED: Final = re.compile(QUOTED, re.DOTALL)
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
    words = code.translate(_SPACES).split()
    if b"@" in code:
        words.append(b"@")
    if b"{" in code:
        words.append(b"{")
    if b"->" in code or b"::" in code:
        words.append(FUNCTION)
    return words


def may_declare_class(bare: bytes, start: int, end: int) -> bool:
    """False only if this part of `Source.bare` holds no local or anonymous class."""
    return bool(_ANONYMOUS.search(bare, start, end) or _CLASS_KEYWORD.search(bare, start, end))


def qualifying_packages(code: bytes) -> set[str]:
    """What may be a package of the JDK before a class's name, as `java.awt` in `java.awt.Color`."""
    names = {name for root in _QUALIFIERS for name in root.findall(code)}
    return {b"".join(name.split()).decode() for name in names}


def without_quoted(code: bytes) -> bytes:
    """With a space for each comment and literal."""
    return _QUOTED.sub(b" ", code)
