"""Compares the verdicts of `ujlint compat` with javac's and the JVM's, on generated pairs.

    python benchmarks/compat_pairs.py
    python benchmarks/compat_pairs.py --sample 200 --seed 3 --kind wildcards --keep pairs
    python benchmarks/compat_pairs.py --client --sample 4000

Draws the pairs from a cross product of changes and contexts, and leaves out those that are not
legal Java. Needs JDK 21 or later, as JAVA_HOME, on PATH or beside either.
With --client, each client uses a random part of the API, and `ujlint compat --client` is asked
about it twice: as sources and as classes.
Exits 1 if a figure falls short, and 2 if nothing could be measured.
"""

import argparse
import json
import os
import random
import re
import shutil
import subprocess
import sys
import tempfile
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

from compat import hierarchies, members
from compat.pair import Pair, both_ways

F1 = 0.98
CLIENT_F1 = 0.99
VERDICTS = ("binary", "source")
# A class file cannot show whether its source would still compile.
CLIENTS = (("sources", "client", VERDICTS), ("classes", "client-classes", ("binary",)))
# How many shares of a sample a kind gets, where it is more than one.
WEIGHTS = {
    "wildcards": 3, "method-generics": 4, "class-generics": 4, "exceptions": 4, "inheritance": 4,
    "abstract-methods": 2, "sealed": 2, "types": 2, "methods": 2, "fields": 2,
}  # fmt: skip
# Why each pair breaks, by its number and the verdict. A pair that does not break has no entry.
Breaks = dict[tuple[int, str], str]


class MeasureError(Exception):
    """Nothing can be measured."""


@dataclass(frozen=True, slots=True)
class Truth:
    """`uses` has the size of the client of each legal pair."""

    uses: dict[int, int]
    breaks: Breaks


def run(*command: object, cwd: Path, statuses: tuple[int, ...] = (0,)) -> str:
    words = list(map(str, command))
    done = subprocess.run(words, cwd=cwd, capture_output=True, encoding="utf-8", errors="replace")
    if done.returncode not in statuses:
        raise MeasureError(f"`{' '.join(words)}` failed:\n{done.stderr or done.stdout}")
    return done.stdout


def find_jdk(release: int = 21) -> Path:
    homes = [Path(home).resolve()] if (home := os.environ.get("JAVA_HOME")) else []
    if javac := shutil.which("javac"):
        homes.append(Path(javac).resolve().parents[1])
    for each in [*homes, *(other for home in homes for other in sorted(home.parent.iterdir()))]:
        if shutil.which("javac", path=each / "bin") and (each / "release").is_file():
            version = re.search(r'JAVA_VERSION="(\d+)', (each / "release").read_text("utf-8"))
            if version and int(version[1]) >= release:
                return each
    raise MeasureError(f"no JDK {release} or later found: set JAVA_HOME")


def draw(size: int, seed: int, kinds: list[str]) -> list[Pair]:
    by_kind: dict[str, list[Pair]] = defaultdict(list)
    for pair in sorted({*members.pairs(), *hierarchies.pairs()}):
        by_kind[pair.kind].append(pair)
    if unknown := set(kinds) - set(by_kind):
        raise MeasureError(f"no kind {min(unknown)}: the kinds are {', '.join(by_kind)}")
    generator = random.Random(seed)
    ranked = []
    for kind in sorted(set(kinds) or by_kind):
        generator.shuffle(by_kind[kind])
        ranked += [(n / WEIGHTS.get(kind, 1), pair) for n, pair in enumerate(by_kind[kind])]
    return sorted(pair for _, pair in sorted(ranked)[:size])


def catalogue() -> list[Pair]:
    lines = (Path(__file__).with_name("compat") / "catalogue.txt").read_text("utf-8").splitlines()
    changes = [line for line in lines if not line.startswith("#")]
    return [pair for change in changes for pair in both_ways("catalogue", change)]


