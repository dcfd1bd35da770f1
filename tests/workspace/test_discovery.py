"""Which files are the project, and which of them are reported on."""

import os
import shutil
import subprocess
from pathlib import Path

import pytest

from support.jdk import missing_tool
from upgradej_lint.workspace.discovery import discover, locate
from upgradej_lint.workspace.files.layout import package_of

GIT = {".git/HEAD": ""}


def empty(*names):
    return dict.fromkeys(names, "")


@pytest.fixture
def find(tmp_path):
    """The reported files and the rest of the project, each as names in the test's folder."""

    def names(files):
        return [file.relative_to(tmp_path).as_posix() for file in files]

    def find(*paths, exclude=()):
        project = discover(locate([tmp_path / path for path in paths]), exclude, None)
        assert list(project.files) == sorted({*project.files, *project.reported})
        context = [file for file in project.files if file not in project.reported]
        return names(project.reported), names(context)

    return find


def test_the_nearest_config_marks_the_project(write, find):
    write(GIT | empty("ujlint.toml", "Outside.java", "m/ujlint.toml", "m/a/A.java", "m/b/B.java"))
    assert find("m/a") == (["m/a/A.java"], ["m/b/B.java"])


def test_without_a_config_the_git_root_does(write, find):
    write(empty("Outside.java", "repo/.git", "repo/a/A.java", "repo/b/B.java"))
    assert find("repo/a/A.java") == (["repo/a/A.java"], ["repo/b/B.java"])


def test_without_either_the_source_roots_do(write, find):
    write({"src/p/q/A.java": "package p.q;", "src/r/B.java": "package r;", "test/C.java": ""})
    assert find("src/p/q") == (["src/p/q/A.java"], ["src/r/B.java"])


def test_a_loose_file_does_not_adopt_the_projects_beside_it(write, find):
    write(empty("A.java", "B.java") | {"p/C.java": "package p;", "app/src/p/C.java": "package p;"})
    assert find("A.java") == (["A.java"], ["B.java", "p/C.java"])


def test_overlapping_paths_give_each_file_once(write, find):
    write(GIT | empty("a/A.java", "a-b/B.java"))
    assert find("a/A.java", "a", ".", "a/../a") == (["a/A.java", "a-b/B.java"], [])


def test_gitignore_means_what_it_does_to_git(write, find, tmp_path):
    if not shutil.which("git"):
        missing_tool("needs git")
    subprocess.run(["git", "init", "--quiet", tmp_path], check=True)
    folders = ["", "gen/", "a/", "a/gen/", "b/gen/", "b/c/", "only/", "only/this/", "Tmp/", "é x/"]
    write(empty(*(f"{folder}{name}.java" for folder in folders for name in ["A", "B_", "Top"])))
    patterns = "gen/\n*_.java\n/Top.java\n/only/*\n!/only/this\n[Tt]mp\n**/c/A.*\né x/A*\n!\nx\\\n"
    write({".gitignore": patterns, "a/.gitignore": "!gen/\r\n!B_.java\r\n"})
    write({".git/info/exclude": "b/c/Top.java"})
    command = ["git", "ls-files", "-z", "--others", "--exclude-standard", "*.java"]
    kept = subprocess.check_output(command, cwd=tmp_path, encoding="utf-8").split("\0")[:-1]
    assert sorted(find(".")[0]) == sorted(kept)
    assert find("b")[0] == []


def test_what_is_named_is_checked_though_git_ignores_it(write, find):
    write(GIT | {".gitignore": "gen/", "gen/p/A.java": "package p;", "gen/p/B.java": "package p;"})
    assert find("gen/p/A.java") == (["gen/p/A.java"], ["gen/p/B.java"])
    assert find("gen") == (["gen/p/A.java", "gen/p/B.java"], [])


def test_exclude_holds_even_for_a_named_file(write, find):
    write(empty("ujlint.toml", "A.java", "vendor/x/B.java", "C.tpl.java"))
    exclude = ["vendor", "*.tpl.java"]
    assert find("A.java", "vendor/x/B.java", exclude=exclude) == (["A.java"], [])


@pytest.mark.parametrize("gitignore", ["", "build/\ntarget/\nout/"])
def test_build_output_is_skipped_but_not_a_package_of_that_name(gitignore, write, find):
    packages = {
        "src/acme/build/A.java": "package acme.build;",
        "src/acme/port/out/B.java": "package acme.port.out;",
        "src/target/x/C.java": "package target.x;",
    }
    output = {
        "build/generated/acme/build/D.java": "package acme.build;",
        "m/pom.xml": "",
        "m/target/generated-sources/E.java": "",
    }
    write(GIT | packages | output | {".gitignore": gitignore})
    write(empty("node_modules/x/F.java", ".gradle/G.java", "src/._A.java"))
    assert find(".") == (list(packages), [])


def test_a_module_named_build_is_checked(write, find):
    write(GIT | empty("pom.xml", "build/pom.xml", "build/src/A.java"))
    assert find(".") == (["build/src/A.java"], [])


def test_links_are_followed_once_and_loops_end(write, find, tmp_path):
    write(empty("repo/.git", "repo/src/A.java", "elsewhere/B.java", "Outside.java"))
    links = {
        "repo/alias": "src",
        "repo/Alias.java": "src/A.java",
        "repo/linked": "../elsewhere",
        "repo/src/up": "../..",
        "repo/self": "self",
        "repo/Gone.java": "nowhere",
        "elsewhere/back": "../repo/src",
    }
    for link, target in links.items():
        (tmp_path / link).symlink_to(target)
    assert find("repo") == (["repo/Gone.java", "repo/linked/B.java", "repo/src/A.java"], [])


def test_only_files_are_sources(write, find, tmp_path):
    write(GIT | empty("odd.java/A.java"))
    os.mkfifo(tmp_path / "Pipe.java")
    assert find(".") == (["odd.java/A.java"], [])


def test_a_folder_that_cannot_be_listed_reaches_the_run(write, find, monkeypatch):
    write(GIT | empty("A.java", "locked/B.java"))
    scandir = os.scandir

    # File modes would not stop root, which CI often is.
    def refusing(path):
        if Path(path).name == "locked":
            raise PermissionError
        return scandir(path)

    monkeypatch.setattr(os, "scandir", refusing)
    assert find(".") == (["A.java", "locked"], [])


@pytest.mark.parametrize(
    ("text", "package"),
    [
        ("package a.b;", ("a", "b")),
        ("/* package no; */ // package no;\npackage a /* c */ .\n é ;", ("a", "é")),
        ('@Uses(value = A.class, note = "package no;") package a;', ("a",)),
        ("class A { } package late;", ()),
        ("/* never closed package a;", ()),
    ],
)
def test_package_line(text, package, write):
    assert package_of(write({"A.java": text}) / "A.java", None) == package
