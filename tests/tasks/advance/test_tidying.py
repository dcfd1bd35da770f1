"""What `advance` mends around a removal, with javac and javadoc as the judges."""

import subprocess
import textwrap

import pytest

DOCUMENTED = {
    "src/p/Api.java": """
        package p;

        /**
         * Has {@link #old(int)}, {@link #old(long)} and {@linkplain #lost() a lost one}.
         *
         * @see #old(int)
         * @see #lost()
         */
        public class Api {
            /** @deprecated use {@link #fresh(int)} */
            @Deprecated public void old(int i) {}
            /** @deprecated do without */
            @Deprecated public void lost() {}
            /** @deprecated do without */
            @Deprecated public static final int MAX = 7;
            /** Stays. At most {@value #MAX}. */
            public void old(long l) {}
            /** Stays. */
            public void fresh(int i) {}
        }
    """,
    "src/p/Gone.java": """
        package p;
        /** @deprecated use {@link Api} */
        @Deprecated public class Gone { public void within() {} }
    """,
    "src/q/User.java": """
        package q;

        import p.Gone;

        /** Like {@link Gone}, {@link Gone#within()} and {@link p.Api#old(int) that}. */
        public class User {}
    """,
    "src/q/package-info.java": "/** See {@link p.Api#lost}. */\npackage q;\n",
}


def test_no_link_is_left_dangling(write, ujlint, jdk):
    folder = write(DOCUMENTED)
    assert ujlint("advance", "--write").status == 0
    api, user = ((folder / name).read_text() for name in ("src/p/Api.java", "src/q/User.java"))
    assert "Has {@link #fresh(int)}, {@link #old(long)} and a lost one." in api
    assert "@see #fresh(int)" in api
    assert "{@link p.Api}" in user
    assert "import" not in user
    assert "{@code" in (folder / "src/q/package-info.java").read_text()
    command = [jdk.home / "bin/javadoc", "-quiet", "-Xdoclint:reference,syntax", "-Werror"]
    command += ["-d", "doc", "-sourcepath", "src", "p", "q"]
    made = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
    assert made.returncode == 0, made.stderr


CASES = {
    "a last constructor becomes private": (
        """
        public class A {
            /** @deprecated it has no instances */
            @Deprecated
            public A() {}
        }
        """,
        """
        public class A {
            private A() {}
        }
        """,
    ),
    "a last constructor that a subclass needs stays": (
        'public class A { @Deprecated public A() {} } @SuppressWarnings("deprecation")'
        " class B extends A {}",
        None,
    ),
    "private helpers go, and theirs": (
        """
        import java.util.List;

        public class A {
            private static final int STEP = 2;
            private int unusedBefore;

            @Deprecated
            public int old() { return twice(List.of()) + shared(); }

            public int live() { return shared(); }

            private int twice(List<?> l) { return STEP; }

            private int shared() { return 1; }
        }
        """,
        """
        public class A {
            private int unusedBefore;

            public int live() { return shared(); }

            private int shared() { return 1; }
        }
        """,
    ),
    "a field whose initializer acts stays": (
        """
        public class A {
            private static final String SEEN = System.setProperty("a", "b");
            @Deprecated public String old() { return SEEN; }
        }
        """,
        """
        public class A {
            private static final String SEEN = System.setProperty("a", "b");
        }
        """,
    ),
    "a suppression goes when nothing needs it": (
        """
        @SuppressWarnings({"deprecation", "unused"})
        public class A {
            @Deprecated void old() { new java.util.Date().getDay(); }
        }
        """,
        """
        @SuppressWarnings({"unused"})
        public class A {
        }
        """,
    ),
    "a suppression that live code needs stays": (
        """
        @SuppressWarnings("deprecation")
        public class A {
            @Deprecated void old() { new java.util.Date().getDay(); }
            int live() { return new java.util.Date().getDay(); }
        }
        """,
        """
        @SuppressWarnings("deprecation")
        public class A {
            int live() { return new java.util.Date().getDay(); }
        }
        """,
    ),
}


@pytest.mark.parametrize("name", CASES)
def test_what_only_the_removed_code_needed_goes_with_it(write, ujlint, jdk, name):
    before, after = (each and textwrap.dedent(each).lstrip("\n") for each in CASES[name])
    folder = write({"src/A.java": before.encode()})
    assert ujlint("advance", "--write").status == 0
    assert (folder / "src/A.java").read_text() == (after or before)
    jdk.compile(folder / "src", folder / "out", "-Xlint:deprecation", "-Werror")
