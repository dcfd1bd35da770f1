"""Changes to module declarations, from sources and from jars, as javac and the JVM judge them."""

import os
import shutil

import pytest

from support.projects import run_in_process, write_files

LIBRARY = {
    "p/A.java": "package p; public class A implements Runnable { public void run() {} }",
    "q/B.java": "package q; public class B {}",
}
CLIENT = {
    "module-info.java": "module app { requires lib; }",
    "c/Main.java": """package c; public class Main {
        public static void main(String[] args) { new p.A(); new java.sql.Date(0); } }""",
}
OLD = """module lib { requires transitive java.sql; exports p; exports q to x, y;
    opens p; opens q to x; provides Runnable with p.A; }"""
BREAK, WARNING = ["module-changed binary source"], ["module-directive-removed"]
CASES = {
    "same": ("exports p;", "exports p; uses Runnable;", []),
    "renamed": ("module lib", "module other", BREAK),
    "not-transitive": ("transitive ", "", BREAK),
    "passed-on": ("java.sql", "java.sql.rowset", []),
    "closed": ("opens p;", "", WARNING),
    "opened-to-one": ("opens p;", "opens p to x;", WARNING),
    "opened-to-all": ("opens q to x", "opens q", []),
    "friend-dropped": ("x, y", "x", WARNING),
    "exported-to-all": (" to x, y", "", []),
    "not-provided": ("provides Runnable with p.A;", "", WARNING),
}


def verdicts(folder, *args):
    report = run_in_process("compat", *args, "--format", "json", cwd=folder).json
    return [" ".join([each["rule"], *each["breaks"]]) for each in report["findings"]]


@pytest.fixture(scope="module")
def built(jdk, tmp_path_factory):
    """The sources and the jar of `old` and of each case, and the client compiled against `old`."""
    folder = tmp_path_factory.mktemp("modules")
    versions = {"old": OLD} | {name: OLD.replace(*case[:2]) for name, case in CASES.items()}
    for name, declaration in versions.items():
        write_files(folder / name, {**LIBRARY, "module-info.java": declaration})
    jobs = [sorted((folder / name).rglob("*.java")) for name in versions]
    assert not any(jdk.compile_each(jobs, folder))
    for number, name in enumerate(versions):
        archive = shutil.make_archive(folder / name, "zip", folder / f"job-{number}.classes")
        shutil.move(archive, folder / f"{name}.jar")
    write_files(folder / "client", CLIENT)
    jdk.compile(folder / "client", folder / "app", "-p", folder / "old.jar")
    return folder


@pytest.mark.parametrize("name", CASES)
def test_sources_and_jars_agree_with_the_jvm(built, jdk, name):
    expected = CASES[name][2]
    for sides in ("old", name), ("old.jar", f"{name}.jar"), ("old.jar", name):
        assert verdicts(built, *sides) == expected
    path = os.pathsep.join(["app", f"{name}.jar"])
    assert bool(jdk.java("-p", path, "-m", "app/c.Main", cwd=built).returncode) == (
        expected == BREAK
    )


def test_javac_refuses_the_same_cases(built, jdk, tmp_path):
    client = sorted((built / "client").rglob("*.java"))
    complaints = jdk.compile_each(
        [["-p", built / f"{name}.jar", *client] for name in CASES], tmp_path
    )
    assert list(map(bool, complaints)) == [case[2] == BREAK for case in CASES.values()]


def test_only_a_client_that_is_a_module_is_broken(built):
    assert verdicts(built, "old", "renamed", "--client", "client") == BREAK
    assert verdicts(built, "old", "renamed", "--client", "client/c") == []


@pytest.mark.parametrize(
    ("was", "now", "expected"), [("a", "b", BREAK), ("a", "", BREAK), ("a", "a", []), ("", "b", [])]
)
def test_an_automatic_name(built, tmp_path, was, now, expected):
    for side, name in ("v1", was), ("v2", now):
        shutil.copytree(built / "job-0.classes/p", tmp_path / side / "p")
        write_files(tmp_path / side, {"META-INF/MANIFEST.MF": f"Automatic-Module-Name: {name}\n"})
        shutil.move(
            shutil.make_archive(tmp_path / side, "zip", tmp_path / side), tmp_path / f"{side}.jar"
        )
    assert verdicts(tmp_path, "v1.jar", "v2.jar") == expected


@pytest.mark.parametrize(("requires", "expected"), [("", BREAK), ("requires transitive b;", [])])
def test_a_package_moves_to_another_module(write, requires, expected):
    folder = write({
        "old/a/module-info.java": "module a { exports p; }",
        "old/a/p/A.java": LIBRARY["p/A.java"],
        "new/a/module-info.java": f"module a {{ {requires} }}",
        "new/b/module-info.java": "module b { exports p; }",
        "new/b/p/A.java": LIBRARY["p/A.java"],
    })  # fmt: skip
    assert verdicts(folder, "old", "new") == expected


@pytest.mark.parametrize(
    ("is_included", "exports", "members", "expected"),
    [
        ("false", "", "", []),
        ("true", "", "", ["method-removed"]),
        ("true", "", "public void m() {}", []),
        ("true", "exports p;", "public void m() {}", ["type-removed"]),
    ],
)
def test_unexported_packages_can_count(write, ujlint, is_included, exports, members, expected):
    write({
        "ujlint.toml": f"[compat]\ninclude-unexported = {is_included}",
        "old/module-info.java": f"module a {{ {exports} }}",
        "old/p/A.java": "package p; public class A { public void m() {} }",
        "new/module-info.java": "module a {}",
        "new/p/A.java": f"package p; public class A {{ {members} }}",
    })  # fmt: skip
    findings = ujlint("compat", "old", "new", "--format", "json").json["findings"]
    assert [each["rule"] for each in findings] == expected
