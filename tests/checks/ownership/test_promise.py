"""What the checker accepts keeps its owned objects in, and leaves read-only ones as they are.

`OWNERSHIP_SEEDS` sets how many programs are run, and `OWNERSHIP_FIRST_SEED` where they start.
"""

import os
import re
from collections import Counter
from pathlib import Path

from checks.ownership.programs import HEAD, Program
from support.projects import write_files

FIRST = int(os.environ.get("OWNERSHIP_FIRST_SEED", "0"))
SEEDS = range(FIRST, FIRST + int(os.environ.get("OWNERSHIP_SEEDS", "400")))
BATCH = 1000
MODEL, MONITOR = (Path(__file__).with_name(name) for name in ("Model.java", "Monitor.java"))
FAULTS = {"leaked", "written", "writable", "changed"}


def compiled(folder, jdk, annotation_classes):
    """Now and then Java infers a narrower type than a template means. Such a program is deleted."""
    options = "-cp", annotation_classes, MONITOR
    done = jdk.javac("-d", folder / "classes", *options, *folder.glob("*.java"))
    for name in set(re.findall(r"(P\d+\.java):\d+: error", done.stderr)):
        (folder / name).unlink()
    if done.returncode:
        jdk.compile(folder, folder / "classes", *options)
    return folder / "classes"


def judged(programs, folder, ujlint, jdk, annotation_classes):
    """Each program, whether the checker accepts it, and what the monitor sees it do."""
    files = {f"{each.name}.java": HEAD + each.text for each in programs}
    write_files(folder, {**files, MODEL.name: MODEL.read_text(encoding="utf-8"), "ujlint.toml": ""})
    classes = compiled(folder, jdk, annotation_classes)
    programs = [each for each in programs if (folder / f"{each.name}.java").exists()]
    checked = ujlint("check", "--format", "json", "--no-cache", "--jobs", "1", cwd=folder)
    assert checked.status == 1, checked.stderr
    rejected = {path for path, _, _ in checked.findings}
    assert MODEL.name not in rejected
    done = jdk.java("-Xss256k", "-cp", classes, "Monitor", *(each.name for each in programs))
    assert done.returncode == 0, done.stderr
    verdicts = dict(map(str.split, done.stdout.splitlines()))
    return [(each, f"{each.name}.java" not in rejected, verdicts[each.name]) for each in programs]


def test_accepted_programs_keep_the_promise(ujlint, jdk, annotation_classes, tmp_path):
    results = []
    for start in range(0, len(SEEDS), BATCH):
        programs = [Program(seed) for seed in SEEDS[start : start + BATCH]]
        results += judged(programs, tmp_path / str(start), ujlint, jdk, annotation_classes)

    accepted = Counter(verdict for _, is_accepted, verdict in results if is_accepted)
    rejected = Counter(verdict for _, is_accepted, verdict in results if not is_accepted)
    print(f"accepted: {accepted}, rejected: {rejected}")
    broken = [f"{v}: {p.text}" for p, is_accepted, v in results if is_accepted and v in FAULTS]
    assert not broken, "\n".join(broken)
    assert len(results) > len(SEEDS) * 0.99
    assert accepted["kept"] > len(SEEDS) / 5
    assert rejected.keys() >= FAULTS
    assert sum(rejected[each] for each in FAULTS) > rejected.total() / 2
