"""Where a replacement comes from: a rule, `@InlineMe`, or a body in a library's sources."""

import re
import shutil
import tomllib

import pytest

from support.projects import REPOSITORY

INLINE_ME = """
    package lib;
    public @interface InlineMe {
        String replacement(); String[] imports() default {}; String[] staticImports() default {};
    }
"""
TIMER = """
    package lib;
    import java.time.Duration;
    public class Timer {
        public void pause(Duration time) {}
        public static Timer of(long millis, boolean isExact) { return new Timer(); }
        @Deprecated
        @InlineMe(replacement = "this.pause(Duration.ofMillis(millis))",
                imports = "java.time.Duration")
        public final void pause(long millis) { pause(Duration.ofMillis(millis)); }
        @Deprecated
        @InlineMe(replacement = "of(millis, isExact)", staticImports = "lib.Timer.of")
        public static Timer make(long millis, boolean isExact) { return of(millis, isExact); }
        @Deprecated public void rest() { pause(Duration.ZERO); }
    }
"""
APP = """
    import lib.Timer;

    class App {
        void run(Timer timer) {
            timer.pause(5);
            Timer.make(6, true);
            timer.rest();
        }
    }
"""


@pytest.fixture
def library(write, jdk, tmp_path):
    """Builds `lib-1.jar`, perhaps with its sources beside it, and migrates `app` against it."""

    def build(*options, with_sources, more=None):
        write({"app/App.java": APP, "app/ujlint.toml": ""})
        write({"lib/lib/InlineMe.java": INLINE_ME, "lib/lib/Timer.java": TIMER} | (more or {}))
        classes = jdk.compile(tmp_path / "lib", tmp_path / "classes", *options)
        for name, folder in [("lib-1", classes), *[("lib-1-sources", "lib")] * with_sources]:
            shutil.move(
                shutil.make_archive(tmp_path / name, "zip", tmp_path / folder),
                tmp_path / f"{name}.jar",
            )

    return build


def migrate(ujlint, tmp_path, *arguments):
    run = ujlint("migrate", "app", "--write", *arguments)
    assert run.status == 0, run.stderr
    return (tmp_path / "app/App.java").read_text(encoding="utf-8"), run.stderr


@pytest.mark.parametrize("option", ["-g", "-parameters"])
def test_inline_me_in_a_jar_needs_no_sources(option, library, ujlint, tmp_path):
    library(option, with_sources=False)
    text, said = migrate(ujlint, tmp_path, "--classpath", "lib-1.jar")
    assert "timer.pause(Duration.ofMillis(5));" in text
    assert "Timer.of(6, true);" in text
    assert text.startswith("import java.time.Duration;\nimport lib.Timer;\n")
    assert "`Timer.rest()`: its body is not known; it is looked for in lib-1-sources.jar" in said


def test_inline_me_is_not_guessed_at_without_the_names(library, ujlint, tmp_path):
    library("-g:none", with_sources=False)
    text, said = migrate(ujlint, tmp_path, "--classpath", "lib-1.jar")
    assert "timer.pause(5);" in text
    assert "does not say which parameter" in said


def test_a_sources_jar_gives_bodies_and_names(library, ujlint, jdk, tmp_path):
    library("-g:none", with_sources=True)
    text, said = migrate(ujlint, tmp_path, "--classpath", "lib-1.jar")
    assert "timer.pause(Duration.ZERO);" in text
    assert said == "Rewrote 3 of 3 uses in 1 file.\n"
    jdk.compile(
        tmp_path / "app",
        tmp_path / "out",
        "-Xlint:deprecation",
        "-Werror",
        "-cp",
        tmp_path / "lib-1.jar",
    )


def test_gradle_keeps_the_sources_in_another_folder(library, ujlint, tmp_path):
    library(with_sources=True)
    for name, folder in ("lib-1.jar", "aa"), ("lib-1-sources.jar", "bb"):
        (home := tmp_path / "files-2.1/acme/lib/1" / folder).mkdir(parents=True)
        shutil.move(tmp_path / name, home)
    text, _ = migrate(ujlint, tmp_path, "--classpath", "files-2.1/acme/lib/1/aa/lib-1.jar")
    assert "timer.pause(Duration.ZERO);" in text


def test_an_overrider_in_a_jar_keeps_the_call(library, ujlint, tmp_path):
    hidden = "package lib; class Hidden { Timer t = new Timer() { public void rest() {} }; }"
    library(with_sources=True, more={"lib/lib/Hidden.java": hidden})
    for _ in "cold", "from the cache":
        text, said = migrate(ujlint, tmp_path, "--classpath", "lib-1.jar")
        assert "timer.rest();" in text
        assert "`lib.Hidden.1` overrides `rest`" in said


def test_a_broken_sources_jar_is_named(library, write, ujlint):
    library(with_sources=False)
    write({"lib-1-sources.jar": b"not a zip"})
    run = ujlint("migrate", "app", "--classpath", "lib-1.jar")
    assert run.status == 2
    assert "lib-1-sources.jar is not a valid jar" in run.stderr


