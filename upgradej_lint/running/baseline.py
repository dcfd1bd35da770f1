"""The baseline file: the findings that a project has accepted for now, one a line."""

import os
import re
from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Final, NamedTuple, Self
from urllib.parse import quote, unquote_to_bytes

from upgradej_lint.readers.decoding import UnreadableFileError, decode
from upgradej_lint.running.outcome import Outcome
from upgradej_lint.workspace.disk.paths import shown_path
from upgradej_lint.workspace.disk.writing import write_atomically
from upgradej_lint.workspace.errors import RunError, cause

# Format 2 adds reasons, and the entries of `compat`. A file with neither is written as format 1.
BASELINE_VERSION: Final = 2

_TITLE: Final = "# ujlint baseline, format "
_HEADER: Final = re.compile(rf"{_TITLE}([1-9][0-9]{{0,8}})")
_ENTRY: Final = re.compile(r"([!-~]+)\s+([a-z][a-z0-9-]*)\s+([0-9a-f]{16})(?:\s+#\s*(.*))?")


class Entry(NamedTuple):
    """`path` starts at the baseline's folder, and has `/`. `digest` stands for the code.

    For a change to an API, `path` is the declaration, and `digest` stands for the change.
    """

    path: str
    rule: str
    digest: str


@dataclass(frozen=True, slots=True)
class Baseline:
    """`entries` counts equal findings, so that one more of them is new."""

    path: Path
    entries: Counter[Entry]
    reasons: Mapping[Entry, str] = field(default_factory=dict)

    @classmethod
    def read(cls, path: Path, *, may_be_missing: bool) -> Self:
        name = shown_path(path)
        try:
            return cls(path, *_parse(decode(path.read_bytes()).text))
        except FileNotFoundError as error:
            if may_be_missing:
                return cls(path, Counter())
            raise RunError(f"there is no baseline {name}; --update-baseline writes it") from error
        except OSError as error:
            raise RunError(f"cannot read {name}: {cause(error)}") from error
        except (ValueError, UnreadableFileError) as error:
            raise RunError(f"{name}: {error}") from error

    @property
    def folder(self) -> Path:
        return Path(os.path.realpath(self.path.parent))

    def name_of(self, file: str | Path) -> str:
        """The same from any working directory, and through any link."""
        return os.path.relpath(os.path.realpath(file), self.folder).replace(os.sep, "/")

    def hide(self, outcome: Outcome, entries: Sequence[Entry]) -> Outcome:
        """`entries` has one for each finding. Of equal findings, the last are the new ones."""
        left, new = self.entries.copy(), []
        for finding, entry in zip(outcome.findings, entries, strict=True):
            left[entry] -= 1
            if left[entry] < 0:
                new.append(finding)
        return replace(outcome, findings=tuple(new), baselined=len(entries) - len(new))

    def without(self, entries: Iterable[Entry]) -> Self:
        return replace(self, entries=self.entries - Counter(entries))

    def updated(self, found: Iterable[Entry], was_checked: Callable[[Entry], bool]) -> Self:
        """An entry goes only if the run would have found it again."""
        kept = Counter({each: n for each, n in self.entries.items() if not was_checked(each)})
        return replace(self, entries=kept | Counter(found))

    def line_of(self, entry: Entry) -> str:
        name = quote(os.fsencode(entry.path), safe="/#(),[]$" if "#" in entry.path else "/")
        reason = self.reasons.get(entry)
        return f"{name} {entry.rule} {entry.digest}" + (f"  # {reason}" if reason else "")

    def write(self, *, has_breaks: bool = False) -> None:
        lines = sorted(f"{self.line_of(each)}\n" for each in self.entries.elements())
        is_plain = not has_breaks and not any(map(self.reasons.get, self.entries))
        version = 1 if is_plain else BASELINE_VERSION
        write_atomically(self.path, f"{_TITLE}{version}\n{''.join(lines)}".encode())


def _parse(text: str) -> tuple[Counter[Entry], dict[Entry, str]]:
    first, *lines = [line.strip() for line in text.splitlines()] or [""]
    header = _HEADER.fullmatch(first)
    if not header:
        raise ValueError(f"not a baseline, which starts with `{_TITLE}1`")
    if int(header[1]) > BASELINE_VERSION:
        raise ValueError(
            f"the baseline has format {header[1]}, but this ujlint reads format"
            f" {BASELINE_VERSION}; upgrade ujlint"
        )
    found = [_entry(line, number) for number, line in enumerate(lines, start=2) if line]
    return Counter(entry for entry, _ in found), {entry: why for entry, why in found if why}


def _entry(line: str, number: int) -> tuple[Entry, str | None]:
    if match := _ENTRY.fullmatch(line):
        return Entry(os.fsdecode(unquote_to_bytes(match[1])), match[2], match[3]), match[4]
    is_conflict = line.startswith(("<<<<<<<", "=======", ">>>>>>>"))
    fault = "is left from a merge conflict" if is_conflict else "is not `PATH RULE HASH`"
    raise ValueError(f"the baseline is damaged: line {number} {fault}")
