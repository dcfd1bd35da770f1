"""Has ujlint and Error Prone each follow Guava's `@InlineMe` in published clients of Guava.

    python benchmarks/inline_me.py --work DIR
    python benchmarks/inline_me.py --work DIR brooklyn-core

Each client is compiled against a current Guava. A file that does not compile there is left out
for both tools, and its classes come from the client's jar. Each tool rewrites a copy, and javac
counts the uses in it before and after. ujlint runs a second time with Guava's sources jar.
The copies stay in DIR. Needs Maven, and JDK 21 or later in JAVA_HOME or on PATH.
Exits 1 if a result of ujlint's does not compile, and 2 if a client could not be measured.
"""

import argparse
import os
import resource
import shutil
import sys
import time
from collections import Counter, defaultdict
from dataclasses import dataclass
from pathlib import Path

from agreement import Copy, MeasureError, default_jdk, run
from libraries import PLUGIN, Library, download, unpack

GUAVA = "com.google.guava:guava:33.5.0-jre"
ERROR_PRONE = "com.google.errorprone:error_prone_core:2.42.0"
RELEASE = "11"
# Of uses, as InlineMeUses.java prints them.
KINDS = "deprecated", "live", "other"
# The packages of javac that Error Prone reaches into.
OPENED = "api", "code", "comp", "file", "main", "model", "parser", "processing", "tree", "util"


@dataclass(frozen=True, slots=True)
class Client:
    """With `tests`, its test sources."""

    coordinates: str
    tests: bool = False

    @property
    def name(self) -> str:
        return self.coordinates.split(":")[1]


# Chosen by a count of calls in their text, before either tool had run.
CLIENTS = (
    Client("org.apache.brooklyn:brooklyn-core:1.0.0", tests=True),
    Client("org.apache.brooklyn:brooklyn-software-base:1.0.0", tests=True),
    Client("com.android.tools.build:builder:2.3.0"),
    Client("com.google.javascript:closure-compiler-unshaded:v20160315"),
    Client("com.android.tools:sdk-common:25.3.0"),
)


@dataclass(frozen=True, slots=True)
class Shared:
    """The jars of Guava, of what it `needs`, and of Error Prone."""

    guava: str
    guava_with_sources: str
    needs: list[str]
    plugin: list[str]

    @staticmethod
    def downloaded(work: Path) -> "Shared":
        def jars_of(name: str, coordinates: str) -> list[str]:
            (work / name).mkdir(parents=True, exist_ok=True)
            return download(Library(name, coordinates, extra=(coordinates,)), work / name)[1]

        guava, *needs = jars_of("guava", GUAVA)
        plugin = jars_of("error-prone", ERROR_PRONE)
        return Shared(alone(Path(guava), work / "guava" / "jars"), guava, needs, plugin)


def prepare(client: Client, folder: Path) -> list[str]:
    """Unpacks it in `folder / "before"`, and gives its classpath without any Guava."""
    folder.mkdir(parents=True, exist_ok=True)
    library = Library(client.name, client.coordinates, extra=(client.coordinates,))
    sources, (own, *_) = download(library, folder)
    stem, maven = own.removesuffix(".jar"), (shutil.which("mvn") or "mvn", "--batch-mode", "-q")
    # Every scope: tests need theirs, and Gradle publishes what it compiles with as `runtime`.
    listing = folder / "classpath.txt"
    goal = f"{PLUGIN}:build-classpath", f"-Dmdep.outputFile={listing}"
    run(*maven, "-f", f"{stem}.pom", *goal, cwd=folder)
    jars = [own, *listing.read_text(encoding="utf-8").split(os.pathsep)]
    if client.tests:
        for classifier in "test-sources", "tests":
            wanted = f"-Dartifact={client.coordinates}:jar:{classifier}"
            run(*maven, f"{PLUGIN}:copy", wanted, "-DoutputDirectory=downloads", cwd=folder)
        sources, jars = Path(f"{stem}-test-sources.jar"), [f"{stem}-tests.jar", *jars]
    unpack(sources, folder / "before")
    kept = [Path(each) for each in jars if each.endswith(".jar")]
    return [alone(each, folder / "jars") for each in kept if not each.name.startswith("guava-")]


def alone(jar: Path, folder: Path) -> str:
    """A copy with no sources jar beside it, whatever Maven's local repository holds."""
    folder.mkdir(parents=True, exist_ok=True)
    return str(shutil.copy(jar, folder))


def ask_javac(root: Path, jdk: Path, classpath: str) -> list[list[str]]:
    options = "--release", RELEASE, "-classpath", classpath, "-sourcepath", ""
    said = Copy(root, jdk).java("InlineMeUses.java", root, *options)
    root.with_suffix(".tsv").write_text(said, encoding="utf-8")
    return [row.split("\t") for row in said.splitlines()]


