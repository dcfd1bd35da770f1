"""`compat --client`, judged by javac and the JVM."""

import os
import re

import pytest

from support.projects import run_in_process, write_files

_LOCALS_ONLY = "@java.lang.annotation.Target(java.lang.annotation.ElementType.LOCAL_VARIABLE)"
# For each case: the old class, the new class, a line of a client, and what that line breaks.
CASES = {
    "Removed": ("class L { public void m() {} }", "class L {}", "new L().m();", "binary source"),
    "Unused": ("class L { public void m() {} }", "class L {}", "new L();", ""),
    "Widened": (
        "class L { public void m(int i) {} }",
        "class L { public void m(long i) {} }",
        "new L().m(1);",
        "binary",
    ),
    "Narrowed": (
        "class L { public void m(long i) {} }",
        "class L { public void m(int i) {} }",
        "new L().m(1L);",
        "binary source",
    ),
    "Result": (
        "class L { public int m() { return 0; } }",
        "class L { public long m() { return 0; } }",
        "int i = new L().m();",
        "binary source",
    ),
    "ResultDropped": (
        "class L { public int m() { return 0; } }",
        "class L { public long m() { return 0; } }",
        "new L().m();",
        "binary",
    ),
    "NowStatic": (
        "class L { public void m() {} }",
        "class L { public static void m() {} }",
        "new L().m();",
        "binary",
    ),
    "NotStatic": (
        "class L { public static void m() {} }",
        "class L { public void m() {} }",
        "L.m();",
        "binary source",
    ),
    "Throws": (
        "class L { public void m() {} }",
        "class L { public void m() throws Exception {} }",
        "new L().m();",
        "source",
    ),
    "ThrowsCaught": (
        "class L { public void m() {} }",
        "class L { public void m() throws Exception {} }",
        "try { new L().m(); } catch (Exception e) {}",
        "",
    ),
    "NeverThrown": (
        "class L { public void m() throws java.io.IOException {} }",
        "class L { public void m() {} }",
        "try { new L().m(); } catch (java.io.IOException e) {}",
        "source",
    ),
    "FinalWritten": (
        "class L { public int f; }",
        "class L { public final int f = hashCode(); }",
        "new L().f = 1;",
        "binary source",
    ),
    "FinalRead": (
        "class L { public int f; }",
        "class L { public final int f = hashCode(); }",
        "int i = new L().f;",
        "",
    ),
    "FinalExtended": ("class L {}", "final class L {}", "new L() {};", "binary source"),
    "FinalUsed": ("class L {}", "final class L {}", "new L();", ""),
    "Abstract": ("class L {}", "abstract class L {}", "new L();", "binary source"),
    "AbstractExtended": ("class L {}", "abstract class L {}", "new L() {};", ""),
    "Protected": (
        "class L { public void m() {} }",
        "class L { protected void m() {} }",
        "new L().m();",
        "binary source",
    ),
    "ProtectedInHeir": (
        "class L { public void m() {} }",
        "class L { protected void m() {} }",
        "new L() { { m(); } };",
        "",
    ),
    "FinalMethod": (
        "class L { public void m() {} }",
        "class L { public final void m() {} }",
        "new L() { public void m() {} };",
        "binary source",
    ),
    "Overrider": (
        "class L { public void m() {} }",
        "class L {}",
        "new L() { @Override public void m() {} };",
        "source",
    ),
    "Bound": ("class L<T> {}", "class L<T extends Number> {}", "L<String> l;", "source"),
    "BoundMet": ("class L<T> {}", "class L<T extends Number> {}", "L<Integer> l;", ""),
    "Element": (
        "class L { public java.util.List<String> f; }",
        "class L { public java.util.List<Long> f; }",
        "java.util.List<String> l = new L().f;",
        "source",
    ),
    "Switch": (
        "enum L { A }",
        "enum L { A, B }",
        "int i = switch (L.A) { case A -> 1; };",
        "source",
    ),
    "SwitchStatement": ("enum L { A }", "enum L { A, B }", "switch (L.A) { case A: }", ""),
    "Required": ("@interface L {}", "@interface L { int n(); }", "@L int i;", "source"),
    "Hidden": ("class L {}", "class Other {}", "new L().toString();", "binary source"),
    "OnlyNamed": ("class L {}", "class Gone {}", "L l = null;", "source"),
    "Lambda": (
        "interface L { void m(int i); static void go(L l) { l.m(1); } }",
        "interface L { void m(long i); static void go(L l) { l.m(1); } }",
        "L.go(i -> {});",
        "binary",
    ),
    "Reference": (
        "interface L { void m(int i); static void go(L l) { l.m(1); } }",
        "interface L { void m(long i); static void go(L l) { l.m(1); } }",
        "L.go(Math::abs);",
        "binary",
    ),
    "HandleOfLostSupertype": (
        "class L implements Mover {}",
        "class L { public void m() {} }",
        "Runnable r = new L()::m;",
        "binary",
    ),
    "UnboundHandle": (
        "class L implements Mover {}",
        "class L { public void m() {} }",
        "java.util.function.Consumer<L> c = L::m;",
        "binary",
    ),
    "CallOfLostSupertype": (
        "class L implements Mover {}",
        "class L { public void m() {} }",
        "Runnable r = () -> new L().m(); r.run();",
        "",
    ),
    "HandleMovedUp": (
        "class L { public void m() {} }",
        "class L implements Mover {}",
        "Runnable r = new L()::m;",
        "",
    ),
    "HandleOfHiddenDefault": (
        "class L { public void m() {} }",
        "class L implements L$Up {} interface L$Up { default void m() {} }",
        "Runnable r = new L()::m;",
        "",
    ),
    "HandleOutOfReach": (
        "interface L { void m(); }",
        "interface L extends L$Up {} interface L$Up { void m(); }",
        "java.util.function.Consumer<L> c = L::m;",
        "binary",
    ),
    "AbstractHandleOutOfReach": (
        "abstract class L { public abstract void m(); }",
        "abstract class L extends L$Up {} abstract class L$Up { public abstract void m(); }",
        "java.util.function.Consumer<L> c = L::m;",
        "binary",
    ),
    "FinalHandleOutOfReach": (
        "class L { public final void m() {} }",
        "class L extends L$Up {} class L$Up { public final void m() {} }",
        "Runnable r = new L()::m;",
        "binary",
    ),
    "StaticHandleOutOfReach": (
        "class L { public static void m() {} }",
        "class L extends L$Up {} class L$Up { public static void m() {} }",
        "Runnable r = L::m;",
        "binary",
    ),
    "HandleBridged": (
        "class L { public void m() {} }",
        "class L extends L$Up {} class L$Up { public void m() {} }",
        "Runnable r = new L()::m;",
        "",
    ),
    "LambdaUncalled": (
        "interface L { void m(int i); }",
        "interface L { void m(long i); }",
        "L l = i -> {};",
        "",
    ),
    "LambdaTyped": (
        "interface L { void m(int i); }",
        "interface L { void m(long i); }",
        "L l = (int i) -> {};",
        "source",
    ),
    "Added": ("interface L {}", "interface L { void m(); }", "new L() {};", "source"),
    "AddedAndCalled": (
        "interface L { static void go(L l) {} }",
        "interface L { void m(); static void go(L l) { l.m(); } }",
        "L.go(new L() {});",
        "binary source",
    ),
    "CalledByClient": (
        "interface L { default void m() {} }",
        "interface L { void m(); }",
        "L l = new L() {}; l.m();",
        "binary source",
    ),
    "Explicit": (
        "class L { public <T> void m() {} }",
        "class L { public <T extends Runnable> void m() {} }",
        "new L().<String>m();",
        "source",
    ),
    "ExplicitMet": (
        "class L { public <T> void m() {} }",
        "class L { public <T extends Runnable> void m() {} }",
        "new L().<Thread>m();",
        "",
    ),
    "GenericOverrider": (
        "class L { public <T> void m() {} }",
        "class L { public <T, U> void m() {} }",
        "new L() { public <T> void m() {} };",
        "source",
    ),
    "BoundsReordered": (
        "abstract class L { public abstract <T extends Runnable & Cloneable> void m(T t); }",
        "abstract class L { public abstract <T extends Cloneable & Runnable> void m(T t); }",
        "new L() { @Override public <T extends Runnable & Cloneable> void m(T t) {} };",
        "",
    ),
    "NowInterface": ("class L {}", "interface L {}", "new L();", "binary source"),
    "DefaultConstructor": (
        "class L {}",
        "class L { public L(int i) {} }",
        "class C extends L {} new C();",
        "binary source",
    ),
    "Target": (
        "@interface L {}",
        f"{_LOCALS_ONLY} @interface L {{}}",
        "class C { @L int i; }",
        "source",
    ),
    "TargetKept": ("@interface L {}", f"{_LOCALS_ONLY} @interface L {{}}", "@L int i;", ""),
    "SuperclassLost": (
        "class L extends Exception {}",
        "class L {}",
        "Exception e = new L(); e.getMessage();",
        "binary source",
    ),
    "SuperclassUnused": (
        "class L extends Exception {}",
        "class L {}",
        "new L(); new Exception();",
        "",
    ),
    "InterfaceLost": (
        "class L implements Runnable { public void run() {} }",
        "class L { public void run() {} }",
        "new Thread(new L()).run();",
        "binary source",
    ),
    "MarkerLost": (
        "class L implements Cloneable {}",
        "class L {}",
        "Cloneable c = new L();",
        "source",
    ),
    "Cast": ("class L {}", "final class L {}", "L l = null; Object o = (Runnable) l;", "source"),
    "Operator": (
        "class L<T> { public T f; }",
        "class L<T> { public Object f; }",
        "L<Integer> l = new L<>(); l.f = 1; Object o = l.f * 2;",
        "source",
    ),
    "Rethrown": (
        "class L { public void m() {} }",
        "class L { public void m() throws Exception {} }",
        "try { new L().m(); } catch (Exception e) { throw e; }",
        "source",
    ),
}


