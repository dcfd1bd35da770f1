"""What becomes of an answer. A wrapper that only hands over a description stands for Gradle."""

import json
import os
import shutil
import subprocess

import pytest

from support.builds import deprecated_library, install
from support.projects import UJLINT

WRAPPER = 'echo "$@" >> ran.txt; cp told/*.json "$UJLINT_DESCRIPTIONS"'
FOUND = [("app/src/A.java", line, "deprecated-use") for line in (2, 3, 4)]


def description(folder, *classpath):
    compilation = {"name": "main", "is_test": False, "release": "1.8", "encoding": "Cp1252"}
    compilation |= {"roots": ["src", "build/made"], "generated": [], "outputs": ["build/classes"]}
    module = {"folder": str(folder), "build_folder": str(folder / "build"), "is_published": False}
    compilations = [compilation | {"classpath": list(map(str, classpath))}]
    return json.dumps(module | {"build_files": [], "compilations": compilations})


@pytest.fixture(scope="module")
def library(jdk, tmp_path_factory):
    return deprecated_library(jdk, tmp_path_factory.mktemp("library"))


@pytest.fixture
def jar(m2, library):
    return install(m2, "x:text:1", classes=library)


@pytest.fixture
def cache(tmp_path_factory, monkeypatch):
    monkeypatch.setenv("UJLINT_CACHE_DIR", str(folder := tmp_path_factory.mktemp("cache")))
    return folder


@pytest.fixture
def root(write, ujlint, tmp_path, jar, cache):
    write(
        {
            ".git/HEAD": "",
            "gradlew": WRAPPER,
            "settings.gradle": "include 'app', 'core'",
            "told/app.json": description(tmp_path / "app", "../core/build/classes", jar),
            "told/core.json": description(tmp_path / "core"),
            "core/src/Core.java": "class Core { @Deprecated static int x; }",
            "app/build/made/Made.java": "class Made { @Deprecated static int x; }",
            "app/src/A.java": """
                class A {
                    { lib.Text.old(); }
                    int a = Core.x;
                    int b = Made.x; }
            """,
        }
    )
    done = ujlint("sync", "--", "--offline", "-Pall")
    assert done.stdout == "Synced .: 2 source sets, 1 jar, 1 generated root.\n", done.stderr
    return tmp_path


def test_only_sync_runs_the_wrapper(root, ujlint):
    for command in ("init", "check", "waitset", "versions"):
        assert ujlint(command).status == 0
    [ran] = (root / "ran.txt").read_text().splitlines()
    assert ran.endswith(" --offline -Pall")


def test_a_changed_or_new_build_file_is_named(root, write, ujlint):
    write({"settings.gradle": "include 'app', 'core'"})
    assert "warning:" not in ujlint("check").stderr
    write({"core/build.gradle": "", "settings.gradle": "include 'app'"})
    done = ujlint("check", "--format", "json")
    assert done.findings == FOUND
    assert "last sync (core/build.gradle, settings.gradle); run `ujlint sync`" in done.stderr


def test_what_has_gone_is_named(root, jar, ujlint):
    assert ujlint("check", "--format", "json").findings == FOUND
    jar.unlink()
    shutil.rmtree(root / "app/build")
    done = ujlint("check", "--format", "json")
    assert (done.status, done.findings) == (0, FOUND[1:2])
    assert "gone since the last sync: app/build/made, text-1.jar;" in done.stderr


def test_a_module_with_a_config_of_its_own_sees_its_siblings(root, write, ujlint):
    write({"app/ujlint.toml": "build-dependencies = true"})
    assert ujlint("check", "app", "--format", "json").findings == FOUND


def test_the_project_may_be_reached_through_a_link(root, ujlint, tmp_path_factory):
    (link := tmp_path_factory.mktemp("links") / "shop").symlink_to(root)
    found = ujlint("check", link, "--format", "json").findings
    assert [line for _, line, _ in found] == [2, 3, 4]


def test_one_file_with_no_repository_and_no_config(root, ujlint):
    shutil.rmtree(root / ".git")
    done = ujlint("check", root / "app/src/A.java", "--format", "json")
    assert done.findings == FOUND


@pytest.mark.parametrize(("text", "why"), [("{", "it is damaged"), ('{"version":2}', "format 2")])
def test_an_answer_that_cannot_be_used(text, why, root, cache, ujlint):
    next(cache.rglob("answer.json")).write_text(text)
    done = ujlint("check", "--format", "json")
    assert (done.status, done.findings) == (0, FOUND[1:2])
    assert why in done.stderr


def test_a_synced_client_brings_its_generated_sources(root, write, ujlint, tmp_path_factory):
    library = tmp_path_factory.mktemp("shelf")
    (library / "Shelf.java").write_text("public class Shelf { @Deprecated static int y; }")
    write({"app/build/made/Made.java": "class Made { static int x = Shelf.y; }"})
    printed = ujlint("waitset", library, "--client", root, "--no-cache").stdout
    assert printed.startswith("waiting: Shelf#y")
    assert "app/build/made/Made.java" in printed


def test_the_usual_root_is_never_taken_for_generated(root, write, ujlint):
    told = description(root / "app").replace('"src"', '"src/main/java"')
    write({"told/app.json": told.replace('"generated": []', '"generated": ["src/main/java"]')})
    write({"app/src/main/java/B.java": "class B { int b = Made.x; }"})
    assert ujlint("sync").status == 0
    found = ujlint("check", "app/src/main", "--format", "json").findings
    assert found == [("app/src/main/java/B.java", 1, "deprecated-use")]


def test_forget(root, ujlint):
    assert ujlint("sync", "--forget").stdout == "Forgot 1 build.\n"
    done = ujlint("check", "--format", "json")
    assert done.findings == FOUND[1:2]
    assert "`ujlint sync`" in ujlint("check").stderr


def test_only_the_last_lines_of_a_failure_are_shown_and_as_text(root, write, ujlint):
    write({"gradlew": r"seq 100; printf 'no\033[2Jgood\377\n'; exit 3"})
    done = ujlint("sync")
    assert done.status == 2
    assert "\n100\n" in done.stderr
    assert "\n5\n" not in done.stderr
    assert "\033" not in done.stderr
    assert "`gradlew` failed with status 3" in done.stderr


def test_a_terminal_sees_the_build_go(root, write):
    write({"gradlew": f"echo Compiling; {WRAPPER}"})
    screen, terminal = os.openpty()
    subprocess.run([*UJLINT, "sync"], cwd=root, stderr=terminal, check=True)
    os.close(terminal)
    with os.fdopen(screen, "rb", buffering=0) as shown:
        assert shown.read(4096).endswith(b"\nCompiling\r\n")


@pytest.mark.parametrize(
    ("files", "flags", "message"),
    [
        ({}, (), "no Maven or Gradle build in ."),
        ({"pom.xml": ""}, ("--tool", "gradle"), "no Gradle build in ."),
        ({"backend/pom.xml": ""}, (), "`mvn` is not on PATH, and backend has no `mvnw`"),
    ],
)
def test_nothing_to_run(files, flags, message, write, ujlint, monkeypatch):
    monkeypatch.setenv("PATH", str(write(files)))
    done = ujlint("sync", *flags)
    assert done.status == 2
    assert message in done.stderr
