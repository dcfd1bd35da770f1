"""Notices that a project has changed on disk. Not every editor would say so."""

import os
import time
from collections import deque
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import Final

from upgradej_lint.checks.upgrade.lock.entries import LOCK_NAME
from upgradej_lint.running.settings import Settings
from upgradej_lint.workspace.config.keys import CONFIG_NAME
from upgradej_lint.workspace.files.layout import BUILD_FOLDERS, BUILD_SCRIPTS, is_hidden
from upgradej_lint.workspace.files.path_lists import names_of
from upgradej_lint.workspace.project import Project

_SETTINGS: Final = (CONFIG_NAME, LOCK_NAME, ".gitignore", "lombok.config", *BUILD_SCRIPTS)
# A file system's clock may lag this far behind the process's.
_TICK_NS: Final = 20_000_000
_MAX_VACANT: Final = 5000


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
    named = [folder + os.sep + name for folder in folders for name in _SETTINGS]
    found = files | folders | _vacant(folders) | set(filter(os.path.lexists, named))
    if settings and settings.baseline:
        found.add(str(settings.baseline))
    for entry in map(str, settings.classpath if settings else ()):
        # A jar may come to lie beside this one, and a class file is rewritten in place.
        found |= {entry, os.path.dirname(entry)}
        for folder, _, names in os.walk(entry):
            found.update([folder], (os.path.join(folder, name) for name in names))
    return found


def _vacant(folders: set[str]) -> set[str]:
    """Those below these that have no source yet, the nearest first."""
    found: set[str] = set()
    pending = deque(folders)
    while pending and len(found) < _MAX_VACANT:
        with suppress(OSError), os.scandir(pending.popleft()) as entries:
            for each in (e for e in entries if e.is_dir(follow_symlinks=False)):
                if not (each.path in folders or is_hidden(each.name) or each.name in BUILD_FOLDERS):
                    found.add(each.path)
                    pending.append(each.path)
    return found


def _stamp(path: str) -> tuple[int, int, int] | None:
    try:
        status = os.stat(path)
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size, status.st_ino
