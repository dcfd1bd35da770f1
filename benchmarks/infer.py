"""Measures `ujlint infer --write` on published libraries, each with its dependencies.

    python benchmarks/infer.py --work DIR [NAME ...]
    python benchmarks/infer.py --work DIR --held-out --spotbugs

It counts the private final collection and array fields that are initialized with `new`, and how
many of them get `@Rep`. Afterwards `check` must find no ownership error, javac must compile the
result, and a second run must change nothing. The near misses are written to DIR/NAME/near.json.
The libraries are those of libraries.toml, and five more.
Needs Maven and a JDK. Exits 1 if one of those checks fails.
"""

import argparse
import json
import os
import re
import resource
import shutil
import subprocess
import sys
import tomllib
from collections import Counter
from pathlib import Path

from agreement import default_jdk
from libraries import Library, download, unpack

from upgradej_lint.checks.ownership.universes.types import mentions_rep
from upgradej_lint.running.reading.sources import Sources
from upgradej_lint.running.settings import Settings
from upgradej_lint.running.workers.pool import with_deep_stack
from upgradej_lint.semantics.model.types import ArrayType, ClassType
from upgradej_lint.syntax import tree

SPOTBUGS = "com.github.spotbugs:spotbugs:4.8.6"
MORE = [
    Library("commons-cli", "commons-cli:commons-cli:1.8.0"),
    Library("commons-compress", "org.apache.commons:commons-compress:1.26.2"),
    Library("fontbox", "org.apache.pdfbox:fontbox:2.0.31"),
    Library("jcommander", "com.beust:jcommander:1.82"),
    Library(
        "velocity",
        "org.apache.velocity:velocity-engine-core:2.3",
        extra=("commons-io:commons-io:2.8.0",),
    ),
]
CONTAINERS = ("java.util.Collection", "java.util.Map")
CREATIONS = tree.New, tree.NewArray


