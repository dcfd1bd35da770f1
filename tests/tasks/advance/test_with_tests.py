"""`--with-tests`: which tests go with what they use, and which keep it."""

import re

import pytest

MAIN, TESTS = "src/main/java/p/", "src/test/java/p/"
PROJECT = {
    "ujlint.toml": "",
    MAIN + "Api.java": """
        package p;
        public class Api {
            @Deprecated public int alone() { return 1; }
            @Deprecated public int mixed() { return 2; }
            @Deprecated public int inSetUp() { return 3; }
            @Deprecated public int inOwnHelper() { return 4; }
            @Deprecated public int inSharedHelper() { return 5; }
            @Deprecated public int inMain() { return 6; }
            public int live() { return inMain(); }
        }
    """,
    MAIN + "Old.java": "package p; @Deprecated public class Old { public void run() {} }",
    TESTS + "Test.java": """
        package p;
        import java.lang.annotation.*;
        @Retention(RetentionPolicy.RUNTIME) @interface Test {}
        @Retention(RetentionPolicy.RUNTIME) @interface BeforeEach {}
    """,
    TESTS + "ApiTest.java": """
        package p;
        class ApiTest {
            Api api = new Api();
            @BeforeEach void setUp() { api.inSetUp(); }
            @Test void alone() { api.alone(); }
            @Test void mixed() { assert api.mixed() != api.live(); }
            @Test void viaHelpers() { api.alone(); own(); shared(); }
            @Test void stays() { api.live(); shared(); }
            @Test void ofWhatMainUses() { api.inMain(); }
            private void own() { api.inOwnHelper(); }
            private void shared() { api.inSharedHelper(); }
        }
    """,
    TESTS + "OldTest.java": """
        package p;
        class OldTest {
            Old old;
            @BeforeEach void setUp() { old = new Old(); }
            @Test void runs() { old.run(); }
        }
    """,
}
FREED = {"p.Api#alone()", "p.Api#mixed()", "p.Api#inOwnHelper()", "p.Old"}


@pytest.fixture
def folder(write):
    return write(PROJECT)


def ready(report):
    return {each["symbol"] for each in report["entries"] if each["status"] == "ready"}


def test_it_is_never_the_default_but_the_report_counts(folder, ujlint):
    report = ujlint("waitset", "--format", "json").json
    assert (ready(report), report["summary"]["more_with_tests"]) == (set(), len(FREED))
    assert "4 more would be ready with --with-tests" in ujlint("waitset").stdout
    assert ujlint("advance").stdout == ""


def test_the_count_follows_edits_that_change_no_blocker(folder, write, ujlint):
    def count(*flags):
        return ujlint("waitset", "--format", "json", *flags).json["summary"]["more_with_tests"]

    assert count() == count() == len(FREED)
    assert "1 more would be ready" in ujlint("advance", "--only", "Old").stderr
    write({"src/test/resources/suite.xml": '<class name="p.OldTest"/>'})
    assert count() == count("--no-cache") == len(FREED) - 1
    test = folder / TESTS / "ApiTest.java"
    test.write_text(test.read_text().replace("api.live(); shared();", "own(); shared();"))
    assert count() == count("--no-cache") == len(FREED) - 2


def test_the_report_lists_the_tests_and_marks_those_to_review(folder, ujlint):
    report = ujlint("waitset", "--with-tests", "--format", "json").json
    assert ready(report) == FREED
    assert [(each["symbol"], each["kind"], each["also_calls"]) for each in report["tests"]] == [
        ("p.ApiTest#alone()", "test", None),
        ("p.ApiTest#mixed()", "test", "Api.live()"),
        ("p.ApiTest#viaHelpers()", "test", None),
        ("p.ApiTest#own()", "test helper", None),
        ("p.OldTest", "test class", None),
        ("p.OldTest#runs()", "test", None),
    ]


def test_what_is_left_compiles(folder, ujlint, jdk):
    run = ujlint("advance", "--write", "--with-tests")
    assert run.status == 0
    assert "p.ApiTest#mixed() goes. REVIEW: it also calls `Api.live()`" in run.stderr
    assert not (folder / TESTS / "OldTest.java").exists()
    left = (folder / TESTS / "ApiTest.java").read_text()
    assert re.findall(r"void (\w+)", left) == ["setUp", "stays", "ofWhatMainUses", "shared"]
    jdk.compile(folder / "src", folder / "out")


