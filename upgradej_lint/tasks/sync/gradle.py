"""Has Gradle describe its build."""

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Final

from upgradej_lint.tasks.sync.processes import Runner
from upgradej_lint.workspace.builds.gradle.modules import CONVENTION_BUILDS, SCRIPTS

# The script looks at projects while tasks run. Unlike flags, any version accepts these.
_PLAIN: Final = (
    "-Dorg.gradle.configuration-cache=false",
    "-Dorg.gradle.unsafe.configuration-cache=false",
    "-Dorg.gradle.unsafe.isolated-projects=false",
    "-Dorg.gradle.configureondemand=false",
    "-Dorg.gradle.warning.mode=none",
)


def describe(runner: Runner, arguments: Sequence[str], into: Path) -> None:
    script = Path(__file__).with_name("describe.gradle")
    run_script(runner, script, [":ujlintSync", *arguments], {"UJLINT_DESCRIPTIONS": str(into)})


def run_script(
    runner: Runner, script: Path, arguments: Sequence[str], variables: Mapping[str, str]
) -> None:
    daemon = [] if "--daemon" in arguments else ["--no-daemon"]
    own = [*daemon, "--console=plain", *_PLAIN, "--init-script", str(script)]
    runner.build([*own, *arguments], variables)


def build_files(folder: Path) -> Iterator[Path]:
    """Those that Gradle may read for the project in this folder."""
    yield from (folder / name for name in (*SCRIPTS, "gradle.properties", "gradle.lockfile"))
    patterns = ["*.gradle", "*.gradle.kts", "gradle/**/*.gradle*", "gradle/*.toml"]
    patterns += (
        f"{name}/{part}" for name in CONVENTION_BUILDS for part in ("*.gradle*", "src/**/*")
    )
    yield from (file for each in patterns for file in folder.glob(each) if file.is_file())
