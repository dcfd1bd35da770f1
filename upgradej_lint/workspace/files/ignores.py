"""Patterns in the syntax of `.gitignore`, which `exclude` shares."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable, Sequence
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from pathspec import GitIgnoreSpec

_NOT_LITERAL = re.compile(r"\[.*\]|[*?\\/!\s]")
_UPWARDS = re.compile(r"(!?)((?:\.\.(?:/|$))+)(.*)")


class Patterns:
    """The patterns of one file, which are relative to `folder`.

    A pattern can match only a path that contains its longest literal part. Asking that first keeps
    nearly every path of a large tree away from pathspec, which tries each pattern in turn.
    """

    def __init__(self, folder: Path, lines: Iterable[str]) -> None:
        self._prefix = os.fspath(folder).rstrip(os.sep) + os.sep
        self._literals = [
            (line, max(_NOT_LITERAL.split(line), key=len))
            for line in lines
            if line.strip() and not line.startswith("#")
        ]
        self._any_literal = re.compile("|".join(re.escape(text) for _, text in self._literals))

    def __bool__(self) -> bool:
        return bool(self._literals)

    @classmethod
    def read(cls, folder: Path, name: str) -> Patterns:
        """As for git, a file that is missing or unreadable has no patterns."""
        try:
            text = (folder / name).read_text("utf-8-sig", "surrogateescape")
        except OSError:
            text = ""
        return cls(folder, text.splitlines())

    @classmethod
    def upwards(cls, folder: Path, lines: Iterable[str]) -> Patterns:
        """Of these patterns, those that leave the folder with `../`, as git's cannot."""
        anchored = []
        for match in filter(None, map(_UPWARDS.fullmatch, lines)):
            sign, steps, rest = match.groups()
            above = folder.parts[1 : max(1, len(folder.parts) - steps.count(".."))]
            start = "".join(f"/{_escaped(name)}" for name in above)
            anchored.append(f"{sign}{start}/{rest or '**'}")
        return cls(Path(folder.anchor), anchored)

    def verdict(self, path: str, *, is_folder: bool) -> bool | None:
        """True if the path is left out, False if a `!` pattern keeps it, None if none matches."""
        if not self._literals or not path.startswith(self._prefix):
            return None
        relative = path.removeprefix(self._prefix)
        if not self._any_literal.search(relative):
            return None
        lines = tuple(line for line, literal in self._literals if literal in relative)
        return _spec(lines).check_file(f"{relative}/" if is_folder else relative).include


def is_ignored(files: Sequence[Patterns], path: str, *, is_folder: bool) -> bool:
    """`files` go from the outermost folder to the innermost, which wins."""
    for patterns in reversed(files):
        verdict = patterns.verdict(path, is_folder=is_folder)
        if verdict is not None:
            return verdict
    return False


def ignores_above(top: Path, folder: Path) -> tuple[Patterns, ...]:
    """The ignore files from `top` down, but for those that would leave the folder out."""
    files = [Patterns.read(top, ".git/info/exclude")]
    files += (
        Patterns.read(parent, ".gitignore")
        for parent in reversed(folder.parents)
        if parent.is_relative_to(top)
    )
    return without_those_ignoring(str(folder), files)


def without_those_ignoring(folder: str, files: Iterable[Patterns]) -> tuple[Patterns, ...]:
    return tuple(file for file in files if not file.verdict(folder, is_folder=True))


def check_pattern(line: str) -> None:
    if not _is_valid(line):
        raise ValueError(f"`{line}` is not a valid pattern")


def _escaped(name: str) -> str:
    return re.sub(r"[][*?\\]", r"\\\g<0>", name)


@cache
def _is_valid(line: str) -> bool:
    from pathspec import GitIgnoreSpec

    try:
        GitIgnoreSpec.from_lines([line])
    except (ValueError, re.error):
        return False
    return True


@cache
def _spec(lines: tuple[str, ...]) -> GitIgnoreSpec:
    """Like git, this passes over a malformed pattern."""
    from pathspec import GitIgnoreSpec

    return GitIgnoreSpec.from_lines(filter(_is_valid, lines))
