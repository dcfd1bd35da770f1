"""The files of a project that are not its Java sources: other languages, resources, templates."""

from collections.abc import Container, Sequence
from pathlib import Path

from upgradej_lint.lazy import lazy
from upgradej_lint.workspace.files.blobs import Overlay
from upgradej_lint.workspace.files.walk import Walk


class OtherFiles:
    """Nothing is listed until it is asked for."""

    def __init__(
        self, folders: Sequence[Path] = (), sources: Container[str] = (), walk: Walk | None = None
    ) -> None:
        self._folders, self._sources, self._walk = folders, sources, walk

    def within(self, folder: Path) -> "OtherFiles":
        return OtherFiles([folder], self._sources, self._walk)

    @lazy
    def paths(self) -> tuple[str, ...]:
        """Absolute and sorted. A folder that cannot be listed is among them, and cannot be read."""
        if self._walk is None:
            return ()
        found = [file for folder in sorted(self._folders) for file in self._walk.files(folder)]
        return tuple(sorted(f for f in found + self._walk.unreadable if f not in self._sources))

    @lazy
    def origin(self) -> Overlay:
        """Reads each of `paths`, even if it is not checked out. It can be sent to a worker."""
        absent = self._walk.absent if self._walk else {}
        return Overlay({path: absent[path] for path in self.paths if path in absent})