def timed(*command: object, cwd: Path) -> tuple[subprocess.CompletedProcess, float]:
    """With its CPU time, its workers' included."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    done = subprocess.run(list(map(str, command)), cwd=cwd, capture_output=True, text=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return done, after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def fetched(library: Library, folder: Path) -> tuple[Path, list[str]]:
    kept = folder / "downloads.json"
    if not kept.exists():
        folder.mkdir(parents=True, exist_ok=True)
        sources, jars = download(library, folder)
        kept.write_text(json.dumps([str(sources), jars]), encoding="utf-8")
    sources, jars = json.loads(kept.read_text(encoding="utf-8"))
    return Path(sources), jars


def eligible(root: Path, jars: list[str]) -> dict[str, bool]:
    """Whether each is `@Rep`. Its declaration, or a constructor, initializes it with `new`."""
    settings = Settings(frozenset(), classpath=tuple(map(Path, jars)))
    found = {}
    for file in Sources.read(sorted(root.rglob("*.java")), settings).program().files.values():
        for owner in file.classes():
            assigned = {
                getattr(node.target, "name", None)
                for each in owner.constructors
                if each.code
                for node in tree.walk(file.lower(each.code))
                if isinstance(node, tree.Assignment) and isinstance(node.value, CREATIONS)
            }
            for field in owner.fields.values():
                above = field.type.symbol.ancestors if isinstance(field.type, ClassType) else ()
                is_container = isinstance(field.type, ArrayType) or set(CONTAINERS) & set(above)
                is_new = field.code and isinstance(file.lower(field.code), CREATIONS)
                is_own = field.is_private and field.is_final and not field.is_static
                if is_container and is_own and (is_new or field.name in assigned):
                    found[field.id] = mentions_rep(field.type)
    return found


def spotbugs(classes: Path, jars: list[str], work: Path, jdk: Path) -> int:
    """Its EI_EXPOSE_REP and EI_EXPOSE_REP2 warnings, at the default threshold."""
    library = Library("spotbugs", SPOTBUGS, extra=(SPOTBUGS, "jaxen:jaxen:2.0.0"))
    tool = os.pathsep.join(fetched(library, work / library.name)[1])
    others = ["-auxclasspath", os.pathsep.join(jars)] if jars else []
    main = "edu.umd.cs.findbugs.FindBugs2", *others, classes
    done, _ = timed(jdk / "bin" / "java", "-Xmx2g", "-cp", tool, *main, cwd=work)
    done.check_returncode()
    return len(re.findall(r"^[HM] V EI2?:", done.stdout, re.MULTILINE))


def measure(library: Library, options: argparse.Namespace) -> Counter[str]:
    folder, jdk = options.work.resolve() / library.name, options.jdk or default_jdk()
    archive, jars = fetched(library, folder)
    root, classes = folder / "sources", folder / "classes"
    unpack(archive, root)
    common = ["--no-cache", "--release", library.release]
    common += ["--classpath", os.pathsep.join(jars)] if jars else []

    def ujlint(*arguments: object) -> tuple[subprocess.CompletedProcess, float]:
        return timed(sys.executable, "-m", "upgradej_lint", *arguments, cwd=root)

    _, checking = ujlint("check", *common)
    ujlint("annotations", ".")
    first, inferring = ujlint("infer", "--write", "--format", "json", *common)
    if first.returncode:
        sys.exit(f"{library.name}: {first.stderr}")
    (folder / "near.json").write_text(first.stdout, encoding="utf-8")
    after, _ = ujlint("check", "--select", "ownership", "--format", "json", *common)
    again, _ = ujlint("infer", *common)
    shutil.rmtree(classes, ignore_errors=True)
    flags = ["-d", classes, "-encoding", "ISO-8859-1", "-nowarn", "--release", library.release]
    flags += ["-cp", os.pathsep.join(jars) or ".", *["-processorpath", *jars[:1]] * library.lombok]
    javac, _ = timed(jdk / "bin" / "javac", *flags, *root.rglob("*.java"), cwd=root)
    fields = with_deep_stack(lambda: eligible(root, jars))
    left = [name for name, is_rep in fields.items() if not is_rep]
    (folder / "left.txt").write_text("\n".join(left), encoding="utf-8")
    faults = {
        "findings": json.loads(after.stdout)["findings"],
        "a second diff": again.stdout,
        "javac": javac.returncode and javac.stderr[:800],
    }
    counts = Counter(
        fields=len(fields),
        annotated=sum(fields.values()),
        near=len(json.loads(first.stdout)["findings"]),
        spotbugs=spotbugs(classes, jars, options.work.resolve(), jdk) if options.spotbugs else 0,
        faults=sum(map(bool, faults.values())),
    )
    print(f"{library.name}: {dict(counts)}; check {checking:.1f} s, infer {inferring:.1f} s of CPU")
    print(" ", first.stderr.strip(), *(f"\n  {k}: {v}" for k, v in faults.items() if v), flush=True)
    return counts


def show_near_misses(work: Path, jdk: Path) -> int:
    """Runs NearMisses.java on the classes that were compiled, and gives its status."""
    jars = json.loads((work / "hikaricp" / "downloads.json").read_text(encoding="utf-8"))[1]
    classpath = os.pathsep.join([*map(str, work.glob("*/classes")), *jars])
    program = Path(__file__).with_name("NearMisses.java")
    return subprocess.run([jdk / "bin" / "java", "-cp", classpath, program]).returncode


def main() -> int:
    listed = tomllib.loads(Path(__file__).with_name("libraries.toml").read_text(encoding="utf-8"))
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("names", nargs="*", help="of libraries")
    parser.add_argument("--work", type=Path, required=True, help="a folder to keep")
    parser.add_argument("--held-out", action="store_true", help="those, and not the others")
    parser.add_argument("--spotbugs", action="store_true", help="count its warnings too")
    parser.add_argument("--jdk", type=Path, help="its home folder")
    options = parser.parse_args()
    libraries = [Library(name, **keys) for name, keys in listed.items()] + MORE
    group = {each.name: each for each in libraries if each.held_out == options.held_out}
    if unknown := [name for name in options.names if name not in group]:
        parser.error(f"{', '.join(unknown)}: not among {', '.join(group)}")
    total = sum((measure(group[name], options) for name in options.names or group), Counter())
    print(f"over all: {dict(total)}, {total['annotated'] / max(total['fields'], 1):.0%} annotated")
    if not options.names and not options.held_out:
        total["faults"] += show_near_misses(options.work.resolve(), options.jdk or default_jdk())
    return 1 if total["faults"] else 0


if __name__ == "__main__":
    sys.exit(main())
