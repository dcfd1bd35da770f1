"""Where a library's sources are."""

import os
from collections.abc import Iterator
from pathlib import Path


def source_jar(jar: Path) -> Path | None:
    return next(filter(os.path.isfile, _candidates(jar)), None)


def _candidates(jar: Path) -> Iterator[Path]:
    """Maven keeps it beside the jar, and Gradle in a folder beside the jar's."""
    name = f"{jar.stem}-sources.jar"
    yield jar.with_name(name)
    if jar.stem.endswith("-tests"):
        yield jar.with_name(f"{jar.stem.removesuffix('-tests')}-test-sources.jar")
    if "files-2.1" in jar.parts:
        yield from (folder / name for folder in sorted(jar.parent.parent.iterdir()))
