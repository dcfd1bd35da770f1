"""The `META-INF/services` files that lie beside the sources."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Final

from upgradej_lint.readers.decoding import UnreadableFileError
from upgradej_lint.running.reading.sources import Sources
from upgradej_lint.semantics.model.annotations import spellings_of

# From a source root: in it, or where Maven and Gradle keep resources.
_FOLDERS: Final = ("META-INF/services", "../resources/META-INF/services")


def providers(sources: Sources, files: Sequence[Path]) -> Iterator[tuple[str, int, str | None]]:
    """The path, line and binary name of each. The name is None if the file cannot be read."""
    for path in _service_files(sources, files):
        try:
            lines = sources.origin.read(str(path)).decode("utf-8-sig", "replace").splitlines()
        except UnreadableFileError:
            yield str(path), 1, None
            continue
        for number, line in enumerate(lines, 1):
            if name := line.partition("#")[0].strip():
                yield str(path), number, name


def with_providers(sources: Sources) -> Sources:
    """They keep versions alive, so they go in the settings, where the cache sees them."""
    settings, readings = sources.settings, sources.readings
    spellings = spellings_of(["version"], settings.aliases)
    if all(spellings.isdisjoint(each.outline.marked) for each in readings.values()):
        return sources
    from upgradej_lint.checks.upgrade.collection.model import Place, Providers

    found = providers(sources, list(map(Path, readings)))
    option = Providers(tuple((Place(path, line), name) for path, line, name in found))
    return replace(sources, settings=replace(settings, options=(*settings.options, option)))


def _service_files(sources: Sources, files: Sequence[Path]) -> list[Path]:
    roots: set[Path] = set()
    for file in files:
        package = sources.readings[str(file)].outline.package
        roots.update(file.parents[package.count(".") + 1 if package else 0 :][:1])
    folders = {(root / each).resolve() for root in roots for each in _FOLDERS}
    absent = (Path(name) for name in sources.origin.blobs if not name.endswith(".java"))
    present = (path for folder in folders for path in folder.glob("*") if path.is_file())
    return sorted([*present, *(path for path in absent if path.parent.resolve() in folders)])
