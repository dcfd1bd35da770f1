"""javac confirms the fixtures: it warns of deprecation on exactly the lines that they mark."""

import re
from collections import defaultdict
from pathlib import Path

import pytest

from support import jdk as jdk_module
from support.cases import all_cases

RULES = {"deprecated-use", "deprecated-override"}
CASES = [
    case
    for case in all_cases()
    if case.folder.parent.name in ("resolution", "evolution") and case.is_java
]
OPTIONS = ("-proc:none", "-Xlint:deprecation,removal", "-Xmaxwarns", 10_000, "-encoding", "UTF-8")

_WARNING = re.compile(r"^(.+\.java):(\d+): warning: \[\w+\] .* has been deprecated", re.MULTILINE)
# javac knows nothing of our suppressions, so a line that one silences says so.
_SILENCED = re.compile(r"//.*(?:ujlint: ignore\[deprecated-|\bsilenced$)")


@pytest.fixture(scope="module")
def warned(jdk, annotation_classes, tmp_path_factory):
    """The `(path, line)` of javac's warnings, for each case."""
    scratch = tmp_path_factory.mktemp("warnings")
    jobs = {}
    for case in (case for case in CASES if case.release <= jdk.version):
        for files in case.compilations():
            job = scratch / f"job-{len(jobs)}"
            paths = "-classpath", annotation_classes, "-d", job.with_suffix(".classes")
            arguments = [*OPTIONS, "--release", case.release, *paths, *files]
            job.write_text("\n".join(map(str, arguments)), encoding="utf-8")
            jobs[job] = case
    done = jdk.java(Path(jdk_module.__file__).with_name("CompileEach.java"), *jobs)
    assert done.returncode == 0, done.stderr
    lines = defaultdict(set)
    for job, case in jobs.items():
        for path, line in _WARNING.findall(job.with_suffix(".log").read_text(errors="replace")):
            lines[case].add((Path(path).relative_to(case.folder).as_posix(), int(line)))
    return lines


def silenced_lines(case):
    return {
        (file.relative_to(case.folder).as_posix(), number)
        for file in case.sources
        for number, line in enumerate(file.read_text(encoding="utf-8").splitlines(), start=1)
        if _SILENCED.search(line)
    }


@pytest.mark.parametrize("case", CASES, ids=str)
def test_javac_warns_on_exactly_the_marked_lines(case, jdk, warned):
    jdk.require(case.release)
    marked = {(path, line) for path, line, rule in case.expected() if rule in RULES}
    assert sorted(warned[case]) == sorted(marked | silenced_lines(case))
