"""Holds `ujlint versions` to a real JVM, on the generated histories of histories.py.

    python benchmarks/creations.py --work DIR --seeds 0:100

Each project gains upgrades and creations in three stages, with `--fix` after each, and half of them
`release`. Then javac compiles it, and the JVM says what each object is and whose bodies it runs.
That must be what `versions` reports, unless a finding says otherwise. A finding must be borne out
too. Exits 1 on any fault.
"""

import argparse
import io
import json
import re
import shutil
import subprocess
import sys
from collections import Counter
from contextlib import chdir, redirect_stderr, redirect_stdout
from dataclasses import dataclass
from pathlib import Path

from agreement import default_jdk
from histories import HEADER, METHODS, ORACLE, History

from upgradej_lint.cli.main import main as run_ujlint

HERE = Path(__file__).resolve().parent
RULES = ("creation-differs", "dispatch-differs")
BATCH = 50


@dataclass(frozen=True, slots=True)
class Seen:
    """An object on the JVM: its class and then those above, and the class of each body."""

    lineage: list[str]
    bodies: dict[str, str]


def ujlint(root, *arguments):
    stdout, stderr = (io.TextIOWrapper(io.BytesIO(), "utf-8") for _ in range(2))
    with chdir(root), redirect_stdout(stdout), redirect_stderr(stderr):
        status = run_ujlint([*arguments, "--no-cache"])
    stdout.seek(0)
    stderr.seek(0)
    return status, stdout.read(), stderr.read()


def report(root, *arguments):
    status, stdout, stderr = ujlint(root, *arguments, "--format", "json")
    if status == 2:
        sys.exit(f"{root}: ujlint {' '.join(arguments)}: {stderr}")
    return json.loads(stdout)


def errors(findings):
    return Counter((f["path"], f["rule"]) for f in findings if f["level"] == "error")


def grow(history, counts, faults):
    """Gives the findings that are left at the end."""
    root, rng = history.root, history.random
    for _ in range(3):
        history.add_creations(5)
        if history.is_released:
            counts["releases"] += ujlint(root, "release")[0] == 0
        for _ in range(rng.randint(1, 3)):
            history.upgrade()
            if history.is_released:
                # A class that is edited in place needs its number before the next upgrade.
                ujlint(root, "check", "--fix", "--select", "released-version-changed")
        before = report(root, "check")["findings"]
        after = report(root, "check", "--fix")["findings"]
        for rule in RULES:
            counts[f"{rule} with a fix"] += sum(f["rule"] == rule and _has_fix(f) for f in before)
        faults += [f"{root}: --fix made {each}" for each in errors(after) - errors(before)]
        faults += [f"{root}: a fix is left: {f['message']}" for f in after if _has_fix(f)]
    return after


def _has_fix(finding):
    return "`--fix` writes that" in (finding["help"] or "")


def observe(jdk, histories, folder):
    """By tag. Each class is also created once by reflection, under its own name."""
    sources = [path for each in histories for path in sorted(each.root.glob("src/*/*/*.java"))]
    support = [ORACLE, *(HERE.parent / "annotations").rglob("*.java")]
    folder.mkdir()
    (folder / "sources").write_text("\n".join(f'"{p.as_posix()}"' for p in sources + support))
    (folder / "names").write_text("\n".join(".".join([*p.parts[-3:-1], p.stem]) for p in sources))
    output = ""
    for command in (
        [jdk / "bin/javac", "-J-XX:TieredStopAtLevel=1", "-d", folder, f"@{folder / 'sources'}"],
        [jdk / "bin/java", "-cp", folder, "oracle.Main", folder / "names"],
    ):
        done = subprocess.run(command, capture_output=True, text=True)
        if done.returncode:
            sys.exit(done.stderr)
        output = done.stdout
    rows = (line.split() for line in output.splitlines())
    return {
        tag: Seen(lineage.split(","), dict(each.split("=") for each in bodies))
        for tag, lineage, *bodies in rows
    }


