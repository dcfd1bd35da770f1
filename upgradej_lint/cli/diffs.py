"""Prints a diff, for every command that edits sources."""

import sys
from collections.abc import Callable, Sequence
from pathlib import Path

from upgradej_lint.cli import streams
from upgradej_lint.editing.changes import Change
from upgradej_lint.reports.diff import patch, readable_diff
from upgradej_lint.workspace.disk.writing import write_atomically


def deliver_diff(
    changes: Sequence[Change],
    encoding_of: Callable[[str | Path], str | None],
    output: Path | None = None,
) -> None:
    """A terminal gets text to read. A pipe or a file gets the exact bytes, to apply."""
    if output:
        write_atomically(output, patch(changes))
    elif not sys.stdout or sys.stdout.isatty():
        streams.result(readable_diff(changes, encoding_of, colour=streams.wants_colour()))
    else:
        streams.result(patch(changes))
