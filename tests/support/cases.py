"""The projects under `fixtures/`, and what each says about itself.

A case is `fixtures/demo/` or a folder `fixtures/<family>/<case>/`. Those of `compat` have two
versions, and tests/checks/compat/pairs.py describes them.

- `// expect: rule-id` ends each line that has a finding; commas separate several.
- A file `javac-rejects.txt` says why the case cannot be valid Java.
- `release = N` in its `ujlint.toml` is also the release that javac compiles it for. Without one,
  that is 17.
- Source roots may declare the same class. Each is compiled with what it lacks from the others.
"""

import re
import shutil
import tomllib
from dataclasses import dataclass
from pathlib import Path

from support.projects import REPOSITORY
from upgradej_lint.readers.decoding import read_source
from upgradej_lint.readers.front_end import JavaSyntaxError
from upgradej_lint.readers.parsers import front_end
from upgradej_lint.workspace.files.layout import package_of, source_root

FIXTURES = REPOSITORY / "fixtures"
PAIRS = FIXTURES / "compat"
DEFAULT_RELEASE = 17

_EXPECTATION = re.compile(r"//\s*expect:\s*([\w-]+(?:\s*,\s*[\w-]+)*)")


@dataclass(frozen=True, slots=True)
class Case:
    folder: Path

    def __str__(self):
        return self.folder.relative_to(FIXTURES).as_posix()

    @property
    def sources(self):
        return sorted(self.folder.rglob("*.java"))

    @property
    def is_java(self):
        return not (self.folder / "javac-rejects.txt").exists()

    @property
    def release(self):
        config = self.folder / "ujlint.toml"
        table = tomllib.loads(config.read_text(encoding="utf-8-sig")) if config.exists() else {}
        return table.get("release", DEFAULT_RELEASE)

    def expected(self):
        """`(path, line, rule)` of each expected finding, sorted."""
        return sorted(
            (file.relative_to(self.folder).as_posix(), number, rule.strip())
            for file in self.sources
            for number, line in enumerate(re.split(r"\r\n|\r|\n", read_source(file).text), start=1)
            for rules in _EXPECTATION.findall(line)
            for rule in rules.split(",")
        )

    def copy_to(self, folder):
        """The copy is a project of its own, whatever lies above it."""
        shutil.copytree(self.folder, folder, dirs_exist_ok=True)
        (folder / "ujlint.toml").touch()

    def compilations(self):
        """The distinct sets of files that javac must accept together."""
        roots = {file: source_root(file, None) for file in self.sources}
        classes = {file: _classes_in(file) for file in roots}
        return sorted({_completed(root, roots, classes) for root in roots.values()})


def all_cases():
    folders = [
        path for path in FIXTURES.glob("*/*") if path.parent.name not in ("demo", PAIRS.name)
    ]
    return [Case(folder) for folder in sorted([FIXTURES / "demo", *folders]) if folder.is_dir()]


def _completed(root, roots, classes):
    """The files of one source root, and those of the others that declare no class again."""
    files = [file for file in roots if roots[file] == root]
    for file in roots:
        if file not in files and not any(classes[file] & classes[other] for other in files):
            files.append(file)
    return tuple(sorted(files))


def _classes_in(file):
    try:
        names = [each.name for each in front_end().declarations(read_source(file)).classes]
    except JavaSyntaxError:
        names = []
    return {(package_of(file, None), name) for name in names or [file.stem]}
