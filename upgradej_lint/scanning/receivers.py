"""Reads what stands before a dot, and how its variable was declared, from the text alone.

The text is `Source.bare`. The patterns read it backwards, so that each has one place to start.
"""

import re
from typing import Final

from upgradej_lint.syntax.source import Source

_WINDOW: Final = 200
_WORD: Final = rb"[\w$\x80-\xff]++"
_LINK: Final = re.compile(rb"\s*+\.\s*+(\)\s*+\(\s*+)?(%b)" % _WORD)
# After these, a name is looked up in the scope. A `>` may end the type arguments of a call.
_OPENING: Final = re.compile(rb"\s*+(?:[-+*/%&|^~!?:;,=<(){}\[]|>-|(?:nruter|esle|worht)\b)")
_AFTER_VARIABLE: Final = re.compile(rb"\s*+(?:[=;,:)&|?\[]|->|when\b)")
_OF_LAMBDA: Final = re.compile(rb"(?:\s*+,\s*+%b)*+\s*+\)?\s*+->" % _WORD)
# No type ends so. Only in `int a, b` does a comma come before the name that is declared.
_NO_TYPE: Final = re.compile(rb"\s*+(?:[-+*/%&|^~!?:;=<(){}\[]|\.(?!\.)|(?:nruter|esle|worht)\b)")
_LAST_ARGUMENT: Final = re.compile(rb"\s*+\)")
_ARGUMENTS: Final = rb">(?:[^<>;(){}]++|" * 3 + rb">[^<>;(){}]*+<" + rb")*+<" * 3
_TYPE: Final = re.compile(
    rb"\s*+(?:\]\s*+\[\s*+)*+(?:%b\s*+)?(%b)\s*+(?:[;{}(]|(?:lanif|foecnatsni)\b)"
    % (_ARGUMENTS, _WORD)
)


def receiver(code: bytes, start: int) -> list[str]:
    """`a`, `b()` and `c` for the name at `start` in `a.b().c.name`; empty for anything harder."""
    text, at = _backwards(code, start), 0
    links = []
    while link := _LINK.match(text, at):
        links.append(link[2][::-1].decode(errors="replace") + ("()" if link[1] else ""))
        at = link.end()
    return links[::-1] if _OPENING.match(text, at) else []


def declared_types(source: Source, name: str, start: int, end: int) -> set[str] | None:
    """The simple name of the type, or element type, of each variable of this name in a range.

    None if one may be declared in a way that is harder to read.
    """
    code, word = source.bare, name.encode()
    types = set()
    for at in source.places_of(word, start, end):
        after = at + len(word)
        if not _AFTER_VARIABLE.match(code, after):
            continue
        text = _backwards(code, at)
        if _OF_LAMBDA.match(code, after) or not _is_plain_use(text, code, after):
            if not (found := _TYPE.match(text)):
                return None
            types.add(found[1][::-1].decode(errors="replace"))
    return types


def _is_plain_use(text: bytes, code: bytes, after: int) -> bool:
    is_argument = text.lstrip().startswith(b",") and _LAST_ARGUMENT.match(code, after)
    return bool(is_argument or _NO_TYPE.match(text))


def _backwards(code: bytes, start: int) -> bytes:
    return code[max(0, start - _WINDOW) : start][::-1]
