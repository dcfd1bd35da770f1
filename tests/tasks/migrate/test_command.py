"""`ujlint migrate` as a command: its flags, what it says, and how the file reads afterwards."""

import subprocess
import textwrap

import pytest

OLD = """
    package lib;
    public class Old {
        @Deprecated public static int size(String text) { return next.Sizes.size(text); }
        @Deprecated public static String dash() { return String.valueOf("–"); }
        /** @deprecated use {@link String#isBlank} */
        public static boolean empty(String text) { return text.isEmpty(); }
        @Deprecated public static void stuck() { size(""); size(""); }
    }
"""  # noqa: RUF001
SIZES = "package next; public class Sizes { public static int size(String text) { return 0; } }"


@pytest.fixture
def project(write):
    main = {"src/main/java/lib/Old.java": OLD, "src/main/java/next/Sizes.java": SIZES}
    return lambda files: write(main | {"ujlint.toml": ""} | files)


@pytest.fixture
def migrated(project, ujlint, tmp_path):
    def run(text, *arguments):
        project({"src/main/java/App.java": text})
        done = ujlint("migrate", "src/main/java/App.java", "--write", *arguments)
        assert done.status == 0, done.stderr
        return (tmp_path / "src/main/java/App.java").read_bytes()

    return run


def plain(text):
    return textwrap.dedent(text).lstrip("\n").encode()


USE = 'class App { int a = Old.size(""); }\n'
MOVED = 'class App { int a = Sizes.size(""); }\n'


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("import lib.Old;\n\n", "import next.Sizes;\n\n"),
        (
            "import java.io.File;\n\nimport lib.Old;\nimport org.x.Y; // why\n",
            "import java.io.File;\n\nimport next.Sizes;\nimport org.x.Y; // why\n",
        ),
        (
            "import next.Zoo;\n\nimport java.io.File;\n\nimport lib.Old;\n\n",
            "import next.Sizes;\nimport next.Zoo;\n\nimport java.io.File;\n\n",
        ),
        ("import lib.Old;\nimport next.*;\n", "import next.*;\n"),
    ],
)
def test_imports_come_and_go_in_the_order_of_the_file(before, after, migrated):
    assert migrated(before + USE) == (after + MOVED).encode()


def test_the_first_import_goes_under_the_package(migrated):
    text = migrated('package app;\n\nclass App { int a = lib.Old.size(""); }\n')
    assert text == f"package app;\n\nimport next.Sizes;\n\n{MOVED}".encode()


def test_a_static_import_moves_with_its_method(migrated):
    body = '\n\nclass App { int a = size(""); }\n'
    assert (
        migrated(f"import static lib.Old.size;{body}")
        == f"import static next.Sizes.size;{body}".encode()
    )


def test_line_ends_and_the_encoding_are_kept(migrated):
    before = (
        "import lib.Old;\r\n// é\r\nclass App { Object a = Old.dash(), b = Old.size(null); }\r\n"
    )
    assert migrated(before.encode("latin-1")).decode("latin-1") == (
        "import next.Sizes;\r\n// é\r\n"
        'class App { Object a = String.valueOf("\\u2013"), b = Sizes.size(null); }\r\n'
    )


def test_a_suppression_goes_only_when_it_covers_nothing(migrated):
    text = migrated("""
        import lib.Old;

        class App {
            @SuppressWarnings("deprecation")
            void a() { Old.size(""); }
            @SuppressWarnings({"deprecation", "unused"})
            void b() { Old.size(""); }
            @SuppressWarnings("deprecation")
            void c() { Old.size(""); Old.stuck(); }
        }
    """)
    assert text == plain("""
        import lib.Old;
        import next.Sizes;

        class App {
            void a() { Sizes.size(""); }
            @SuppressWarnings({"unused"})
            void b() { Sizes.size(""); }
            @SuppressWarnings("deprecation")
            void c() { Sizes.size(""); Old.stuck(); }
        }
    """)


def test_a_field_is_not_read_before_its_declaration(migrated):
    text = """
        class App {
            static final int EARLY = old();
            static final int NOW = Math.abs(1);
            static final int LATE = old();
            @Deprecated static int old() { return NOW; }
        }
    """
    assert migrated(text) == plain(text.replace("LATE = old()", "LATE = NOW"))


