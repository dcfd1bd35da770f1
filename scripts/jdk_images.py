"""The class files of one JDK release: from `ct.sym`, or from the extracted runtime image."""

import string
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from zipfile import ZipFile

_RELEASE_LETTERS = string.digits + string.ascii_uppercase


@dataclass(frozen=True, slots=True)
class ModuleImage:
    """A `ClassStore`. `paths` maps binary names to what `load` takes."""

    load: Callable[[str], bytes]
    paths: dict[str, str] = field(default_factory=dict)

    def read(self, name: str) -> bytes | None:
        return self.load(self.paths[name]) if name in self.paths else None

    def describe(self, name: str) -> str:
        return self.paths[name]


def archived_release(ct_sym: ZipFile, release: int) -> dict[str, ModuleImage]:
    """Entries are `RELEASES/MODULE/CLASS.sig`, with one base-36 digit for each release."""
    modules: dict[str, ModuleImage] = {}
    for path in sorted(ct_sym.namelist()):
        if path.endswith(".sig") and _RELEASE_LETTERS[release] in path.partition("/")[0]:
            _, module, name = path.removesuffix(".sig").split("/", 2)
            modules.setdefault(module, ModuleImage(ct_sym.read)).paths[name] = path
    return modules


def runtime_release(folder: Path) -> dict[str, ModuleImage]:
    """Files are `MODULE/CLASS.class`."""

    def load(path: str) -> bytes:
        return (folder / path).read_bytes()

    modules: dict[str, ModuleImage] = {}
    for path in sorted(file.relative_to(folder).as_posix() for file in folder.rglob("*.class")):
        module, name = path.removesuffix(".class").split("/", 1)
        modules.setdefault(module, ModuleImage(load)).paths[name] = path
    return modules
