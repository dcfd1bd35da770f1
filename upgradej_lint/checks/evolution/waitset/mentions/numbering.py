"""Local and anonymous classes are named by a number, which may change when one of them goes."""

import re
from collections.abc import Iterable, Iterator
from typing import Final

from upgradej_lint.checks.evolution.waitset.entries import Subjects
from upgradej_lint.checks.evolution.waitset.model import Cause, Entry, Hold
from upgradej_lint.checks.evolution.waitset.places import Site
from upgradej_lint.syntax.names import NameKind

# Kotlin and JNI have their own ways to write `$`.
_NUMBER: Final = re.compile(r"(?:\$|\$\{'\$'\}|_00024)\d")
# A string may also hold a name whose `$` was made a dot. In a resource that is a message's key.
_NUMBER_IN_CODE: Final = re.compile(rf'{_NUMBER.pattern}|\.\d(?<=\w..)(?=[^"\n]*+")')
_NAME_OF_CLASS: Final = re.compile(r'\.class\s*\.\s*get\w*Name\(\)\s*\+\s*"\Z')
_REVERSED_NAME: Final = re.compile(r"[\w./$\\]*")
_LONGEST_NAME: Final = 300


def may_have_numbers(code: str) -> bool:
    """Not for the `2.0` of a licence."""
    names = map(_name_before, _NUMBER_IN_CODE.finditer(code))
    return any(not part.isdigit() for name in names for part in name)


class NumberedClasses:
    """Finds names such as `Outer$1` and `Outer$1Local`. It is false if no entry could change one.

    javac does not number in the order of the text, so any such class of `Outer` counts for any.
    """

    def __init__(self, subjects: Subjects) -> None:
        self._by_host: dict[str, list[Entry]] = {}
        for entry in (each for each in subjects.entries.values() if each.numbered_in):
            self._by_host.setdefault(entry.numbered_in.rpartition(".")[2], []).append(entry)

    def __bool__(self) -> bool:
        return bool(self._by_host)

    def holds(self, path: str, text: str, *, is_code: bool) -> Iterator[Hold]:
        seen = set()
        for match in (_NUMBER_IN_CODE if is_code else _NUMBER).finditer(text):
            for entry in self._changing(_name_before(match)):
                if entry.key not in seen:
                    seen.add(entry.key)
                    yield _doubt(Site(path, text.count("\n", 0, match.start()) + 1), entry)

    def compiled_holds(self, place: str, texts: Iterable[str]) -> Iterator[Hold]:
        names = (_name_before(match) for text in texts for match in _NUMBER.finditer(text))
        entries = {entry: None for name in names for entry in self._changing(name)}
        return (_doubt(Site(place, 0), entry) for entry in entries)

    def _changing(self, parts: list[str]) -> Iterator[Entry]:
        """A class also takes with it the numbered classes of its member classes."""
        for index, name in enumerate(parts):
            for entry in self._by_host.get(name, ()):
                is_host = index == len(parts) - 1 or entry.kind is NameKind.TYPE
                if is_host and _may_qualify(parts[index - 1] if index else "", entry.numbered_in):
                    yield entry


def _name_before(number: re.Match[str]) -> list[str]:
    before = number.string[max(0, number.start() - _LONGEST_NAME) : number.start()]
    before = _NAME_OF_CLASS.sub("", before) if before.endswith('"') else before
    found = _REVERSED_NAME.match(before[::-1])
    name = found[0][::-1] if found else ""
    if number[0].startswith("_"):
        name = re.sub(r"_(?!1)", ".", name.replace("_00024", "$")).replace("_1", "_")
    return re.findall(r"\w+", name)


def _may_qualify(part: str, qualified_name: str) -> bool:
    """A log shortens a package to its initials, and a descriptor has an `L` before it."""
    expected = qualified_name.rpartition(".")[0].rpartition(".")[2]
    return expected.startswith(part) or part.endswith(expected)


def _doubt(site: Site, entry: Entry) -> Hold:
    host = entry.numbered_in.removeprefix(entry.package).lstrip(".")
    reason = f"this names a local or anonymous class of `{host}`, whose number could change"
    return site.doubt(Cause.REFLECTION, reason, entry.key)