def judge(root: Path, client_seed: int | None) -> Truth:
    tools = find_jdk() / "bin"
    sources = Path(__file__).resolve().with_name("compat").glob("*.java")
    run(tools / "javac", "-J-XX:TieredStopAtLevel=1", "-d", "judge", *sources, cwd=root)
    options = ("-Xmx2g", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-cp", "judge")
    truth = Truth({}, {})
    seed = () if client_seed is None else (client_seed,)
    for line in run(tools / "java", *options, "Judge", *seed, cwd=root).splitlines():
        number, uses, *reasons = line.split("\t")
        truth.uses[int(number)] = int(uses)
        for verdict, reason in zip(VERDICTS, reasons, strict=True):
            if reason:
                truth.breaks[int(number), verdict] = reason
    return truth


def ask_ujlint(root: Path, jars: bool, client: str | None = None) -> Breaks:
    sides = ["old", "new"]
    if jars:
        for side in sides:
            archive = shutil.make_archive(str(root / side), "zip", root / f"{side}-classes")
            Path(archive).rename(root / f"{side}.jar")
        sides = [f"{side}.jar" for side in sides]
    command = (sys.executable, "-m", "upgradej_lint", "compat", *sides, "--format", "json")
    flags = ("--client", client) if client else ()
    numbered = r"\buse(\d+)\b" if client else r"\b(?:lib|[A-Z])(\d+)\b"
    breaks: Breaks = {}
    for finding in json.loads(run(*command, *flags, cwd=root, statuses=(0, 1)))["findings"]:
        package = re.search(numbered, f"{finding['path']} {finding['message']}")
        if not package:
            raise MeasureError(f"a finding belongs to no pair: {finding}")
        for verdict in finding.get("breaks") or ():
            place = f" at line {finding['line']}" if client else ""
            breaks[int(package[1]), verdict] = f"{finding['rule']}{place}: {finding['message']}"
    return breaks


def report(
    pairs: list[Pair], truth: Truth, found: Breaks, verdicts: tuple[str, ...] = VERDICTS
) -> float:
    """Prints the disagreements and the figures, and returns the lowest F1."""
    wrong = truth.breaks.keys() ^ found.keys()
    for number, verdict in sorted(key for key in wrong if key[1] in verdicts):
        pair, missed = pairs[number], (number, verdict) in truth.breaks
        print(f"{'missed' if missed else 'false alarm'}, {verdict}: lib{number} ({pair.kind})")
        print(f"  old: {pair.old}\n  new: {pair.new}")
        print(f"  why: {(truth.breaks if missed else found)[number, verdict][:300]}")
    harmless = len(truth.uses.keys() - {number for number, _ in truth.breaks})
    print(f"{len(truth.uses)} pairs, {harmless} harmless, {sum(truth.uses.values())} client uses")
    scores = []
    for verdict in verdicts:
        real, said = ({key for key in keys if key[1] == verdict} for keys in (truth.breaks, found))
        right = len(real & said)
        scores.append(_ratio(2 * right, len(real) + len(said)))
        print(
            f"{verdict}: {len(real)} break, precision {_ratio(right, len(said)):.3f}, "
            f"recall {_ratio(right, len(real)):.3f}, F1 {scores[-1]:.3f}"
        )
    return min(scores)


def _ratio(part: int, whole: int) -> float:
    return part / whole if whole else 1.0


def measure(root: Path, options: argparse.Namespace) -> bool:
    if options.sample < 1:
        raise MeasureError("--sample must be at least 1")
    if root.exists() and (not root.is_dir() or any(root.iterdir())):
        raise MeasureError(f"{root} is not an empty folder")
    pairs = catalogue() if options.catalogue else draw(options.sample, options.seed, options.kind)
    for number, pair in enumerate(pairs):
        pair.write(root, number)
    truth = judge(root, options.seed if options.client else None)
    if not options.client:
        return report(pairs, truth, ask_ujlint(root, options.jars)) >= F1
    scores = []
    for form, folder, verdicts in CLIENTS:
        print(f"Clients as {form}")
        scores.append(report(pairs, truth, ask_ujlint(root, options.jars, folder), verdicts))
    return min(scores) >= CLIENT_F1


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--sample", type=int, default=1100, metavar="N", help="pairs to draw")
    parser.add_argument("--seed", type=int, default=1, metavar="S")
    parser.add_argument("--kind", action="append", default=[], help="only this kind of change")
    parser.add_argument("--catalogue", action="store_true", help="the listed pairs, not a sample")
    parser.add_argument("--keep", type=Path, metavar="DIR", help="keep sides and clients here")
    parser.add_argument("--jars", action="store_true", help="compare the compiled sides")
    parser.add_argument("--client", action="store_true", help="measure `compat --client`")
    options = parser.parse_args()
    try:
        with tempfile.TemporaryDirectory() as scratch:
            return 0 if measure((options.keep or Path(scratch)).resolve(), options) else 1
    except MeasureError as error:
        print(f"error: {error}", file=sys.stderr)
        return 2


if __name__ == "__main__":
    sys.exit(main())
