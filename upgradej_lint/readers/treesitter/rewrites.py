"""Rewrites the Java that the grammar lacks into Java that it has, without moving a byte.

The lowering takes every name from the original text. Where a construct has been covered with one
long name, the lowering sees that this is no name, and reads the construct on its own.
"""

import re
import unicodedata
from collections.abc import Callable, Iterator
from typing import Final

from upgradej_lint.readers.treesitter.tokens import Tokens

# The first token to replace, the one past the last, and their new text, in which `*` is padding.
Rewrite = tuple[int, int, bytes]
_NAME: Final = b"*"
# Java allows currency signs, connectors and format characters in a name (JLS 3.8).
_NAME_CATEGORIES: Final = re.compile("L.|N[dl]|M[nc]|Sc|Pc|Cf")
_STATEMENT_ENDS: Final = b";", b"{", b"}"


def rewritten(code: bytes) -> bytes:
    # The grammar takes a NUL for the end of the text, even in a literal or a comment.
    tokens, result = Tokens(code, 0, len(code)), bytearray(code.replace(b"\0", b"\1"))
    rewrites: list[Rewrite] = []
    for index, text in enumerate(tokens.texts):
        if text[:1].isdigit():
            rewrites.append((index, index + 1, _plain_number(text)))
        elif rule := _RULES.get(text) if text.isascii() else _unusual_name:
            rewrites += rule(tokens, index)
    # The longest go last, and so cover those inside them.
    for first, past, new in sorted(rewrites, key=lambda each: each[1] - each[0]):
        start, end = tokens.span(first, past)
        result[start:end] = new.replace(b"*", b"x" * (end - start - len(new) + 1))
    return bytes(result)


def _plain_number(number: bytes) -> bytes:
    """The grammar has neither `0_7` nor `08f`."""
    if re.match(rb"0[0-9_]+[dDeEfF]", number):
        number = b"1" + number[1:]
    digit = rb"[0-9a-fA-F]" if number[:2].lower() == b"0x" else rb"[0-9]"
    return re.sub(rb"(?<=%b)_+(?=%b)" % (digit, digit), lambda run: b"0" * len(run[0]), number)


def _unusual_name(tokens: Tokens, at: int) -> Iterator[Rewrite]:
    letters = [each for each in tokens[at].decode(errors="replace") if not each.isascii()]
    if tokens.is_word(at) and all(map(_NAME_CATEGORIES.match, map(unicodedata.category, letters))):
        yield at, at + 1, _NAME


def _ellipsis(tokens: Tokens, at: int) -> Iterator[Rewrite]:
    """`String @A ... a`."""
    if tokens.is_word(at + 1):
        yield at, at + 1, b"[ ]"


def _assignment(tokens: Tokens, at: int) -> Iterator[Rewrite]:
    """`(a) = b`. After a name, the brackets are those of a call or an annotation."""
    if tokens[at - 1] == b")":
        first = tokens.partner(at - 1)
        if not tokens.is_word(first - 1) or tokens[first - 1] in (b"return", b"else", b"do"):
            yield first, at, _NAME


def _patterns(tokens: Tokens, at: int) -> Iterator[Rewrite]:
    """The grammar has no qualified record, no modifier and no second pattern in a label."""
    is_label = tokens[at] == b"case"
    while past := tokens.after_pattern(at + 1):
        yield at + 1, past, _NAME
        if not is_label or tokens[past] != b",":
            break
        at = past


def _catch(tokens: Tokens, at: int) -> Iterator[Rewrite]:
    """`catch (A | @B C e)`."""
    past = tokens.after_type(at + 2)
    while past and tokens[past] == b"|":
        first, past = past + 1, tokens.after_type(past + 1)
        if past and tokens[first] == b"@":
            yield first, past, _NAME


def _constructor_call(tokens: Tokens, at: int) -> Iterator[Rewrite]:
    """`this(...)` or `super(...)` after other statements becomes the call of a method."""
    last = tokens.partner(at + 1)
    if tokens[at + 1] != b"(" or tokens[last + 1] != b";":
        return
    first = at
    while first and (tokens[first - 1] not in _STATEMENT_ENDS or tokens[first] == b"."):
        first = min(first - 1, tokens.partner(first - 1))
    opener = first - 1
    while opener >= 0 and tokens[opener] != b"{":
        opener = min(opener, tokens.partner(opener)) - 1
    is_call = first == at or tokens[at - 1] in (b".", b">")
    if is_call and opener < first - 1 and _opens_constructor(tokens, opener):
        yield first, at + 1, _NAME


