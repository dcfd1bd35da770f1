"""Compares `ujlint compat` with japicmp on consecutive releases, and lets the JVM judge both.

    python benchmarks/japicmp.py --work DIR [ARTIFACT...]

releases.toml lists the releases. Each tool gets the two jars and their dependencies, and
Linkage.java asks the JVM which classes break. What japicmp finds in a package that its module does
not export is counted apart. Needs Maven and JDK 25. Exits 1 if the JVM
contradicts ujlint on a pair, or on a class that ujlint calls broken.
"""

import argparse
import json
import os
import re
import resource
import subprocess
import sys
import time
import tomllib
import zlib
from collections import Counter
from itertools import pairwise
from pathlib import Path
from xml.etree import ElementTree

from compat_pairs import MeasureError, find_jdk, run

from upgradej_lint.tasks.compat.releases.artifacts import Artifact, DownloadError
from upgradej_lint.tasks.compat.releases.maven import Maven

JAPICMP = "com.github.siom79.japicmp:japicmp:0.27.0"


def classpath_of(coordinates: str, work: Path) -> list[str]:
    """Its own jar comes first."""
    kept = work / f"{coordinates.replace(':', '_')}.json"
    if not kept.exists():
        found = Maven(work).download([Artifact.parse(coordinates)])
        kept.write_text(json.dumps([str(each) for each in (*found.jars, *found.classpath)]))
    return json.loads(kept.read_text())


def timed(name: str, counts: Counter[str], *command: object) -> str:
    def cpu() -> float:
        return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])

    started = time.perf_counter(), cpu()
    done = subprocess.run(list(map(str, command)), capture_output=True, encoding="utf-8")
    counts[f"{name} wall"] += time.perf_counter() - started[0]
    counts[f"{name} cpu"] += cpu() - started[1]
    if done.returncode > 1 or (done.returncode and name == "japicmp"):
        raise MeasureError(f"{name}: {done.stderr[-1000:]}")
    return done.stdout


def own_classpaths(old: list[str], new: list[str]) -> list[str]:
    sides = ("--old-classpath", old), ("--new-classpath", new)
    return [
        word
        for flag, jars in sides
        if old[1:] or new[1:]
        for word in (flag, os.pathsep.join(jars[1:] or jars))
    ]


def ask_ujlint(old: list[str], new: list[str], counts: Counter[str]) -> set[str]:
    flags = "--policy", "binary", "--no-cache", "--format", "json", *own_classpaths(old, new)
    command = sys.executable, "-m", "upgradej_lint", "compat", old[0], new[0], *flags
    findings = json.loads(timed("ujlint", counts, *command))["findings"]
    # Only an older JVM than the judge could confirm this warning.
    raised = [each for each in findings if each["rule"] == "class-version-raised"]
    counts["raised class versions"] += len(raised)
    messages = (f["message"] for f in findings if "binary" in f["breaks"] and f not in raised)
    return {re.findall(r"`((?:[a-z]\w*\.)+[A-Z]\w*)", each)[-1] for each in messages}


def ask_japicmp(
    old: list[str], new: list[str], counts: Counter[str], java: Path, work: Path
) -> set[str]:
    tool, report = os.pathsep.join(classpath_of(JAPICMP, work)), work / "japicmp.xml"
    flags = (
        "--only-incompatible",
        "--ignore-missing-classes",
        "-x",
        report,
        *own_classpaths(old, new),
    )
    timed(
        "japicmp", counts, java, "-cp", tool, "japicmp.JApiCmp", "-o", old[0], "-n", new[0], *flags
    )
    classes = ElementTree.parse(report).iterfind("classes/class[@binaryCompatible='false']")
    return {each.attrib["fullyQualifiedName"].partition("$")[0] for each in classes}


def ask_jvm(old: list[str], new: list[str], java: Path, work: Path) -> dict[str, str]:
    program = Path(__file__).resolve().with_name("Linkage.java")
    kept = work / f"{Path(new[0]).stem}-{zlib.crc32(program.read_bytes()):x}.txt"
    if not kept.exists():
        sides = map(os.pathsep.join, (old, new))
        said = run(java, "-Xmx2g", "-XX:TieredStopAtLevel=1", program, *sides, cwd=work)
        kept.write_text(said, encoding="utf-8")
    lines = kept.read_text(encoding="utf-8").splitlines()
    rows = (line.partition("\t") for line in lines if "\t" in line)
    return {name.partition("$")[0]: error for name, _, error in rows}


def unexported(names: set[str], jar: str, java: Path) -> set[str]:
    """Those that the jar's module keeps from other modules. The class path would show them."""
    if not names:
        return set()
    command = java.with_name("jar"), "--describe-module", "--file", jar, "--release", 25
    said = run(*command, cwd=Path())
    exported = re.findall(r"^exports (\S+)$", said, re.M)
    is_module = "module-info.class" in said
    return {each for each in names if is_module and each.rpartition(".")[0] not in exported}


def main() -> int:
    listed = tomllib.loads(Path(__file__).with_name("releases.toml").read_text(encoding="utf-8"))
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("names", nargs="*", help="of artifacts in releases.toml")
    parser.add_argument("--work", type=Path, required=True, help="a folder to keep")
    parser.add_argument("--jdk", type=Path, help="its home folder")
    options = parser.parse_args()
    work, java = options.work.resolve(), (options.jdk or find_jdk(25)) / "bin" / "java"
    work.mkdir(parents=True, exist_ok=True)
    counts: Counter[str] = Counter()
    for name, versions in listed.items():
        is_wanted = not options.names or name.partition(":")[2] in options.names
        for pair in pairwise(versions) if is_wanted else ():
            old, new = (classpath_of(f"{name}:{each}", work) for each in pair)
            ours, theirs = ask_ujlint(old, new, counts), ask_japicmp(old, new, counts, java, work)
            broken = ask_jvm(old, new, java, work)
            hidden = unexported(theirs, old[0], java)
            counts["japicmp unexported classes"] += len(hidden)
            counts["differences over unexported classes"] += (
                bool(hidden) and theirs == hidden and not ours
            )
            theirs -= hidden
            sizes = f"ujlint {len(ours)}, japicmp {len(theirs)}, JVM {len(broken)}"
            print(f"{name} {' to '.join(pair)}: broken classes: {sizes}", flush=True)
            counts.update(pairs=1, broken=bool(broken), differences=bool(ours) != bool(theirs))
            for tool, found in ("ujlint", ours), ("japicmp", theirs):
                counts[f"{tool} wrong pairs"] += bool(found) != bool(broken)
                counts[f"{tool} false classes"] += len(found - broken.keys())
            for each in sorted(ours - broken.keys()):
                print(f"  ujlint alone: {each}")
            for each in sorted(hidden):
                print(f"  japicmp, not exported: {each}")
            for each in sorted(theirs - broken.keys()):
                print(f"  japicmp alone: {each}")
            # ujlint reports a member once, and not again for each class that inherits it.
            for each in sorted(broken.keys() - ours):
                print(f"  not named by ujlint: {each}: {broken[each]}")
    print(", ".join(f"{key} {round(value, 1)}" for key, value in sorted(counts.items())))
    return bool(counts["ujlint wrong pairs"] or counts["ujlint false classes"])


if __name__ == "__main__":
    try:
        sys.exit(main())
    except (MeasureError, DownloadError) as error:
        print(f"error: {error}", file=sys.stderr)
        sys.exit(2)
