"""From a folder to the builds that it stands for, and from each build to its answer."""

import tempfile
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Final

import msgspec

from upgradej_lint.tasks.sync import gradle, maven
from upgradej_lint.tasks.sync.descriptions import Description, source_sets
from upgradej_lint.tasks.sync.processes import Runner, launcher_in, wrapper_in
from upgradej_lint.workspace.builds.answers import Answer, digest_of_file
from upgradej_lint.workspace.builds.inputs import Inputs
from upgradej_lint.workspace.builds.resolution import TOOLS, build_folders, tools_at
from upgradej_lint.workspace.disk.paths import shown_path
from upgradej_lint.workspace.errors import RunError
from upgradej_lint.workspace.files.listings import git_root

# The wrapper's name, the program's, and the module that drives it.
_DRIVERS: Final = {"Maven": ("mvnw", "mvn", maven), "Gradle": ("gradlew", "gradle", gradle)}


@dataclass(frozen=True, slots=True)
class Job:
    tool: str
    folder: Path

    def launcher(self) -> list[str]:
        wrapper, program, _ = _DRIVERS[self.tool]
        return launcher_in(self.folder, wrapper, program)

    def run(self, arguments: Sequence[str], watch: Callable[[str], None]) -> Answer:
        driver = _DRIVERS[self.tool][2]
        with tempfile.TemporaryDirectory(prefix="ujlint-", ignore_cleanup_errors=True) as scratch:
            driver.describe(Runner(self.launcher(), self.folder, watch), arguments, Path(scratch))
            written = (file.read_bytes() for file in Path(scratch).glob("*.json"))
            modules = [msgspec.json.decode(each, type=Description) for each in written]
        modules.sort(key=lambda module: module.folder)
        sets = tuple(source_sets(modules))
        if not sets:
            raise RunError(f"{self.tool} compiled no Java in {shown_path(self.folder)}")
        files = {file for module in modules for file in module.build_files}
        for folder in {self.folder, *(Path(module.folder) for module in modules)}:
            files.update(map(str, driver.build_files(folder)))
        return Answer(
            str(self.folder),
            sets,
            {file: digest_of_file(file) for file in sorted(files)},
            tuple(r for each in sets for r in each.generated if any(Path(r).rglob("*.java"))),
        )


def jobs_in(folder: Path, tool: str | None) -> list[Job]:
    """Where a folder has both tools' files, it takes the one with a wrapper, or else Maven."""
    inputs, jobs = Inputs(), []
    for place in build_folders(folder, inputs):
        tools = [each for each in tools_at(place, inputs) if tool in (None, each.lower())]
        tools.sort(key=lambda each: not wrapper_in(place, _DRIVERS[each][0]))
        jobs += [Job(each, _top(each, place)) for each in tools[:1]]
    if not jobs:
        kind = tool.title() if tool else "Maven or Gradle"
        raise RunError(f"no {kind} build in {shown_path(folder)} or the folders directly in it")
    return list(dict.fromkeys(jobs))


def _top(tool: str, folder: Path) -> Path:
    """The outermost build that has this module: built alone, it would get its siblings' jars."""
    repository = git_root(folder)
    for above in reversed(folder.parents):
        if repository and not above.is_relative_to(repository):
            continue
        if tool in tools_at(above, inputs := Inputs()):
            modules = TOOLS[tool].read(above, inputs).modules
            if any(module.folder == folder for module in modules):
                return above
    return folder
