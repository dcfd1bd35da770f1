"""What the checker accepts keeps its owned objects in, and leaves read-only ones as they are.

`OWNERSHIP_SEEDS` sets how many programs are run.
"""

import os
from collections import Counter
from pathlib import Path

from checks.ownership.programs import HEAD, Program

SEEDS = int(os.environ.get("OWNERSHIP_SEEDS", "400"))
MONITOR = Path(__file__).with_name("Monitor.java").read_text(encoding="utf-8")
FAULTS = {"leaked", "written", "writable", "changed"}


def test_accepted_programs_keep_the_promise(write, ujlint, jdk, annotation_classes, tmp_path):
    programs = [Program(seed) for seed in range(SEEDS)]
    model = MONITOR[: MONITOR.index("/** Runs each owner")]
    text = HEAD + "\n".join(each.text for each in programs)
    write({"checked/Model.java": model, "checked/All.java": text, "checked/ujlint.toml": ""})
    write({"run/Monitor.java": MONITOR, "run/All.java": text})

    findings = ujlint("check", "--format", "json", cwd=tmp_path / "checked").findings
    assert {path for path, _, _ in findings} == {"All.java"}
    rejected = {programs[line - 1 - HEAD.count("\n")].name for _, line, _ in findings}
    classes = jdk.compile(tmp_path / "run", tmp_path / "classes", "-cp", annotation_classes)
    done = jdk.java("-cp", classes, "Monitor", *(each.name for each in programs))
    assert done.returncode == 0, done.stderr
    verdicts = dict(map(str.split, done.stdout.splitlines()))

    accepted = [each for each in programs if each.name not in rejected]
    caught = Counter(verdicts[name] for name in rejected)
    print(f"accepted: {Counter(verdicts[each.name] for each in accepted)}, rejected: {caught}")
    broken = [f"{verdicts[p.name]}: {p.text}" for p in accepted if verdicts[p.name] in FAULTS]
    assert not broken, "\n".join(broken)
    assert sum(verdicts[each.name] == "kept" for each in accepted) > SEEDS / 5
    assert caught.keys() >= FAULTS
    assert sum(caught[each] for each in FAULTS) > len(rejected) / 2
