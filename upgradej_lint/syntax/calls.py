"""Reads the shape of a call from its text alone, to decide whether it is worth parsing.

The text is `Source.bare`, which has no comments or literals.
"""

import re
from functools import cache
from typing import Final

from upgradej_lint.syntax.marks import Marked, NameKind

_WORD_BYTES: Final = frozenset(
    byte for byte in range(256) if byte > 127 or chr(byte).isalnum() or chr(byte) in "_$"
)
_PLAIN_ARGUMENTS: Final = re.compile(rb"\(\s*+([^(){}<]*+)\)")
_TOKENS: Final = re.compile(rb"[(){},<]")
# What comes before a name that is looked up elsewhere: explicit type arguments, the other labels of
# a `case`, or `outer.new`.
_ELSEWHERE: Final = re.compile(
    rb"[.:]\s*<.*>\Z|\bcase\b[^:>]*\Z|\A[\w\s,]{200,},\Z|\.\s*new\b", re.DOTALL
)
# A longer argument list is not counted, so that nested calls cannot take quadratic time.
_MAX_LIST_BYTES: Final = 2000
_ANY_COUNT: Final = range(1 << 16)


@cache
def _occurrences(word: bytes) -> re.Pattern[bytes]:
    return re.compile(re.escape(word) + rb"(?![\w$\x80-\xff])\s*+")


def mentions(code: bytes, word: bytes, declarations: list[Marked]) -> list[int]:
    """The offsets at which `word` may name, or redeclare, one of these declarations."""
    is_bare = any(
        each.kind in (NameKind.TYPE, NameKind.FIELD) or each.arity < 0 for each in declarations
    )
    kinds = {each.kind for each in declarations}
    found = []
    for match in _occurrences(word).finditer(code):
        start, after = match.span()
        if start and code[start - 1] in _WORD_BYTES:
            continue
        following = code[after : after + 1]
        if following == b"(":
            counts = argument_counts(code, after)
            is_hit = NameKind.TYPE in kinds or any(_takes(each, counts) for each in declarations)
        else:
            is_hit = (
                is_bare
                or (NameKind.CONSTRUCTOR in kinds and following in (b"<", b":"))
                or (NameKind.METHOD in kinds and _may_end_reference(code, start))
            )
        if is_hit:
            found.append(start)
    return found


def _before(code: bytes, start: int) -> bytes:
    """The end of the statement so far. It is empty after a very long comment."""
    return code[max(0, start - 400) : start].rstrip()


def _may_end_reference(code: bytes, start: int) -> bool:
    """`::` may be followed by type arguments before the name."""
    before = _before(code, start)
    return not before or before.endswith(b"::") or (before.endswith(b">") and b"::" in before)


def may_be_qualified(code: bytes, start: int) -> bool:
    """False only for a name that the scope alone decides."""
    before = _before(code, start)
    statement = before.rpartition(b";")[2]
    return not before or before.endswith((b".", b"::")) or bool(_ELSEWHERE.search(statement))


def _takes(declaration: Marked, counts: range) -> bool:
    if declaration.kind is NameKind.FIELD:
        return False
    if declaration.is_varargs:
        return counts.stop >= declaration.arity
    return max(declaration.arity, 0) in counts


def argument_counts(code: bytes, opening: int) -> range:
    """How many arguments may follow the `(` at `opening`. A comma after `<` may not part two."""
    limit = opening + _MAX_LIST_BYTES
    if plain := _PLAIN_ARGUMENTS.match(code, opening, limit):
        count = plain[1].count(b",") + 1 if plain[1] else 0
        return range(count, count + 1)
    depth = commas = 0
    least = None
    for token in _TOKENS.finditer(code, opening, limit):
        text = token[0]
        if text in (b"(", b"{"):
            depth += 1
        elif text in (b")", b"}"):
            depth -= 1
            if depth == 0:
                return range(commas + 1 if least is None else least, commas + 2)
        elif depth == 1 and text == b",":
            commas += 1
        elif depth == 1 and least is None:
            least = commas + 1
    return _ANY_COUNT
