"""What `advance` mends around a removal, with javac and javadoc as the judges."""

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
         * @see #fresh(int)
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
    assert "At most {@code 7}." in api
    assert api.count("@see") == 1
    assert_documents(jdk, folder)


def assert_documents(jdk, folder, *options):
    checks = "-quiet", "-Xdoclint:reference,syntax", "-Werror"
    made = jdk.run(
        "javadoc", *checks, *options, "-d", "doc", "-sourcepath", "src", "p", "q", cwd=folder
    )
    assert made.returncode == 0, made.stderr


def test_pages_and_snippets_are_mended(write, ujlint, jdk):
    jdk.require(18)
    page = "<html><body>\n{}\n</body></html>\n"
    folder = write(
        {
            **DOCUMENTED,
            "src/r/Last.java": "package r;\n@Deprecated public class Last {}\n",
            "src/overview.html": page.format("Try {@link p.Gone}, in {@link r}."),
            "src/p/package.html": page.format("Try {@link Api#old(int)}.\n@see Api#lost()"),
            "src/p/doc-files/more.html": page.format("Not {@link Api#lost()}."),
            "src/q/Shown.java": """
                package q;

                import p.Api;

                /**
                 * Shown.
                 * {@snippet :
                 * a.old(1); // @link substring="old" target="Api#old(int)"
                 * // @link region target='Api#lost' substring="lost" type=linkplain
                 * a.lost();
                 * // @end
                 * }
                 */
                public class Shown {}
            """,
            "src/q/Unlinked.java": """
                package q;

                import p.Api;

                /** Was {@link Api#lost()}. */
                public class Unlinked {}
            """,
            "src/q/snippet-files/Use.java": """
                import p.Api;
                class Use {
                    Api a; // @link substring="Api" target="Api"
                    int i; // @link substring="i" target="Api#old(int)"
                }
            """,
            "src/q/Placed.java": "package q;\n/** Beside {@link r}. */\npublic class Placed {}\n",
        }
    )
    assert ujlint("advance", "--write").status == 0

    def text(name):
        return (folder / "src" / name).read_text()

    assert text("overview.html") == page.format("Try {@link p.Api}, in {@code r}.")
    assert text("p/package.html") == page.format("Try {@link Api#fresh(int)}.")
    assert text("p/doc-files/more.html") == page.format("Not {@code Api.lost()}.")
    assert '// @link substring="old" target="Api#fresh(int)"' in text("q/Shown.java")
    assert '// @highlight region substring="lost"\n' in text("q/Shown.java")
    assert 'target="Api"' in text("q/snippet-files/Use.java")
    assert 'target="p.Api#fresh(int)"' in text("q/snippet-files/Use.java")
    assert "import" not in text("q/Unlinked.java")
    assert_documents(jdk, folder, "-overview", "src/overview.html")


def test_inherited_documentation_is_written_out(write, ujlint, jdk):
    heir = """
        package q;

        public class Heir extends p.Base {
            /**
             * %s Quickly.
             *
             * @param count %s
             * @return %s
             */
            public int old(int count) { return 1; }

            /** %s*/
            public void bare() {}

            /** {@inheritDoc} */
            public void live() {}
        }
    """
    base = """
        package p;

        public class Base {
            /**
             * Counts, as {@link #live()} and {@link Near} do,
             * and unlike {@link #bare()}.
             *
             * @param n how many
             * @return the total
             * @deprecated do without
             */
            @Deprecated public int old(int n) { return 0; }
            @Deprecated public void bare() {}
            /** Stays. */
            public void live() {}
        }
    """
    tag, heir = "{@inheritDoc}", textwrap.dedent(heir)
    folder = write(
        {
            "src/p/Base.java": base,
            "src/p/Near.java": "package p;\npublic class Near {}\n",
            "src/q/Heir.java": (heir % (tag, tag, tag, f"{tag} ")).encode(),
        }
    )
    assert ujlint("advance", "--write").status == 0
    main = "Counts, as {@link #live()} and {@link p.Near} do,\n     * and unlike {@code bare()}."
    assert (folder / "src/q/Heir.java").read_text() == heir % (main, "how many", "the total", "")
    assert_documents(jdk, folder)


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
    "a heading goes with its whole section": (
        """
        public class A {
            //--------
            int first() { return 1; }

            //--------
            @Deprecated int old() { return 2; }

            //--------
            @Deprecated int older() { return 2; }

            int second() { return 1; }

            //--------
            @Deprecated int oldest() { return 2; }
        }
        """,
        """
        public class A {
            //--------
            int first() { return 1; }

            //--------

            int second() { return 1; }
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


def test_a_provider_goes_with_the_last_test_that_names_it(write, ujlint):
    test = """
        import org.junit.jupiter.params.ParameterizedTest;
        import org.junit.jupiter.params.provider.MethodSource;

        class ApiTest {
            private static int[] rows() { return new int[0]; }
            private static int[] shared() { return new int[0]; }
            @ParameterizedTest @MethodSource({"rows", "shared"}) void a(int i) { Api.old(); }
            @ParameterizedTest @MethodSource("shared") void b(int i) {}
        }
    """
    api = "public class Api { @Deprecated static void old() {} }"
    folder = write({"src/main/java/Api.java": api, "src/test/java/ApiTest.java": test})
    assert ujlint("advance", "--write", "--with-tests").status == 0
    left = (folder / "src/test/java/ApiTest.java").read_text()
    assert "rows" not in left
    assert "int[] shared()" in left
