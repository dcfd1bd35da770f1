"""Asks git's plumbing, which touches neither the work tree nor the index."""

import os
import re
import subprocess
import weakref
from contextlib import suppress
from pathlib import Path
from typing import Final

from upgradej_lint.readers.decoding import UnreadableFileError
from upgradej_lint.workspace.disk.paths import shown_path
from upgradej_lint.workspace.errors import RunError, cause

LINK: Final = "120000"
SUBMODULE: Final = "160000"
# A hook gets these for its own repository; they would misdirect git in a submodule.
_LOCAL_VARIABLES: Final = ("GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE", "GIT_COMMON_DIR")
_VARIABLES: Final = {"GIT_LITERAL_PATHSPECS": "1", "LC_ALL": "C"}
# A partial clone would fetch what it lacks. An older git knows only the second of these.
_OFFLINE: Final = {"GIT_NO_LAZY_FETCH": "1", "GIT_ALLOW_PROTOCOL": ""}
_UNLISTED: Final = re.compile(r"^warning: could not open directory '(.*?)/?': ", re.MULTILINE)


class Repository:
    """It can be sent to a worker, which then starts a `git cat-file` of its own.

    Unless it `fetches` what a partial clone lacks, git runs no other program.
    """

    def __init__(self, root: Path, fetches: bool = False) -> None:
        self.root, self.fetches = root, fetches
        self._readers: dict[int, subprocess.Popen[bytes]] = {}
        self._present: set[str] | None = None
        weakref.finalize(self, _stop, self._readers)

    def __reduce__(self) -> tuple[type["Repository"], tuple[Path, bool]]:
        return Repository, (self.root, self.fetches)

    def commit(self, revision: str) -> str | None:
        """The id that a ref stands for. It goes by stdin, where no name can pass for an option."""
        if not revision or "\n" in revision:
            return None
        answer = self._ask("cat-file", "--batch-check", given=f"{revision}^{{commit}}\n").split()
        return answer[0] if answer[1:2] == ["commit"] and answer[-1].isdigit() else None

    def merge_base(self, first: str, second: str) -> str | None:
        """Of two commits' ids. None if this clone has no ancestor of both."""
        try:
            return self._ask("merge-base", first, second).strip()
        except RunError:
            return None

    def is_shallow(self) -> bool:
        return self._ask("rev-parse", "--is-shallow-repository").strip() == "true"

    def has_commits(self) -> bool:
        return bool(self._ask("rev-list", "--all", "--max-count=1"))

    def tags_before(self, commit: str) -> list[str]:
        """Those of the commit itself and of its ancestors."""
        return self._ask(
            "for-each-ref", f"--merged={commit}", "--format=%(refname:strip=2)", "refs/tags"
        ).splitlines()

    def has_submodule(self, name: str) -> bool:
        return self._ask("ls-files", "--stage", "--", name).startswith(SUBMODULE)

    def entries(self, commit: str) -> list[tuple[str, str, str]]:
        """The path from the root, the mode and the id of every file, link and submodule."""
        found = []
        for line in self._ask("ls-tree", "-r", "-z", "--full-tree", commit).split("\0")[:-1]:
            about, _, name = line.partition("\t")
            mode, _, object_id = about.split()
            found.append((name, mode, object_id))
        return found

    def listing(self, folder: str) -> tuple[list[str], list[str], list[str]]:
        """The tagged lines of `ls-files`, the folders that git could not open, and what it ignores.

        An ignored folder has a slash, and git does not enter it unless it tracks files there.
        """
        kinds: tuple[str, ...] = "--others", "--ignored", "--exclude-standard", "--directory"
        # Each walks the work tree, so they run side by side.
        with self._start("ls-files", "-z", *kinds, "--", folder, errors=None) as ignoring:
            # `--modified` would run the repository's clean filters; `--deleted` does not.
            kinds = "--cached", "--deleted", "--others", "--exclude-standard"
            answer, complaint = self._run("ls-files", "-z", "-t", "--stage", *kinds, "--", folder)
            ignored = os.fsdecode(ignoring.communicate()[0]).split("\0")[:-1]
        # Git refuses that question for a folder inside an ignored one.
        lines, closed = answer.split("\0")[:-1], _UNLISTED.findall(complaint)
        return lines, closed, [] if ignoring.returncode else ignored

    def read(self, blob: str) -> bytes:
        data = self._read(blob) if self._present is None or blob in self._present else None
        if data is not None:
            return data
        if self._present is None:
            # In a partial clone the reader dies of each such object, and there may be thousands.
            _stop(self._readers)
            every = "--batch-all-objects", "--unordered", "--batch-check=%(objectname)"
            self._present = set(self._ask("cat-file", *every).split())
        reason = "git could not fetch it" if self.fetches else "it is fetched only for a named ref"
        raise UnreadableFileError(f"this clone lacks its content, and {reason}")

    def _read(self, blob: str) -> bytes | None:
        if os.getpid() not in self._readers:
            self._readers[os.getpid()] = self._start("cat-file", "--batch", errors=None)
        reader = self._readers[os.getpid()]
        assert reader.stdin
        assert reader.stdout
        with suppress(OSError):
            reader.stdin.write(f"{blob}\n".encode())
            reader.stdin.flush()
        header = reader.stdout.readline().split()
        size = int(header[2]) if header[1:2] == [b"blob"] else None
        if size is None or len(data := reader.stdout.read(size + 1)) <= size:
            return None
        return data[:-1]

    def _ask(self, *arguments: str, given: str = "") -> str:
        return self._run(*arguments, given=given)[0]

    def _run(self, *arguments: str, given: str = "") -> tuple[str, str]:
        process = self._start(*arguments, errors=subprocess.PIPE)
        answer, complaint = map(os.fsdecode, process.communicate(os.fsencode(given)))
        if process.returncode:
            reason = complaint.strip().partition("\n")[0].removeprefix("fatal: ")
            raise RunError(f"git {arguments[0]} failed in {shown_path(self.root)}: {reason}")
        return answer, complaint

    def _start(self, *arguments: str, errors: int | None) -> subprocess.Popen[bytes]:
        environment = {k: v for k, v in os.environ.items() if k not in _LOCAL_VARIABLES}
        # If this `.git` is damaged, a repository further up must not answer for it.
        environment["GIT_CEILING_DIRECTORIES"] = os.fspath(self.root.resolve().parent)
        if not self.fetches:
            environment |= _OFFLINE
        try:
            return subprocess.Popen(
                [_git(), "-c", "core.fsmonitor=", *arguments],
                cwd=self.root,
                env=environment | _VARIABLES,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=errors or subprocess.DEVNULL,
            )
        except OSError as error:
            raise RunError(f"cannot run git, which reading a ref needs: {cause(error)}") from error


def _git() -> Path:
    """Not from the working directory, where Windows looks first."""
    for folder in os.get_exec_path():
        file = Path(folder, "git.exe" if os.name == "nt" else "git")
        if file.is_absolute() and os.access(file, os.X_OK) and file.is_file():
            return file
    raise FileNotFoundError("it is not on PATH")


def _stop(readers: dict[int, subprocess.Popen[bytes]]) -> None:
    """Closing its input would not do: a forked worker may hold that open."""
    if reader := readers.pop(os.getpid(), None):
        reader.kill()
        reader.communicate()
