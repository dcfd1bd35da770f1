"""Says which entries of the classpath supply no class."""

from collections.abc import Collection, Mapping
from pathlib import Path

import click

from upgradej_lint.cli import streams
from upgradej_lint.workspace.disk.paths import shown_path

_SHOWN = 3


def warn_of_empty(named: Collection[Path], empty: Mapping[Path, bool]) -> None:
    """`empty` says of each whether it holds only resources, which is usual among a build's jars.

    Those that the user has `named` get the warning all the same. None gets it twice in a run.
    """
    context = click.get_current_context(silent=True)
    warned: set[Path] = context.meta.setdefault(__name__, set()) if context else set()
    odd = (path for path, is_resources in empty.items() if path in named or not is_resources)
    if new := [path for path in odd if path not in warned]:
        warned.update(new)
        more = f" and {len(new) - _SHOWN:,} more" if new[_SHOWN:] else ""
        names = ", ".join(map(shown_path, new[:_SHOWN]))
        streams.warning(f"the classpath gets no class from {names}{more}")
