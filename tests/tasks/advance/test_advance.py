"""`ujlint advance`: the text that it leaves, and when it leaves everything alone."""

import os
import subprocess
import sys
import textwrap
from contextlib import suppress

import pytest

from support.projects import UJLINT, write_files

# Each file before and after; None for one that is deleted.
CASES = {
    "p/Layout.java": (
        """
        package p;

        class Layout {
            /** First. */
            @Deprecated
            void first() {}

            // Accessors

            int a; @Deprecated int b; int c; // three
            @Deprecated int d; @Deprecated int e; // two
            @Deprecated int f, g;
            int h; @Deprecated int i;

            /** @deprecated no annotation */
            // ujlint: ignore[deprecated-use]
            void middle() { first(); }; /* over */

            /// Markdown.
            @Deprecated static class Nested { @Deprecated void inner() {} }

            @interface Tag { @Deprecated int old() default 1; int kept(); }
            Object o = new Object() { @Deprecated void unused() {} };

            @Deprecated void last() {}
        }

        @Deprecated class Second {}
        """,
        """
        package p;

        class Layout {
            // Accessors

            int a; int c; // three
            int h;

            @interface Tag { int kept(); }
            Object o = new Object() { };
        }
        """,
    ),
    "p/Old.java": ("package p;\n@Deprecated public class Old {}", None),
    "q/Imports.java": (
        """
        package q;

        import static java.lang.Math.*;
        import static java.util.Objects.hash;

        import java.io.*;
        import java.util.BitSet;
        import java.util.List;
        import java.util.Map; // orphaned
        import java.util.Queue;
        import java.util.Set;
        import java.util.function.*;

        import p.Old;

        /** A Map, like {@link #m(List) m} and {@link Old}. */
        class Imports {
            Set<String> s = Set.of("Map");
            Supplier<java.util.Map<?, ?>> t;

            /** @see Queue */
            @Deprecated int m(List<Old> l, Map<File, Set<?>> m, Runnable r, Predicate<?> p) {
                return abs(hash(l));
            }
        }
        """,
        """
        package q;

        import java.util.BitSet;
        import java.util.List;
        import java.util.Set;
        import java.util.function.*;

        /** A Map, like {@link #m(List) m} and {@code Old}. */
        class Imports {
            Set<String> s = Set.of("Map");
            Supplier<java.util.Map<?, ?>> t;
        }
        """,
    ),
    "p/Shape.java": (
        """
        package p;

        import java.util.List;
        import upgradej.annotations.Forthcoming;

        interface Shape {
            /** The area. */
            @Forthcoming
            default int area() {
                return List.of().size();
            }

            @Forthcoming(keepsBody = true) default int sides() { return 0; }
            @Forthcoming public default <T> T as() throws Exception /* soon */ { return null; }
        }
        """,
        """
        package p;

        interface Shape {
            /** The area. */
            int area();

            default int sides() { return 0; }
            public <T> T as() throws Exception; /* soon */
        }
        """,
    ),
    "p/Base.java": (
        """
        package p;

        import upgradej.annotations.*;

        abstract class Base {
            @Forthcoming protected synchronized void a() {}
            @Forthcoming synchronized int[] b()[] { return null; }
            public@Forthcoming()final void c() {}
            @Forthcoming abstract void d();
            @Forthcoming void e() { new Object() { @Deprecated void f() {} }; }
        }
        """,
        """
        package p;

        abstract class Base {
            protected abstract void a();
            abstract int[] b()[];
            public final void c() {}
            abstract void d();
            abstract void e();
        }
        """,
    ),
}
CHAIN = """
    package p;
    public class A {
        @Deprecated(since = "1.9", forRemoval = true) public void a() { b(); }
        @Deprecated(since = "1.2") void b() {}
        @Deprecated(since = "1.10-beta") void c() { d(1); }
        @Deprecated(since = "1", forRemoval = true) void d(int x) {}
        static class In { @Deprecated void e() {} }
    }
"""


def contents(folder):
    return {p.relative_to(folder).as_posix(): p.read_bytes() for p in folder.rglob("*.java")}


@pytest.mark.parametrize("parser", ["tree-sitter", "javalang"])
def test_leaves_tidy_code(write, ujlint, parser):
    folder = write({name: before for name, (before, _) in CASES.items()})
    run = ujlint("advance", "--write", "--parser", parser)
    assert (run.status, run.stdout) == (0, ""), run.stderr
    assert "promoted 8 methods in 5 files (1 deleted)" in run.stderr
    assert {name: data.decode() for name, data in contents(folder).items()} == {
        name: textwrap.dedent(after).lstrip("\n") for name, (_, after) in CASES.items() if after
    }
    assert "Nothing is ready" in ujlint("advance").stderr


def test_removes_a_local_class(write, ujlint):
    folder = write({"A.java": "class A { void m() { @Deprecated class L {} m(); } }"})
    assert ujlint("advance", "--write").status == 0
    assert contents(folder) == {"A.java": b"class A { void m() { m(); } }"}


def test_the_cases_compile_before_and_after(jdk, annotation_classes, tmp_path):
    jobs = []
    for side in 0, 1:
        files = {name: texts[side] for name, texts in CASES.items() if texts[side]}
        folder = write_files(tmp_path / str(side), files)
        jobs.append(["-cp", annotation_classes, *folder.rglob("*.java")])
    assert jdk.compile_each(jobs, tmp_path) == ["", ""]


