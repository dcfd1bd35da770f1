"""Prints a diff, for every command that edits sources."""

import os
import sys
from collections.abc import Sequence
from pathlib import Path

from upgradej_lint.cli import streams
from upgradej_lint.project.changes import Change
from upgradej_lint.project.files import cause, write_atomically
from upgradej_lint.project.settings import RunError, Settings
from upgradej_lint.reports.diff import patch, readable_diff


def deliver_diff(changes: Sequence[Change], settings: Settings, output: Path | None = None) -> None:
    """A terminal gets text to read. A pipe or a file gets the exact bytes, to apply."""
    if output:
        write_atomically(output, patch(changes))
    elif not sys.stdout or sys.stdout.isatty():
        streams.result(readable_diff(changes, settings.encoding, colour=streams.wants_colour()))
    else:
        _write_bytes(patch(changes))


def _write_bytes(data: bytes) -> None:
    try:
        sys.stdout.buffer.write(data)
        sys.stdout.buffer.flush()
    except OSError as error:
        # Python flushes once more on exit, and would complain about what is left in the buffer.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if not isinstance(error, BrokenPipeError):
            raise RunError(f"cannot write to stdout: {cause(error)}") from error
