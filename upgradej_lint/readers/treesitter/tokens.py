"""Finds where types and patterns end in raw text, for the syntax that the grammar lacks."""

import re
from typing import Final

from upgradej_lint.syntax.source import QUOTED

_TOKEN: Final = re.compile(QUOTED + rb"|[\w$\x80-\xff]++|\.\.\.|->|::|\+\+|--|\S", re.DOTALL)
_WORD: Final = re.compile(rb"[A-Za-z_$\x80-\xff]")
_OPENERS: Final = b"(", b"[", b"{"
_CLOSERS: Final = b")", b"]", b"}"


class Tokens:
    """The tokens of a range of code, by index. Past either end there are empty ones.

    Each `after_` method takes the index where something may start, and gives the index just past
    it, or None if it does not start there.
    """

    def __init__(self, code: bytes, start: int, end: int) -> None:
        found = _TOKEN.finditer(code, start, end)
        self._matches = [each for each in found if not each[0].startswith((b"//", b"/*"))]
        self.texts = [each[0] for each in self._matches]
        self._partners: dict[int, int] = {}
        opened: list[int] = []
        for index, text in enumerate(self.texts):
            if text in _OPENERS:
                opened.append(index)
            elif text in _CLOSERS and opened:
                first = opened.pop()
                if _OPENERS.index(self.texts[first]) == _CLOSERS.index(text):
                    self._partners |= {first: index, index: first}

    def __getitem__(self, index: int) -> bytes:
        return self.texts[index] if 0 <= index < len(self.texts) else b""

    def span(self, first: int, past: int) -> tuple[int, int]:
        return self._matches[first].start(), self._matches[past - 1].end()

    def is_word(self, index: int) -> bool:
        return bool(_WORD.match(self[index])) and self[index] != b"instanceof"

    def partner(self, index: int) -> int:
        """The bracket that matches this one. Any other token is its own partner."""
        return self._partners.get(index, index)

    def after_modifiers(self, at: int) -> int:
        while self[at] in (b"final", b"@"):
            at += 1 if self[at] == b"final" else self._annotation_length(at)
        return at

    def _annotation_length(self, first: int) -> int:
        at = first + 2
        while self[at] == b".":
            at += 2
        return (self.partner(at) + 1 if self[at] == b"(" else at) - first

    def after_type(self, at: int) -> int | None:
        while self.is_word(at := self.after_modifiers(at)):
            past = self.after_type_arguments(at + 1) if self[at + 1] == b"<" else at + 1
            if past is None:
                break
            if self[past] == b".":
                at = past + 1
                continue
            while self[at := self.after_modifiers(past)] == b"[" and self[at + 1] == b"]":
                past = at + 2
            return past
        return None

    def after_type_arguments(self, at: int) -> int | None:
        while True:
            at = self.after_modifiers(at + 1)
            past: int | None = at + 1
            if self[at] != b"?":
                past = self.after_type(at)
            elif self[at + 1] in (b"extends", b"super"):
                past = self.after_type(at + 2)
            if past is None or self[past] not in (b",", b">"):
                return None
            if self[past] == b">":
                return past + 1
            at = past

    def after_pattern(self, at: int) -> int | None:
        """JLS 14.30.1."""
        past = self.after_type(at)
        if past is None or self[past] != b"(":
            return past + 1 if past is not None and self.is_word(past) else None
        is_record = self[past - 1] != b"]" and self.after_modifiers(at) == at
        return self.partner(past) + 1 if is_record and self.components(past) is not None else None

    def components(self, opener: int) -> list[tuple[int, int]] | None:
        """The first index of each pattern between these parentheses, and the one past it."""
        found: list[tuple[int, int]] = []
        at = opener
        while self[at] == b"," or (at == opener and self[at + 1] != b")"):
            past = at + 2 if self[at + 1] == b"_" else self.after_pattern(at + 1)
            if past is None:
                return None
            found.append((at + 1, past))
            at = past
        return found if max(at, opener + 1) == self.partner(opener) else None
