"""What a folder is, judged by the `package` lines of the files in it."""

import os
import re
from itertools import islice, takewhile
from pathlib import Path
from typing import Final

from upgradej_lint.readers.decoding import UnreadableFileError, read_source

BUILD_FOLDERS: Final = frozenset({"build", "out", "target"})
BUILD_SCRIPTS: Final = ("pom.xml", "build.gradle", "build.gradle.kts")

# Only the usual source sets: `~/src/shop/resources` may well be a module.
_RESOURCES: Final = re.compile(r"/src/(?:main|test|testFixtures|\w+(?:Main|Test))/resources$")
_TOKEN = re.compile(
    rb'//[^\n]*|/\*.*?(?:\*/|\Z)|("(?:\\.|[^"\\\n])*"|[\w$\x80-\xff]+|\S)', re.DOTALL
)
_PAST_THE_PACKAGE: Final = frozenset({b"import", b"module", b"class", b"interface", b"enum"})


def package_of(file: Path, encoding: str | None) -> tuple[str, ...]:
    """The parts of the name in a file's `package` line (JLS 7.4.1), found without parsing."""
    try:
        return package_in(read_source(file, encoding).code)
    except UnreadableFileError:
        return ()


def package_in(code: bytes) -> tuple[str, ...]:
    tokens = (match[1] for match in _TOKEN.finditer(code) if match[1])
    previous = b""
    for token in tokens:
        if token == b"package":
            name = b"".join(takewhile(lambda part: part != b";", tokens))
            return tuple(name.decode(errors="replace").split("."))
        # `@Uses(Some.class)` may come before the package.
        if token in _PAST_THE_PACKAGE and previous != b".":
            break
        previous = token
    return ()


def source_root(file: Path, encoding: str | None) -> Path:
    """The folder that the file's package starts in; its own, if the package does not match it."""
    package = package_of(file, encoding)
    if package and file.parent.parts[-len(package) :] == package:
        return file.parents[len(package)]
    return file.parent


def is_hidden(name: str) -> bool:
    return name.startswith(".") or name == "node_modules"


def is_module(folder: Path) -> bool:
    """Whether the folder holds a Maven or Gradle build."""
    return any(os.access(folder / script, os.F_OK) for script in BUILD_SCRIPTS)


def is_resources(folder: str) -> bool:
    """Whether it is named like `src/main/resources`, which Maven and Gradle never compile."""
    return folder.endswith("resources") and bool(_RESOURCES.search(folder.replace(os.sep, "/")))


def is_package(folder: Path, encoding: str | None, max_folders: int | None = None) -> bool:
    """Whether the first sources below a folder have its name in their package."""
    if is_module(folder.parent):
        return False
    for inner, subfolders, names in islice(os.walk(folder), max_folders):
        subfolders.sort()
        files = [Path(inner, name) for name in sorted(names) if name.endswith(".java")]
        if files := [file for file in files if os.path.isfile(file)]:
            parts = Path(inner).relative_to(folder.parent).parts
            return any(package_of(file, encoding)[-len(parts) :] == parts for file in files)
    return False


def with_resources(source_root: Path) -> Path:
    """`src/main` for `src/main/java`."""
    is_conventional = is_resources(str(source_root.parent / "resources"))
    return source_root.parent if is_conventional else source_root
