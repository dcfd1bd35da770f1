"""Each kind of archive on the classpath and in `compat`, made by the JDK's own tools."""

import shutil
from pathlib import Path

import pytest

from support.projects import write_files
from upgradej_lint.running.reading.sources import Sources
from upgradej_lint.running.settings import Settings
from upgradej_lint.workspace.builds.source_sets import SourceSet

CLASS = "package {}; public class {} {{ @Deprecated public static void {}() {{}} }}"
USER = "class User {{\n  {{ own.A.old(); }}\n  {}\n}}"
NESTING = ["boot.jar", "app.war", "ui.aar"]


@pytest.fixture(scope="module")
def built(jdk, tmp_path_factory):
    """In `old/` and `new/`, every kind. Both the own class and the library lose a method."""
    top = tmp_path_factory.mktemp("archives")

    def jar(name, folder, *more):
        done = jdk.run("jar", "--create", "--file", name, *more, "-C", folder, ".", cwd=side)
        assert done.returncode == 0, done.stderr

    for name, method in [("old", "old"), ("new", "other")]:
        side = top / name
        write_files(side, {
            "src/module-info.java": "module m { exports own; }",
            "src/own/A.java": CLASS.format("own", "A", method),
            "src/dep/B.java": CLASS.format("dep", "B", method),
            "ui.aar.d/AndroidManifest.xml": "<manifest/>",
        })  # fmt: skip
        own = jdk.compile(side / "src", side / "own")
        (side / "dep").mkdir()
        (own / "dep").rename(side / "dep/dep")
        jar("dep.jar", "dep")
        jar("ui.aar.d/classes.jar", "own")
        shutil.copytree(own, side / "boot.jar.d/BOOT-INF/classes")
        shutil.copytree(own, side / "app.war.d/WEB-INF/classes")
        for kind, folder in zip(NESTING, ["BOOT-INF/lib", "WEB-INF/lib", "libs"], strict=True):
            (side / f"{kind}.d" / folder).mkdir()
            shutil.copy(side / "dep.jar", side / f"{kind}.d" / folder)
            jar(kind, f"{kind}.d")
        assert jdk.run("jmod", "create", "--class-path", own, side / "m.jmod").returncode == 0
    side = top / "old"
    shutil.copy(side / "dep.jar", side / "a dep.jar")
    write_files(side, {
        "text/a.txt": "",
        "first.mf": f"Class-Path: {'missing.jar ' * 9}second.jar\n",
        "second.mf": "Class-Path: first.jar own/ a%20dep.jar\n",
    })  # fmt: skip
    jar("text.jar", "text")
    jar("first.jar", "text", "--manifest", "first.mf")
    jar("second.jar", "text", "--manifest", "second.mf")
    jar("all.ear", "ui.aar.d/libs")
    return top


def lines(run):
    return [line for _, line, rule in run.findings if rule == "deprecated-use"]


@pytest.mark.parametrize("name", [*NESTING, "first.jar"])
def test_own_classes_and_libraries_are_on_the_classpath(built, write, ujlint, name):
    write({"User.java": USER.format("{ dep.B.old(); }")})
    for _ in ("cold", "warm"):
        run = ujlint("check", "--classpath", built / "old" / name, "--format", "json")
        assert (lines(run), run.stderr) == ([2, 3], "")


@pytest.mark.parametrize(("name", "more"), [("first.jar", "{ dep.B.old(); }"), ("m.jmod", "")])
def test_javac_agrees(built, write, ujlint, jdk, name, more):
    folder, entry = write({"User.java": USER.format(more)}), built / "old" / name
    flags = ["-cp", entry] if more else ["-p", entry, "--add-modules", "m"]
    done = jdk.javac("-Xlint:deprecation", *flags, "User.java", cwd=folder)
    warned = [int(each.split(":")[1]) for each in done.stderr.splitlines() if "[depre" in each]
    assert (done.returncode, bool(warned)) == (0, True), done.stderr
    assert lines(ujlint("check", "--classpath", entry, "--format", "json")) == warned


def test_a_change_behind_a_class_path_is_seen(built, write, ujlint, tmp_path):
    write({"User.java": USER.format("{ dep.B.old(); }")})
    jars = shutil.copytree(built / "old", tmp_path / ".jars")
    arguments = "check", "--classpath", jars / "first.jar", "--format", "json"
    assert lines(ujlint(*arguments)) == [2, 3]
    (jars / "a dep.jar").write_text("no jar")
    assert lines(ujlint(*arguments)) == [2]


@pytest.mark.parametrize("name", [*NESTING, "m.jmod"])
def test_compat_compares_the_own_classes(built, ujlint, name):
    run = ujlint("compat", built / "old" / name, built / "new" / name, "--format", "json")
    [finding] = (each for each in run.json["findings"] if each["rule"] != "not-compared")
    assert (finding["rule"], "A" in finding["message"]) == ("method-removed", True)


def test_entries_with_no_class_get_one_warning(built, write, ujlint):
    write({"a/ujlint.toml": "", "a/A.java": "class A {}", "B.java": "class B {}"})
    entries = [f"--classpath={built / 'old' / name}" for name in ("text.jar", "dep.jar", "src")]
    run = ujlint("check", *entries, "--format", "json")
    [warning] = run.stderr.splitlines()
    assert ("text.jar, " in warning, warning.endswith("src"), run.status) == (True, True, 0)
    assert "no class from a/*" in ujlint("check", "--classpath", "a/*").stderr


def test_the_entries_of_a_source_set(built, write):
    file, empty = write({"User.java": "class User {}"}) / "User.java", {}
    jars = tuple(str(built / "old" / name) for name in ("first.jar", "text.jar", "all.ear"))
    settings = Settings(frozenset(), on_empty=empty.update)
    settings = settings.with_source_sets([SourceSet("main", (str(file.parent),), classpath=jars)])
    sources = Sources.read([file], settings)
    assert empty == {Path(jars[1]): True, Path(jars[2]): False}
    libraries = sources.programs().of(str(file)).libraries
    assert any(each.find("dep", "B") for each in libraries)
