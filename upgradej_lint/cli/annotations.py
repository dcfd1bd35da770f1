"""`ujlint annotations`."""

from pathlib import Path

import click

from upgradej_lint.cli import streams
from upgradej_lint.cli.status import Status
from upgradej_lint.data.bundled import annotation_sources
from upgradej_lint.reports.summary import counted
from upgradej_lint.workspace.disk.paths import shown_path
from upgradej_lint.workspace.disk.writing import write_atomically
from upgradej_lint.workspace.errors import RunError, cause


@click.command("annotations")
@click.argument("folder", metavar="DIR", type=click.Path(path_type=Path))
@click.option("--force", is_flag=True, help="Replace files that differ.")
def command(folder: Path, force: bool) -> int:
    """Write the annotations' Java sources into a source root.

    They go to DIR/upgradej/annotations and compile with javac 8 or later.

    \b
    Example:
      ujlint annotations src/main/java
    """
    try:
        written = _write_sources(folder, force)
    except OSError as error:
        raise RunError(f"cannot write to {shown_path(folder)}: {cause(error)}") from error
    place = shown_path(folder / "upgradej" / "annotations")
    streams.remark(
        f"Wrote {counted(written, 'file')} to {place}." if written else f"{place} is up to date."
    )
    return Status.CLEAN


def _write_sources(folder: Path, force: bool) -> int:
    wanted = {folder / name: path.read_bytes() for name, path in annotation_sources().items()}
    stale = [path for path, source in wanted.items() if not _holds(path, source)]
    if not force and (changed := [path for path in stale if path.exists()]):
        names = ", ".join(map(shown_path, changed))
        raise RunError(f"wrote nothing, as that would change {names}; --force allows it")
    for path in stale:
        path.parent.mkdir(parents=True, exist_ok=True)
        write_atomically(path, wanted[path])
    return len(stale)


def _holds(path: Path, source: bytes) -> bool:
    """Line ends do not count, since git may have changed them."""
    return path.is_file() and path.read_bytes().splitlines() == source.splitlines()
