"""Builds the jars of the bundled Java sources with the JDK at hand."""

import io
import os
import shutil
import subprocess
import zipfile
from collections.abc import Mapping
from pathlib import Path
from tempfile import TemporaryDirectory

from upgradej_lint import __version__
from upgradej_lint.data.bundled import bundled
from upgradej_lint.readers.jdk_index import NEWEST_RELEASE
from upgradej_lint.workspace.errors import RunError, cause


def build_jars() -> dict[str, bytes]:
    """Each jar by its file name. One JDK always gives the same bytes."""
    javac = _find_javac()
    annotations = {"Automatic-Module-Name": "upgradej.annotations"}
    # The plugin reads this so as not to ask for a release that ujlint would refuse.
    plugin = {
        "Automatic-Module-Name": "upgradej.javac",
        "Specification-Version": str(NEWEST_RELEASE),
    }
    return {
        "ujlint-annotations.jar": _build(javac, bundled("annotations"), 8, annotations),
        "ujlint-javac-plugin.jar": _build(javac, bundled("javac-plugin"), 11, plugin),
    }


def _find_javac() -> str:
    home = os.environ.get("JAVA_HOME")
    in_home = shutil.which("javac", path=Path(home, "bin")) if home else None
    if javac := in_home or shutil.which("javac"):
        return str(Path(javac).absolute())
    raise RunError("no JDK found: install JDK 11 or later, and set JAVA_HOME or put javac on PATH")


def _build(javac: str, root: Path, release: int, attributes: Mapping[str, str]) -> bytes:
    headers = {"Manifest-Version": "1.0", "Implementation-Version": __version__, **attributes}
    manifest = "".join(f"{name}: {value}\r\n" for name, value in headers.items()) + "\r\n"
    entries = {"META-INF/MANIFEST.MF": manifest.encode()}
    entries |= _files(root, "META-INF/services/*") | _compile(javac, root, release)
    jar = io.BytesIO()
    with zipfile.ZipFile(jar, "w") as archive:
        for name, content in entries.items():
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return jar.getvalue()


def _compile(javac: str, root: Path, release: int) -> dict[str, bytes]:
    with TemporaryDirectory(prefix="ujlint") as classes:
        options = ["--release", str(release), "-nowarn", "-proc:none", "-encoding", "UTF-8"]
        command = [javac, *options, "-cp", classes, "-d", classes, *_files(root, "**/*.java")]
        try:
            done = subprocess.run(
                command, cwd=root, capture_output=True, text=True, errors="replace"
            )
        except OSError as error:
            raise RunError(f"cannot run {javac}: {cause(error)}") from error
        if done.returncode:
            complaint = " ".join((done.stderr + done.stdout).split())[:500]
            raise RunError(f"{javac} failed (the jars need JDK 11 or later): {complaint}")
        return _files(Path(classes), "**/*.class")


def _files(root: Path, pattern: str) -> dict[str, bytes]:
    paths = sorted(root.glob(pattern))
    return {path.relative_to(root).as_posix(): path.read_bytes() for path in paths}
