"""Finds an installed JDK and runs its tools."""

import os
import re
import shutil
import subprocess
from dataclasses import dataclass
from pathlib import Path

import pytest

# Short runs start sooner without the optimising compiler and the parallel collector.
_QUICK_START = ("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xmx1g")
_JAVA_VERSION = re.compile(r'^JAVA_VERSION="(?:1\.)?(\d+)', re.MULTILINE)


@dataclass(frozen=True, slots=True, order=True)
class Jdk:
    """`version` is the feature release, such as 17."""

    version: int
    home: Path

    def run(self, tool, *args, cwd=None):
        """The finished process of `bin/<tool>`, with its output as text, whatever its status."""
        command = [self.home / "bin" / tool, *map(str, args)]
        return subprocess.run(command, cwd=cwd, capture_output=True, encoding="utf-8", timeout=300)

    def javac(self, *args, cwd=None):
        options = [f"-J{option}" for option in _QUICK_START]
        return self.run("javac", *options, "-encoding", "UTF-8", *args, cwd=cwd)

    def java(self, *args, cwd=None):
        return self.run("java", *_QUICK_START, *args, cwd=cwd)

    def compile(self, sources, classes, *options):
        """Compiles every Java file under the folder `sources` into `classes`, or fails the test."""
        classes.mkdir(parents=True, exist_ok=True)
        done = self.javac("-d", classes, *options, *sorted(sources.rglob("*.java")))
        assert done.returncode == 0, done.stderr
        return classes

    def compile_each(self, jobs, scratch):
        """Runs javac on each list of arguments, in one JVM. Gives its complaints, "" for none."""
        files = [scratch / f"job-{number}" for number in range(len(jobs))]
        for file, job in zip(files, jobs, strict=True):
            classes = file.with_suffix(".classes")
            classes.mkdir()
            arguments = ["-proc:none", "-nowarn", "-encoding", "UTF-8", "-d", classes, *job]
            file.write_text("\n".join(map(str, arguments)), encoding="utf-8")
        done = self.java(Path(__file__).with_name("CompileEach.java"), *files)
        assert done.returncode == 0, done.stderr
        return [
            "" if status == "0" else file.with_suffix(".log").read_text(errors="replace")
            for file, status in zip(files, done.stdout.split(), strict=True)
        ]

    def require(self, version):
        """Skips a test that needs a newer JDK than this one."""
        if self.version < version:
            missing_tool(f"needs JDK {version}, and the newest found is {self.version}")


def installed_jdks():
    """JAVA_HOME, the JDK on PATH and those beside either, oldest first."""
    homes = [Path(home).resolve()] if (home := os.environ.get("JAVA_HOME")) else []
    if javac := shutil.which("javac"):
        homes.append(Path(javac).resolve().parents[1])
    candidates = {path.resolve() for home in homes for path in home.parent.glob("*")}
    return sorted(filter(None, map(_jdk_at, candidates)))


def _jdk_at(home):
    if not shutil.which("javac", path=home / "bin") or not (home / "release").is_file():
        return None
    version = _JAVA_VERSION.search((home / "release").read_text(encoding="utf-8"))
    return Jdk(int(version[1]), home) if version else None


def missing_tool(reason):
    """Skips the test, except in CI, where nothing may go untested in silence."""
    if os.environ.get("CI") == "true":
        pytest.fail(reason)
    pytest.skip(reason)