def test_without_write_it_prints_a_patch_and_says_what_it_left(project, ujlint, tmp_path):
    app = 'import lib.Old;\nclass App { void m() { Old.size(""); Old.stuck(); Old.empty(""); } }\n'
    project({"src/main/java/App.java": app})
    run = ujlint("migrate", "src/main/java/App.java")
    assert (tmp_path / "src/main/java/App.java").read_text() == app
    assert run.stderr.splitlines() == [
        "left: 1 use of `Old.empty(String)`: its Javadoc advises otherwise: use `String.isBlank`",
        "  --> src/main/java/App.java:2",
        "left: 1 use of `Old.stuck()`: its body does more than delegate",
        "  --> src/main/java/App.java:2",
        "Would rewrite 1 of 3 uses in 1 file; --write does it.",
        "Left: 1 with no known replacement, 1 where the Javadoc advises otherwise.",
        "--only MEMBER follows its body, whatever its Javadoc says.",
    ]
    subprocess.run(["git", "apply"], input=run.stdout, cwd=tmp_path, text=True, check=True)
    assert 'Sizes.size("")' in (tmp_path / "src/main/java/App.java").read_text()


@pytest.mark.parametrize(
    ("only", "after"),
    [
        ("Old#empty", '"".isEmpty(); Old.size("");'),
        ("lib.Old#size(java.lang.String)", 'Old.empty(""); Sizes.size("");'),
        ("lib.Old", 'Old.empty(""); Sizes.size("");'),
    ],
)
def test_only_narrows_and_overrules_the_javadoc_of_what_it_names(only, after, migrated):
    text = 'import lib.Old;\nclass App { void m() { Old.empty(""); Old.size(""); } }\n'
    assert after.encode() in migrated(text, "--only", only)


def test_only_with_a_slip_is_refused(project, ujlint):
    project({})
    run = ujlint("migrate", "--only", "lib.Old#sise")
    assert run.status == 2
    assert "names nothing deprecated; the nearest is `lib.Old#size`" in run.stderr


def test_own_tests_stay_unless_asked_for(project, ujlint, tmp_path):
    def suite(name, method):
        text = f'class {name} {{ void {method}() {{ lib.Old.size(""); }} }}'
        return {f"src/test/java/{name}.java": text}

    def untouched():
        return {
            each.stem for each in tmp_path.glob("src/test/java/*") if "lib.Old" in each.read_text()
        }

    project(
        suite("OldTest", "works") | suite("TextTest", "sizeIsZero") | suite("OlderTest", "works")
    )
    assert "2 in a member's own tests" in ujlint("migrate", "src/test", "--write").stderr
    assert untouched() == {"OldTest", "TextTest"}
    ujlint("migrate", "src/test", "--write", "--with-tests")
    assert untouched() == set()


def test_a_failed_build_restores_the_files(project, ujlint_process, tmp_path):
    project({"src/main/java/App.java": "import lib.Old;\n" + USE})
    run = ujlint_process("migrate", "--write", "--verify", "exit 3")
    assert run.status == 2
    assert (tmp_path / "src/main/java/App.java").read_text() == "import lib.Old;\n" + USE


def test_a_file_that_does_not_parse_is_named_and_the_rest_moves(project, ujlint):
    project(
        {"src/main/java/App.java": "import lib.Old;\n" + USE, "src/main/java/Bad.java": "class {"}
    )
    run = ujlint("migrate", "--jobs", "2")
    assert f"+{MOVED}" in run.stdout
    assert "src/main/java/Bad.java:1 is left as it is" in run.stderr


@pytest.mark.parametrize("imported", ["size", "*"])
def test_a_member_of_a_deprecated_class_moves_however_it_is_named(imported, project, migrated):
    size = "public static int size(String s) { return next.Sizes.size(s); }"
    project(
        {"src/main/java/lib/Gone.java": f"package lib; @Deprecated public class Gone {{ {size} }}"}
    )
    uses = 'class App { int a = size(""), b = lib.Gone.size(""); }'
    text = migrated(f"import static lib.Gone.{imported};\n{uses}")
    assert b"Gone" not in text
    assert b"next.Sizes" in text
