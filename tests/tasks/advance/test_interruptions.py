"""`--verify`, and the journal by which the next run mends an edit that was killed."""

import shlex
import subprocess
import sys

import pytest

NAMES = "ABC"
FILES = {f"{n}.java": f"class {n} {{ @Deprecated void old() {{}} }}" for n in NAMES}
FILES["Gone.java"] = "@Deprecated class Gone {}"
# Runs the command line, and dies without any clean-up as it starts on the third file.
KILLED = """
import os, sys
from upgradej_lint.cli.main import main
from upgradej_lint.editing import journal
real, count = journal.write_atomically, iter(range(2))
journal.write_atomically = lambda *a: os._exit(9) if next(count, None) is None else real(*a)
main(sys.argv[1:])
"""


def python(code):
    return shlex.join([sys.executable, "-c", code])


def texts(folder):
    return {each.name: each.read_text() for each in folder.iterdir() if each.is_file()}


@pytest.fixture(params=["git", "plain"])
def folder(request, write):
    made = write(FILES)
    if request.param == "git":
        subprocess.run(["git", "init", "-q"], cwd=made, check=True)
    return made


@pytest.fixture
def killed(folder):
    command = [sys.executable, "-c", KILLED, "advance", "--write"]
    assert subprocess.run(command, cwd=folder, check=False).returncode == 9
    assert ["old" in texts(folder)[f"{n}.java"] for n in NAMES] == [False, False, True]
    return folder


def test_the_build_sees_the_edit_and_lets_it_stand(folder, ujlint_process):
    build = python("import os; assert not os.path.exists('Gone.java')")
    assert ujlint_process("advance", "--write", "--verify", build).status == 0
    assert texts(folder) == {f"{n}.java": f"class {n} {{ }}" for n in NAMES}


@pytest.mark.parametrize("build", [python("raise SystemExit(3)"), "no-such-build-tool"])
def test_a_failed_build_restores_every_file(folder, ujlint_process, build):
    run = ujlint_process("advance", "--write", "--verify", build)
    assert (run.status, texts(folder)) == (2, FILES)
    assert "Removed" not in run.stderr


def test_verify_needs_write_and_is_no_config_key(folder, ujlint):
    assert ujlint("advance", "--verify", "true").status == 2
    (folder / "ujlint.toml").write_text('verify = "true"')
    assert ujlint("advance", "--write").status == 2
    assert (folder / "Gone.java").exists()


def test_the_next_run_undoes_a_killed_edit(killed, ujlint):
    assert "has now been undone" in ujlint("check").stderr
    assert texts(killed) == FILES
    assert "cut short" not in ujlint("check").stderr


def test_it_is_completed_if_the_user_has_built_on_it(killed, ujlint):
    (killed / "A.java").write_text("class A { int mine; }")
    said = ujlint("waitset").stderr
    assert "has now been completed" in said
    assert "A.java has changed since" in said
    assert texts(killed) == {
        "A.java": "class A { int mine; }",
        "B.java": "class B { }",
        "C.java": "class C { }",
    }


def test_a_file_that_was_not_reached_keeps_the_users_change(killed, ujlint):
    (killed / "C.java").write_text("class C { int mine; }")
    assert "has now been undone" in ujlint("check").stderr
    assert texts(killed) == FILES | {"C.java": "class C { int mine; }"}


def test_an_edit_whose_build_never_answered_is_undone(folder, ujlint_process):
    build = "exec " + python("import os; os.kill(os.getppid(), 9)")
    assert ujlint_process("advance", "--write", "--verify", build).status == -9
    assert not (folder / "Gone.java").exists()
    assert "has now been undone" in ujlint_process("check").stderr
    assert texts(folder) == FILES


def test_a_journal_of_a_later_format_is_left_alone(write, ujlint):
    folder = write({**FILES, ".ujlint-journal": "ujlint journal, format 2\n{}\n"})
    run = ujlint("check")
    assert (run.status, "upgrade ujlint" in run.stderr) == (2, True)
    assert (folder / ".ujlint-journal").exists()
