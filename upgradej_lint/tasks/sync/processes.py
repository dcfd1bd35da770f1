"""Finds a build tool's program, and runs it."""

import os
import shutil
import subprocess
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Final

from upgradej_lint.workspace.disk.paths import shown_path
from upgradej_lint.workspace.errors import RunError, cause

_LAST_LINES: Final = 30
_IS_WINDOWS: Final = os.name == "nt"


class BuildError(RunError):
    """`lines` are the last that the tool wrote."""

    def __init__(self, message: str, output: str) -> None:
        super().__init__(message)
        self.lines = [line.expandtabs() for line in output.strip().splitlines()[-_LAST_LINES:]]


def wrapper_in(folder: Path, name: str) -> Path | None:
    names = (f"{name}.cmd", f"{name}.bat") if _IS_WINDOWS else (name,)
    return next((folder / each for each in names if (folder / each).is_file()), None)


def launcher(folder: Path, wrapper: str, program: str) -> list[str]:
    """The wrapper if there is one, or else the program on PATH."""
    if found := wrapper_in(folder, wrapper):
        # A wrapper that was committed from Windows, or came in a zip, is not executable.
        return [str(found)] if _IS_WINDOWS or os.access(found, os.X_OK) else ["sh", str(found)]
    if installed := shutil.which(program):
        return [installed]
    raise RunError(f"`{program}` is not on PATH, and {shown_path(folder)} has no `{wrapper}`")


def output_of(command: Sequence[str], folder: Path, more: Mapping[str, str] | None = None) -> str:
    """`more` adds to the environment."""
    try:
        done = subprocess.run(
            command,
            cwd=folder,
            env={**os.environ, **(more or {})},
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            errors="replace",
        )
    except OSError as error:
        raise RunError(f"cannot run {command[0]}: {cause(error)}") from error
    if done.returncode:
        name = Path(command[command[0] == "sh"]).name
        raise BuildError(f"`{name}` failed with status {done.returncode}", done.stdout)
    return done.stdout
