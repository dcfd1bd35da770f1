"""Notices that a project has changed on disk. Not every editor would say so."""

import os
import time
from collections.abc import Iterable
from pathlib import Path
from typing import Final

from upgradej_lint.checks.upgrade.lock.entries import LOCK_NAME
from upgradej_lint.running.settings import Settings
from upgradej_lint.workspace.config.keys import CONFIG_NAME
from upgradej_lint.workspace.files.layout import BUILD_SCRIPTS
from upgradej_lint.workspace.files.path_lists import names_of
from upgradej_lint.workspace.project import Project

_SETTINGS: Final = (CONFIG_NAME, LOCK_NAME, ".gitignore", "lombok.config", *BUILD_SCRIPTS)
# A file system's clock may lag this far behind the process's.
_TICK_NS: Final = 20_000_000


class Stamps:
    """Those of some files and folders. One that was written after `since` counts as changed."""

    def __init__(self, paths: Iterable[str], since: int) -> None:
        self._stamps = {path: _stamp(path) for path in paths}
        now, times = time.time_ns(), (each[0] for each in self._stamps.values() if each)
        self._is_unsure = any(since - _TICK_NS <= each <= now for each in times)

    def have_changed(self) -> bool:
        return self._is_unsure or any(_stamp(p) != old for p, old in self._stamps.items())


def watched(
    root: Path, project: Project | None = None, settings: Settings | None = None
) -> set[str]:
    """A folder's stamp shows a file that comes or goes."""
    files = set(names_of(project.files) if project else ())
    folders = {str(root)}
    for folder in {os.path.dirname(each) for each in files}:
        while folder not in folders and folder.startswith(str(root)):
            folders.add(folder)
            folder = os.path.dirname(folder)
    named = (folder + os.sep + name for folder in folders for name in _SETTINGS)
    more = (*settings.classpath, settings.baseline) if settings else ()
    return files | folders | set(filter(os.path.lexists, named)) | {str(e) for e in more if e}


def _stamp(path: str) -> tuple[int, int, int] | None:
    try:
        status = os.stat(path)
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size, status.st_ino
