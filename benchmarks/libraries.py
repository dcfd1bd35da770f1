"""Compares ujlint with javac on published libraries, each with its dependencies.

    python benchmarks/libraries.py --work DIR             all but the held-out ones
    python benchmarks/libraries.py --work DIR gson jool
    python benchmarks/libraries.py --work DIR --held-out

A tenth of each library's declarations are deprecated, as in agreement.py, and every use is compared
as in resolution.py. libraries.toml lists the libraries. Downloads and javac's answers stay in DIR,
so a second run costs only ujlint's time. Needs Maven, and JDK 21 or later in JAVA_HOME or on PATH.
Exits 1 if a figure over all falls short, and 2 if a library could not be measured.
"""

import argparse
import json
import os
import shutil
import sys
import tomllib
import zipfile
from collections import Counter
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import resolution
from agreement import Copy, MeasureError, ask_ujlint, default_jdk, run, show

from upgradej_lint.running.settings import Settings
from upgradej_lint.running.workers.pool import with_deep_stack

SEED, SHARE = 1, 0.1
AGREEMENT, UNRESOLVED = 0.999, 0.0001
# Of the answers in the work folder. Those of another version are made again.
VERSION = 1
PLUGIN = "org.apache.maven.plugins:maven-dependency-plugin:3.6.1"
# The Lombok that a library was built with may not run on today's javac.
LOMBOK = "org.projectlombok:lombok:1.18.42"
POM = """<project><modelVersion>4.0.0</modelVersion>
<groupId>benchmark</groupId><artifactId>downloads</artifactId><version>1</version>
<dependencies>{}</dependencies></project>"""
DEPENDENCY = """<dependency><groupId>{}</groupId><artifactId>{}</artifactId><version>{}</version>
<type>{}</type><classifier>{}</classifier>
<exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions>
</dependency>"""


@dataclass(frozen=True, slots=True)
class Library:
    name: str
    coordinates: str
    release: int = 11
    extra: tuple[str, ...] = ()
    lombok: bool = False
    held_out: bool = False


def download(library: Library, folder: Path) -> tuple[Path, list[str]]:
    """Its sources jar, and its classpath: the scopes `compile` and `provided`, optional or not."""

    def maven(pom: object, *arguments: str) -> None:
        run(shutil.which("mvn") or "mvn", "--batch-mode", "-q", "-f", pom, *arguments, cwd=folder)

    extra = [LOMBOK] * library.lombok + list(library.extra)
    wanted = [(library.coordinates, "pom", ""), (library.coordinates, "jar", "sources")]
    wanted += [(each, "jar", "") for each in extra]
    listed = "".join(DEPENDENCY.format(*each.split(":"), *kind) for each, *kind in wanted)
    (folder / "downloads.xml").write_text(POM.format(listed), encoding="utf-8")
    maven("downloads.xml", f"{PLUGIN}:copy-dependencies", "-DoutputDirectory=downloads")

    def downloaded(coordinates: str, ending: str) -> Path:
        return folder / "downloads" / ("-".join(coordinates.split(":")[1:]) + ending)

    listing = folder / "classpath.txt"
    options = "-DincludeScope=compile", f"-Dmdep.outputFile={listing}"
    maven(downloaded(library.coordinates, ".pom"), f"{PLUGIN}:build-classpath", *options)
    jars = [str(downloaded(each, ".jar")) for each in extra]
    jars += listing.read_text(encoding="utf-8").split(os.pathsep)
    return downloaded(library.coordinates, "-sources.jar"), [j for j in jars if j.endswith(".jar")]


def unpack(jar: Path, root: Path) -> None:
    """As one plain source tree: with no module, and no variants for later releases."""
    shutil.rmtree(root, ignore_errors=True)
    with zipfile.ZipFile(jar) as archive:
        for name in archive.namelist():
            is_source = name.endswith((".java", "lombok.config"))
            if is_source and not name.startswith("META-INF/") and "module-info" not in name:
                archive.extract(name, root)
    (root / "ujlint.toml").write_text("", encoding="utf-8")


