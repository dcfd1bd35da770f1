"""A progress bar on stderr, if that is a terminal and the work turns out to take a while."""

from __future__ import annotations

import os
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from typing import TYPE_CHECKING, Final

if TYPE_CHECKING:
    from rich.progress import Progress

_PATIENCE_SECONDS: Final = 1.0
_FRAME_SECONDS: Final = 0.1


@contextmanager
def progress(activity: str, total: int) -> Iterator[Callable[[int], None]]:
    """Yields a function to call with the number of items done so far."""
    is_shown = activity and sys.stderr and sys.stderr.isatty() and os.environ.get("TERM") != "dumb"
    due = time.monotonic() + _PATIENCE_SECONDS
    bar: Progress | None = None

    def show(done: int) -> None:
        nonlocal bar, due
        if is_shown and time.monotonic() >= due:
            bar = bar or stack.enter_context(_bar(activity, total))
            bar.update(bar.task_ids[0], completed=done, refresh=True)
            due = time.monotonic() + _FRAME_SECONDS

    with ExitStack() as stack:
        yield show


def _bar(activity: str, total: int) -> Progress:
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress

    columns = activity, BarColumn(), MofNCompleteColumn()
    bar = Progress(*columns, console=Console(stderr=True), auto_refresh=False, transient=True)
    bar.add_task(activity, total=total)
    return bar
