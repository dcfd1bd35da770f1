"""Installs a snapshot of the work tree as users do: from a wheel, a git URL and pre-commit."""

import os
import sys
import venv

import pytest

from support.projects import ANNOTATIONS, REPOSITORY, run_in_subprocess, write_files
from support.wheels import QUICK_PIP, commit_everything, run

BROKEN = "class Broken { int x = ; }"
LIBRARY = "class Library { @Deprecated static void old() {} }"
CLIENT = "class Client { int year(java.util.Date date) { Library.old(); return date.getYear(); } }"


@pytest.fixture(scope="module")
def environment(tmp_path_factory):
    """The `bin` folder of a new virtual environment."""
    folder = tmp_path_factory.mktemp("environment")
    venv.create(folder, symlinks=os.name != "nt")
    return folder / ("Scripts" if os.name == "nt" else "bin")


@pytest.fixture
def git_url(snapshot):
    return f"git+{snapshot.as_uri()}"


@pytest.mark.parametrize("distribution", ["wheel", "git_url"])
def test_works_outside_the_checkout(distribution, request, environment, write, tmp_path):
    pip = (sys.executable, "-m", "pip", "--python", environment / "python")
    run(*pip, "uninstall", "--yes", "upgradej-lint", cwd=tmp_path)
    run(*pip, "install", request.getfixturevalue(distribution), cwd=tmp_path)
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
