"""The entry point, which turns every way that a run can end into a status and at most one line."""

import gc
import sys
from collections.abc import Sequence

INTERRUPTED = 130


def main(args: Sequence[str] | None = None) -> int:
    if args is None:
        # Imports and the class table make little garbage, so to search them for it is a waste.
        gc.set_threshold(300_000, 20, 1000)
    try:
        # Imported here so that Ctrl-C during start-up is caught as well.
        from upgradej_lint.cli.group import run

        return run(sys.argv[1:] if args is None else args)
    except KeyboardInterrupt:
        return INTERRUPTED
    finally:
        if args is None:
            gc.freeze()  # Python would search it all once more as it exits.
