"""The record of an edit in progress, by which the next run mends one that was cut short.

It lies in git's folder, or else in the project's. The first line gives the format, the second the
files with their old and new bytes, and each further line stands for a file that has been written.
Its writer holds a lock on it, which the system gives up however that process ends.
"""

import os
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO, Final

import msgspec

from upgradej_lint.workspace.disk.paths import shown_path
from upgradej_lint.workspace.disk.writing import write_atomically
from upgradej_lint.workspace.errors import RunError, cause
from upgradej_lint.workspace.files.listings import git_root
from upgradej_lint.workspace.files.path_lists import names_of

FORMAT: Final = 1
_NAME: Final = ".ujlint-journal"
_TITLE: Final = b"ujlint journal, format "


class Step(msgspec.Struct, frozen=True):
    """`name` starts at the folder that the journal is for. `after` is None for a deleted file."""

    name: bytes
    before: bytes
    after: bytes | None
    mode: int


class _Record(msgspec.Struct, frozen=True):
    steps: list[Step]
    awaits_verdict: bool


class Journal:
    def __init__(self, root: Path) -> None:
        self._root = git_root(root) or root
        self.path = _git_folder(self._root) / _NAME
        self._file: BinaryIO | None = None

    def step(self, path: Path, before: bytes, after: bytes | None) -> Step:
        name = os.path.relpath(path, self._root)
        return Step(os.fsencode(name), before, after, path.stat().st_mode & 0o7777)

    def path_of(self, step: Step) -> Path:
        return self._root / os.fsdecode(step.name)

    @contextmanager
    def kept(self, steps: Sequence[Step], *, awaits_verdict: bool) -> Iterator[None]:
        """It stays behind if the block raises, unless the block has called `close`."""
        try:
            self._file = self.path.open("xb", buffering=0)
            _lock(self._file)
            record = msgspec.json.encode(_Record(list(steps), awaits_verdict))
            self._file.write(b"%b%d\n%b\n" % (_TITLE, FORMAT, record))
            os.fsync(self._file.fileno())
        except FileExistsError as error:
            raise RunError("another run of ujlint is editing this project") from error
        except OSError as error:
            self.close()
            raise RunError(f"cannot write {shown_path(self.path)}: {cause(error)}") from error
        try:
            yield
            self.close()
        finally:
            self._file.close()

    def apply(self, step: Step) -> None:
        path = self.path_of(step)
        if step.after is not None:
            write_atomically(path, step.after)
        else:
            try:
                path.unlink()
            except OSError as error:
                raise RunError(f"cannot delete {shown_path(path)}: {cause(error)}") from error
        if self._file:
            self._file.write(b".\n")

    def undo(self, step: Step) -> None:
        path = self.path_of(step)
        path.parent.mkdir(parents=True, exist_ok=True)
        write_atomically(path, step.before)
        path.chmod(step.mode)

    def content(self, step: Step) -> bytes | None:
        try:
            return self.path_of(step).read_bytes()
        except FileNotFoundError:
            return None

    def close(self) -> None:
        """Windows cannot delete a file that is open."""
        if self._file:
            self._file.close()
            self.path.unlink(missing_ok=True)

    def recover(self) -> list[str]:
        """Says what it did. It does nothing while the run that keeps the journal is alive."""
        try:
            self._file = self.path.open("r+b", buffering=0)
            with self._file:
                if not _lock(self._file):
                    return []
                said = self._mend(self._file.read())
            self.close()
        except FileNotFoundError:
            return []
        except OSError as error:
            place = shown_path(self.path)
            raise RunError(f"cannot mend the unfinished edit in {place}: {cause(error)}") from error
        return said

    def _mend(self, data: bytes) -> list[str]:
        title, *lines = data.split(b"\n")
        if lines and title != b"%b%d" % (_TITLE, FORMAT):
            raise RunError(
                f"{shown_path(self.path)} is not a journal of format {FORMAT}; upgrade ujlint"
            )
        if len(lines) < 2:
            return []  # It was cut short itself, so no source had been touched.
        try:
            record = msgspec.json.decode(lines[0], type=_Record)
        except msgspec.DecodeError as error:
            raise RunError(
                f"{shown_path(self.path)} is damaged; look over your sources, and delete it"
            ) from error
        steps = [each for each in record.steps if self._is_own(each)]
        now = {each: self.content(each) for each in steps}
        changed = [each for each in steps if now[each] not in (each.before, each.after)]
        written = record.steps[: len(lines) - 2]
        # Undoing is always right, unless the user has gone on from a file that was written.
        is_built_on = bool(changed) and all(each in written for each in changed)
        completes = not record.awaits_verdict and (is_built_on or written == record.steps)
        for each in steps:
            _remove_drafts(self.path_of(each).parent)
            if completes and now[each] == each.before and each not in written:
                self.apply(each)
            elif not completes and now[each] == each.after:
                self.undo(each)
        outcome = "completed" if completes else "undone"
        said = [f"an edit of {len(steps):,} files was cut short, and has now been {outcome}"]
        return said + [
            f"{shown_path(self.path_of(s))} has changed since, and was left as it is"
            for s in changed
        ]

    def _is_own(self, step: Step) -> bool:
        """A journal may come with the project, and must not reach out of it."""
        real, root = (Path(os.path.realpath(each)) for each in (self.path_of(step), self._root))
        return real.suffix == ".java" and (
            self.path.parent != self._root or real.is_relative_to(root)
        )


def unfinished(root: Path, files: Iterable[Path]) -> list[Journal]:
    """Outside git the root varies with the paths, so a journal may lie above or below it."""
    if git_root(root):
        journals = [Journal(root)]
        return [each for each in journals if os.path.lexists(each.path)]
    folders = {root, *root.parents}
    for folder in {each.rpartition(os.sep)[0] for each in names_of(files)}:
        folders.update((Path(folder), *Path(folder).parents))
    return [Journal(each) for each in sorted(folders) if os.path.lexists(each / _NAME)]


def _git_folder(root: Path) -> Path:
    """A build that checks licences or a clean tree must not see the journal."""
    link = root / ".git"
    with suppress(OSError, UnicodeError):
        folder = link if link.is_dir() else root / link.read_text().removeprefix("gitdir:").strip()
        if (folder / "HEAD").is_file():
            return folder
    return root


def _lock(file: BinaryIO) -> bool:
    try:
        if sys.platform == "win32":
            import msvcrt

            msvcrt.locking(file.fileno(), msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except (BlockingIOError, PermissionError):
        return False
    except OSError:
        return True  # A file system without locks.
    return True


def _remove_drafts(folder: Path) -> None:
    for draft in folder.glob(".ujlint-????????????.tmp"):
        draft.unlink(missing_ok=True)
