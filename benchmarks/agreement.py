"""Deprecates a seeded share of some real code, and compares ujlint's verdicts with javac's.

    python benchmarks/agreement.py java.logging --seed 2 --advance
    python benchmarks/agreement.py path/to/sources

Works on a copy. Needs JDK 17 or later, in JAVA_HOME or on PATH, and for a module its lib/src.zip.
Exits 1 if a figure falls short, and 2 if nothing could be measured.
"""

import argparse
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
import zipfile
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path
from typing import Any

PRECISION, RECALL = 0.995, 0.99
SHOWN = 20
# What a tool says of each line, by path and number.
Lines = dict[tuple[str, int], str]


class MeasureError(Exception):
    """Nothing can be measured."""


def run(*command: object, cwd: Path) -> str:
    words = list(map(str, command))
    done = subprocess.run(words, cwd=cwd, capture_output=True, encoding="utf-8", errors="replace")
    if done.returncode:
        raise MeasureError(f"`{' '.join(words)}` failed:\n{done.stderr or done.stdout}")
    return done.stdout


@dataclass(frozen=True, slots=True)
class Copy:
    """The sources under `root`, and the JDK that judges them with `options`.

    `release` is the JDK's own unless it is given.
    """

    root: Path
    jdk: Path
    options: tuple[str, ...] = ()
    release: int | None = None

    def java(self, name: str, *arguments: object) -> str:
        """Runs one of the Java programs that stand beside this file."""
        program = Path(__file__).resolve().with_name(name)
        options = "-Xmx3g", "-Xss16m", "-XX:TieredStopAtLevel=1", "-Dstdout.encoding=UTF-8"
        return run(self.jdk / "bin" / "java", *options, program, *arguments, cwd=self.root)

    def deprecate(self, seed: int, share: float) -> None:
        self.java("Agreement.java", "deprecate", self.root, seed, share)

    def ask_javac(self) -> dict[str, Lines]:
        """Its `error`, `warning` and `unused` lines."""
        said: dict[str, Lines] = defaultdict(dict)
        for row in self.java("Agreement.java", "judge", self.root, *self.options).splitlines():
            kind, path, line, text = row.split("\t")
            relative = Path(os.path.relpath(path or self.root, self.root)).as_posix()
            said[kind][relative, int(line)] = text
        return said

    def ujlint(self, *arguments: str) -> str:
        described = (self.jdk / "release").read_text(encoding="utf-8")
        release = self.release or re.findall(r'JAVA_VERSION="(\d+)', described)[0]
        command = sys.executable, "-m", "upgradej_lint", *arguments, "--release", release
        return run(*command, cwd=self.root)


def copy_of(subject: str, jdk: Path, root: Path) -> Copy:
    is_folder = Path(subject).is_dir()
    archive = jdk / "lib" / "src.zip"
    if is_folder:
        shutil.copytree(subject, root)
    elif archive.is_file():
        with zipfile.ZipFile(archive) as sources:
            names = [name for name in sources.namelist() if name.startswith(f"{subject}/")]
            if not names:
                raise MeasureError(f"{subject} is neither a folder nor a module in {archive}")
            sources.extractall(root.parent, names)
        (root.parent / subject).rename(root)
        (root / "module-info.java").unlink()  # javac patches the JDK's own module instead.
    else:
        raise MeasureError(f"{subject} is not a folder, and {jdk} has no lib/src.zip")
    (root / "ujlint.toml").write_text("", encoding="utf-8")
    return Copy(root, jdk, () if is_folder else ("--patch-module", f"{subject}={root}"))


def show(what: str, lines: Lines) -> None:
    for (path, line), text in sorted(lines.items())[:SHOWN]:
        print(f"{what}: {path}:{line}: {text}")


def ask_ujlint(copy: Copy, expected: Lines, *options: str) -> Lines:
    """The lines that it warns of. Shows where they differ from `expected`."""
    rules = "deprecated-use,deprecated-override"
    report = json.loads(copy.ujlint("check", "--select", rules, "--format", "json", *options))
    found = {(each["path"], each["line"]): each["message"] for each in report["findings"]}
    show("only ujlint", {line: found[line] for line in found.keys() - expected.keys()})
    show("only javac", {line: expected[line] for line in expected.keys() - found.keys()})
    return found


def compare_warnings(copy: Copy, expected: Lines) -> bool:
    found = ask_ujlint(copy, expected)
    both = len(found.keys() & expected.keys())
    precision, recall = both / max(len(found), 1), both / len(expected)
    print(f"warned lines: javac {len(expected)}, ujlint {len(found)}, both {both}")
    print(f"precision {precision:.4f}, recall {recall:.4f}")
    return precision >= PRECISION and recall >= RECALL


def _is_ready(entries: list[dict[str, Any]], name: str, header_end: int) -> bool:
    """The method's entry is the last of its name that starts before its header ends."""
    above = [e for e in entries if f"#{name}(" in e["symbol"] and e["line"] <= header_end]
    return bool(above) and max(above, key=lambda entry: entry["line"])["status"] == "ready"


def check_advance(copy: Copy, unused: Lines) -> bool:
    entries = json.loads(copy.ujlint("waitset", "--format", "json"))["entries"]
    by_path = defaultdict(list)
    for entry in entries:
        by_path[entry["path"]].append(entry)
    held = {at: name for at, name in unused.items() if not _is_ready(by_path[at[0]], name, at[1])}
    show("unused but not ready", held)
    ready = sum(entry["status"] == "ready" for entry in entries)
    print(f"ready: {ready} of {len(entries)} entries")
    print(f"unused methods: {len(unused)}, of which ready {len(unused) - len(held)}")

    copy.ujlint("advance", "--write")
    after = json.loads(copy.ujlint("waitset", "--format", "json"))["entries"]
    errors = copy.ask_javac()["error"]
    show("error after advance", errors)
    print(f"after advance: {len(after)} entries, {len(errors)} lines with compile errors")
    return not held and not errors and len(after) <= len(entries) - ready


def default_jdk() -> Path:
    if home := os.environ.get("JAVA_HOME"):
        return Path(home)
    if javac := shutil.which("javac"):
        return Path(javac).resolve().parents[1]
    raise MeasureError("no JDK found: set JAVA_HOME or put javac on PATH")


def measure(options: argparse.Namespace, scratch: Path) -> bool:
    copy = copy_of(options.subject, (options.jdk or default_jdk()).resolve(), scratch / "copy")
    copy.deprecate(options.seed, options.share)
    javac = copy.ask_javac()
    if javac["error"]:
        show("error", javac["error"])
        raise MeasureError(f"{options.subject} does not compile on its own")
    if not javac["warning"]:
        raise MeasureError("javac warns of nothing; raise --share")
    agrees = compare_warnings(copy, javac["warning"])
    return (not options.advance or check_advance(copy, javac["unused"])) and agrees


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("subject", help="a JDK module, or a folder that compiles on its own")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--share", type=float, default=0.1, help="of the declarations (0.1)")
    parser.add_argument("--advance", action="store_true", help="check the wait set too")
    parser.add_argument("--jdk", type=Path, help="its home folder")
    parser.add_argument("--keep", type=Path, help="a new folder to leave the copy in")
    options = parser.parse_args()
    try:
        with tempfile.TemporaryDirectory() as scratch:
            if options.keep:
                options.keep.mkdir(parents=True)
            return 0 if measure(options, (options.keep or Path(scratch)).resolve()) else 1
    except (MeasureError, OSError) as error:
        print(f"agreement: {error}", file=sys.stderr)
        return 2


if __name__ == "__main__":
    sys.exit(main())