class Judge:
    def __init__(self, history, findings, seen, counts, faults):
        self.history, self.seen, self.counts, self.faults = history, seen, counts, faults
        root = history.root
        texts = (path.read_text() for path in root.glob("src/*/lib/[ABCI]*.java"))
        self.versions = {h[3]: (h[3][0], h[1]) for h in map(HEADER.search, texts)}
        self.survey = report(root, "versions")
        self.flagged = {(f["path"], f["line"]) for f in findings if f["rule"] == RULES[0]}
        self.heirs = {Path(f["path"]).stem for f in findings if f["rule"] == RULES[1]}
        self.bodies = {}
        for name in "ABCP":
            for method in METHODS:
                if any(method in self._object(c).bodies for c in self._classes() if c[0] == name):
                    self._explain(name, method)

    def _classes(self):
        return ["P", *(each for each in self.versions if each[0] != "I")]

    def _object(self, java_name):
        return self.seen[f"{self.history.package}.lib.{java_name}"]

    def _explain(self, name, method):
        explained = report(self.history.root, "versions", "--explain", f"{name}#{method}")
        for each in explained["explain"]["dispatches"]:
            body = each["body"]["class"].rpartition(".")[2][0], each["body"]["version"]
            self.bodies[name, each["version"], each["mode"], method] = body

    def _wrong_bodies(self, seen, name, version, mode):
        self.counts["calls"] += len(seen.bodies)
        return [
            method
            for method, owner in seen.bodies.items()
            if self.bodies.get((name, version, mode, method)) != self.versions[owner]
        ]

    def creations(self):
        root = self.history.root
        has_default = bool((root / "ujlint.toml").read_text())
        tags = {tag for tag in self.seen if tag.startswith(f"{self.history.package}:")}
        for each in self.survey["creations"]:
            place = each["path"], each["line"]
            line = (root / each["path"]).read_text().splitlines()[each["line"] - 1]
            tags.remove(tag := re.search(r'show\("(.*?)"', line)[1])
            seen, name = self.seen[tag], each["class"].rpartition(".")[2]
            if not re.search(r"new @|\) \w+(<String>)?::new|@latest ", line) and not (
                has_default and seen.lineage[0] == name
            ):
                self.counts["creations with no stated mode"] += 1
                self._expect(place not in self.flagged, place, "a finding where no mode is stated")
                continue
            is_right = self.versions[seen.lineage[0]] == (name, each["yields"])
            if not is_right:
                self._count("creations", False, place in self.flagged, place)
                continue
            wrong = self._wrong_bodies(seen, name, each["version"], each["mode"])
            by_class = each["mode"] != "exact" and not self.heirs.isdisjoint(seen.lineage)
            self._count("creations", not wrong, place in self.flagged or by_class, place)
            self._expect(wrong or place not in self.flagged, place, "a false alarm")
        self._expect(not tags, tags, "creations that `versions` does not list")

    def subclasses(self):
        """Each class whose objects may be upgradeable, whether or not the project creates one."""
        newest = {
            (c["name"].rpartition(".")[2], v["newest_revision"])
            for c in self.survey["classes"]
            for v in c["versions"]
        }
        for java_name in self._classes():
            name, version = self.versions.get(java_name, ("P", None))
            if name == "P" or (name, version) in newest:
                seen = self._object(java_name)
                wrong = self._wrong_bodies(seen, name, version, "upgradeable")
                self._count(
                    "classes", not wrong, not self.heirs.isdisjoint(seen.lineage), java_name
                )
                self._expect(wrong or java_name not in self.heirs, java_name, "a false alarm")

    def _count(self, kind, agrees, is_reported, place):
        outcome = "agree" if agrees else "differ, with a finding" if is_reported else "differ"
        self.counts[f"{kind} that {outcome}"] += 1
        self._expect(agrees or is_reported, place, "the JVM differs, and no finding says so")

    def _expect(self, holds, place, fault):
        if not holds:
            self.faults.append(f"{self.history.root}: {place}: {fault}")


def main():
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("--work", type=Path, required=True)
    parser.add_argument("--seeds", default="0:100", help="FIRST:END")
    parser.add_argument("--jdk", type=Path, default=default_jdk())
    options = parser.parse_args()
    seeds, counts, faults = range(*map(int, options.seeds.split(":"))), Counter(), []
    for start in range(0, len(seeds), BATCH):
        folder = options.work.resolve() / f"from-{seeds[start]}"
        shutil.rmtree(folder, ignore_errors=True)
        histories = [History(seed, folder / str(seed)) for seed in seeds[start : start + BATCH]]
        left = [grow(each, counts, faults) for each in histories]
        seen = observe(options.jdk, histories, folder / "classes")
        for history, findings in zip(histories, left, strict=True):
            judge = Judge(history, findings, seen, counts, faults)
            judge.creations()
            judge.subclasses()
            counts["projects"] += 1
    for name, count in sorted(counts.items()):
        print(f"{count:8,} {name}")
    print(*faults, f"{len(faults)} faults", sep="\n")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
