"""`lombok.config`: the keys that decide what is generated, for the files of one folder."""

import os
import re
from collections.abc import Callable, Iterator
from typing import Final, TypeAlias

# Keys are in lower case. A list has its items on lines of their own.
Config: TypeAlias = dict[str, str]

CONFIG_NAME: Final = "lombok.config"

_LINE: Final = re.compile(r"(?:clear\s+(\S+))|(?:import\s+(.+))|(\S*?)\s*([-+]?=)\s*(.*)")
# The others only add annotations and warnings, and must not cost a file its place in the cache.
_MATTERS: Final = re.compile(
    r"lombok\.(?:accessors|builder|fielddefaults|fieldnameconstants|getter|log|noargsconstructor"
    r"|tostring|equalsandhashcode)\.(?!.*flagusage)"
)
_STOP: Final = "config.stopbubbling"


def is_set(config: Config, key: str, default: bool = False) -> bool:
    return config[key].lower() == "true" if key in config else default


class Configs:
    """`read` gives a file's text, or None if there is none."""

    def __init__(self, read: Callable[[str], str | None]) -> None:
        self._read = read
        self._by_folder: dict[str, Config] = {}

    def of(self, folder: str) -> Config:
        """Each file overrides those in the folders above it."""
        if folder not in self._by_folder:
            steps = list(self._steps(folder + os.sep + CONFIG_NAME, set()))
            above = os.path.dirname(folder)  # noqa: PTH120
            is_top = above == folder or any(k == _STOP and v.lower() == "true" for k, _, v in steps)
            config = {} if is_top else dict(self.of(above))
            for key, operator, value in steps:
                if _MATTERS.match(key):
                    _apply(config, key.removeprefix("lombok."), operator, value)
            self._by_folder[folder] = config
        return self._by_folder[folder]

    def _steps(self, path: str, seen: set[str]) -> Iterator[tuple[str, str, str]]:
        text = None if path in seen else self._read(path)
        seen.add(path)
        for line in map(str.strip, (text or "").splitlines()):
            match = None if line.startswith("#") else _LINE.fullmatch(line)
            if match and match[1]:
                yield match[1].lower(), "clear", ""
            elif match and match[2]:
                imported = os.path.join(os.path.dirname(path), match[2])  # noqa: PTH118, PTH120
                yield from self._steps(os.path.normpath(imported), seen)
            elif match:
                yield match[3].lower(), match[4], match[5]


def _apply(config: Config, key: str, operator: str, value: str) -> None:
    items = [each for each in config.pop(key).split("\n") if each != value] if key in config else []
    if operator == "=":
        config[key] = value
    elif operator == "+=":
        config[key] = "\n".join([*items, value])
    elif operator == "-=" and items:
        config[key] = "\n".join(items)