def timed(root: Path, *command: object) -> Counter[str]:
    """In milliseconds. The CPU time includes that of every thread and worker."""

    def cpu() -> float:
        used = resource.getrusage(resource.RUSAGE_CHILDREN)
        return used.ru_utime + used.ru_stime

    cpu_before, start = cpu(), time.perf_counter()
    run(*command, cwd=root)
    wall = time.perf_counter() - start
    return Counter(wall=round(wall * 1000), cpu=round((cpu() - cpu_before) * 1000))


def error_prone(root: Path, jdk: Path, classpath: str, plugin: list[str]) -> Counter[str]:
    listing = root.with_suffix(".txt")
    paths = sorted(each.relative_to(root).as_posix() for each in root.rglob("*.java"))
    listing.write_text("\n".join(paths), encoding="utf-8")
    return timed(
        root,
        jdk / "bin" / "javac",
        *(f"-J--add-opens=jdk.compiler/com.sun.tools.javac.{each}=ALL-UNNAMED" for each in OPENED),
        *("-J-Xmx2g", "-XDcompilePolicy=simple", "--should-stop=ifError=FLOW", "-proc:none"),
        # Without it javac reads no parameter's name from a jar, and nothing is rewritten.
        "-parameters",
        *("--release", RELEASE, "-classpath", classpath, "-sourcepath", ""),
        *("-processorpath", os.pathsep.join(plugin), "-d", root.with_suffix(".classes")),
        "-Xplugin:ErrorProne -XepPatchChecks:InlineMeInliner -XepPatchLocation:IN_PLACE",
        f"@{listing}",
    )


def ujlint(root: Path, classpath: str) -> Counter[str]:
    options = "--write", "--no-cache", "--release", RELEASE, "--classpath", classpath
    return timed(root, sys.executable, "-m", "upgradej_lint", "migrate", *options)


def measure(client: Client, folder: Path, jdk: Path, shared: Shared) -> dict[str, Counter[str]]:
    """For `before`, the uses of each kind. For a tool, how many of them went, and its time."""
    jars, before = prepare(client, folder), folder / "before"
    bare = os.pathsep.join([shared.guava, *shared.needs, *jars])
    with_sources = os.pathsep.join([shared.guava_with_sources, *shared.needs, *jars])
    tools = {
        "error-prone": lambda root: error_prone(root, jdk, bare, shared.plugin),
        "ujlint": lambda root: ujlint(root, bare),
        "ujlint-with-sources": lambda root: ujlint(root, with_sources),
    }
    files = len(list(before.rglob("*.java")))
    while True:
        rows = ask_javac(before, jdk, bare)
        if not (broken := {path for kind, path, *_ in rows if kind == "error"}):
            break
        for path in broken:
            Path(path).unlink()
    uses = Counter(kind for kind, *_ in rows)
    kept = len(list(before.rglob("*.java")))
    results = {"before": uses + Counter(files=kept, left_out=files - kept)}
    for name, tool in tools.items():
        root = folder / name
        shutil.rmtree(root, ignore_errors=True)
        shutil.copytree(before, root)
        counts = tool(root)
        after = Counter(kind for kind, *_ in ask_javac(root, jdk, bare))
        counts.update({kind: uses[kind] - after[kind] for kind in KINDS}, errors=after["error"])
        results[name] = counts
    return results


def report(name: str, results: dict[str, Counter[str]]) -> None:
    for tool, counts in results.items():
        uses = ", ".join(f"{counts[kind]} {kind}" for kind in KINDS)
        if tool == "before":
            print(f"{name}: {counts['files']} files, {counts['left_out']} left out; uses: {uses}")
        else:
            print(
                f"  {tool} rewrote {uses}; {counts['errors']} errors;"
                f" {counts['wall'] / 1000:.1f} s, {counts['cpu'] / 1000:.1f} s of CPU",
                flush=True,
            )


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("names", nargs="*", help="of clients")
    parser.add_argument("--work", type=Path, required=True, help="a folder to keep")
    parser.add_argument("--jdk", type=Path, help="its home folder")
    options = parser.parse_args()
    clients = {each.name: each for each in CLIENTS}
    if unknown := [name for name in options.names if name not in clients]:
        parser.error(f"{', '.join(unknown)}: not among {', '.join(clients)}")

    work = options.work.resolve()
    total: defaultdict[str, Counter[str]] = defaultdict(Counter)
    try:
        jdk = (options.jdk or default_jdk()).resolve()
        shared = Shared.downloaded(work)
        for name in options.names or clients:
            results = measure(clients[name], work / name, jdk, shared)
            report(name, results)
            for tool, counts in results.items():
                total[tool].update(counts)
    except (MeasureError, OSError) as error:
        print(f"inline_me: {error}", file=sys.stderr)
        return 2
    report("over all", total)
    return 1 if total["ujlint"]["errors"] or total["ujlint-with-sources"]["errors"] else 0


if __name__ == "__main__":
    sys.exit(main())
