"""`ujlint check`: statuses, streams, flags, and every way that a run can fail."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from support.projects import UJLINT
from upgradej_lint import __version__
from upgradej_lint.running.outcome import Outcome

BROKEN = "class Broken { int x = ; }"
CLEAN = "class Clean {}"
WARNED = "class Warned { int year = new java.util.Date().getYear(); }"


def replace_check(monkeypatch, check):
    monkeypatch.setattr("upgradej_lint.running.checking.check.check", check)


def test_clean_code_prints_only_a_summary(write, ujlint):
    write({"Clean.java": CLEAN})
    run = ujlint()
    assert (run.status, run.stdout, run.stderr) == (0, "", "Checked 1 file: no findings.\n")


@pytest.mark.parametrize("args", [(), ("src",), ("check", "src"), ("--jobs", "1", "src/")])
def test_check_is_the_default_command(args, write, ujlint):
    write({"src/Broken.java": BROKEN, "src/Clean.java": CLEAN})
    run = ujlint(*args)
    assert (run.status, run.stderr) == (1, "Checked 2 files: 1 error.\n")
    assert run.stdout.startswith("error[syntax-error]: ")


@pytest.mark.parametrize(("level", "status"), [("error", 0), ("warning", 1), ("note", 1)])
def test_fail_on(level, status, write, ujlint):
    write({"Warned.java": WARNED})
    assert ujlint("--fail-on", level).status == status


@pytest.mark.parametrize(
    ("args", "rules"),
    [
        ((), ["syntax-error", "deprecated-use"]),
        (("--select", "evolution"), ["deprecated-use"]),
        (("--select", "evolution, syntax-error"), ["syntax-error", "deprecated-use"]),
        (("--ignore", "source", "--ignore", "deprecated-use"), []),
    ],
)
def test_select_and_ignore(args, rules, write, ujlint):
    write({"Broken.java": BROKEN, "Warned.java": WARNED})
    assert [rule for *_, rule in ujlint("--format", "json", *args).findings] == rules


def test_unreadable_files_are_one_finding_each(write, ujlint, tmp_path):
    write({"Broken.java": BROKEN, "Legacy.java": b"class Legacy {} // \xe9"})
    (tmp_path / "Gone.java").symlink_to("nowhere")
    (tmp_path / "Loop.java").symlink_to("Loop.java")
    assert ujlint("--format", "json", "--encoding", "utf-8").findings == [
        ("Broken.java", 1, "syntax-error"),
        ("Gone.java", 1, "unreadable-file"),
        ("Legacy.java", 1, "unreadable-file"),
        ("Loop.java", 1, "unreadable-file"),
    ]
    assert ujlint("Gone.java").status == 1
    assert ujlint("--format", "sarif").status == 1


def test_a_folder_with_no_java_says_so(write, ujlint):
    write({"notes/todo.txt": ""})
    run = ujlint("notes", "--format", "json")
    assert (run.status, run.findings) == (0, [])
    assert run.stderr == "warning: no Java files to check in notes\n"


def test_javalang_reads_java_8(write, ujlint):
    write({"Warned.java": WARNED})
    run = ujlint("--parser", "javalang", "--format", "json")
    assert run.findings == [("Warned.java", 1, "deprecated-use")]


def test_classpath_flag_and_key(jdk, write, ujlint, tmp_path):
    write({"old/lib/Old.java": "package lib; @Deprecated public class Old {}"})
    write({"app/User.java": "import lib.Old;\nclass User { Old old; }"})
    jdk.compile(tmp_path / "old", tmp_path / "classes")
    assert "Not resolved, so not checked: 1 import (lib.Old)" in ujlint("app").stderr

    expected = [("app/User.java", 2, "deprecated-use")]
    assert ujlint("app", "--classpath", "classes", "--format", "json").findings == expected
    write({"app/ujlint.toml": 'classpath = ["../classes"]'})
    assert ujlint("app", "--format", "json").findings == expected


def test_output_replaces_the_file_and_leaves_stdout_empty(write, ujlint, tmp_path):
    write({"Broken.java": BROKEN, "report.json": "stale"})
    run = ujlint("--format", "json", "--output", "report.json")
    assert (run.status, run.stdout, run.stderr) == (1, "", "Checked 1 file: 1 error.\n")
    assert json.loads((tmp_path / "report.json").read_text()) == ujlint("--format", "json").json
    assert sorted(path.name for path in tmp_path.glob("[!.]*")) == ["Broken.java", "report.json"]
    assert not list(tmp_path.glob("*.tmp"))


@pytest.mark.parametrize(
    ("args", "says"),
    [
        (["missing"], "missing: no such file or directory"),
        (["Missing.java"], "Missing.java: no such file or directory"),
        (["explian"], "did you mean `ujlint explain`?"),
        (["a\nb"], "a\\u000ab: no such file"),
        (["--format", "sarf"], "did you mean `sarif`?"),
        (["--formt", "json"], "--format"),
        (["--fail-on", "always"], "choose from `note`, `warning`, `error`"),
        (["--parser", "treesitter"], "did you mean `tree-sitter`?"),
        (["--select", "syntax-eror"], "did you mean `syntax-error`?"),
        (["--select", ""], "name at least one rule or family"),
        (["--ignore", "sorce"], "did you mean `source`?"),
        (["--release", "3"], "3 is not a Java release from 8 to"),
        (["--release", "new"], "'new' is not a valid integer"),
        (["--encoding", "utf-88"], "did you mean `utf-8`?"),
        (["--encoding", "base64"], "`base64` is not a text encoding"),
        (["--jobs", "0"], "--jobs"),
        (["--classpath", "missing.jar"], "missing.jar"),
        (["--output", "missing/report.txt"], "cannot write missing/report.txt: no such file"),
        (["--output", "."], "cannot write .: is a directory"),
        (["--output", "Clean.java"], "a report would overwrite"),
    ],
)
def test_bad_input_exits_2_with_one_line(args, says, write, ujlint):
    write({"Clean.java": CLEAN})
    run = ujlint(*args)
    assert (run.status, run.stdout) == (2, "")
    [line] = run.stderr.splitlines()
    assert line.startswith("error: ")
    assert says in line


def test_failures_are_printed_and_exit_2(monkeypatch, write, ujlint):
    write({"Clean.java": CLEAN})
    replace_check(monkeypatch, lambda *_: Outcome((), (), 1, failures=("Clean.java: it broke",)))
    run = ujlint("--format", "json")
    assert (run.status, run.stderr) == (2, "error: Clean.java: it broke\n")
    assert run.json["summary"]["failures"] == ["Clean.java: it broke"]


@pytest.mark.parametrize(
    ("exception", "status", "says"),
    [
        (KeyError("odd"), 2, "KeyError: 'odd'"),
        (EOFError("cut short"), 2, "EOFError: cut short"),
        (KeyboardInterrupt(), 130, ""),
    ],
)
def test_no_exception_gives_a_traceback(exception, status, says, monkeypatch, write, ujlint):
    def check(*_):
        raise exception

    write({"Clean.java": CLEAN})
    replace_check(monkeypatch, check)
    run = ujlint()
    assert (run.status, run.stdout) == (status, "")
    assert says in run.stderr
    assert "\n" not in run.stderr.strip()


def run_into(stdout, folder):
    done = subprocess.run(UJLINT, cwd=folder, stdout=stdout, stderr=subprocess.PIPE, text=True)
    return done.returncode, done.stderr


def test_a_closed_pipe_is_not_a_failure(write):
    reader, writer = os.pipe()
    os.close(reader)
    with os.fdopen(writer, "wb") as pipe:
        assert run_into(pipe, write({"Broken.java": BROKEN})) == (1, "Checked 1 file: 1 error.\n")


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs /dev/full")
def test_a_full_disk_is_a_failure(write):
    with Path("/dev/full").open("wb") as full:
        status, stderr = run_into(full, write({"Broken.java": BROKEN}))
    assert (status, stderr) == (2, "error: cannot write to stdout: no space left on device\n")


def test_a_stdout_that_cannot_encode_gets_escapes(write, ujlint_process):
    write({"Menu.java": "class Café { int x = ; }"})
    run = ujlint_process(env={"PYTHONIOENCODING": "ascii"})
    assert run.status == 1
    assert "class Caf\\xe9 {" in run.stdout


def test_a_plain_run_imports_no_heavy_library(write):
    folder = write({"Broken.java": BROKEN, "ujlint.toml": "# none", ".gitignore": "*.class"})
    script = "import sys, upgradej_lint.cli.main as cli; cli.main([]); print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", script], cwd=folder, text=True).split()
    assert {"click", "rich", "pathspec", "javalang"} & set(modules) == {"click"}


def test_version(ujlint):
    run = ujlint("--version")
    assert (run.status, run.stdout) == (0, f"ujlint {__version__}\n")
