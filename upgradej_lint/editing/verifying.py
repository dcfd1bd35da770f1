"""`--verify`: runs the user's build on an edit, and takes the edit back if that fails."""

import subprocess
import sys
from collections.abc import Sequence
from itertools import count

from upgradej_lint.editing.journal import Journal, Step
from upgradej_lint.workspace.disk.paths import shown_path
from upgradej_lint.workspace.disk.signals import uninterrupted
from upgradej_lint.workspace.disk.writing import write_atomically
from upgradej_lint.workspace.errors import RunError, cause


def verified(command: str, journal: Journal, steps: Sequence[Step]) -> None:
    """`command` is for the shell. All that it prints goes to stderr."""
    try:
        output = sys.__stderr__ or subprocess.DEVNULL
        status = subprocess.run(command, shell=True, stdout=output, check=False).returncode
        failure = f"failed with status {status}" if status else ""
    except OSError as error:
        failure = f"could not be run ({cause(error)})"
    except KeyboardInterrupt:
        _restore(journal, steps)
        raise
    if failure:
        saved = _restore(journal, steps)
        aside = f"; what changed in them meanwhile is kept in {', '.join(saved)}" if saved else ""
        raise RunError(f"`{command}` {failure}, so every file was restored{aside}")


@uninterrupted()
def _restore(journal: Journal, steps: Sequence[Step]) -> list[str]:
    """A formatter in the build, or the user, may have changed a file again. That is set aside."""
    saved = []
    for step in steps:
        path, now = journal.path_of(step), journal.content(step)
        if now is not None and now not in (step.before, step.after):
            names = (path.with_name(f"{path.name}.{n or ''}orig") for n in count())
            copy = next(each for each in names if not each.exists())
            write_atomically(copy, now)
            saved.append(shown_path(copy))
        journal.undo(step)
    journal.close()
    return saved
