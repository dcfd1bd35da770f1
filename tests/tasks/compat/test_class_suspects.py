"""A class whose file is the same in both versions can still be broken by another's change."""

import pytest

from support.projects import run_in_process, write_files

# For each package: the class `A` that both versions have, and the old and the new class `B`.
CASES = {
    "inherited": ("class A extends B {}", "class B { public int f; }", "class B {}"),
    "nested": (
        "class A { public static class N extends C {} } class C extends B {}",
        "class B { public int f; }",
        "class B {}",
    ),
    "member": (
        "class A extends C {} class C { public static class N extends B {} }",
        "class B { public int f; }",
        "class B {}",
    ),
    "cases": (
        "sealed interface A permits B { final class X implements B {} }",
        "sealed interface B extends A permits A.X {}",
        "sealed interface B extends A permits A.X, Y {} final class Y implements B {}",
    ),
    "concealed": ("class A {}", "class B {}", "class B {}"),
    "unrelated": ("class A { public B b; }", "class B { int f; }", "class B {}"),
}


@pytest.fixture(scope="module")
def folder(jdk, tmp_path_factory):
    folder = tmp_path_factory.mktemp("suspects")
    for index, side in enumerate(("old", "new"), 1):
        exports = (f"exports {name};" for name in CASES if (name, side) != ("concealed", "new"))
        files = {"module-info.java": f"module m {{ {' '.join(exports)} }}"}
        for name, case in CASES.items():
            files[f"{name}/A.java"] = f"package {name}; public {case[0]}"
            files[f"{name}/B.java"] = f"package {name}; {case[index]}"
        jdk.compile(write_files(folder / side, files), folder / f"{side}-classes")
    return folder


@pytest.mark.parametrize("suffix", ["", "-classes"])
def test_an_unchanged_class_is_judged_as_in_a_full_comparison(folder, suffix):
    def found(*flags):
        sides = f"old{suffix}", f"new{suffix}"
        run = run_in_process("compat", *sides, *flags, "--format", "json", cwd=folder)
        return run.json["findings"]

    for name in CASES:
        old, new = (folder / side / name / "A.class" for side in ("old-classes", "new-classes"))
        assert old.read_bytes() == new.read_bytes()
    findings = found()
    # With another classpath, every class is compared.
    assert findings == found("--old-classpath", "old-classes")
    paths = (each["path"].split("/") for each in findings)
    assert {path[1] for path in paths if path[2].startswith("A.")} == CASES.keys() - {"unrelated"}


@pytest.mark.parametrize(
    ("name", "rule"), [("cases", "switch-case-added"), ("member", "field-removed")]
)
def test_so_is_a_source_among_many_that_are_unchanged(name, rule, write, ujlint):
    for index, side in enumerate(("old", "new"), 1):
        first, _, hidden = CASES[name][0].partition(" class C")
        write({f"{side}/A.java": f"public {first}", f"{side}/B.java": CASES[name][index]})
        write({f"{side}/C.java": f"class C{hidden or ' {}'}"})
        write({f"{side}/K{n}.java": f"class K{n} {{}}" for n in range(4)})
    assert [each for *_, each in ujlint("compat", "old", "new", "--format", "json").findings] == [
        rule
    ]


def test_a_sealed_source_is_compared_when_one_far_below_it_changes(write, ujlint):
    """`B` is not public, so only `A` can have the finding."""
    same = {f"Other{n}.java": f"public class Other{n} {{}}" for n in range(9)}
    same["A.java"] = "public sealed interface A permits B {}"
    same["B.java"] = "sealed interface B extends A permits C {}"
    same["X.java"] = "public final class X implements C {}"
    old = {"C.java": "sealed interface C extends B permits X {}"}
    new = {
        "C.java": "sealed interface C extends B permits X, Y {}",
        "Y.java": "public final class Y implements C {}",
    }
    for side, files in {"old": old, "new": new}.items():
        write({f"{side}/{name}": text for name, text in (same | files).items()})
    found = ujlint("compat", "old", "new", "--format", "json").findings
    assert ("new/A.java", 1, "switch-case-added") in found
