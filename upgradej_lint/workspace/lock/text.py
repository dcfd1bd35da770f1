"""The text of `ujlint.lock`.

Each line starts with its class and version, so no merge of lines can mix two entries up. The
`release` line of an entry has a checksum, which finds damage without decoding any record.
"""

import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from hashlib import sha256
from typing import Final, TypeAlias

from upgradej_lint.checks.upgrade.lock.entries import Entry
from upgradej_lint.checks.upgrade.model.versions import Number, Version

FORMAT: Final = 2
_TITLE: Final = "ujlint.lock format"
_END: Final = "end"
_RETIRED: Final = "retired"
_HEADER: Final = re.compile(rf"{re.escape(_TITLE)} ([0-9]{{1,9}})")
_CONFLICT: Final = re.compile(r"<{7}|={7}|>{7}|\|{7}")
_SEAL: Final = re.compile(r"release ([0-9]{1,9}) ([0-9a-f]{12})")
_RESTORE: Final = "restore it from version control"
_SETTLE: Final = "run `ujlint release --settle`"

# Makes one entry's records of those that several releases of a version have left.
Join: TypeAlias = Callable[[Version, tuple[str, ...]], Iterable[str]]


class LockError(Exception):
    """The message follows the file's name."""


def write_lock(entries: Mapping[Version, Entry]) -> str:
    """In the lowest format that holds it, so an older ujlint reads it for as long as it can."""
    from upgradej_lint.checks.upgrade.lock.records import needs_format_2

    is_new = any(e.is_retired or any(map(needs_format_2, e.records)) for e in entries.values())
    lines = [f"{_TITLE} {FORMAT if is_new else 1}", ""]
    for version, entry in sorted(entries.items()):
        key = f"{version.name} {version.number}"
        seal = f"release {entry.release} {_checksum(key, entry)}"
        records = (seal, *entry.records, *[_RETIRED] * entry.is_retired)
        lines += [*(f"{key} {record}" for record in records), ""]
    return "\n".join([*lines, _END, ""])


def parse_lock(text: str, join: Join | None = None) -> dict[Version, Entry]:
    """`text` has LF line ends. With `join`, it may be as a merge has left it."""
    lines = [line.rstrip() for line in text.rstrip().split("\n")]
    by_version: dict[Version, dict[str, set[str]]] = {}
    starts: dict[Version, int] = {}
    versions: dict[tuple[str, str], Version] = {}
    for place, line in _records(lines, is_merged=join is not None):
        fields = line.split(" ", 2)
        if len(fields) != 3:
            raise LockError(f"is damaged: line {place} is not a record; {_RESTORE}")
        name, written, record = fields
        if (name, written) not in versions:
            versions[name, written] = _version(name, written)
        version = versions[name, written]
        by_version.setdefault(version, {}).setdefault(f"{name} {written}", set()).add(record)
        starts.setdefault(version, place)
    return {v: replace(_entry(v, each, join), line=starts[v]) for v, each in by_version.items()}


def in_order(records: Iterable[str]) -> tuple[str, ...]:
    return tuple(sorted(set(records)))


def _version(name: str, written: str) -> Version:
    if (number := Number.parse(written)) is None:
        raise LockError(f"is damaged: `{name} {written}` is not a class and version; {_RESTORE}")
    return Version(name, number)


def _records(lines: list[str], *, is_merged: bool) -> list[tuple[int, str]]:
    """The numbered lines inside the frame. A merge may have repeated the frame's own."""
    formats = [int(header[1]) for line in lines if (header := _HEADER.fullmatch(line))]
    if max(formats, default=0) > FORMAT:
        raise LockError(
            f"has format {max(formats)}, and this ujlint reads {FORMAT}; upgrade ujlint"
        )
    numbered = list(enumerate(lines, start=1))
    markers = {place for place, line in numbered if _CONFLICT.match(line)}
    if markers and not is_merged:
        raise LockError(f"has a merge conflict marker on line {min(markers)}; {_SETTLE}")
    kept = [(place, line) for place, line in numbered if line and place not in markers]
    if not kept or not _HEADER.fullmatch(kept[0][1]) or 0 in formats:
        raise LockError(f"is damaged: it does not start with `{_TITLE}` and a number; {_RESTORE}")
    if kept[-1][1] != _END:
        raise LockError(f"is damaged: its last line is not `{_END}`; {_RESTORE}")
    return [(place, line) for place, line in kept if line != _END and not _HEADER.fullmatch(line)]


def _entry(version: Version, by_key: Mapping[str, set[str]], join: Join | None) -> Entry:
    """Two branches may have released the same code, each with its own `release` line."""
    key, lines = next(iter(by_key)), set[str]().union(*by_key.values())
    seals = [seal for line in lines if (seal := _SEAL.fullmatch(line))]
    records = in_order(lines.difference([_RETIRED], (seal[0] for seal in seals)))
    claims = [(Entry(int(seal[1]), records, _RETIRED in lines), seal[2]) for seal in seals]
    first = min((entry for entry, _ in claims), key=lambda entry: entry.release, default=None)
    if first and all(_checksum(key, entry) == checksum for entry, checksum in claims):
        return first
    if not first or not claims[1:]:
        raise LockError(f"is damaged: the lines of `{key}` do not match their checksum; {_RESTORE}")
    if join is None:
        raise LockError(f"has two different releases of `{key}`; {_SETTLE}")
    try:
        return replace(first, records=in_order(join(version, records)))
    except (ValueError, RecursionError) as error:
        raise LockError(f"is damaged: `{key}`: {error}; {_RESTORE}") from error


def _checksum(key: str, entry: Entry) -> str:
    return sha256("\n".join([key, str(entry.release), *entry.records]).encode()).hexdigest()[:12]
