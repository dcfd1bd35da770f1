"""What one client holds, and the file that carries this from its CI job to the library's."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Annotated, Final

import msgspec

from upgradej_lint.checks.evolution.waitset.model import Cause, Entry, Hold, State, Visibility
from upgradej_lint.readers.decoding import UnreadableFileError, decode
from upgradej_lint.workspace.disk.writing import write_atomically
from upgradej_lint.workspace.errors import RunError, cause

FORMAT: Final = "ujlint-waitset-export"
FORMAT_VERSION: Final = 1


@dataclass(frozen=True, slots=True)
class ClientSurvey:
    """`checked` are the entries that it was searched for, by key."""

    name: str
    checked: dict[str, State]
    holds: tuple[Hold, ...]

    @classmethod
    def of(cls, name: str, entries: Iterable[Entry], holds: Iterable[Hold]) -> ClientSurvey:
        checked = {each.key: each.state for each in entries if "@" not in each.key}
        named = {msgspec.structs.replace(hold, client=name) for hold in holds}
        return cls(name, checked, tuple(sorted(named)))

    def relative_to(self, root: Path) -> ClientSurvey:
        """With no path of this machine in it."""

        def moved(hold: Hold) -> Hold:
            path = os.path.relpath(hold.path, root) if Path(hold.path).is_absolute() else hold.path
            return msgspec.structs.replace(hold, path=path.replace(os.sep, "/"))

        return replace(self, holds=tuple(map(moved, self.holds)))

    def holds_on(self, entries: Iterable[Entry]) -> Iterator[Hold]:
        """A survey that is older than an entry cannot speak for it."""
        yield from self.holds
        reason = "this client was not checked for it; export again, against the current library"
        for entry in entries:
            if (
                entry.visibility is not Visibility.FILE
                and self.checked.get(entry.key) != entry.state
            ):
                yield Hold(self.name, "", 0, Cause.UNREAD, reason, (entry.key,), is_certain=False)


class _Header(msgspec.Struct):
    format: str
    version: int


class _Hold(msgspec.Struct, omit_defaults=True):
    path: str
    line: int
    cause: Cause
    reason: str
    targets: tuple[str, ...]
    while_kept: tuple[str, ...] = ()
    certain: bool = True


class _Client(msgspec.Struct):
    name: str
    checked: dict[str, State]
    holds: list[_Hold]


class _Export(_Header):
    clients: Annotated[list[_Client], msgspec.Meta(min_length=1)]


def write_export(path: Path, surveys: Sequence[ClientSurvey]) -> None:
    clients = [
        _Client(
            _valid(each.name),
            dict(sorted(each.checked.items())),
            [
                _Hold(
                    _valid(h.path), h.line, h.cause, h.reason, h.targets, h.while_kept, h.is_certain
                )
                for h in each.holds
            ],
        )
        for each in surveys
    ]
    data = msgspec.json.encode(_Export(FORMAT, FORMAT_VERSION, clients))
    write_atomically(path, msgspec.json.format(data) + b"\n")


def _valid(name: str) -> str:
    """A file name may hold bytes that are not UTF-8."""
    return name.encode(errors="backslashreplace").decode()


def read_export(path: Path) -> list[ClientSurvey]:
    try:
        text = decode(path.read_bytes()).text
        header = msgspec.json.decode(text, type=_Header)
        if header.format != FORMAT:
            raise msgspec.ValidationError(f"its format is `{header.format}`")
        if header.version > FORMAT_VERSION:
            raise RunError(
                f"{path} is an export of format version {header.version}, but this ujlint reads "
                f"version {FORMAT_VERSION}; upgrade ujlint"
            )
        export = msgspec.json.decode(text, type=_Export)
    except OSError as error:
        raise RunError(f"cannot read {path}: {cause(error)}") from error
    except (msgspec.DecodeError, UnreadableFileError, RecursionError) as error:
        raise RunError(
            f"the client {path} is not a jar, Java sources or a whole export: {error}"
        ) from error
    return [
        ClientSurvey(
            each.name,
            each.checked,
            tuple(
                Hold(
                    each.name, h.path, h.line, h.cause, h.reason, h.targets, h.while_kept, h.certain
                )
                for h in each.holds
            ),
        )
        for each in export.clients
    ]
