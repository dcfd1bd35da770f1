"""Times ujlint beside javac on the sources of `java.base`, and on inputs of two sizes.

    python benchmarks/speed.py [--jdk HOME] [--runs N]

Needs Linux, git, and a JDK of release 25 with lib/src.zip, by default JAVA_HOME. Each figure is
the median of its runs. Exits 1 if a target is missed.
"""

import argparse
import compileall
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import threading
import time
import zipfile
from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path

from dense_tree import write_dense_tree

import upgradej_lint

UJLINT = (sys.executable, "-m", "upgradej_lint")
JAVAC = (
    "-J-Xmx3g -proc:none -implicit:none -XDshould-stop.ifNoError=FLOW -Xlint:deprecation,removal "
    "--patch-module java.base=. -d ../classes @../files.txt"
)
EDITED = "java/util/BitSet.java"
MOST_USED = "java/lang/String.java"
MAX_MEGABYTES, MAX_GROWTH = 414, 12
DENSE_MODULES = 60

Command = tuple[object, ...]


def seconds(command: Command, cwd: Path, watch: Callable[[int], None] | None = None) -> float:
    start = time.perf_counter()
    streams = {"stdout": subprocess.DEVNULL, "stderr": subprocess.PIPE}
    process = subprocess.Popen(list(map(str, command)), cwd=cwd, text=True, **streams)
    if watch:
        threading.Thread(target=watch, args=(process.pid,), daemon=True).start()
    _, errors = process.communicate()
    if process.returncode not in (0, 1):
        sys.exit(f"{' '.join(map(str, command))} failed:\n{errors}")
    return time.perf_counter() - start