@pytest.fixture
def project(write):
    files = {"app/App.java": APP, "app/lib/InlineMe.java": INLINE_ME, "app/lib/Timer.java": TIMER}
    return lambda rules, more=None: write(
        files | {"app/ujlint.toml": f"[migrate.rules]\n{rules}"} | (more or {})
    )


def test_an_overrider_in_kotlin_keeps_the_call(project, ujlint, tmp_path):
    project("", {"app/Quick.kt": "class Quick : lib.Timer() { override fun rest() {} }"})
    text, said = migrate(ujlint, tmp_path)
    assert "timer.rest();" in text
    assert "Quick.kt may override it" in said


def test_a_rule_comes_before_inline_me_and_the_body(project, ujlint, tmp_path):
    project(
        '"lib.Timer#pause(long n)" = "pause(java.time.Duration.ofNanos(n * 1000000))"\n'
        '"lib.Timer#rest()" = "notifyAll()"\n'
        '"lib.Timer#make(long n, boolean b)" = "new Timer()"\n'
        '"gone.Class#gone()" = "other()"'
    )
    text, _ = migrate(ujlint, tmp_path)
    assert "timer.pause(Duration.ofNanos(5L * 1000000));" in text
    assert "timer.notifyAll();" in text
    assert "new Timer();" in text


def test_a_rule_may_not_add_a_checked_exception(project, ujlint, tmp_path):
    project('"lib.Timer#rest()" = "wait()"')
    text, said = migrate(ujlint, tmp_path)
    assert "timer.rest();" in text
    assert "throws `InterruptedException`, which nothing here handles" in said


def test_a_rule_does_not_close_a_circle(project, ujlint, tmp_path):
    clock = """
        class Clock {
            static void now() { step(); }
            static void step() { old(); }
            static void old() {}
            static void other() { old(); }
        }
    """
    project('"Clock#old()" = "now()"', {"app/Clock.java": clock})
    migrate(ujlint, tmp_path)
    text = (tmp_path / "app/Clock.java").read_text(encoding="utf-8")
    assert "step() { old(); }" in text
    assert "other() { now(); }" in text


@pytest.mark.parametrize(
    ("rule", "complaint"),
    [
        ('"lib.Timer#pause(long)" = "rest()"', "must be an erased type and a name"),
        ('"lib.Timer#rest()" = "a(); b()"', "is not one Java expression"),
        ('"lib.Timer#rest()" = "sleep()"', "has `sleep()`, which cannot be resolved"),
        ('"lib.Timer#pause(int n)" = "rest()"', "the nearest is `Timer.pause(long)`"),
        ('"lib Timer" = "a.B"', "write it as"),
    ],
)
def test_a_wrong_rule_is_refused(rule, complaint, project, ujlint):
    project(rule)
    run = ujlint("migrate", "app")
    assert (run.status, run.stdout) == (2, "")
    assert complaint in run.stderr


def test_every_rule_for_the_jdk_applies_and_compiles(write, ujlint, jdk, tmp_path):
    jdk.require(21)
    rules = tomllib.loads((REPOSITORY / "upgradej_lint/data/migrations.toml").read_text("utf-8"))
    methods = []
    for number, key in enumerate(rules):
        holder, name, listed = re.fullmatch(r"(.*)#(\w+)\((.*)\)", key).groups()
        parameters = [each.partition(" = ") for each in listed.split(", ") if each]
        declared = "".join(f", {each[0]}" for each in parameters)
        given = ", ".join(each[2] or each[0].split()[1] for each in parameters)
        methods.append(f"void m{number}({holder} it{declared}) {{ it.{name}({given}); }}")
    imports = "import java.math.BigDecimal; import javax.swing.JTable;"
    write({"app/App.java": f"{imports}\nclass App {{\n" + "\n".join(methods) + "}"})
    _, said = migrate(ujlint, tmp_path, "--release", jdk.version)
    assert said == f"Rewrote {len(rules)} of {len(rules)} uses in 1 file.\n"
    jdk.compile(tmp_path / "app", tmp_path / "out", "-Xlint:deprecation,removal", "-Werror")


@pytest.mark.parametrize(("exports", "is_moved"), [("exports next;", True), ("", False)])
def test_a_module_is_given_only_what_it_can_read(exports, is_moved, write, ujlint, tmp_path):
    old = "@Deprecated public static void old() { next.New.now(); }"
    write(
        {
            "ujlint.toml": "",
            "lib/module-info.java": f"module lib {{ exports lib; {exports} }}",
            "lib/lib/Old.java": f"package lib; public class Old {{ {old} }}",
            "lib/next/New.java": "package next; public class New { public static void now() {} }",
            "app/module-info.java": "module app { requires lib; }",
            "app/app/App.java": "package app; class App { void m() { lib.Old.old(); } }",
        }
    )
    run = ujlint("migrate", "app")
    assert ("New.now()" in run.stdout) == is_moved
    assert ("this module is not known to read `next`" in run.stderr) != is_moved
