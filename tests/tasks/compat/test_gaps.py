"""What was not compared never gives a clean result."""

import subprocess

import pytest

PLAIN = "public class A { public void m() {} }"
MODULE = "module a { exports p; requires transitive %s; }"


@pytest.fixture
def outcome(ujlint):
    def run(*args):
        done = ujlint("compat", *args, "--format", "json")
        summary = done.json["summary"]
        return {rule for *_, rule in done.findings}, summary["bump"], bool(summary["gaps"])

    return run


UNKNOWN, CLEAN = ({"not-compared"}, None, True), (set(), "patch", False)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("public class A extends q.B { public void m() {} }", "public class A extends q.B {}"),
        ("public class A extends q.B { public int f; }", "public class A extends q.B {}"),
        ("public class A extends q.B { public class N {} }", "public class A extends q.B {}"),
        ("public class A extends q.B implements Cloneable {}", "public class A extends q.B {}"),
        ("public class A extends q.B {}", "public class A {}"),
        ("public interface A {}", "public interface A extends q.B {}"),
        ("public interface A extends q.B {}", "public interface A extends q.B { void m(); }"),
        (
            "@lombok.experimental.Future public class A { int f; }",
            "@lombok.experimental.Future public class A {}",
        ),
    ],
)
def test_a_class_with_unknown_members(write, outcome, old, new):
    write({"old/A.java": old, "new/A.java": new, "same/A.java": old, "same/B.java": "class B {}"})
    assert outcome("old", "new") == UNKNOWN
    assert outcome("old", "same") == CLEAN


def test_it_can_fail_the_run_and_ignoring_it_leaves_the_bump_unknown(write, ujlint, outcome):
    write({"old/A.java": PLAIN, "new/A.java": "public class A extends q.B {}"})
    run = ujlint("compat", "old", "new", "--fail-on", "warning")
    assert (run.status, "Version bump: unknown" in run.stderr) == (1, True)
    assert outcome("old", "new", "--ignore", "not-compared") == (set(), None, True)


@pytest.mark.parametrize(
    ("path", "expected"),
    [("src/main/kotlin/K.kt", UNKNOWN), ("src/test/kotlin/K.kt", CLEAN), ("buildSrc/K.kt", CLEAN)],
)
def test_another_language(write, outcome, path, expected):
    for side, code in ("old", "fun f() {}"), ("same", "fun f() {}"), ("new", ""):
        write({f"{side}/A.java": PLAIN, f"{side}/{path}": code})
    assert (outcome("old", "new"), outcome("old", "same")) == (expected, CLEAN)


@pytest.mark.parametrize("declaration", [{}, {"new/module-info.java": MODULE % "unknown"}])
def test_a_module_that_cannot_be_followed(write, outcome, declaration):
    write({f"{side}/p/A.java": f"package p; {PLAIN}" for side in ("old", "new")})
    write({"old/module-info.java": MODULE % "java.sql", **declaration})
    assert outcome("old", "new") == UNKNOWN


def test_a_commit_with_another_language_or_an_absent_submodule(write, outcome, tmp_path):
    def git(*args):
        identity = ["-c", "user.name=t", "-c", "user.email=t@example.invalid"]
        subprocess.run(["git", *identity, *args], cwd=tmp_path, check=True, capture_output=True)

    write({"A.java": PLAIN, "K.kt": "fun f() {}"})
    for args in ("init",), ("add", "."), ("commit", "-m", "first"):
        git(*args)
    assert outcome("HEAD") == CLEAN
    write({"K.kt": ""})
    assert outcome("HEAD") == UNKNOWN
    git("update-index", "--add", "--cacheinfo", f"160000,{'1' * 40},sub")
    (tmp_path / "sub").mkdir()
    git("commit", "-am", "second")
    assert outcome("HEAD") == UNKNOWN


@pytest.mark.parametrize("sides", [("old", "new"), ("old", "old")], ids="-".join)
def test_a_member_that_a_dependency_has_lost(write, outcome, jdk, tmp_path, sides):
    write({
        "d1/B.java": "package q; public class B { public void ping() {} }",
        "d2/B.java": "package q; public class B {}",
        **{f"{side}/A.java": "public class A extends q.B {}" for side in sides},
    })  # fmt: skip
    one, two = (jdk.compile(tmp_path / each, tmp_path / f"{each}-classes") for each in ("d1", "d2"))
    broken = outcome(*sides, "--old-classpath", one, "--new-classpath", two)
    assert broken == ({"method-removed"}, "major", False)
    assert outcome(*sides, "--old-classpath", one, "--new-classpath", one) == CLEAN
    assert outcome(*sides, "--old-classpath", one) == UNKNOWN
    flags = "--old-classpath", one, "--new-classpath", two, "--client", "app"
    for use, expected in ("new A().ping();", {"method-removed"}), ("new A();", set()):
        write({"app/C.java": f"class C {{ void m() {{ {use} }} }}"})
        assert outcome(*sides, *flags)[0] == expected