def resident_kilobytes(pid: int) -> int:
    """Of a process and its descendants. Pages that they share are counted once for each."""
    total = 0
    with suppress(OSError):
        total = int(Path(f"/proc/{pid}/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE")
        total //= 1024
        for children in Path(f"/proc/{pid}/task").glob("*/children"):
            total += sum(resident_kilobytes(int(each)) for each in children.read_text().split())
    return total


def peak_megabytes(command: Command, cwd: Path) -> int:
    samples = [0]

    def watch(pid: int) -> None:
        while sample := resident_kilobytes(pid):
            samples.append(sample)
            time.sleep(0.05)

    seconds(command, cwd, watch)
    return max(samples) // 1024


class Bench:
    def __init__(self, jdk: Path, scratch: Path, runs: int) -> None:
        self.jdk, self.scratch, self.runs = jdk, scratch, runs
        self.base = scratch / "java.base"
        self.cached = "--cache-dir", scratch / "cache"

    def median(
        self, command: Command, cwd: Path, before: Callable[[], None] = lambda: None
    ) -> float:
        times = []
        for _ in range(self.runs):
            before()
            times.append(seconds(command, cwd))
        return statistics.median(times)

    def unpack(self, folder: Path, wanted: Callable[[int, str], bool]) -> int:
        """Returns the number of bytes."""
        with zipfile.ZipFile(self.jdk / "lib/src.zip") as archive:
            entries = [e for n, e in enumerate(archive.infolist()) if wanted(n, e.filename)]
            archive.extractall(folder, entries)
        return sum(each.file_size for each in entries)

    def prepare(self) -> None:
        self.unpack(self.scratch, lambda _, name: name.startswith("java.base/"))
        names = sorted(str(each.relative_to(self.base)) for each in self.base.rglob("*.java"))
        (self.scratch / "files.txt").write_text("\n".join(names))
        identity = "-c user.name=benchmark -c user.email=benchmark@example.invalid"
        for words in "init", "add .", f"{identity} commit -m sources":
            subprocess.run(["git", *words.split()], cwd=self.base, check=True, capture_output=True)

    def edit(self, name: str = EDITED) -> None:
        """Adds a public method, which changes a declaration and not only a body."""
        file = self.base / name
        head, _, tail = file.read_text().rpartition("}")
        file.write_text(f"{head}    public void added{time.time_ns()}() {{}}\n}}{tail}")

    def rows(self) -> Iterator[tuple[str, float, int]]:
        """Each run, its time, and how many times faster than javac it must be."""
        check = *UJLINT, "check", *self.cached
        yield "Whole tree, no cache", self.median((*check, "--no-cache"), self.base), 3

        def empty() -> None:
            shutil.rmtree(self.cached[1], ignore_errors=True)

        yield "Whole tree, filling the cache", self.median(check, self.base, empty), 5
        yield "Whole tree, nothing changed", self.median(check, self.base), 80
        yield "One edited file", self.median((*check, EDITED), self.base, self.edit), 100
        compat = *UJLINT, "compat", "HEAD", *self.cached
        seconds(compat, self.base)
        yield "`compat HEAD` after that edit", self.median(compat, self.base, self.edit), 20

    def floors(self) -> Iterator[tuple[str, float]]:
        """What is left of a cold run with no work but parsing, and of the hook with no project."""
        parsing = sys.executable, Path(__file__).resolve().with_name("parse_only.py")
        yield "Floor: the parser alone, on every core", self.median(parsing, self.base)
        alone = self.scratch / "alone"
        (alone / EDITED).parent.mkdir(parents=True)

        def edit() -> None:
            self.edit()
            shutil.copyfile(self.base / EDITED, alone / EDITED)

        hook = *UJLINT, "check", "--cache-dir", self.scratch / "own-cache", EDITED
        yield "Floor: the edited file, with no other", self.median(hook, alone, edit)

    def shares(self) -> Iterator[tuple[str, float, float, float]]:
        """Each warm run, its time, that of a cold one, and the most that its share may be."""
        check, waitset = ((*UJLINT, each, *self.cached) for each in ("check", "waitset"))
        shutil.rmtree(self.cached[1])
        cold = seconds(check, self.base)
        warm = self.median(check, self.base, lambda: self.edit(MOST_USED))
        yield "Whole tree, after a method is added to `String`", warm, cold, 0.1
        shutil.rmtree(self.cached[1])
        cold = seconds(waitset, self.base)
        yield "`waitset`, nothing changed", self.median(waitset, self.base), cold, 0.2

    def growth(self) -> Iterator[tuple[str, float, float, float]]:
        """Each kind of input, the ratio of its two sizes, and their times."""
        small, large = self.scratch / "small", self.scratch / "large"
        fills: dict[str, Callable[[Path, int], int]] = {
            "The JDK, and every tenth file": lambda to, step: self.unpack(
                to, lambda n, _: n % step == 0
            ),
            "Generated, dense with annotations": lambda to, step: write_dense_tree(
                to, DENSE_MODULES * 10 // step
            ),
        }
        for label, fill in fills.items():
            ratio = fill(large, 1) / fill(small, 10)
            times = [seconds((*UJLINT, "check", "--no-cache"), each) for each in (small, large)]
            yield label, ratio, times[0], times[1]
            for each in small, large:
                shutil.rmtree(each)


def report(bench: Bench) -> bool:
    javac = bench.median((bench.jdk / "bin/javac", *JAVAC.split()), bench.base)
    print("| Run | Seconds | Faster than javac | Target |\n|---|--:|--:|--:|")
    print(f"| javac | {javac:.1f} | | |", flush=True)
    holds = []
    for label, time_, target in bench.rows():
        holds.append(javac / time_ >= target)
        print(f"| {label} | {time_:.2f} | {javac / time_:.1f}x | {target}x |", flush=True)
    for label, time_ in bench.floors():
        print(f"| {label} | {time_:.2f} | {javac / time_:.1f}x | |", flush=True)
    print("\n| Run | Seconds | Cold, s | Share | Target |\n|---|--:|--:|--:|--:|")
    for label, warm, cold, most in bench.shares():
        holds.append(warm / cold < most)
        print(f"| {label} | {warm:.2f} | {cold:.1f} | {warm / cold:.0%} | {most:.0%} |", flush=True)
    peak = peak_megabytes((*UJLINT, "check", "--no-cache"), bench.base)
    print(f"\nPeak memory of all processes: {peak} MB (target: {MAX_MEGABYTES})\n")
    print("| Input | Size ratio | Small, s | Large, s | Time ratio |\n|---|--:|--:|--:|--:|")
    for label, ratio, small, large in bench.growth():
        holds.append(large / small <= MAX_GROWTH * ratio / 10)
        print(f"| {label} | {ratio:.1f} | {small:.1f} | {large:.1f} | {large / small:.1f} |")
    return all(holds) and peak <= MAX_MEGABYTES


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("--jdk", type=Path, default=os.environ.get("JAVA_HOME"))
    parser.add_argument("--runs", type=int, default=3)
    arguments = parser.parse_args()
    if not arguments.jdk or not (arguments.jdk / "lib/src.zip").is_file():
        parser.error("name a JDK that has lib/src.zip, with --jdk or JAVA_HOME")
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(arguments.jdk, Path(scratch), arguments.runs)
        bench.prepare()
        # As `pip install` does; a checkout may not have been allowed to write its bytecode.
        compileall.compile_dir(Path(upgradej_lint.__file__).parent, quiet=1)
        return 0 if report(bench) else 1


if __name__ == "__main__":
    sys.exit(main())
