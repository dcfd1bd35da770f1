"""A string in Java may be a template, whose expressions name members as those of a resource do."""

import re
from collections.abc import Iterator
from typing import Final

from upgradej_lint.checks.evolution.waitset.entries import Subjects
from upgradej_lint.checks.evolution.waitset.mentions.resources import EXPRESSION, spelling_of
from upgradej_lint.checks.evolution.waitset.mentions.texts import NameIndex, Text
from upgradej_lint.checks.evolution.waitset.model import Entry, State
from upgradej_lint.syntax.source import QUOTED_TEXT

_MAY_HAVE_EXPRESSION: Final = re.compile(rb"[$#*@]\{|\{[{%]|<%|</?[#@]|\$!?\w+\.\w")


class Templates:
    def __init__(self, subjects: Subjects) -> None:
        entries = (each for each in subjects.entries.values() if each.state is State.DEPRECATED)
        self._index = NameIndex((each.name, each) for each in entries)

    def named_in(self, code: bytes) -> Iterator[tuple[int, Entry, str]]:
        """The offset of each string that may name an entry, and the word by which it does."""
        for match in QUOTED_TEXT.finditer(code) if _MAY_HAVE_EXPRESSION.search(code) else ():
            if match[0].startswith(b'"') and _MAY_HAVE_EXPRESSION.search(match[0]):
                text = Text("", " ".join(EXPRESSION.findall(match[0].decode(errors="replace"))))
                for entry in text.among(self._index):
                    if word := spelling_of(text, entry):
                        yield match.start(), entry, word