def _library(index):
    files = {"lib/Kept.java": "package lib; public class Kept {}"}
    files["lib/Mover.java"] = "package lib; public interface Mover { default void m() {} }"
    for name, case in CASES.items():
        text = re.sub(r"\bL\b", name, case[index])
        declared = re.search(r"(?:class|interface|enum) (\w+)", text)[1]
        files[f"lib/{declared}.java"] = f"package lib; public {text}"
    return files


@pytest.fixture(scope="module")
def project(tmp_path_factory, jdk):
    folder = tmp_path_factory.mktemp("clients")
    write_files(folder / "old", _library(0))
    write_files(folder / "new", _library(1))
    for name, case in CASES.items():
        line = re.sub(r"\bL\b", name, case[2])
        text = (
            f"import lib.*;\npublic class Use{name} {{ public static void run() {{\n{line}\n}} }}"
        )
        write_files(folder / "app", {f"Use{name}.java": text})
    for side in "old", "new":
        jdk.compile(folder / side, folder / f"{side}-classes")
    jdk.compile(folder / "app", folder / "app-classes", "-cp", folder / "old-classes")
    return folder


def _broken(findings, kind):
    return {re.search(r"Use(\w+)", f["path"])[1] for f in findings if kind in f["breaks"]}


def _expected(kind):
    return {name for name, case in CASES.items() if kind in case[3]}


