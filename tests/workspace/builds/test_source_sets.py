"""Each file is checked against what its own source set sees."""

import pytest

from support.builds import deprecated_library, install, modules, needs, pom, properties
from upgradej_lint.workspace.builds import dependencies

pytestmark = pytest.mark.usefixtures("home")

OLD = "package p; public class Cart { @Deprecated public static void add() { } }"
NEW = OLD.replace("@Deprecated ", "")
USER = "class User { void m() { p.Cart.add(); } }"
VERSIONS = """
    package p;
    import upgradej.annotations.*;
    @version("1") class Ferry { }
    @version("2") @revises(value = "1", of = "Ferry") class Ferry2 { }
"""


@pytest.fixture
def build(write):
    """`build(a="", b=needs("g:a:1"))` writes a Maven build with those modules."""

    def write_build(**parts):
        write({"ujlint.toml": "build-dependencies = true"})
        write({"pom.xml": pom("g:top:1", modules(*parts))})
        return write({f"{name}/pom.xml": pom(f"g:{name}:1", xml) for name, xml in parts.items()})

    return write_build


@pytest.fixture
def warned(ujlint):
    """The module of each finding."""

    def modules_warned(*flags):
        found = ujlint("check", "--format", "json", *flags).findings
        assert {rule for _, _, rule in found} <= {"deprecated-use"}
        return [path.partition("/")[0] for path, _, _ in found]

    return modules_warned


def main(**sources):
    return {f"{module}/src/main/java/Main.java": text for module, text in sources.items()}


@pytest.mark.parametrize("jobs", [1, 2])
def test_two_modules_declare_one_class(jobs, build, write, warned):
    build(old="", new="", a=needs("g:new:1"), b=needs("g:old:1"), c=needs("g:b:1", "g:new:1"))
    write(main(old=OLD, new=NEW, a=USER, b=USER, c=USER))
    # In `c`, what `b` brings comes first on the classpath.
    assert warned("--jobs", jobs) == ["b", "c"]


def test_two_versions_of_one_jar(build, write, warned, jdk, m2, home):
    install(m2, "x:text:2", classes=deprecated_library(jdk, home))
    write_plain = (home / "src/lib/Text.java").write_text
    write_plain("package lib; public class Text { public static void old() {} }")
    install(m2, "x:text:1", classes=jdk.compile(home / "src", home / "plain", "--release", "17"))
    build(a=needs("x:text:1"), b=needs("x:text:2"), c="")
    write(main(**dict.fromkeys("abc", "class A { { lib.Text.old(); } }")))
    assert warned() == ["b"]
    write({"ujlint.toml": f"build-dependencies = true\nclasspath = ['{home / 'classes'}']"})
    assert warned() == ["a", "b", "c"]


def test_releases(build, write, warned):
    build(a=properties(maven_compiler_release=8), b=properties(maven_compiler_release=11))
    write(main(**dict.fromkeys("ab", "class A { Object o = new Integer(1); }")))
    assert warned() == ["b"]
    assert warned("--release", 8) == []
    write({"ujlint.toml": "build-dependencies = true\nrelease = 11"})
    assert warned() == ["a", "b"]


def test_encodings(build, write, ujlint):
    build(
        a=properties(project_build_sourceEncoding="Cp1251"),
        b=properties(project_build_sourceEncoding="ISO-8859-7"),
    )
    code = b"class A { @Deprecated static int \xe4; } class B { int b = A.\xe4; }"
    write(main(a=code, b=code))

    def letters(*flags):
        found = ujlint("check", "--format", "json", *flags).json["findings"]
        return [max(each["message"]) for each in found]

    assert letters() == letters() == ["\u0434", "\u03b4"]
    assert letters("--encoding", "cp1251") == ["\u0434", "\u0434"]


def test_main_sees_no_tests_and_tests_see_only_their_own(build, write, warned):
    build(a="", b=needs("g:a:1"), c=needs("g:a:1 <type>test-jar</type><scope>test</scope>"))
    write({"a/src/test/java/p/Cart.java": OLD, **main(a=USER, b=USER, c=USER)})
    write({f"{name}/src/test/java/T.java": USER.replace("User", "T") for name in "abc"})
    assert warned() == ["a", "c"]