@pytest.mark.parametrize(
    ("encoding", "bom", "line_end", "tail"),
    [
        ("utf-8", b"", "\n", ""),
        ("utf-8", b"\xef\xbb\xbf", "\r\n", "\r\n\x1a"),
        ("cp1252", b"", "\r", "\r"),
        ("utf-16-le", b"\xff\xfe", "\r\n", "\r\n"),
    ],
)
def test_keeps_other_bytes_and_git_applies_the_diff(write, ujlint, encoding, bom, line_end, tail):
    def encoded(*middle):
        lines = ["class A { // é \x0c", r"  int \u00e9, \u0061;", *middle, "}"]
        return bom + (line_end.join(lines) + tail).encode(encoding)

    files = {
        "sub/a é/A.java": encoded(r'  @Deprecated String \u0062 = "é";'),
        "sub/B.java": b"@Deprecated class B {}",
    }
    folder = write(files) / "sub"
    subprocess.run(["git", "init", "-q"], cwd=folder.parent, check=True)
    diff = subprocess.check_output([*UJLINT, "advance"], cwd=folder)
    assert contents(folder.parent) == files
    subprocess.run(
        ["git", "-c", "core.autocrlf=false", "apply"], input=diff, cwd=folder, check=True
    )
    assert contents(folder) == {"a é/A.java": encoded()}
    write(files)
    assert ujlint("advance", "--write").status == 0
    assert contents(folder) == {"a é/A.java": encoded()}


def test_keeps_bytes_that_would_not_survive_a_round_trip(write, ujlint):
    head = b"class A { // \x87\x90\n"
    folder = write({"A.java": head + b"  @Deprecated int a;\n}\n"})
    assert ujlint("advance", "--write", "--encoding", "cp932").status == 0
    assert contents(folder) == {"A.java": head + b"}\n"}


@pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")
def test_a_terminal_gets_no_control_characters(write):
    folder = write({"A.java": b"class A {\n  @Deprecated int a; // \x1b[2J\n}\n"})
    ours, theirs = os.openpty()
    environment = os.environ | {"NO_COLOR": "1"}
    subprocess.run([*UJLINT, "advance"], cwd=folder, stdout=theirs, env=environment, check=True)
    os.close(theirs)
    shown = b""
    with suppress(OSError):
        while chunk := os.read(ours, 4096):
            shown += chunk
    os.close(ours)
    assert rb"-  @Deprecated int a; // \u001b[2J" in shown
    assert b"\x1b" not in shown


@pytest.mark.parametrize(
    ("flags", "left"),
    [
        ([], ""),
        (["--only", "p.A"], ""),
        (["--only", "p.A.In"], "abcd"),
        (["--only", "p.A#b()"], "abcde"),
        (["--only", "A#c", "--only", "p.A#d(int)"], "abe"),
        (["--for-removal"], "bcde"),
        (["--deprecated-before", "1.10"], "cde"),
        (["--deprecated-before", "2", "--only", "p.A#c"], "abde"),
    ],
)
def test_what_stays_behind_blocks(write, ujlint, flags, left):
    folder = write({"p/A.java": CHAIN})
    assert ujlint("advance", "--write", *flags).status == 0
    text = (folder / "p/A.java").read_text()
    assert "".join(name for name in "abcde" if f"void {name}(" in text) == left


def test_a_file_that_does_not_parse_keeps_what_it_spells(write, ujlint):
    api = "package p; class A { @Deprecated void named() {} @Deprecated void other() {} }"
    damaged = "package p; class B { void m(A a) { a.named() } }"
    folder = write({"p/A.java": api, "p/B.java": damaged})
    run = ujlint("advance", "--write")
    assert (run.status, "p/B.java:1" in run.stderr) == (0, True)
    assert (folder / "p/A.java").read_text() == "package p; class A { @Deprecated void named() {} }"
    assert (folder / "p/B.java").read_text() == damaged


def test_a_client_holds_and_is_not_edited(write, ujlint):
    client = "class C { void m(p.A a) { a.a(); } @Deprecated void own() {} }"
    folder = write({"lib/p/A.java": CHAIN, "app/C.java": client})
    run = ujlint("advance", "lib", "--client", "app", "--write")
    assert "Left: 2 waiting." in run.stderr
    assert "no --client" not in run.stderr
    assert (folder / "app/C.java").read_text() == client
    assert "no --client" in ujlint("advance", "lib").stderr


@pytest.mark.parametrize(
    ("extra", "flags", "message"),
    [
        ({"beans.jar": b"PK\3\4 cut short"}, [], "beans.jar:1 is unread"),
        ({}, ["--only", "p.A#dd"], "the nearest is `p.A#d`"),
        ({"q/A.java": "package q; @Deprecated class A {}"}, ["--only", "A"], "`p.A` or `q.A`"),
        ({}, ["--deprecated-before", "soon"], "`soon` is not a version"),
    ],
)
def test_refuses_and_writes_nothing(write, ujlint, extra, flags, message):
    folder = write({"p/A.java": CHAIN, **extra})
    before = contents(folder)
    run = ujlint("advance", "--write", *flags)
    assert run.status == 2
    assert message in run.stderr
    assert contents(folder) == before
