"""The entry point, which turns every way that a run can end into a status and at most one line."""

import sys
from collections.abc import Sequence

INTERRUPTED = 130


def main(args: Sequence[str] | None = None) -> int:
    try:
        # Imported here so that Ctrl-C during start-up is caught as well.
        from upgradej_lint.cli.group import run

        return run(sys.argv[1:] if args is None else args)
    except KeyboardInterrupt:
        return INTERRUPTED
