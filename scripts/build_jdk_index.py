"""Builds the bundled JDK index from an installed JDK. See `docs/jdk-index.md`.

Usage: python scripts/build_jdk_index.py [JDK_HOME] [--output FILE]
"""

import subprocess
import tempfile
import zipfile
from pathlib import Path

import click
from jdk_api import ApiReader
from jdk_images import archived_release, runtime_release
from jdk_index_writer import encode_index

from upgradej_lint.readers.jdk_index import (
    INDEX_PATH,
    NEWEST_RELEASE,
    OLDEST_RELEASE,
)
from upgradej_lint.readers.library import LibraryError


@click.command(help="Build the JDK index from the JDK at HOME, which defaults to JAVA_HOME.")
@click.argument(
    "home", envvar="JAVA_HOME", type=click.Path(exists=True, file_okay=False, path_type=Path)
)
@click.option("--output", default=INDEX_PATH, type=click.Path(dir_okay=False, path_type=Path))
def main(home: Path, output: Path) -> None:
    try:
        _check_version(home)
        index = _build(home)
        output.write_bytes(index)
    except (OSError, LibraryError, subprocess.CalledProcessError, zipfile.BadZipFile) as error:
        raise click.ClickException(str(error)) from None
    click.echo(f"wrote {output}: {len(index):,} bytes", err=True)


def _check_version(home: Path) -> None:
    facts = (home / "release").read_text(encoding="utf-8")
    if not any(f'JAVA_VERSION="{NEWEST_RELEASE}{end}' in facts for end in '."-'):
        raise click.ClickException(f"{home} is not a JDK {NEWEST_RELEASE}")


def _build(home: Path) -> bytes:
    reader = ApiReader()
    with tempfile.TemporaryDirectory() as folder, zipfile.ZipFile(home / "lib/ct.sym") as archive:
        jimage, image = home / "bin/jimage", home / "lib/modules"
        subprocess.run([jimage, "extract", "--dir", folder, image], check=True)
        apis = {NEWEST_RELEASE: reader.read(runtime_release(Path(folder)), with_internals=True)}
        for release in reversed(range(OLDEST_RELEASE, NEWEST_RELEASE)):
            apis[release] = reader.read(archived_release(archive, release), with_internals=False)
    return encode_index(apis)


if __name__ == "__main__":
    main()
