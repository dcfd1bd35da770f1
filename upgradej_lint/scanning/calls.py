"""Reads the shape of a call from its text alone, to decide whether it is worth parsing.

The text is `Source.bare`, which has no comments or literals.
"""

import re
from collections.abc import Iterator, Mapping
from typing import Final

from upgradej_lint.scanning.marks import Marked
from upgradej_lint.syntax.names import NameKind
from upgradej_lint.syntax.source import Source

_PLAIN_ARGUMENTS: Final = re.compile(rb"\(\s*+([^(){}<]*+)\)")
_TOKENS: Final = re.compile(rb"[(){},<]")
# What comes before a name that is looked up elsewhere: explicit type arguments, the other labels of
# a `case`, or `outer.new`.
_ELSEWHERE: Final = re.compile(
    rb"[.:]\s*<.*>\Z|\bcase\b[^:>]*\Z|\A[\w\s,]{200,},\Z|\.\s*new\b", re.DOTALL
)
# A longer argument list is not counted, so that nested calls cannot take quadratic time.
_MAX_LIST_BYTES: Final = 2000
# Up to this many, a search for each word is faster than a look at every word.
_FEW_WORDS: Final = 60
_WORD: Final = re.compile(rb"[\w$\x80-\xff]++")
_GAP: Final = re.compile(rb"\s++")
_ANY_COUNT: Final = range(1 << 16)


def mentions(source: Source, by_word: Mapping[bytes, list[Marked]]) -> Iterator[tuple[int, str]]:
    """The offsets at which a word may name, or redeclare, one of its declarations."""
    code = source.bare
    if len(by_word) <= _FEW_WORDS:
        places = ((at, word) for word in by_word for at in source.places_of(word))
    else:
        places = ((m.start(), m[0]) for m in _WORD.finditer(code) if m[0] in by_word)
    for start, word in places:
        after = start + len(word)
        if gap := _GAP.match(code, after):
            after = gap.end()
        if _may_name(code, start, after, by_word[word]):
            yield start, by_word[word][0].name


def _may_name(code: bytes, start: int, after: int, declarations: list[Marked]) -> bool:
    following = code[after : after + 1]
    counts = argument_counts(code, after) if following == b"(" else None
    for each in declarations:
        if each.kind is NameKind.TYPE or each.arity < 0:
            return True
        if counts is not None:
            is_possible = _takes(each, counts)
        elif each.kind is NameKind.METHOD:
            is_possible = _may_end_reference(code, start)
        else:
            is_possible = each.kind is NameKind.FIELD or following in (b"<", b":")
        if is_possible:
            return True
    return False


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
    return declaration.arity in counts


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
