"""`serial-form-changed` fires for exactly the objects that the JVM refuses to read back."""

import re
from pathlib import Path

import pytest

from support.projects import run_in_process, write_files

CLASS = "public class A implements java.io.Serializable { %s }"
FIXED = CLASS % "private static final long serialVersionUID = 1; %s"
BASE = """public class A extends B { static final long serialVersionUID = 1; }
    class B implements java.io.Serializable { %s }"""
RECORD = "public record A(%s) implements java.io.Serializable { public A() { this(%s); } }"
RICH = """protected java.util.List<int[]> f; static Object o = new Object();
    public A() {} A(long x) {} synchronized void m(String... s) {}"""
PAIRS = [
    (CLASS % "", CLASS % "public void m() {}"),
    (
        CLASS % "",
        CLASS % "private void m() {} private transient int t; private static final int N = 1;",
    ),
    (CLASS % "", CLASS % "private int f;"),
    (CLASS % "", CLASS % "private static Object o = new Object();"),
    (CLASS % "", CLASS % "static { System.gc(); }"),
    (CLASS % "void m() {}", CLASS % "synchronized void m() {}"),
    (CLASS % "void m() {} int f;", CLASS % "int f; void m() { f++; }"),
    (CLASS % "", FIXED % ""),
    (FIXED % "", CLASS % ""),
    (FIXED % "", FIXED % "public void m() {} int f;"),
    (FIXED % "int f;", FIXED % "long f;"),
    (FIXED % 'String f = "";', FIXED % "Object f;"),
    (FIXED % 'Object f = "";', FIXED % "Integer f;"),
    (FIXED % "transient int f;", FIXED % "transient long f;"),
    (BASE % "", BASE % "void m() {}"),
    (RECORD % ("int f", "1"), RECORD % ("int f, int g", "1, 2")),
    (RECORD % ("int f", "1"), RECORD % ("long f", "1")),
]


def findings(folder, *sides):
    found = run_in_process("compat", *sides, "--format", "json", cwd=folder).json["findings"]
    return [each for each in found if each["rule"] == "serial-form-changed"]


@pytest.fixture(scope="module")
def built(jdk, tmp_path_factory):
    folder = tmp_path_factory.mktemp("serial")
    for number, side in enumerate(["old", "new"]):
        files = {f"p{n}/A.java": f"package p{n}; {pair[number]}" for n, pair in enumerate(PAIRS)}
        jdk.compile(write_files(folder / side, files), folder / f"{side}-classes")
    return folder


@pytest.mark.parametrize("suffix", ["", "-classes"])
def test_it_agrees_with_the_jvm(built, jdk, suffix):
    packages = [f"p{n}" for n in range(len(PAIRS))]
    done = jdk.java(
        Path(__file__).with_name("Reload.java"), "old-classes", "new-classes", *packages, cwd=built
    )
    refused = [
        p for p, loads in zip(packages, done.stdout.split(), strict=True) if loads == "false"
    ]
    found = findings(built, f"old{suffix}", f"new{suffix}")
    assert sorted(Path(each["path"]).parent.name for each in found) == sorted(refused)
    assert all(each["level"] == "warning" and not each["breaks"] for each in found)


def test_a_class_has_the_form_of_its_source(built):
    assert findings(built, "new-classes", "new") == findings(built, "old", "old-classes") == []


def test_the_version_in_the_help_is_the_cure(write, jdk, tmp_path):
    write({"old/A.java": CLASS % RICH, "new/A.java": CLASS % f"{RICH} int g;"})
    classes = jdk.compile(tmp_path / "old", tmp_path / "classes")
    [finding] = findings(tmp_path, "classes", "new")
    [version] = re.findall(r"-?\d+L", finding["help"])
    assert f"= {version};" in jdk.run("serialver", "-classpath", classes, "A").stdout
    write({"new/A.java": CLASS % f"{RICH} int g; static final long serialVersionUID = {version};"})
    assert findings(tmp_path, "classes", "new") == findings(tmp_path, "old", "new") == []


@pytest.mark.parametrize(
    ("rest", "count"),
    [
        ("", 1),
        ("private void readObject(java.io.ObjectInputStream in) {}", 0),
        ("Object writeReplace() { return 1; }", 0),
    ],
)
def test_a_field_that_is_no_longer_stored(write, rest, count):
    folder = write(
        {"old/A.java": FIXED % f"int f; {rest}", "new/A.java": FIXED % f"transient int f; {rest}"}
    )
    assert len(findings(folder, "old", "new")) == count