def _findings(project, old, client, new="new"):
    run = run_in_process("compat", old, new, "--client", client, "--format", "json", cwd=project)
    return run.json["findings"]


def test_javac_agrees_with_the_cases(project, jdk, tmp_path):
    jobs = [["-cp", project / "new-classes", project / f"app/Use{name}.java"] for name in CASES]
    complaints = jdk.compile_each(jobs, tmp_path)
    assert {name for name, text in zip(CASES, complaints, strict=True) if text} == _expected(
        "source"
    )


def test_the_jvm_agrees_with_the_cases(project, jdk, tmp_path):
    write_files(tmp_path, {"Run.java": """
        public class Run {
            public static void main(String[] names) throws Exception {
                for (String name : names) {
                    try { Class.forName("Use" + name).getMethod("run").invoke(null); }
                    catch (LinkageError | java.lang.reflect.InvocationTargetException e) {
                        System.out.println(name);
                    }
                }
            }
        }
    """})  # fmt: skip
    classpath = os.pathsep.join(str(project / each) for each in ("new-classes", "app-classes"))
    done = jdk.java("-cp", classpath, tmp_path / "Run.java", *CASES)
    assert set(done.stdout.split()) == _expected("binary")


@pytest.mark.parametrize("old", ["old", "old-classes"])
def test_a_source_client_gets_both_verdicts_at_its_lines(project, old):
    findings = _findings(project, old, "app")
    assert _broken(findings, "source") == _expected("source")
    assert _broken(findings, "binary") == _expected("binary")
    assert {each["line"] for each in findings} == {3}
    # A move to a hidden supertype is no change to the API, so there is none to point to.
    unexplained = _broken([each for each in findings if not each["related"]], "binary")
    assert unexplained == {name for name in CASES if name.endswith("OutOfReach")}
    assert all(each["related"] for each in findings if "source" in each["breaks"])
    assert len(findings) == sum(1 for case in CASES.values() if case[3])


