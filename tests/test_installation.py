"""Installs a snapshot of the work tree as users do: from a wheel, a git URL and pre-commit."""

import os
import shutil
import sys
import venv

import pytest

from jdk import missing_tool
from projects import ANNOTATIONS, REPOSITORY, run_in_subprocess, write_files

BROKEN = "class Broken { int x = ; }"
LIBRARY = "class Library { @Deprecated static void old() {} }"
CLIENT = "class Client { int year(java.util.Date date) { Library.old(); return date.getYear(); } }"

# Byte-compiling the dependencies takes longer than all the rest of an installation.
QUICK_PIP = {"PIP_COMPILE": "0"}


def run(*command, cwd):
    done = run_in_subprocess(cwd=cwd, command=command, env=QUICK_PIP)
    assert done.status == 0, done.stdout + done.stderr
    return done.stdout


def commit_everything(folder):
    identity = ("-c", "user.name=test", "-c", "user.email=test@example.invalid")
    run("git", "init", cwd=folder)
    run("git", "add", "--all", cwd=folder)
    run("git", *identity, "commit", "--no-gpg-sign", "--no-verify", "-m", "Start", cwd=folder)


@pytest.fixture(scope="module")
def snapshot(tmp_path_factory):
    """A repository that holds the work tree, uncommitted changes included."""
    if not shutil.which("git") or not (REPOSITORY / ".git").exists():
        missing_tool("needs git and a git checkout")
    folder = tmp_path_factory.mktemp("snapshot")
    listing = run("git", "ls-files", "-z", "-co", "--exclude-standard", cwd=REPOSITORY)
    names = [name for name in listing.split("\0") if (REPOSITORY / name).is_file()]
    commit_everything(write_files(folder, {n: (REPOSITORY / n).read_bytes() for n in names}))
    return folder


@pytest.fixture(scope="module")
def environment(tmp_path_factory):
    """The `bin` folder of a new virtual environment."""
    folder = tmp_path_factory.mktemp("environment")
    venv.create(folder, symlinks=os.name != "nt")
    return folder / ("Scripts" if os.name == "nt" else "bin")


def wheel(snapshot, folder):
    run(sys.executable, "-m", "pip", "wheel", "--no-deps", "-w", folder, snapshot, cwd=folder)
    return next(folder.glob("upgradej_lint-*.whl"))


def git_url(snapshot, _folder):
    return f"git+{snapshot.as_uri()}"


@pytest.mark.parametrize("distribution", [wheel, git_url])
def test_works_outside_the_checkout(distribution, snapshot, environment, write, tmp_path):
    pip = (sys.executable, "-m", "pip", "--python", environment / "python")
    run(*pip, "uninstall", "--yes", "upgradej-lint", cwd=tmp_path)
    run(*pip, "install", distribution(snapshot, tmp_path), cwd=tmp_path)
    ujlint = environment / "ujlint"
    write({"app/Broken.java": BROKEN, "app/Library.java": LIBRARY, "app/Client.java": CLIENT})
    write({"ujlint.toml": 'exclude = ["app/Skipped.java"]', "app/Skipped.java": BROKEN})

    checked = run_in_subprocess("app/", "--format", "json", cwd=tmp_path, command=[ujlint])
    assert checked.status == 1
    assert checked.findings == [
        ("app/Broken.java", 1, "syntax-error"),
        ("app/Client.java", 1, "deprecated-use"),
        ("app/Client.java", 1, "deprecated-use"),
    ]
    page = (REPOSITORY / "rules/syntax-error.md").read_text(encoding="utf-8")
    assert run(ujlint, "explain", "syntax-error", cwd=tmp_path) == page
    run(ujlint, "annotations", "written", cwd=tmp_path)
    rep = "upgradej/annotations/Rep.java"
    assert (tmp_path / "written" / rep).read_bytes() == (ANNOTATIONS / rep).read_bytes()


def test_hooks_check_the_staged_files_and_the_whole_project(snapshot, tmp_path):
    project = write_files(tmp_path / "project", {"Broken.java": BROKEN, "Library.java": LIBRARY})
    write_files(project, {"p/Api.java": "package p; public class Api { public void m() {} }"})
    commit_everything(project)
    write_files(project, {"Client.java": CLIENT, "notes.txt": "not Java"})
    write_files(project, {"p/Api.java": "package p; public class Api {}"})
    run("git", "add", "--all", cwd=project)

    done = run_in_subprocess(
        "try-repo",
        snapshot,
        "--verbose",
        "--color=never",
        cwd=project,
        command=[sys.executable, "-m", "pre_commit"],
        env=QUICK_PIP | {"PRE_COMMIT_HOME": str(tmp_path / "pre-commit")},
    )

    assert done.status == 1, done.stdout + done.stderr
    staged, rest = done.stdout.split("ujlint (whole project)")
    everything, compatibility = rest.split("ujlint (compatibility)")
    assert "Passed\n- hook id: ujlint\n" in staged
    assert "Checked 2 files: 2 warnings." in staged
    assert "Failed\n- hook id: ujlint-all\n" in everything
    assert "Checked 4 files: 1 error, 2 warnings." in everything
    assert "Failed\n- hook id: ujlint-compat\n" in compatibility
    assert "error[method-removed]: `Api.m()` was removed" in compatibility