def test_a_file_in_no_source_set_sees_all_and_is_seen(build, write, warned):
    build(a="", b="")
    write({"a/extra/p/Cart.java": OLD, **main(b=USER + " @Deprecated class B { }")})
    write({"c/Stray.java": "class Stray extends B { }"})
    assert warned() == ["b", "c"]


def test_two_modules_compile_one_root(build, write, warned):
    shared = "<build><sourceDirectory>../shared</sourceDirectory></build>"
    build(a=shared, b=shared)
    write({"shared/p/Cart.java": OLD, **{f"{m}/src/test/java/User.java": USER for m in "ab"}})
    assert warned() == ["a", "b"]


def test_two_builds_side_by_side(write, warned, ujlint):
    write({"ujlint.toml": "build-dependencies = true", **main(a=OLD, b=USER)})
    write({"a/pom.xml": pom("g:a:1"), "b/pom.xml": pom("g:b:1", needs("g:a:1"))})
    assert warned() == ["b"]
    assert "local Maven or Gradle cache" not in ujlint("check").stderr


def test_a_generated_root_is_context_only(build, write, ujlint, warned):
    made = """
        package p;
        public class Cart {
            @Deprecated public static void add() { }
            @Deprecated static void unused() { }
            int n = Own.needed; // ujlint: ignore[forthcoming-call]
        }
    """
    own = "package p; class Own { @Deprecated static int needed; @Deprecated static int spare; }"
    path = "a/target/generated-sources/annotations/p/Cart.java"
    build(a="")
    root = write({path: made, "a/src/main/java/p/Own.java": own, **main(a=USER)})
    before = (root / path).read_bytes()
    assert warned() == ["a"]
    assert warned(path) == []
    assert ujlint("check", "--fix", ".", path).status == 0
    assert ujlint("advance", "--write").status == 0
    assert (root / path).read_bytes() == before
    left = (root / "a/src/main/java/p/Own.java").read_text()
    assert ("needed" in left, "spare" in left) == (True, False)


def test_the_original_wins_over_a_generated_copy(write, warned):
    write({"ujlint.toml": "build-dependencies = true", "build.gradle": ""})
    write({"build/generated/sources/delombok/java/main/p/Cart.java": NEW})
    write({"src/main/java/p/Cart.java": OLD, "src/test/java/User.java": USER})
    assert warned() == ["src"]


def test_the_wait_set_has_users_in_dependent_modules(build, write, ujlint):
    build(a="", b=needs("g:a:1"))
    write(main(a=OLD, b=USER))
    assert "waiting: " in (printed := ujlint("waitset", "a").stdout)
    assert "b/src/main/java/Main.java" in printed
    write(main(b="class User { }"))
    assert "ready: " in ujlint("waitset", "a").stdout


def test_a_version_is_kept_for_a_user_in_a_dependent_module(build, write, ujlint):
    def is_collectable():
        found = ujlint("check", "a", "--format", "json").findings
        is_reported = "version-collectable" in [rule for _, _, rule in found]
        assert (" 1 collectable" in ujlint("versions", "a").stdout) == is_reported
        return is_reported

    build(a="", b=needs("g:a:1"))
    write(main(a=VERSIONS, b="package p; class User { }"))
    assert is_collectable()
    user = 'package p; class User { Object o = new @upgradej.annotations.exact("1") Ferry(); }'
    write(main(b=user))
    assert not is_collectable()


def test_the_cache_notices_a_changed_build(build, write, warned, monkeypatch):
    monkeypatch.setattr(dependencies, "SETTLED_NS", 0)
    build(old="", newer="", a=needs("g:old:1"))
    write(main(old=OLD, newer=NEW, a=USER))
    assert warned() == warned() == ["a"]
    write({"a/pom.xml": pom("g:a:1", needs("g:newer:1"))})
    assert warned() == []
