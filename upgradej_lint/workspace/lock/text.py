"""The text of `ujlint.lock`.

Each line starts with its class and version, so no merge of lines can mix two entries up. The
`release` line of an entry has a checksum, which finds damage without decoding any record.
"""

import re
from collections.abc import Iterable, Mapping
from hashlib import sha256
from typing import Final

from upgradej_lint.checks.upgrade.lock.entries import Entry
from upgradej_lint.checks.upgrade.model.versions import Number, Version

FORMAT: Final = 1
_TITLE: Final = "ujlint.lock format"
_END: Final = "end"
_HEADER: Final = re.compile(rf"{re.escape(_TITLE)} ([0-9]{{1,9}})")
_CONFLICT: Final = re.compile(r"^(?:<{7}|={7}|>{7}|\|{7})", re.MULTILINE)
_SEAL: Final = re.compile(r"release ([0-9]{1,9}) ([0-9a-f]{12})")
_RESTORE: Final = "restore it from version control"


class LockError(Exception):
    """The message follows the file's name."""


def write_lock(entries: Mapping[Version, Entry]) -> str:
    lines = [f"{_TITLE} {FORMAT}", ""]
    for version, entry in sorted(entries.items()):
        key = f"{version.name} {version.number}"
        seal = f"release {entry.release} {_checksum(key, entry)}"
        lines += [*(f"{key} {record}" for record in (seal, *entry.records)), ""]
    return "\n".join([*lines, _END, ""])


def parse_lock(text: str) -> dict[Version, Entry]:
    """`text` has LF line ends."""
    lines = text.rstrip().split("\n")
    _check_frame(text, lines)
    by_key: dict[tuple[str, str], set[str]] = {}
    for place, line in enumerate(lines[1:-1], start=2):
        fields = line.rstrip().split(" ", 2)
        if len(fields) == 3:
            by_key.setdefault((fields[0], fields[1]), set()).add(fields[2])
        elif fields != [""]:
            raise LockError(f"is damaged: line {place} is not a record; {_RESTORE}")
    entries: dict[Version, Entry] = {}
    for (name, written), records in by_key.items():
        if (number := Number.parse(written)) is None:
            raise LockError(
                f"is damaged: `{name} {written}` is not a class and version; {_RESTORE}"
            )
        if Version(name, number) in entries:
            raise _released_twice(f"{name} {written}")
        entries[Version(name, number)] = _entry(f"{name} {written}", records)
    return entries


def in_order(records: Iterable[str]) -> tuple[str, ...]:
    return tuple(sorted(set(records)))


def _check_frame(text: str, lines: list[str]) -> None:
    header = _HEADER.fullmatch(lines[0].rstrip())
    if header and int(header[1]) > FORMAT:
        raise LockError(f"has format {header[1]}, and this ujlint reads {FORMAT}; upgrade ujlint")
    if marker := _CONFLICT.search(text):
        place = text.count("\n", 0, marker.start()) + 1
        raise LockError(f"has a merge conflict marker on line {place}; keep both sides' lines")
    if not header or int(header[1]) != FORMAT:
        raise LockError(f"is damaged: it does not start with `{_TITLE} {FORMAT}`; {_RESTORE}")
    if lines[-1] != _END:
        raise LockError(f"is damaged: its last line is not `{_END}`; {_RESTORE}")


def _entry(key: str, lines: set[str]) -> Entry:
    """Two branches may have released the same code, each with its own `release` line."""
    seals = [seal for line in lines if (seal := _SEAL.fullmatch(line))]
    records = in_order(lines.difference(seal[0] for seal in seals))
    claims = [(Entry(int(seal[1]), records), seal[2]) for seal in seals]
    if claims and all(_checksum(key, entry) == checksum for entry, checksum in claims):
        return min((entry for entry, _ in claims), key=lambda entry: entry.release)
    if claims[1:]:
        raise _released_twice(key)
    raise LockError(f"is damaged: the lines of `{key}` do not match their checksum; {_RESTORE}")


def _released_twice(key: str) -> LockError:
    return LockError(
        f"has two different releases of `{key}`; keep one branch's lines, "
        "and release the other's code under a new version"
    )


def _checksum(key: str, entry: Entry) -> str:
    return sha256("\n".join([key, str(entry.release), *entry.records]).encode()).hexdigest()[:12]
