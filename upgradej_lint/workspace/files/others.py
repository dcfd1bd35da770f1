"""The files of a project that are not its Java sources: other languages, resources, templates."""

from collections.abc import Callable, Container, Sequence
from pathlib import Path

from upgradej_lint.lazy import lazy
from upgradej_lint.workspace.files.blobs import Overlay
from upgradej_lint.workspace.files.walk import Walk


class OtherFiles:
    """Nothing is listed until it is asked for."""

    def __init__(
        self,
        folders: Sequence[Path] = (),
        sources: Container[str] = (),
        new_walk: Callable[[], Walk] | None = None,
        admits: Callable[[str], bool] | None = None,
    ) -> None:
        self._folders, self._sources = folders, sources
        self._new_walk, self._admits = new_walk, admits

    def within(self, folder: Path) -> "OtherFiles":
        return OtherFiles([folder], self._sources, self._new_walk, self._admits)

    def only(self, admits: Callable[[str], bool]) -> "OtherFiles":
        return OtherFiles(self._folders, self._sources, self._new_walk, admits)

    @lazy
    def _walk(self) -> Walk | None:
        """A walk gives each file once, so it cannot be shared."""
        return self._new_walk() if self._new_walk else None

    @lazy
    def paths(self) -> tuple[str, ...]:
        """Absolute and sorted. A folder that cannot be listed is among them, and cannot be read."""
        if self._walk is None:
            return ()
        found = [file for folder in sorted(self._folders) for file in self._walk.files(folder)]
        others = (each for each in found + self._walk.unreadable if each not in self._sources)
        return tuple(sorted(filter(self._admits, others)))

    @lazy
    def origin(self) -> Overlay:
        """Reads each of `paths`, even if it is not checked out. It can be sent to a worker."""
        absent = self._walk.absent if self._walk else {}
        return Overlay({path: absent[path] for path in self.paths if path in absent})