@pytest.mark.parametrize("new", ["new", "new-classes"])
def test_a_compiled_client_is_judged_on_linkage(project, new):
    findings = _findings(project, "old", "app-classes", new)
    assert _broken(findings, "binary") == _expected("binary")
    assert _broken(findings, "source") == set()


def test_implementers_and_lambdas_lack_a_new_method(write, ujlint):
    write({
        "old/p/I.java": "package p; public interface I { void a(); }",
        "new/p/I.java": "package p; public interface I { void a(); void b(); }",
        "app/C.java": """
            class Lacks implements p.I { public void a() {} }
            class Has implements p.I { public void a() {} public void b() {} }
            class Calls { void m(p.I i) { i.a(); } }
            class Function { p.I i = () -> {}; }
        """,
    })  # fmt: skip
    run = ujlint("compat", "old", "new", "--client", "app", "--format", "json")
    assert [line for _, line, _ in run.findings] == [1, 4]


def test_a_switch_is_judged_by_the_cases_that_it_has(write, ujlint):
    shape = "package p; public sealed interface S { record A() implements S {} %s }"
    write({
        "old/p/S.java": shape % "",
        "new/p/S.java": shape % "record B() implements S {}",
        "app/C.java": """
            record Box(p.S s) {}
            class Lacks { int m(p.S s) { return switch (s) { case p.S.A a -> 1; }; } }
            class All { int m(p.S s) { return switch (s) { case p.S t -> 2; }; } }
            class Nested { int m(Box b) { return switch (b) { case Box(p.S.A a) -> 1; }; } }
            class Whole { int m(Box b) { return switch (b) { case Box(var s) -> 1; }; } }
        """,
    })  # fmt: skip
    run = ujlint("compat", "old", "new", "--client", "app", "--format", "json")
    assert [each[1:] for each in run.findings] == [(n, "switch-case-added") for n in (2, 4)]


def test_a_client_that_does_not_parse_is_not_safe(write, ujlint):
    write({"lib/A.java": "public class A {}", "app/C.java": "class C {"})
    run = ujlint("compat", "lib", "lib", "--client", "app", "--format", "json")
    assert (run.status, [rule for *_, rule in run.findings]) == (1, ["syntax-error"])
