"""Finds a build tool's program, and runs it."""

import os
import shutil
import subprocess
from collections import deque
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Final

from upgradej_lint.workspace.disk.paths import shown_path
from upgradej_lint.workspace.errors import RunError, cause

_LAST_LINES: Final = 30
_IS_WINDOWS: Final = os.name == "nt"


class BuildError(RunError):
    """`lines` are the last that the tool wrote."""

    def __init__(self, message: str, lines: Iterable[str]) -> None:
        super().__init__(message)
        self.lines = list(lines)


def wrapper_in(folder: Path, name: str) -> Path | None:
    names = (f"{name}.cmd", f"{name}.bat") if _IS_WINDOWS else (name,)
    return next((folder / each for each in names if (folder / each).is_file()), None)


def launcher_in(folder: Path, wrapper: str, program: str) -> list[str]:
    """The wrapper if there is one, or else the program on PATH."""
    if found := wrapper_in(folder, wrapper):
        # A wrapper that was committed from Windows, or came in a zip, is not executable.
        return [str(found)] if _IS_WINDOWS or os.access(found, os.X_OK) else ["sh", str(found)]
    if installed := shutil.which(program):
        return [installed]
    raise RunError(f"`{program}` is not on PATH, and {shown_path(folder)} has no `{wrapper}`")


@dataclass(frozen=True, slots=True)
class Runner:
    """Runs programs in `folder`. `watch` gets each line that the build tool writes, as it comes."""

    launcher: Sequence[str]
    folder: Path
    watch: Callable[[str], None]

    def build(self, arguments: Sequence[str], more: Mapping[str, str] | None = None) -> None:
        """`more` adds to the environment."""
        self._run([*self.launcher, *arguments], more or {}, self.watch)

    def output_of(self, command: Sequence[str]) -> str:
        lines: list[str] = []
        self._run(command, {}, lines.append)
        return "\n".join(lines)

    def _run(
        self, command: Sequence[str], more: Mapping[str, str], watch: Callable[[str], None]
    ) -> None:
        try:
            process = subprocess.Popen(
                command,
                cwd=self.folder,
                env={**os.environ, **more},
                stdin=subprocess.DEVNULL,
                stdout=subprocess.PIPE,
                stderr=subprocess.STDOUT,
                text=True,
                errors="replace",
            )
        except OSError as error:
            raise RunError(f"cannot run {command[0]}: {cause(error)}") from error
        last: deque[str] = deque(maxlen=_LAST_LINES)
        with process:
            try:
                for line in process.stdout or ():
                    last.append(line.rstrip().expandtabs())
                    watch(last[-1])
            except BaseException:
                process.terminate()
                raise
        if process.returncode:
            name = Path(command[command[0] == "sh"]).name
            raise BuildError(f"`{name}` failed with status {process.returncode}", last)
