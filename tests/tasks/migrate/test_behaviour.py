"""Random programs print the same after `migrate`. UJLINT_MIGRATE_SEEDS asks for more of them."""

import os
import re
from itertools import zip_longest

import pytest

from support.projects import write_files
from tasks.migrate.programs import Program

SEEDS = range(int(os.environ.get("UJLINT_MIGRATE_SEEDS", "3")))


def behaviour(jdk, program, sources, classes, label):
    """The lines that it prints, and how many deprecation warnings javac gives."""
    options = "--release", 11, "-proc:none", "-Xlint:deprecation", "-Xmaxwarns", 100_000
    built = jdk.javac(*options, "-d", classes, *program.files, cwd=sources)
    errors = re.findall(r"^\S+ error: .*\n.*\n.*", built.stderr, re.MULTILINE)
    assert built.returncode == 0, f"{label}, in {sources}:\n" + "\n".join(errors or [built.stderr])
    done = jdk.java("-cp", classes, program.main)
    assert done.returncode == 0, f"{label}: {done.stderr}"
    return done.stdout.splitlines(), built.stderr.count("warning: [deprecation]")


def contents(folder):
    return {str(path): path.read_bytes() for path in folder.rglob("*.java")}


@pytest.mark.parametrize("seed", SEEDS)
def test_migrated_programs_compile_and_print_the_same(seed, ujlint, jdk, tmp_path):
    program = Program(seed)
    sources = write_files(tmp_path / "src", program.files)

    def observed(stage):
        return behaviour(jdk, program, sources, tmp_path / stage, f"seed {seed}, {stage} migrate")

    def migrate():
        run = ujlint("migrate", "src", "--write")
        assert run.status == 0, f"seed {seed}: {run.stdout}{run.stderr}"
        return contents(sources)

    before, warned_before = observed("before")
    migrated = migrate()
    after, warned_after = observed("after")

    for number, (old, new) in enumerate(zip_longest(before, after), 1):
        assert new == old, f"seed {seed}, in {sources}, line {number}:\nwas {old}\nnow {new}"
    assert warned_before > 0
    assert warned_after <= warned_before * 2 / 3, (
        f"seed {seed}: deprecation warnings only fell from {warned_before} to {warned_after}"
    )
    changed = [path for path, text in migrate().items() if text != migrated.get(path)]
    assert not changed, f"seed {seed}: a second run changed {changed}"