def _opens_constructor(tokens: Tokens, opener: int) -> bool:
    """Whether the header before this brace is that of a constructor of the class around it."""
    header, at = set(), opener - 1
    while at >= 0 and tokens[at] not in _STATEMENT_ENDS:
        at = min(at, tokens.partner(at)) - 1
        if tokens[at + 1] == b"(":
            header.add(tokens[at])
    while at >= 0 and tokens[at] != b"{":
        at = min(at, tokens.partner(at)) - 1
    at -= 1
    while at >= 0 and tokens[at] not in _STATEMENT_ENDS:
        if tokens[at - 1] in (b"class", b"enum", b"record") and tokens[at] in header:
            return True
        at = min(at, tokens.partner(at)) - 1
    return False


def _annotation_interface(tokens: Tokens, at: int) -> Iterator[Rewrite]:
    """A record in an annotation interface becomes a constant, and `@ interface` one token."""
    if tokens[at - 1] != b"@" or tokens[at + 2] != b"{":
        return
    start, end = tokens.span(at - 1, at + 1)
    yield at - 1, at + 1, b"@interface".ljust(end - start)
    first, last = at + 3, tokens.partner(at + 2)
    while first < last:
        past = max(first, tokens.partner(first)) + 1
        if tokens[first] == b"record" and _is_keyword(tokens, first):
            while past < last and tokens[past - 1] != b"}":
                past = max(past, tokens.partner(past)) + 1
            yield first, past, b"A *;"
        first = past


def _contextual(tokens: Tokens, at: int) -> Iterator[Rewrite]:
    """The grammar takes these words for keywords in more places than JLS 3.9 does."""
    if tokens[at] == b"module" and tokens[at - 1] == b"import" and tokens.is_word(at + 1):
        yield at, at + 1, b"static"
    elif not _is_keyword(tokens, at):
        yield at, at + 1, _NAME


def _is_keyword(tokens: Tokens, at: int) -> bool:
    before, word, after = tokens[at - 1], tokens[at], tokens[at + 1]
    if before in (b".", b"::", b"@"):
        return False
    match word:
        case b"record":
            return tokens.is_word(at + 1) and tokens[at + 2] in (b"(", b"<")
        case b"module":
            return tokens.is_word(at + 1) and tokens[at + 2] in (b".", b"{")
        case b"open":
            return after == b"module"
        case b"non":
            return after == b"-" and tokens[at + 2] == b"sealed" and _is_keyword(tokens, at + 2)
        case b"sealed":
            is_type = tokens[at + 2] in (b"=", b";", b",", b")", b":", b"(")
            return after == b"@" or (tokens.is_word(at + 1) and not is_type)
        case b"when":
            return _starts_guard(tokens, at)
        case b"yield":
            return before in (*_STATEMENT_ENDS, b":", b")", b"else", b"do") and _yields(tokens, at)
    return tokens.is_word(at + 1)


def _starts_guard(tokens: Tokens, at: int) -> bool:
    """Whether it follows the patterns of a `case`."""
    first = at
    while first and tokens[first] not in (b"case", b":", b"->", *_STATEMENT_ENDS):
        first = min(first - 1, tokens.partner(first - 1))
    past = tokens.after_pattern(first + 1) if tokens[first] == b"case" else 0
    while past and tokens[past] == b",":
        past = tokens.after_pattern(past + 1)
    return past == at


def _yields(tokens: Tokens, at: int) -> bool:
    after, next_after = tokens[at + 1], tokens[at + 2]
    if after == b"(":
        # `yield (a);` becomes a call as well. The lowering knows whether it is one.
        return tokens[tokens.partner(at + 1) + 1] not in (b";", b"{")
    if after in (b"++", b"--", b"+", b"-"):
        return next_after not in (b";", b"=")
    if after == b".":
        return next_after[:1].isdigit()
    return tokens.is_word(at + 1) or after[:1].isdigit() or after[:1] in b"\"'!~@"


_CONTEXTUAL: Final = b"record module open non sealed yield transitive with to when".split()
_RULES: Final[dict[bytes, Callable[[Tokens, int], Iterator[Rewrite]]]] = {
    b"...": _ellipsis,
    **dict.fromkeys(b"= += -= *= /= %= &= |= ^= <<= >>= >>>=".split(), _assignment),
    b"case": _patterns,
    b"instanceof": _patterns,
    b"catch": _catch,
    b"this": _constructor_call,
    b"super": _constructor_call,
    b"interface": _annotation_interface,
    **dict.fromkeys(_CONTEXTUAL, _contextual),
}