def test_only_takes_the_tests_of_what_it_names(folder, ujlint):
    assert ujlint("advance", "--write", "--with-tests", "--only", "p.Old").status == 0
    assert not (folder / TESTS / "OldTest.java").exists()
    assert "void alone(" in (folder / TESTS / "ApiTest.java").read_text()


@pytest.mark.parametrize(("mark", "goes"), [("@Deprecated", True), ("", False)])
def test_a_deprecated_test_class_goes_with_the_type_that_its_helper_uses(
    folder, write, ujlint, mark, goes
):
    body = "@Test void t() { check(); } void check() { new Old().run(); }"
    write({TESTS + "HelpedTest.java": f"package p; {mark} class HelpedTest {{ {body} }}"})
    assert ujlint("advance", "--write", "--with-tests").status == 0
    assert (folder / TESTS / "HelpedTest.java").exists() is not goes
    assert (folder / MAIN / "Old.java").exists() is not goes


def test_the_tests_of_a_client_are_not_ours_to_remove(folder, write, ujlint):
    test = "class CTest { @org.junit.Test void t(p.Api a) { a.alone(); } }"
    write({"app/src/test/java/CTest.java": test})
    report = ujlint("waitset", "--with-tests", "--client", "app", "--format", "json").json
    assert "p.Api#alone()" not in ready(report)


def test_a_junit_4_class_that_stays_keeps_a_test_of_its_own(write, ujlint):
    def suite(name, members):
        return f"import org.junit.Test;\npublic class {name} {{ {members} }}\n"

    sample = "public static class Sample { @Test public void a() {} }"
    kept = {
        "src/test/java/OuterTest.java": suite(
            "OuterTest", sample + " @Test public void t() { Api.one(); }"
        ),
        "src/test/java/ListedTest.java": suite(
            "ListedTest", "@Test public void t() { Api.two(); }"
        ),
        "src/test/java/All.java": "class All { Class<?> listed = ListedTest.class; }\n",
    }
    methods = (f"@Deprecated static void {name}() {{}}" for name in ("one", "two", "three"))
    folder = write(
        {
            **kept,
            "src/test/java/FreeTest.java": suite(
                "FreeTest", "@Test public void t() { Api.three(); }"
            ),
            "src/main/java/Api.java": f"public class Api {{ {' '.join(methods)} }}\n",
        }
    )
    assert ujlint("advance", "--write", "--with-tests").status == 0
    assert {name: (folder / name).read_text() for name in kept} == kept
    assert not (folder / "src/test/java/FreeTest.java").exists()
    assert "three" not in (folder / "src/main/java/Api.java").read_text()


OLD, OTHER = "@Test public void old() { Api.old(); }", "@Test public void other() {}"
STUB = "@Before public void setUp() { when(null); }"
BY_NAME = """class T extends TestCase {
    T() {} T(String name) {} void testOld() { Api.old(); } void testOther() {} %s }"""


@pytest.mark.parametrize(
    ("suite", "heir", "goes"),
    [
        (f"abstract class T {{ {OLD} }}", "class U extends T {}", False),
        (f"abstract class T {{ {OLD} }}", f"class U extends T {{ {OTHER} }}", True),
        (BY_NAME % 'static Object suite() { return new T("testOld"); }', "", False),
        (BY_NAME % "", 'class U { Object test = new T("testOld"); }', False),
        (BY_NAME % "", 'class U { Object text = "testOld"; }', True),
        (f"@FixMethodOrder class T {{ {OLD} {OTHER} }}", "", False),
        (f"@FixMethodOrder class T {{ {OLD} }}", "", True),
        (f"@RunWith(MockitoJUnitRunner.class) class T {{ {STUB} {OLD} {OTHER} }}", "", False),
        (f"@RunWith(MockitoJUnitRunner.Silent.class) class T {{ {STUB} {OLD} {OTHER} }}", "", True),
        (f"@RunWith(MockitoJUnitRunner.class) class T {{ {OLD} {OTHER} }}", "", True),
    ],
)
def test_a_test_stays_if_its_runner_or_another_test_needs_it(suite, heir, goes, write, ujlint):
    write(
        {
            "src/main/java/Api.java": "public class Api { @Deprecated static void old() {} }",
            "src/test/java/T.java": f"import org.junit.Test; {suite}",
            "src/test/java/U.java": f"import org.junit.Test; {heir}",
            "src/test/java/TestCase.java": "abstract class TestCase {}",
        }
    )
    report = ujlint("waitset", "--with-tests", "--format", "json").json
    assert ready(report) == ({"Api#old()"} if goes else set())
