"""Holds from the `META-INF/services` files that lie beside the sources."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Final

from upgradej_lint.checks.evolution.waitset.entries import Subjects
from upgradej_lint.checks.evolution.waitset.model import Cause, Hold
from upgradej_lint.checks.evolution.waitset.reflection import named_by
from upgradej_lint.checks.evolution.waitset.sites import Site
from upgradej_lint.project.reading import Sources
from upgradej_lint.syntax.marks import NameKind

# From a source root: in it, or where Maven and Gradle keep resources.
_FOLDERS: Final = ("META-INF/services", "../resources/META-INF/services")


def service_holds(sources: Sources, files: Sequence[Path], subjects: Subjects) -> Iterator[Hold]:
    for path in _service_files(sources, files):
        try:
            lines = path.read_text("utf-8-sig", "replace").splitlines()
        except OSError:
            yield Site(str(path), 1).doubt(Cause.UNREAD, "this service file could not be read")
            continue
        for number, line in enumerate(lines, 1):
            provider = line.partition("#")[0].strip()
            for entry in named_by(provider, NameKind.TYPE, subjects) if provider else ():
                if entry.arity == 0:
                    site = Site(str(path), number)
                    yield site.hold(Cause.USE, "the service loader creates it", entry.key)


def _service_files(sources: Sources, files: Sequence[Path]) -> list[Path]:
    roots: set[Path] = set()
    for file in files:
        package = sources.readings[str(file)].outline.package
        roots.update(file.parents[package.count(".") + 1 if package else 0 :][:1])
    folders = {(root / each).resolve() for root in roots for each in _FOLDERS}
    return sorted(path for folder in folders for path in folder.glob("*") if path.is_file())
