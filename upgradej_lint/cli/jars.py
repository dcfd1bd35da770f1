"""`ujlint jars`."""

from pathlib import Path

import click

from upgradej_lint.cli import streams
from upgradej_lint.cli.status import Status
from upgradej_lint.workspace.disk.paths import shown_path
from upgradej_lint.workspace.disk.writing import write_atomically
from upgradej_lint.workspace.errors import RunError, cause


@click.command("jars")
@click.argument("folder", metavar="DIR", type=click.Path(path_type=Path))
def command(folder: Path) -> int:
    """Build the jars of the javac plugin and the annotations.

    It needs JDK 11 or later, in JAVA_HOME or on PATH.

    \b
    Example:
      ujlint jars lib
      javac -cp 'lib/*' -Xplugin:ujlint Main.java
    """
    from upgradej_lint.tasks.jars.build import build_jars

    jars = build_jars()
    try:
        folder.mkdir(parents=True, exist_ok=True)
        for name, content in jars.items():
            write_atomically(folder / name, content)
    except OSError as error:
        raise RunError(f"cannot write to {shown_path(folder)}: {cause(error)}") from error
    streams.remark(f"Wrote {' and '.join(jars)} to {shown_path(folder)}.")
    return Status.CLEAN
