"""What holds a declaration, and a near miss of each, with javac and java as the judges.

A line that ends in a verdict holds one declaration. A `!` after the status claims that ending it
anyway breaks the build or changes what is printed. `ready` claims the reverse.
"""

import re
import textwrap

import pytest

from support.projects import run_in_process, write_files
from tasks.waitset.cases import CASES
from tasks.waitset.programs import printed

VERDICT = re.compile(r"// (ready|waiting|unknown)(!?) ?([\w-]*)$")


def files_of(name, package, ended=()):
    """`---` starts the public class of a subpackage. `$` stands for the case's package."""
    lines = textwrap.dedent(CASES[name]).strip("\n").splitlines()
    text = "\n".join(_ended(line) if n in ended else line for n, line in enumerate(lines, 1))
    own, *others = text.replace("$", package).split("\n---\n")
    if "class Main" not in own:
        own += "\npublic class Main { public static void run() {} }"
    header = "import upgradej.annotations.*; import java.util.*;"
    files = {f"{package}/Main.java": f"package {package}; {header} {own}"}
    for other in others:
        files[f"{package}/q/Q.java"] = f"package {package}.q; {other}"
    return files


def _ended(line):
    if "@Forthcoming" not in line:
        return ""
    signature = line.replace("@Forthcoming", "").replace("default ", "").partition("{")[0]
    return f"abstract {signature};"


def marked(name):
    lines = textwrap.dedent(CASES[name]).strip("\n").splitlines()
    found = [(number, VERDICT.search(line)) for number, line in enumerate(lines, 1)]
    return [(number, *verdict.groups()) for number, verdict in found if verdict]


@pytest.fixture(scope="module")
def entries(tmp_path_factory):
    found = {}
    for name in CASES:
        folder = write_files(tmp_path_factory.mktemp(name), files_of(name, name))
        found[name] = run_in_process("waitset", "--format", "json", cwd=folder).json["entries"]
    return found


@pytest.mark.parametrize("name", CASES)
def test_verdicts(entries, name):
    found = {entry["line"]: entry for entry in entries[name]}
    assert {line: entry["status"] for line, entry in found.items()} == {
        number: status for number, status, _, _ in marked(name)
    }
    for number, _, _, cause in marked(name):
        causes = {blocker["cause"] for blocker in found[number]["blockers"]}
        assert cause in causes if cause else not causes


def _those_that_compile(variants, jdk, classpath, classes):
    """Compiles them all at once, again and again, less those that javac complained of."""
    folder, left = classes.parent / "harmful", dict(variants)
    for _, files in variants.values():
        write_files(folder, files)
    while True:
        paths = [path for _, files in left.values() for path in files]
        options = "-XDshould-stop.ifError=FLOW", "-Xmaxerrs", 1000, "-cp", classpath, "-d", classes
        done = jdk.javac(*options, *paths, cwd=folder)
        if done.returncode == 0:
            return list(left)
        broken = set(re.findall(r"^(\w+)\S*\.java:\d+: error", done.stderr, re.MULTILINE))
        assert broken, done.stderr
        left = {package: each for package, each in left.items() if package not in broken}


def test_javac_and_java_agree(jdk, annotation_classes, tmp_path):
    jdk.require(17)
    harmless, harmful = {}, {}
    for name in CASES:
        ready = [number for number, status, _, _ in marked(name) if status == "ready"]
        harmless |= files_of(name, name) | files_of(name, f"{name}_ready", ready)
        for number, _, breaks, _ in marked(name):
            if breaks:
                harmful[f"{name}_{number}"] = name, files_of(name, f"{name}_{number}", [number])
    sources = write_files(tmp_path / "harmless", harmless)
    classes = jdk.compile(sources, tmp_path / "classes", "-cp", annotation_classes)
    compiled = _those_that_compile(harmful, jdk, annotation_classes, classes)
    packages = [*CASES, *(f"{name}_ready" for name in CASES), *compiled]
    output = printed(jdk, classes, packages, tmp_path)
    assert [name for name in CASES if output[name] != output[f"{name}_ready"]] == []
    assert [each for each in compiled if output[each] == output[harmful[each][0]]] == []
