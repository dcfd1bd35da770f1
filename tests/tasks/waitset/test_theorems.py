"""FJ-ADF theorems 5 and 6, on random programs. UJLINT_WAITSET_SEEDS asks for more of them."""

import os
from collections import Counter

from support.projects import write_files
from tasks.waitset.programs import Program, printed

SEEDS = range(int(os.environ.get("UJLINT_WAITSET_SEEDS", "24")))


def test_advanced_programs_compile_and_print_the_same(ujlint, jdk, annotation_classes, tmp_path):
    programs = [Program(seed) for seed in SEEDS]
    sources = tmp_path / "src"
    for program in programs:
        write_files(sources, program.files)

    def behaviour(name):
        classes = jdk.compile(sources, tmp_path / name, "-nowarn", "-cp", annotation_classes)
        return printed(jdk, classes, [each.package for each in programs], tmp_path)

    def entries():
        return ujlint("waitset", "src", "--format", "json").json["entries"]

    before, listed = behaviour("before"), entries()
    run = ujlint("advance", "src", "--write")
    assert run.status == 0, run.stderr
    assert behaviour("after") == before

    left = {each["symbol"] for each in entries()}
    assert not [e["symbol"] for e in listed if e["status"] == "ready" and e["symbol"] in left]
    assert not [e["symbol"] for e in listed if e["status"] == "unknown"]
    total = Counter((each["state"], each["kind"]) for each in listed)
    ended = Counter((e["state"], e["kind"]) for e in listed if e["symbol"] not in left)
    assert len(total) == 5
    assert ended.total() > total.total() / 4
    assert all(0 < ended[kind] < total[kind] for kind in total), (ended, total)


def test_merged_exports_equal_a_joint_run(ujlint, jdk, annotation_classes, tmp_path):
    for program in map(Program, SEEDS[: len(SEEDS) // 3]):
        write_files(tmp_path / "all/lib", program.library)
        for name, files in zip(("one", "two"), program.clients, strict=True):
            write_files(tmp_path / "all" / name, files)
            write_files(tmp_path / name, files)
    write_files(tmp_path, {"all/ujlint.toml": ""})
    classes = jdk.compile(tmp_path / "all/lib", tmp_path / "classes", "-cp", annotation_classes)
    for name in "one", "two":
        run = ujlint("waitset", name, "--classpath", classes, "--export", f"{name}.json")
        assert run.status == 0, run.stderr

    def verdicts(*clients):
        options = [each for client in clients for each in ("--client", client)]
        entries = ujlint("waitset", "all/lib", "--format", "json", *options).json["entries"]
        return {
            entry["symbol"]: (
                entry["status"],
                sorted(
                    (b["path"].split("/")[-1], b["line"], b["cause"]) for b in entry["blockers"]
                ),
            )
            for entry in entries
        }

    joint = verdicts()
    assert verdicts("all/one", "all/two") == joint
    for name in "one", "two":
        (tmp_path / "all" / name).rename(tmp_path / f"moved-{name}")
    assert verdicts("one.json", "two.json") == joint
    assert verdicts("two.json", "one.json") == joint
    assert verdicts("one.json") != joint
