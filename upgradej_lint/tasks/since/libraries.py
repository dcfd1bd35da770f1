"""A commit does not hold its libraries, so the base is checked against today's."""

import os
from pathlib import Path
from typing import Final

from upgradej_lint.running.settings import Settings
from upgradej_lint.tasks.since.base import Base
from upgradej_lint.workspace.project import Project

_BUILD_FILES: Final = (
    f"{os.sep}pom.xml",
    ".gradle",
    ".gradle.kts",
    ".versions.toml",
    f"{os.sep}gradle.properties",
)


def changed_build_files(base: Base, project: Project, settings: Settings) -> list[str]:
    """Those that may have led to other libraries, or another release, at the base."""
    if not settings.classpath and not settings.source_sets:
        return []
    inside = (path for path in base.blobs if path.startswith(f"{project.root}{os.sep}"))
    folders = {each.parent for each in settings.classpath}
    files = (
        path
        for path in inside
        if path.endswith(_BUILD_FILES) or (path.endswith(".jar") and Path(path).parent in folders)
    )
    return [path for path in files if _lines_today(path) != (base.read(path) or b"").splitlines()]


def _lines_today(path: str) -> list[bytes] | None:
    try:
        return Path(path).read_bytes().splitlines()
    except OSError:
        return None
