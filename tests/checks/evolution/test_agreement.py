"""The measure in `benchmarks/agreement.py` passes on real code."""

import re
import sys

from support.cases import FIXTURES
from support.jdk import installed_jdks, missing_tool
from support.projects import REPOSITORY, run_in_subprocess

AGREEMENT = (sys.executable, REPOSITORY / "benchmarks" / "agreement.py")


def agreement(subject, jdk, *options):
    return run_in_subprocess(
        subject, "--jdk", jdk.home, *options, cwd=REPOSITORY, command=AGREEMENT
    )


def figure(run, label):
    return int(re.search(rf"{label} (\d+)", run.stdout)[1])


def test_a_jdk_module():
    with_sources = [each for each in installed_jdks() if (each.home / "lib/src.zip").is_file()]
    if not with_sources:
        missing_tool("no installed JDK has lib/src.zip")
    run = agreement("java.logging", with_sources[-1], "--advance")
    assert run.status == 0, run.stdout + run.stderr
    assert figure(run, "both") > 50
    assert figure(run, "unused methods:") > 0


def test_a_folder_is_measured_on_a_copy(jdk):
    folder = FIXTURES / "evolution" / "deprecated-override"
    before = {path: path.read_bytes() for path in folder.rglob("*.java")}
    run = agreement(folder, jdk, "--share", 0.2, "--advance")
    assert run.status == 0, run.stdout + run.stderr
    assert figure(run, "both") > 0
    assert {path: path.read_bytes() for path in folder.rglob("*.java")} == before


def test_an_unknown_subject_is_refused(jdk):
    run = agreement("no.such.module", jdk)
    assert run.status == 2
    assert "no.such.module" in run.stderr
