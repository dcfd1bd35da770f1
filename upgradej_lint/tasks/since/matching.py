"""Pairs today's findings with those of the base. Each of the base's accounts for one at most."""

import re
from collections import deque
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from typing import Final

from upgradej_lint.engine.findings import Finding

_ENDING_IN_ADVICE: Final = ("deprecated-use", "deprecated-override")
_QUOTED: Final = re.compile(r"`[^`]*`")
_UNLISTED: Final = re.compile(r"; and (\d+) more\Z")


@dataclass(frozen=True, slots=True)
class Sighting:
    """`file` is today's name of the file. `code` stands for the text of the finding's line, and
    `stretch` for its place in the diff.
    """

    finding: Finding
    file: str
    code: str
    stretch: int | None

    @property
    def subject(self) -> str:
        """The first code that the message quotes. What follows may be advice, which is reworded."""
        return "`".join(self.finding.message.split("`")[:2])

    def says_more_than(self, old: "Sighting") -> bool:
        """One finding on a class may list all that is wrong with it, and the list may grow."""
        if self.finding.rule in _ENDING_IN_ADVICE:
            return False
        now, then = (each.finding.message for each in (self, old))
        is_unedited = (self.code, self.subject) == (old.code, old.subject)
        has_others = not set(_QUOTED.findall(now)) <= set(_QUOTED.findall(then))
        return _items(now) > _items(then) or (is_unedited and has_others)


def _items(message: str) -> int:
    return len(_QUOTED.findall(message)) + sum(map(int, _UNLISTED.findall(message)))


# What two findings of a rule must share, the surest sign first. So of several equal lines, it is
# the added one that is left over.
_SIGNS: Final[tuple[Callable[[Sighting], Hashable], ...]] = (
    lambda each: (each.file, each.stretch, each.code, each.finding.message),
    # What the message names was renamed, or its advice reworded.
    lambda each: (each.file, each.stretch, each.code),
    # The line was moved in its file, as a baseline allows.
    lambda each: (each.file, each.code, each.subject),
    # It was edited or split.
    lambda each: (each.file, each.stretch, each.finding.message),
    lambda each: (each.file, each.stretch, each.subject),
    # It was moved to another file.
    lambda each: (each.code, each.subject),
)


def matched(before: Sequence[Sighting], today: Sequence[Sighting]) -> frozenset[int]:
    """The indexes in `today` of those that were there before, and were no milder."""
    old, new = dict(enumerate(before)), dict(enumerate(today))
    found = set()
    for sign in _SIGNS:
        waiting: dict[Hashable, deque[int]] = {}
        for at, each in old.items():
            waiting.setdefault((each.finding.rule, sign(each)), deque()).append(at)
        for at, each in list(new.items()):
            if queue := waiting.get((each.finding.rule, sign(each))):
                del new[at]
                was = old.pop(queue.popleft())
                if was.finding.level.reaches(each.finding.level) and not each.says_more_than(was):
                    found.add(at)
    return frozenset(found)
