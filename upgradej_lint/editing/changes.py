"""Changes to source files: all worked out and parsed first, then written together or not at all."""

from __future__ import annotations

import hashlib
import os
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from upgradej_lint.editing.journal import Journal, Step
from upgradej_lint.editing.text_edits import EditError, edited
from upgradej_lint.editing.verifying import verified
from upgradej_lint.engine.findings import Edit
from upgradej_lint.readers.decoding import UnreadableFileError, decode
from upgradej_lint.readers.front_end import JavaSyntaxError
from upgradej_lint.readers.parsers import front_end
from upgradej_lint.running.settings import Settings
from upgradej_lint.running.workers.pool import with_deep_stack
from upgradej_lint.workspace.disk.paths import shown_path
from upgradej_lint.workspace.disk.signals import uninterrupted
from upgradej_lint.workspace.errors import RunError, cause


@dataclass(frozen=True, slots=True)
class Change:
    """`after` is None for a file that is deleted."""

    path: Path
    before: bytes
    after: bytes | None


@dataclass(frozen=True, slots=True)
class Snapshot:
    """The files' digests. Take it before the analysis that the edits will come from."""

    digests: dict[Path, bytes | None]

    @classmethod
    def of(cls, files: Iterable[Path]) -> Snapshot:
        return cls({file: _digest(file) for file in files})

    def read(self, path: Path) -> bytes:
        if path not in self.digests:
            raise _refusal(path, "it is not among the files that were checked")
        try:
            data = path.read_bytes()
        except OSError as error:
            raise _refusal(path, cause(error)) from error
        if hashlib.sha256(data).digest() != self.digests[path]:
            raise _stale(path)
        return data

    def confirm(self) -> None:
        """A change to any file, edited or not, may undo the reason for an edit."""
        for path, digest in self.digests.items():
            if _digest(path) != digest:
                raise _stale(path)


def changes_from(
    edits: Iterable[Edit], snapshot: Snapshot, settings: Settings, deleted: Iterable[Path] = ()
) -> list[Change]:
    """Sorted by path. Writes nothing, and refuses edits that would leave a file unparsable."""
    by_file: dict[Path, list[Edit]] = {}
    for edit in edits:
        by_file.setdefault(Path(edit.span.path), []).append(edit)
    changes = with_deep_stack(
        lambda: [_change(path, snapshot.read(path), by_file[path], settings) for path in by_file]
    )
    changes += [Change(path, snapshot.read(path), None) for path in deleted]
    return sorted((each for each in changes if each.after != each.before), key=lambda c: c.path)


def write_changes(
    changes: Sequence[Change], snapshot: Snapshot, root: Path, verify: str | None = None
) -> None:
    """If one file cannot be written, or the command `verify` then fails, all are put back."""
    snapshot.confirm()
    for change in changes:
        if not os.access(change.path, os.W_OK):
            raise _refusal(change.path, "it is read-only")
    if not changes:
        return
    journal = Journal(root)
    ordered = sorted(changes, key=lambda change: change.after is None)
    steps = [journal.step(each.path, each.before, each.after) for each in ordered]
    if verify is None:
        with uninterrupted(), journal.kept(steps, awaits_verdict=False):
            _apply(journal, steps)
        return
    with journal.kept(steps, awaits_verdict=True):
        with uninterrupted():
            _apply(journal, steps)
        verified(verify, journal, steps)


def _apply(journal: Journal, steps: Sequence[Step]) -> None:
    written: list[Step] = []
    try:
        for step in steps:
            journal.apply(step)
            written.append(step)
    except BaseException:
        for step in written:
            journal.undo(step)
        journal.close()
        raise


def _change(path: Path, before: bytes, edits: list[Edit], settings: Settings) -> Change:
    try:
        after = edited(before, decode(before, settings.encoding_of(path)), edits)
        if path.suffix not in (".html", ".htm"):
            front_end(settings.parser).declarations(decode(after, settings.encoding_of(path)))
    except (EditError, UnreadableFileError) as error:
        raise _refusal(path, str(error)) from error
    except JavaSyntaxError as error:
        raise _refusal(path, f"the result would not parse ({error.message})") from error
    return Change(path, before, after)


def _digest(path: Path) -> bytes | None:
    try:
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").digest()
    except OSError:
        return None


def _refusal(path: Path, reason: str) -> RunError:
    return RunError(f"cannot edit {shown_path(path)}: {reason}")


def _stale(path: Path) -> RunError:
    return RunError(f"{shown_path(path)} has changed since it was read; run the command again")
