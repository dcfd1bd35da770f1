"""Finds the files that a `lombok.config` has a say in."""

import os
from collections.abc import Mapping

from upgradej_lint.readers.decoding import UnreadableFileError, decode
from upgradej_lint.readers.lombok.config import Config, Configs
from upgradej_lint.scanning.outline import Outline
from upgradej_lint.workspace.disk.origins import Origin
from upgradej_lint.workspace.disk.paths import with_revision


def lombok_configs(outlines: Mapping[str, Outline], origin: Origin) -> dict[str, Config]:
    """The defaults for fields hold even in a file that does not name Lombok."""

    # A commit's files go by names below `.git`, and the work tree above that is not theirs.
    work_trees = {p.partition(f"{os.sep}.git{os.sep}")[0] for p in outlines if with_revision(p)[1]}

    def read(path: str) -> str | None:
        if os.path.dirname(path) in work_trees:  # noqa: PTH120
            return None
        try:
            return decode(origin.read(path)).text
        except UnreadableFileError:
            return None

    configs = Configs(read)
    return {
        path: config
        for path, outline in outlines.items()
        if (config := configs.of(os.path.dirname(path)))  # noqa: PTH120
        and (outline.uses_lombok or any(key.startswith("fielddefaults.") for key in config))
    }
