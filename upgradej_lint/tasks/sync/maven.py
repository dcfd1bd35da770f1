"""Has Maven describe its build."""

import os
import re
import shutil
from collections.abc import Iterator, Sequence
from pathlib import Path

from upgradej_lint.tasks.sync.processes import BuildError, Runner
from upgradej_lint.workspace.errors import RunError


def describe(runner: Runner, arguments: Sequence[str], into: Path) -> None:
    """Siblings resolve without being installed once they are compiled, so it compiles them."""
    extension = _compiled_extension(runner, into / "extension")
    own = [f"-Dmaven.ext.class.path={extension}", f"-Dujlint.descriptions={into}"]
    runner.build(["--batch-mode", *own, "test-compile", *arguments])


def build_files(folder: Path) -> Iterator[Path]:
    """Those that Maven reads besides the POMs."""
    return (folder / ".mvn" / name for name in ("maven.config", "jvm.config", "extensions.xml"))


def _compiled_extension(runner: Runner, classes: Path) -> Path:
    """Against the very Maven, and with the very JDK, that will load it."""
    printed = runner.output_of([*runner.launcher, "--batch-mode", "--version"])
    home = re.search(r"^Maven home: (.+)", printed, re.MULTILINE)
    runtime = re.search(r"(?:runtime|^Java home): (.+)", printed, re.MULTILINE)
    if not home or not runtime:
        raise BuildError(
            "Maven did not say where it and its JDK are installed", printed.splitlines()
        )
    java = Path(runtime[1].strip())
    # In Java 8 the runtime is a folder of the JDK.
    javac = shutil.which("javac", path=f"{java / 'bin'}{os.pathsep}{java.parent / 'bin'}")
    if not javac:
        raise RunError(f"Maven runs on {java}, which has no javac; set JAVA_HOME to a JDK")
    index = classes / "META-INF/sisu/javax.inject.Named"
    index.parent.mkdir(parents=True)
    index.write_text("ujlint.Describe\n", encoding="ascii")
    jars = (jar for part in ("lib", "boot") for jar in Path(home[1].strip(), part).glob("*.jar"))
    source = Path(__file__).with_name("Describe.java")
    options = ["-proc:none", "-nowarn", "-cp", os.pathsep.join(map(str, jars)), "-d", str(classes)]
    # Maven passes in silence over a class that is newer than its own reader of class files.
    options += "-source", "8", "-target", "8"
    runner.output_of([javac, "-J-XX:TieredStopAtLevel=1", *options, str(source)])
    return classes
