"""Reads commits with git's plumbing, which touches neither the work tree nor the index."""

import os
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Final

from upgradej_lint.workspace.disk.paths import shown_path
from upgradej_lint.workspace.errors import RunError, cause

LINK: Final = "120000"
SUBMODULE: Final = "160000"
# A hook gets these for its own repository; they would misdirect git in a submodule.
_LOCAL_VARIABLES: Final = ("GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE", "GIT_COMMON_DIR")


@dataclass(frozen=True, slots=True)
class Entry:
    mode: str
    id: str


class Repository:
    """It can be sent to a worker, which then starts a `git cat-file` of its own."""

    def __init__(self, root: Path) -> None:
        self.root = root
        self._readers: dict[int, subprocess.Popen[bytes]] = {}

    def __reduce__(self) -> tuple[type["Repository"], tuple[Path]]:
        return Repository, (self.root,)

    def commit(self, revision: str) -> str | None:
        """The id that a ref stands for. It goes by stdin, where no name can pass for an option."""
        if not revision or "\n" in revision:
            return None
        answer = self._ask("cat-file", "--batch-check", given=f"{revision}^{{commit}}\n").split()
        return answer[0] if answer[1:2] == ["commit"] and answer[-1].isdigit() else None

    def is_shallow(self) -> bool:
        return self._ask("rev-parse", "--is-shallow-repository").strip() == "true"

    def has_commits(self) -> bool:
        return bool(self._ask("rev-list", "--all", "--max-count=1"))

    def entries(self, commit: str) -> dict[str, Entry]:
        """Every file, link and submodule, by its path from the root."""
        found = {}
        for line in self._ask("ls-tree", "-r", "-z", "--full-tree", commit).split("\0")[:-1]:
            about, _, name = line.partition("\t")
            mode, _, object_id = about.split()
            found[name] = Entry(mode, object_id)
        return found

    def read(self, blob: str) -> bytes:
        if os.getpid() not in self._readers:
            self._readers[os.getpid()] = self._start("cat-file", "--batch", errors=None)
        reader = self._readers[os.getpid()]
        assert reader.stdin
        assert reader.stdout
        reader.stdin.write(f"{blob}\n".encode())
        reader.stdin.flush()
        header = reader.stdout.readline().split()
        size = int(header[2]) if header[1:2] == [b"blob"] else None
        if size is None or len(data := reader.stdout.read(size + 1)) <= size:
            raise RunError(f"the git repository at {shown_path(self.root)} lacks the object {blob}")
        return data[:-1]

    def close(self) -> None:
        if reader := self._readers.pop(os.getpid(), None):
            reader.communicate()

    def _ask(self, *arguments: str, given: str = "") -> str:
        process = self._start(*arguments, errors=subprocess.PIPE)
        answer, complaint = process.communicate(os.fsencode(given))
        if process.returncode:
            reason = os.fsdecode(complaint).strip().partition("\n")[0].removeprefix("fatal: ")
            raise RunError(f"git {arguments[0]} failed in {shown_path(self.root)}: {reason}")
        return os.fsdecode(answer)

    def _start(self, *arguments: str, errors: int | None) -> subprocess.Popen[bytes]:
        environment = {k: v for k, v in os.environ.items() if k not in _LOCAL_VARIABLES}
        try:
            return subprocess.Popen(
                ["git", *arguments],
                cwd=self.root,
                env=environment,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=errors or subprocess.DEVNULL,
            )
        except OSError as error:
            raise RunError(f"cannot run git, which reading a ref needs: {cause(error)}") from error