def javac_answers(library: Library, folder: Path, jdk: Path) -> dict:
    """From the work folder, if they were made there for the same library, seed and JDK."""
    kept, made_for = folder / "javac.json", f"{library} {SEED} {SHARE} {jdk}"
    if kept.exists():
        answers = json.loads(kept.read_text(encoding="utf-8"))
        if (answers["version"], answers["made_for"]) == (VERSION, made_for):
            return answers
        kept.unlink()
    folder.mkdir(parents=True, exist_ok=True)
    sources, jars = download(library, folder)
    unpack(sources, folder / "sources")
    options = ["--release", str(library.release), "-classpath", os.pathsep.join(jars) or "."]
    if library.lombok:
        options += ["-processorpath", jars[0]]
    copy = Copy(folder / "sources", jdk, tuple(options))
    copy.deprecate(SEED, SHARE)
    said = copy.ask_javac()
    if said["error"]:
        show("error", said["error"])
        raise MeasureError("it does not compile")
    answers = {
        "version": VERSION,
        "made_for": made_for,
        "classpath": jars,
        "warnings": [[*place, text] for place, text in said["warning"].items()],
        "uses": resolution.ask_javac(copy),
    }
    draft = kept.with_suffix(".tmp")
    draft.write_text(json.dumps(answers), encoding="utf-8")
    draft.replace(kept)
    return answers


def measure(library: Library, root: Path, jdk: Path, answers: dict) -> Counter[str]:
    jars = answers["classpath"]
    expected = {(path, line): text for path, line, text in answers["warnings"]}
    options = ["--classpath", os.pathsep.join(jars)] if jars else []
    found = ask_ujlint(Copy(root, jdk, release=library.release), expected, "--no-cache", *options)
    settings = Settings(frozenset(), release=library.release, classpath=tuple(map(Path, jars)))
    counts = with_deep_stack(partial(resolution.count_verdicts, root, answers["uses"], settings))
    counts.update(javac=len(expected), ujlint=len(found), both=len(found.keys() & expected.keys()))
    return counts


def report(name: str, counts: Counter[str]) -> bool:
    """Prints the figures, and says whether they are good enough."""
    precision, recall = (counts["both"] / max(counts[each], 1) for each in ("ujlint", "javac"))
    uses = counts["same"] + counts["different"] + counts["unresolved"]
    unresolved, different = (counts[each] / max(uses, 1) for each in ("unresolved", "different"))
    print(
        f"{name}: {counts['javac']} warned lines, precision {precision:.4f}, recall {recall:.4f};"
        f" {uses} uses, {counts['unresolved']} unresolved ({unresolved:.4%}),"
        f" {counts['different']} different ({different:.4%})"
    )
    return min(precision, recall) >= AGREEMENT and unresolved + different < UNRESOLVED


def main() -> int:
    listed = tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("names", nargs="*", help="of libraries in libraries.toml")
    parser.add_argument("--work", type=Path, required=True, help="a folder to keep")
    parser.add_argument("--held-out", action="store_true", help="those, and not the others")
    parser.add_argument("--javac-only", action="store_true", help="do not run ujlint")
    parser.add_argument("--jdk", type=Path, help="its home folder")
    options = parser.parse_args()
    libraries = [Library(name, **keys) for name, keys in listed.items()]
    group = {each.name: each for each in libraries if each.held_out == options.held_out}
    if unknown := [name for name in options.names if name not in group]:
        parser.error(f"{', '.join(unknown)}: not among {', '.join(group)}")

    total: Counter[str] = Counter()
    has_failed = False
    for name in options.names or group:
        folder = options.work.resolve() / name
        try:
            jdk = (options.jdk or default_jdk()).resolve()
            answers = javac_answers(group[name], folder, jdk)
            if options.javac_only:
                print(f"{name}: compiles, with {len(answers['warnings'])} warned lines")
                continue
            counts = measure(group[name], folder / "sources", jdk, answers)
        except (MeasureError, OSError) as error:
            print(f"libraries: {name}: {error}", file=sys.stderr)
            has_failed = True
            continue
        report(name, counts)
        total += counts
    is_good = not total or report("over all", total)
    return 2 if has_failed else 0 if is_good else 1


if __name__ == "__main__":
    sys.exit(main())
