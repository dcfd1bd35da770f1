"""Spreads per-file work over the cores, in a way that gives the same results as doing it here."""

import gc
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any, Final, TypeVar

from upgradej_lint.running.workers.progress import progress
from upgradej_lint.workspace.disk.signals import interrupt_blocked
from upgradej_lint.workspace.errors import RunError

if TYPE_CHECKING:
    from concurrent.futures import Executor

T = TypeVar("T")
R = TypeVar("R")

# Below this much source, starting workers costs more than they save.
_BYTES_PER_WORKER: Final = 400_000
_BATCH: Final = 24
# Deep enough for generated code, such as a chain of thousands of calls or of else-ifs.
_RECURSION_LIMIT: Final = 250_000
# Windows refuses a stack of 256 MiB or more, and cannot wait for more than 61 processes.
_STACK_BYTES: Final = 255 * 1024 * 1024
_MAX_WINDOWS_WORKERS: Final = 61
_YOUNG_OBJECTS: Final = 100_000
_SAFE_PATH: Final = "PYTHONSAFEPATH"

_job: Callable[[Any], Any]


def worker_count(jobs: int | None, source_bytes: int) -> int:
    if jobs is not None:
        return jobs
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return max(1, min(cores or 1, source_bytes // _BYTES_PER_WORKER))


def run_all(job: Callable[[T], R], items: Sequence[T], workers: int, activity: str = "") -> list[R]:
    """`job` of each item, in order. `job` must pickle, and each worker gets its own copy.

    `activity` labels the progress bar.
    """
    results: list[R] = []
    with progress(activity, len(items)) as show:

        def collect(batches: Iterable[list[R]]) -> None:
            for batch in batches:
                results.extend(batch)
                show(len(results))

        if workers > 1 and len(items) > 1:
            _run_in_workers(job, items, workers, collect)
        elif items:
            with_deep_stack(lambda: collect([job(item)] for item in items))
    return results


def _run_in_workers(
    job: Callable[[T], R],
    items: Sequence[T],
    workers: int,
    collect: Callable[[Iterable[list[R]]], None],
) -> None:
    from concurrent.futures.process import BrokenProcessPool, ProcessPoolExecutor

    if sys.platform == "win32":
        workers = min(workers, _MAX_WINDOWS_WORKERS)
    size = max(1, min(_BATCH, len(items) // (workers * 4)))
    batches = [items[start : start + size] for start in range(0, len(items), size)]
    with _safe_path():
        pool = ProcessPoolExecutor(min(workers, len(batches)), initializer=_start, initargs=(job,))
    try:
        with interrupt_blocked(), _safe_path():
            results = pool.map(_run_batch, batches)
        collect(results)
    except BrokenProcessPool as error:
        raise RunError(
            "a worker process was killed, perhaps for lack of memory; try fewer with --jobs"
        ) from error
    finally:
        pool.shutdown(cancel_futures=True)


def one_worker() -> "Executor":
    """A process for any work that pickles."""
    from concurrent.futures.process import ProcessPoolExecutor

    with _safe_path():
        pool = ProcessPoolExecutor(1, initializer=_start, initargs=(repr,))
        pool.submit(int)  # This starts it.
    return pool


@contextmanager
def _safe_path() -> Iterator[None]:
    """A spawned Python would import from the working directory, which holds the checked code."""
    was_set = bool(os.environ.get(_SAFE_PATH))
    os.environ[_SAFE_PATH] = "1"
    try:
        yield
    finally:
        if not was_set:  # A build that is run later must not inherit it.
            os.environ.pop(_SAFE_PATH, None)


def _start(job: Callable[[Any], Any]) -> None:
    global _job
    _job = job
    gc.freeze()
    gc.set_threshold(_YOUNG_OBJECTS)
    # Ctrl-C reaches the whole process group; the parent alone acts on it.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    """A parent that is killed cannot dismiss its workers, which would wait for work for ever."""
    from multiprocessing import parent_process

    if parent := parent_process():
        parent.join()
        os._exit(1)


def _run_batch(items: Sequence[Any]) -> list[Any]:
    return with_deep_stack(lambda: [_job(item) for item in items])


def with_deep_stack(work: Callable[[], R]) -> R:
    """Runs `work` on a thread with room for deep trees, and with the garbage collector eased.

    The class table only grows during a run, so frequent collections would rescan it for nothing.
    """
    results: list[R] = []
    errors: list[BaseException] = []

    def run() -> None:
        try:
            results.append(work())
        except BaseException as error:
            errors.append(error)

    limit, thresholds = sys.getrecursionlimit(), gc.get_threshold()
    sys.setrecursionlimit(_RECURSION_LIMIT)
    gc.set_threshold(max(thresholds[0], _YOUNG_OBJECTS), 20, 1000)
    previous = threading.stack_size(_STACK_BYTES)
    thread = threading.Thread(target=run, daemon=True)
    thread.start()
    threading.stack_size(previous)
    while thread.is_alive():
        # On Windows, Ctrl-C does not end a wait that has no timeout.
        thread.join(0.2)
    sys.setrecursionlimit(limit)
    gc.set_threshold(*thresholds)
    if errors:
        raise errors[0]
    return results[0]
