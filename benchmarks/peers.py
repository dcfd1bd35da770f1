"""Times `ujlint check` beside javac and Error Prone, on a published library with its dependencies.

    python benchmarks/peers.py --work DIR [--runs N] [NAME]

NAME is in libraries.toml. Error Prone runs its default checks, which look for other faults, so this
compares what a build pays, and not what it gets. Needs Maven, and JDK 21 or later in JAVA_HOME.
"""

import argparse
import os
import shutil
import statistics
import sys
import tomllib
from pathlib import Path

from agreement import default_jdk
from infer import fetched
from inline_me import ERROR_PRONE, OPENED, timed
from libraries import Library, unpack


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("name", nargs="?", default="guice")
    parser.add_argument("--work", type=Path, required=True, help="a folder to keep")
    parser.add_argument("--runs", type=int, default=3)
    options = parser.parse_args()
    listed = tomllib.loads(Path(__file__).with_name("libraries.toml").read_text(encoding="utf-8"))
    library, work = Library(options.name, **listed[options.name]), options.work.resolve()
    archive, jars = fetched(library, work / library.name)
    plugin = Library("error-prone", ERROR_PRONE, extra=(ERROR_PRONE,))
    root, cache = work / library.name / "timed", work / library.name / "cache"
    unpack(archive, root)
    files = [str(each.relative_to(root)) for each in root.rglob("*.java")]
    classpath = os.pathsep.join(jars) or "."
    javac = default_jdk() / "bin" / "javac", "-cp", classpath, "-d", root.with_name("timed-classes")
    javac += "-encoding", "UTF-8", "-Xlint:deprecation,removal"
    prone = (
        *(f"-J--add-opens=jdk.compiler/com.sun.tools.javac.{each}=ALL-UNNAMED" for each in OPENED),
        *("-XDcompilePolicy=simple", "--should-stop=ifError=FLOW", "-processorpath"),
        os.pathsep.join(fetched(plugin, work / plugin.name)[1]),
        "-Xplugin:ErrorProne -XepAllErrorsAsWarnings",
    )
    ujlint = sys.executable, "-m", "upgradej_lint", "--classpath", classpath, "--cache-dir", cache
    commands = {
        "javac": (*javac, "-proc:none", "-XDshould-stop.ifNoError=FLOW", *files),
        "javac with Error Prone": (*javac, *prone, *files),
        "ujlint, filling the cache": ujlint,
        "ujlint, nothing changed": ujlint,
    }
    print(f"{library.coordinates}: {len(files)} files, {len(jars)} jars\n")
    print("| Run | Seconds | CPU seconds |\n|---|--:|--:|")
    for label, command in commands.items():
        runs = []
        for _ in range(options.runs):
            if "filling" in label:
                shutil.rmtree(cache, ignore_errors=True)
            runs.append(timed(root, *command))
        wall, cpu = (statistics.median(each[k] for each in runs) / 1000 for k in ("wall", "cpu"))
        print(f"| {label} | {wall:.2f} | {cpu:.2f} |", flush=True)


if __name__ == "__main__":
    main()
